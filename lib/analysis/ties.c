/* Each round multiplies the weights by T, and pays 1 for changing any of n doubted edges. An
 * optimum that changes one then beats the known optimum, so if nothing does, all n are firm,
 * whatever T is. What does beat it loses less than n / T of the true value, so with T = n it is
 * another optimum. But a bound must then be exact to 1 / T, which is slow, so T grows only when a
 * loser wins. */
#include "analysis/ties.h"

#include "analysis/derived.h"
#include "base/arithmetic.h"
#include "graph/partition.h"

enum { SCALE_GROWTH = 4 };

struct tie_search {
    struct inquiry *inquiry;
    struct places *places;
    struct ties *ties;
    const struct bc_result *optimum;
    struct call *call;
    uint32_t *mass;            /* NULL but for modularity */
    int64_t *weight, *nudged;  /* by cell */
    int64_t scale, most_scale; /* T */
    uint32_t *label, *scratch;
    size_t batch; /* the most edges that a round doubts */
};

static void weigh_cells(struct tie_search *search)
{
    const struct places *places = search->places;
    const struct arcs *arcs = &places->arcs;
    const int64_t rate = places->objective.rate;
    int64_t side_mass[2] = {0, 0};
    for (uint32_t v = 0; v < arcs->vertices; v++) {
        side_mass[side_of(places, v)] += places->mass[v];
        if (search->mass) {
            search->mass[v] = (uint32_t)places->mass[v];
        }
    }
    int64_t unlisted = side_mass[0] * side_mass[1];
    int64_t total = 0;
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const int64_t pair = places->mass[row] * places->mass[arcs->to[cell]];
            const int64_t weight =
                bc__objective_gain(&places->objective, arc_weight(arcs, cell)) - rate * pair;
            search->weight[cell] = weight;
            total += max64(weight, -weight);
            unlisted -= pair;
        }
    }
    total += rate * unlisted;
    /* With masses, the model bounds the background of the listed pairs too. */
    total = max64(total, search->mass ? rate * side_mass[0] * side_mass[1] : rate);
    search->most_scale = (MAX_TOTAL_COST - (int64_t)arcs->cells) / max64(1, total);
}

static bool keeps(const struct arcs *arcs, const uint32_t *label, uint32_t row, size_t cell)
{
    return label[row] == label[arcs->to[cell]];
}

static struct bc_graph *nudge(struct tie_search *search, size_t count)
{
    const struct arcs *arcs = &search->places->arcs;
    const int64_t scale = search->scale =
        min64(search->scale, min64((int64_t)count, search->most_scale));
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            search->nudged[cell] = scale * search->weight[cell];
            if (count > 0 && search->ties->state[cell] == EDGE_DOUBTED) {
                search->nudged[cell] += keeps(arcs, search->ties->optimum, row, cell) ? -1 : 1;
                count--;
            }
        }
    }
    return bc__reweigh(search->call->heap, search->places->graph, arcs, search->nudged,
                       scale * search->places->objective.rate, search->mass);
}

static void note_firm(struct ties *ties, size_t count)
{
    ties->doubted -= count;
    for (size_t cell = 0; count > 0; cell++) {
        if (ties->state[cell] == EDGE_DOUBTED) {
            ties->state[cell] = EDGE_FIRM;
            count--;
        }
    }
}

/* Counts a partition on the true weights. `*order` is its sign against the optimum. */
static bc_status recount(struct tie_search *search, const uint32_t *label, struct bc_result **out,
                         int *order)
{
    const struct bc_graph *graph = search->places->graph;
    struct call *question = search->inquiry->question;
    const bc_status status =
        bc__result_from_clusters(question, graph, label, label + graph->adjacency.rows, out);
    if (status == BC_ERROR_MEMORY) {
        return bc__pass_error(search->inquiry, question, status);
    }
    *order = 1;
    if (status == BC_OK) {
        const struct fraction a = bc__exact_score(*out, &search->places->objective);
        const struct fraction b = bc__exact_score(search->optimum, &search->places->objective);
        *order = compare_products(a.over, b.under, b.over, a.under);
    }
    if (*order > 0) {
        bc__run_fault(&search->inquiry->run, "a tie is not allowed, or beats the proved optimum");
    }
    return BC_OK;
}

static bc_status walk_from(struct tie_search *search, const struct bc_result *optimum)
{
    struct places *places = search->places;
    const struct arcs *arcs = &places->arcs;
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            if (keeps(arcs, optimum->cluster, row, cell) !=
                keeps(arcs, search->ties->optimum, row, cell)) {
                note_tie(search->ties, cell);
            }
        }
    }
    bc__places_load(places, optimum);
    bc__walk(places, search->ties, &search->inquiry->meter);
    struct bc_result *end;
    int order = 0;
    const bc_status status = recount(search, places->label, &end, &order);
    if (order < 0) {
        bc__run_fault(&search->inquiry->run, "a move that should cost nothing did");
    }
    bc__result_free(end);
    return status;
}

static bc_status take_rival(struct tie_search *search, const uint32_t *label, size_t count)
{
    struct bc_result *rival;
    int order = 1;
    bc_status status = recount(search, label, &rival, &order);
    if (order == 0) {
        status = walk_from(search, rival);
    } else if (order < 0 && search->scale == (int64_t)count) {
        bc__run_fault(&search->inquiry->run, "a tie scores less than the optimum");
    } else if (order < 0 && search->scale < search->most_scale) {
        search->scale *= SCALE_GROWTH;
    } else if (order < 0) {
        search->batch = count / 2;
    }
    bc__result_free(rival);
    return status;
}

/* `*open` says that the solve gave no answer. */
static bc_status run_round(struct tie_search *search, bool *open)
{
    struct inquiry *inquiry = search->inquiry;
    const size_t count = (size_t)min64((int64_t)search->ties->doubted, (int64_t)search->batch);
    struct bc_graph *graph = nudge(search, count);
    if (!graph) {
        return bc__fail_memory(&inquiry->run.call->messages);
    }
    struct attempt attempt = full_attempt(graph, search->ties->optimum);
    memcpy(search->label, attempt.start, graph_vertices(graph) * sizeof *search->label);
    attempt.k = bc__partition_count(graph, search->label, search->scratch).cost - 1;
    struct bc_result *found;
    bc_status status = bc__attempt(inquiry, &inquiry->meter, search->call, attempt, &found);
    if (status == BC_ERROR_LIMIT) { /* the pins need room too */
        search->most_scale = search->scale / 2;
        bc__graph_release(graph);
        return BC_OK;
    }
    status = bc__pass_error(inquiry, search->call, status);
    *open = status != BC_OK || (found->cost > attempt.k && found->bound <= attempt.k);
    if (!*open && found->cost <= attempt.k) {
        status = take_rival(search, found->cluster, count);
    } else if (!*open) {
        note_firm(search->ties, count);
    }
    bc__result_free(found);
    bc__graph_release(graph);
    return status;
}

/* On a huge graph, a coarser fraction stands in for the efficacy. */
static bool has_exact_weights(const struct tie_search *search)
{
    const struct objective *objective = &search->places->objective;
    const struct fraction score = bc__result_efficacy(search->optimum);
    return objective->kind != BC_OBJECTIVE_EFFICACY ||
           compare_products(objective->insertion, score.under, score.over, objective->gain) == 0;
}

bc_status bc__find_ties(struct inquiry *inquiry, struct places *places,
                        const struct bc_result *optimum, struct ties *ties)
{
    struct arena *arena = &inquiry->arena;
    const struct arcs *arcs = &places->arcs;
    const bool has_masses = places->objective.kind == BC_OBJECTIVE_MODULARITY;
    struct tie_search search = {.inquiry = inquiry,
                                .places = places,
                                .ties = ties,
                                .optimum = optimum,
                                .call = bc__inquiry_call(inquiry),
                                .mass = has_masses ? NEW(arena, uint32_t, arcs->vertices) : NULL,
                                .weight = NEW(arena, int64_t, arcs->cells),
                                .nudged = NEW(arena, int64_t, arcs->cells),
                                .label = NEW(arena, uint32_t, arcs->vertices),
                                .scratch =
                                    NEW(arena, uint32_t, bc__partition_scratch(places->graph)),
                                .scale = 1,
                                .batch = arcs->cells};
    *ties = (struct ties){optimum->cluster, NEW(arena, uint8_t, arcs->cells), 0,
                          (size_t)places->graph->adjacency.edges};
    if (arena->failed) {
        return bc__fail_memory(&inquiry->run.call->messages);
    }
    for (size_t cell = 0; cell < arcs->cells; cell++) {
        ties->state[cell] = arc_weight(arcs, cell) > 0 ? EDGE_DOUBTED : EDGE_NONE;
    }
    search.call->options.objective = BC_OBJECTIVE_EDITS;
    search.call->options.kernel &= !has_masses;
    weigh_cells(&search);
    bc_status status = walk_from(&search, optimum);
    search.most_scale = has_exact_weights(&search) ? search.most_scale : 0;
    for (bool open = false; status == BC_OK && ties->doubted > 0 && search.most_scale > 0 &&
                            !open && !run_stopped(&inquiry->run);) {
        status = run_round(&search, &open);
    }
    if (search.most_scale < 1 && ties->doubted > 0) {
        bc__notice(&inquiry->run.call->messages,
                   "the weights leave no room to prove the ties; raise the option weight_unit");
    }
    return status;
}
