/* New rows and columns take their best offers from the clusters as they stand. */
#include "analysis/analysis.h"
#include "analysis/places.h"
#include "base/arithmetic.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>

static const struct form facts = {"facts",
                                  NULL,
                                  SHAPE_FIELDS,
                                  {KEYED("objective", BC_TYPE_TEXT), KEYED("new_rows", BC_TYPE_INT),
                                   KEYED("new_cols", BC_TYPE_INT), KEYED("matched", BC_TYPE_INT),
                                   KEYED("absent", BC_TYPE_INT)}};

static const struct form vertex_form = {"vertices",
                                        NULL,
                                        SHAPE_SIDES,
                                        {{"name", BC_TYPE_TEXT, NULL},
                                         {"side", BC_TYPE_TEXT, NULL},
                                         {"index", TYPE_INDEX, NULL},
                                         {"new", BC_TYPE_BOOL, "new"},
                                         {"cluster", TYPE_INDEX, "clusters"},
                                         {"margin", BC_TYPE_REAL, "margins"},
                                         {"runner_up", TYPE_INDEX, "runner_up"}}};

struct prediction {
    struct call *call;
    struct arena arena;
    const struct bc_graph *graph;
    const struct roster *known;
    const uint32_t *match; /* by vertex */
    bool *newcomer;
    struct places places; /* a newcomer starts with a label of its own, past the known groups */
    double *number;       /* by group: what the table calls it */
    struct bc_tables *tables;
};

/* The side whose every vertex is new, or EITHER_SIDE if the names tell. */
static uint32_t renewed_side(int place, const struct bc_graph *graph, const struct bc_graph *old)
{
    if (place != PLACE_AUTO) {
        return place == PLACE_NEW ? EITHER_SIDE : place == PLACE_COLS;
    }
    if (old && !graph->row_names.text && graph->adjacency.cols == old->adjacency.cols) {
        return 0;
    }
    return old && !graph->col_names.text && graph->adjacency.rows == old->adjacency.rows
               ? 1
               : EITHER_SIDE;
}

/* Without names, only the same number of vertices can be the same vertices. */
static bc_status check_shape(struct call *call, uint32_t side, const struct bc_graph *graph,
                             const struct bc_graph *old)
{
    const uint32_t now[2] = {graph->adjacency.rows, graph->adjacency.cols};
    const uint32_t before[2] = {old->adjacency.rows, old->adjacency.cols};
    const bool named[2] = {graph->row_names.text, graph->col_names.text};
    if (side != EITHER_SIDE && !named[!side] && now[!side] != before[!side]) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "the new data has %" PRIu32 " %s without names, and the solution %" PRIu32,
                        now[!side], side ? "rows" : "columns", before[!side]);
    }
    if (call->options.place == PLACE_AUTO && side == EITHER_SIDE && !named[0] && !named[1]) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "without names, new rows need the solution's %" PRIu32 " columns, or new "
                        "columns its %" PRIu32
                        " rows; with --place new, those past its last are new",
                        before[1], before[0]);
    }
    return BC_OK;
}

/* Only its own mean is the same for a new vertex in any company. */
static bc_status check_center(const struct prediction *prediction)
{
    const char *center = strstr(prediction->graph->measure.settings, "center=");
    for (uint32_t v = 0; center && v < graph_vertices(prediction->graph); v++) {
        const char *own = side_of(&prediction->places, v) ? "center=cols" : "center=rows";
        if (prediction->newcomer[v] && strncmp(center, own, strlen(own)) != 0) {
            return bc__fail(&prediction->call->messages, BC_ERROR_UNSUPPORTED,
                            "the new data would be centred on other means than the old; put both "
                            "into one table, and predict from that and the saved solution alone");
        }
    }
    return BC_OK;
}

/* A saved solution keeps its own numbers, if it has any. */
static void number_groups(struct prediction *prediction)
{
    const struct roster *known = prediction->known;
    bool numbered = known->label;
    for (uint32_t group = 0; numbered && group < known->groups; group++) {
        const char *label = known->label[group];
        int64_t number = -1;
        numbered = !label || (bc__parse_int(label, strlen(label), &number) && number >= 0 &&
                              number <= INT32_MAX);
        prediction->number[group] = (double)number;
    }
    for (uint32_t group = 0; !numbered && group < known->groups; group++) {
        prediction->number[group] = group;
    }
    if (known->label && !numbered) {
        bc__notice(
            &prediction->call->messages,
            "the solution's clusters are numbered from 0, in the order of their first lines");
    }
}

static bc_status open_prediction(struct prediction *prediction, const struct objective *objective,
                                 struct constraints constraints, uint32_t renewed)
{
    struct arena *arena = &prediction->arena;
    const struct roster *known = prediction->known;
    struct places *places = &prediction->places;
    struct roster sought;
    const uint32_t vertices = graph_vertices(prediction->graph);
    prediction->newcomer = NEW(arena, bool, vertices);
    prediction->number = NEW(arena, double, known->groups);
    if (!bc__roster_of(&sought, arena, prediction->graph, NULL, 0) ||
        !(prediction->match = bc__match(arena, known, &sought)) ||
        !bc__places_open(places, arena, prediction->graph, objective, constraints,
                         known->groups + vertices)) {
        return bc__fail_memory(&prediction->call->messages);
    }
    bool shared = false;
    for (uint32_t v = 0; v < vertices; v++) {
        const bool is_new = prediction->match[v] == UNMATCHED || side_of(places, v) == renewed;
        prediction->newcomer[v] = is_new;
        places->label[v] = is_new ? known->groups + v : known->entry[prediction->match[v]].group;
        places->group[places->label[v]].count[side_of(places, v)] +=
            is_new || known->entry[prediction->match[v]].side == EITHER_SIDE;
        shared |= !is_new;
    }
    for (uint32_t i = 0; i < known->count; i++) {
        if (known->entry[i].side != EITHER_SIDE) {
            places->group[known->entry[i].group].count[known->entry[i].side]++;
        }
    }
    for (uint32_t group = 0; group < known->groups; group++) {
        struct cluster_totals *own = &places->group[group];
        own->mass[0] = objective->kind == BC_OBJECTIVE_MODULARITY ? 0 : own->count[0];
        own->mass[1] = objective->kind == BC_OBJECTIVE_MODULARITY ? 0 : own->count[1];
        places->biclusters += is_bicluster(places, group);
    }
    places->newcomer = prediction->newcomer;
    number_groups(prediction);
    return shared ? BC_OK
                  : bc__fail(&prediction->call->messages, BC_ERROR_ARGUMENT,
                             "no row or column of the data has a name that the solution knows; if "
                             "rows and columns are swapped, transpose it");
}

static double number_of(const struct prediction *prediction, uint32_t place)
{
    return place < prediction->known->groups ? prediction->number[place] : -1;
}

/* Only the sizes grow, so that later newcomers keep the constraints but get the same offers. */
static uint32_t place_newcomer(struct prediction *prediction, uint32_t v, double line[4])
{
    struct places *places = &prediction->places;
    const uint32_t degree = prediction->graph->adjacency.of[v].degree;
    places->efficacy.under += degree;
    bc__take_in_hand(places, v);
    places->efficacy.under -= degree;
    const uint32_t best = bc__best_offer(places, NOWHERE);
    const uint32_t next = best == NOWHERE ? NOWHERE : bc__best_offer(places, best);
    line[1] = number_of(prediction, best);
    line[2] = next == NOWHERE ? NAN : bc__loss(places, best, next);
    line[3] = next == NOWHERE ? NAN : number_of(prediction, next);
    if (best < NOWHERE) {
        places->group[best].count[side_of(places, v)]++;
        places->label[v] = best;
    }
    return best;
}

static bc_status place_all(struct prediction *prediction)
{
    struct call *call = prediction->call;
    struct places *places = &prediction->places;
    struct bc_tables *tables = prediction->tables =
        bc__tables_new(call->heap, FINDING_PREDICT, &facts, prediction->graph, NULL);
    struct sheet *sheet = tables ? bc__add_vertices(tables, &vertex_form, 1) : NULL;
    if (!sheet || !bc__places_rank(places, &prediction->arena)) {
        return bc__fail_memory(&call->messages);
    }
    double added[2] = {0, 0};
    double matched = 0;
    uint32_t homeless = 0;
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        double line[] = {adjacency_member(&prediction->graph->adjacency, v),
                         prediction->newcomer[v], number_of(prediction, places->label[v]), NAN,
                         NAN};
        if (prediction->newcomer[v]) {
            homeless += place_newcomer(prediction, v, line + 1) == NOWHERE;
        }
        added[side_of(places, v)] += prediction->newcomer[v];
        matched += !prediction->newcomer[v];
        bc__set_line(sheet, v, line);
    }
    for (size_t i = 0; i < sheet->table.width; i++) {
        sheet->column[i].is_index &= prediction->known->from_zero || !sheet->form->heading[i].key;
    }
    if (homeless > 0) {
        bc__notice(&call->messages,
                   "the pins and constraints leave no place for %" PRIu32 " of the new rows and "
                   "columns, which are shown as alone",
                   homeless);
    }
    TEXT_FACT(tables, "objective") = bc__objective_name(places->objective.kind);
    bc__set_line(tables->sheet, 0,
                 (const double[]){added[0], added[1], matched, prediction->known->count - matched});
    return BC_OK;
}

static bc_status finish(struct prediction *prediction, bc_status status, struct bc_tables **out)
{
    status = status == BC_OK ? place_all(prediction) : status;
    bc__arena_close(&prediction->arena);
    return bc__tables_deliver(prediction->call, prediction->tables, status, out);
}

/* Under modularity, the totals are those of the data that was solved. */
static bc_status weigh_by_result(struct prediction *prediction, const struct bc_result *result)
{
    struct places *places = &prediction->places;
    struct arcs old;
    places->efficacy = bc__result_efficacy(result);
    if (result->objective != BC_OBJECTIVE_MODULARITY) {
        return BC_OK;
    }
    if (!bc__arcs_build(&old, &prediction->arena, result->graph)) {
        return bc__fail_memory(&prediction->call->messages);
    }
    for (uint32_t v = 0; v < old.vertices; v++) {
        places->group[result->cluster[v]].mass[v >= old.rows] += bc__arcs_strength(&old, v);
    }
    places->unit *= prediction->graph->unit / result->graph->unit;
    const int64_t most =
        max64(places->objective.gain, places->objective.rate * result->edge_weight);
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        if (product_up_to(most, places->mass[v], INT64_MAX) > INT64_MAX / 2) {
            return bc__fail_overflow(prediction->call);
        }
    }
    return BC_OK;
}

bc_status bc__predict(struct call *call, const struct bc_result *result,
                      const struct bc_graph *graph, struct bc_tables **out)
{
    struct roster known;
    struct prediction prediction = {call, bc__arena_open(call->heap), graph, .known = &known};
    struct objective objective = bc__edits_objective(graph);
    const uint32_t renewed = renewed_side(call->options.place, graph, result->graph);
    bc_status status = check_shape(call, renewed, graph, result->graph);
    if (status == BC_OK && result->objective != BC_OBJECTIVE_EDITS &&
        !bc__objective_of(result, &objective)) {
        status = bc__fail_overflow(call);
    }
    if (status == BC_OK) {
        status =
            bc__roster_of(&known, &prediction.arena, result->graph, result->cluster,
                          result->clusters)
                ? open_prediction(&prediction, &objective, bc__result_constraints(result), renewed)
                : bc__fail_memory(&call->messages);
    }
    status = status == BC_OK ? check_center(&prediction) : status;
    return finish(&prediction, status == BC_OK ? weigh_by_result(&prediction, result) : status,
                  out);
}

/* The totals, or the efficacy, of the cells that the graph has for the known vertices. */
static bc_status weigh_by_graph(struct prediction *prediction)
{
    struct places *places = &prediction->places;
    const bc_objective kind = places->objective.kind;
    struct fraction efficacy = {0, 0};
    int64_t known_edges = 0;
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        if (!prediction->newcomer[v] && kind == BC_OBJECTIVE_MODULARITY) {
            places->group[places->label[v]].mass[side_of(places, v)] += places->mass[v];
        }
        if (!prediction->newcomer[v] && v < places->arcs.rows) {
            bc__take_in_hand(places, v);
            efficacy.over -= places->rest.over;
            efficacy.under -= places->rest.under;
            for (uint32_t i = 0; i < places->touches; i++) {
                known_edges += places->bond[places->touched[i]].edges;
            }
        }
    }
    places->efficacy = (struct fraction){efficacy.over, efficacy.under + known_edges};
    return known_edges > 0 || kind == BC_OBJECTIVE_EDITS
               ? BC_OK
               : bc__fail(&prediction->call->messages, BC_ERROR_UNSUPPORTED,
                          "under %s an offer depends on the data that was solved, and none of its "
                          "edges is here: give that data too",
                          bc__objective_name(kind));
}

bc_status bc__extend(struct call *call, const struct roster *known, const struct bc_graph *graph,
                     struct bc_tables **out)
{
    struct prediction prediction = {call, bc__arena_open(call->heap), graph, .known = known};
    struct objective objective = bc__edits_objective(graph);
    bc_status status = BC_OK;
    objective.kind = call->options.objective;
    if (objective.kind == BC_OBJECTIVE_MODULARITY && graph->adjacency.edges > 0) {
        status = bc__modularity_objective(call, graph, &objective);
    }
    if (status == BC_OK) {
        status = open_prediction(&prediction, &objective, bc__constraints_asked(&call->options),
                                 renewed_side(call->options.place, graph, NULL));
    }
    return finish(&prediction, status == BC_OK ? weigh_by_graph(&prediction) : status, out);
}
