#include "proof/rig.h"

#include "api/context.h"
#include "base/arithmetic.h"
#include "graph/pins.h"
#include "io/write/proof.h"

enum { MAX_CUTS = 8 };

static struct objective draw_objective(struct rig *rig, bc_objective kind)
{
    struct objective objective = bc__edits_objective(rig->graph);
    if (kind == BC_OBJECTIVE_MODULARITY) {
        rig->run.call->options.resolution = draw_between(&rig->random, 1, 8) / 4.0;
        assert_int_equal(bc__modularity_objective(rig->run.call, rig->graph, &objective), BC_OK);
    } else if (kind == BC_OBJECTIVE_EFFICACY) {
        const uint32_t under = draw_between(&rig->random, 2, 1000);
        objective = bc__efficacy_objective(
            rig->graph, (struct fraction){draw_between(&rig->random, under / 4, under), under});
    }
    return objective;
}

static void begin_run(struct rig *rig, uint64_t seed, struct shape most)
{
    *rig = (struct rig){
        .random = random_stream(seed, most.cols), .context = context_with(""), .budget = 1 << 20};
    assert_int_equal(bc__run_begin(&rig->run, bc__enter(rig->context), true), BC_OK);
    assert_true(bc__team_begin(&rig->meter, &rig->run));
    rig->run.keeps_proof = true;
    rig->run.cpu = (enum cpu)draw_between(&rig->random, CPU_SCALAR, CPU_AVX512);
    rig->run.cpu = rig->run.cpu < bc__cpu_widest() ? rig->run.cpu : bc__cpu_widest();
    rig->arena = meter_arena(&rig->meter);
    const size_t vertices = (size_t)most.rows + most.cols;
    rig->label = NEW(&rig->arena, uint32_t, vertices);
    rig->cuts = (struct cuts){.cut = NEW_ZEROED(&rig->arena, struct cut, MAX_CUTS),
                              .start = NEW_ZEROED(&rig->arena, uint32_t, vertices + 1),
                              .at = NEW(&rig->arena, uint32_t, MAX_CUTS * MAX_CUT_SIZE)};
}

static void draw_instance(struct rig *rig, struct shape least, struct shape most)
{
    bc_objective kind;
    do {
        struct shape shape = most;
        shape.rows = draw_between(&rig->random, least.rows, most.rows);
        shape.cols = draw_between(&rig->random, least.cols, most.cols);
        kind = one_in(&rig->random, 2) ? BC_OBJECTIVE_EDITS
                                       : (bc_objective)draw_between(&rig->random, 1, 2);
        bc_graph_free(rig->graph);
        rig->graph = draw_graph(rig->context, &rig->random, shape, kind);
    } while (bc_graph_edge_count(rig->graph) == 0);
    evidence_free(&rig->evidence);
    rig->evidence = (struct evidence){.found = true, .objective = draw_objective(rig, kind)};
    bc__pin_groups(rig->graph, rig->label);
}

/* False if no part has a conflict. */
static bool find_largest_part(struct rig *rig)
{
    struct decomposition *parts = &rig->evidence.decomposition;
    uint32_t *label = NEW_ZEROED(&rig->arena, uint32_t, graph_vertices(rig->graph));
    assert_true(bc__decompose(parts, rig->graph, &rig->evidence.objective, label, &rig->meter));
    rig->part = parts->part;
    for (uint32_t i = 0; i < parts->count; i++) {
        rig->part = parts->part[i].count > rig->part->count ? &parts->part[i] : rig->part;
    }
    return parts->count > 0 && rig->part->count >= 4;
}

void rig_open_graph(struct rig *rig, uint64_t seed, struct shape least, struct shape most)
{
    begin_run(rig, seed, most);
    draw_instance(rig, least, most);
}

void rig_open(struct rig *rig, uint64_t seed, struct shape least, struct shape most)
{
    rig_open_graph(rig, seed, least, most);
    while (!find_largest_part(rig)) {
        draw_instance(rig, least, most);
    }
    const struct decomposition *parts = &rig->evidence.decomposition;
    assert_true(bc__model_induce(&rig->model, &rig->arena, &parts->model,
                                 parts->vertex + rig->part->first, rig->part->count, parts->place,
                                 &rig->meter));
}

void rig_close(struct rig *rig)
{
    bc__searcher_free(&rig->searcher);
    bc__arena_close(&rig->found.arena);
    evidence_free(&rig->evidence);
    bc_graph_free(rig->graph);
    bc__arena_close(&rig->arena);
    assert_true(bc__team_end(&rig->meter) || rig->run.stop == BC_STOP_MEMORY_LIMIT);
    bc_context_free(rig->context);
}

void rig_draw_cuts(struct rig *rig)
{
    const struct model *model = &rig->model;
    struct cuts *cuts = &rig->cuts;
    const uint32_t long_side = !model_short_side(model);
    cuts->count = draw_between(&rig->random, 1, MAX_CUTS);
    for (uint32_t c = 0; c < cuts->count; c++) {
        cuts->cut[c].size = 0;
    }
    for (uint32_t v = 0, at = 0; v < model->vertices; cuts->start[++v] = at) {
        const bool reached =
            model_side(model, v) != long_side || v - model_first(model, long_side) < CUT_REACH;
        for (uint32_t c = 0; reached && c < cuts->count; c++) {
            struct cut *cut = &cuts->cut[c];
            const bool needed = v == 0 || v == model->rows;
            if (needed || (cut->size < MAX_CUT_SIZE - 1 && one_in(&rig->random, 3))) {
                cut->member[cut->size++] = v;
                cuts->at[at++] = c;
            }
        }
    }
}

static struct search_guide draw_guide(struct rig *rig, int64_t weight)
{
    struct random *random = &rig->random;
    struct search_guide guide = {.budget = rig->budget};
    guide.sparse = one_in(random, 2);
    guide.tolerance = one_in(random, 2) ? 0 : weight >> random_below(random, 8);
    guide.budget >>= one_in(random, 8) ? random_below(random, 20) : 0;
    guide.concession = weight >> random_below(random, 8);
    guide.least_sized = one_in(random, 4) ? UINT32_MAX : 0;
    guide.repacking_nodes = random_below(random, 8);
    guide.interval_percent = random_below(random, 200);
    return guide;
}

/* Whole numbers make ties, at which a rule that is off by one goes wrong. */
static int64_t *draw_prices(struct rig *rig, const struct pass *pass, bool afresh)
{
    struct random *random = &rig->random;
    const uint32_t vertices = rig->model.vertices;
    int64_t *price = NEW(&rig->arena, int64_t, vertices + rig->cuts.count);
    const double share = 0.1 + 0.4 * random_unit(random);
    const int64_t step = one_in(random, 3) ? as_price(&pass->prices, 1) : 1;
    for (uint32_t v = 0; v < vertices + rig->cuts.count; v++) {
        const double chance = random_unit(random);
        const double wanted = v >= vertices ? (double)pass->attraction[v % vertices] * chance / 8
                              : afresh      ? (double)pass->attraction[v] * share * (0.5 + chance)
                                       : (double)pass->prices.of_vertex[v] * (0.85 + 0.2 * chance);
        price[v] = (int64_t)wanted / step * step;
        if (one_in(random, 200)) {
            price[v] = one_in(random, 2) ? INT64_MAX : -INT64_MAX;
        }
    }
    return price;
}

/* A shuffle, in which a few vertices are missing or repeated. */
static uint32_t *draw_order(struct rig *rig)
{
    const uint32_t vertices = rig->model.vertices;
    uint32_t *order = NEW_ZEROED(&rig->arena, uint32_t, vertices);
    for (uint32_t v = 0; v < vertices; v++) {
        const uint32_t other = random_below(&rig->random, v + 1);
        order[v] = order[other];
        order[other] = one_in(&rig->random, 50) ? random_below(&rig->random, vertices + 2) : v;
    }
    return order;
}

int64_t rig_pass(struct rig *rig, struct pass *pass, bool afresh, struct transcript *transcript)
{
    struct random *random = &rig->random;
    const uint32_t vertices = rig->model.vertices;
    const int64_t weight = as_price(&pass->prices, pass->prices.model->typical_weight);
    const struct search_guide guide = draw_guide(rig, weight);
    const struct search_job job = {&guide, &rig->found, transcript};
    struct proposal proposal = {.price = draw_prices(rig, pass, afresh)};
    proposal.order = draw_order(rig);
    proposal.keep_within = afresh ? -1 : weight >> random_below(random, 6);
    rig->found.clusters = rig->found.members = 0;
    assert_true(bc__pass_begin(pass, &rig->arena, proposal, transcript, &rig->meter));
    if (rig->near_sighted) {
        pass->prices.most_irregular = -2 * MAX_PRICE_SUM;
    }
    const bool careless = one_in(random, 4);
    for (uint32_t i = 0; i < vertices; i++) {
        const uint32_t v = careless ? random_below(random, vertices) : proposal.order[i] % vertices;
        bc__pass_search(pass, &rig->searcher, v, job, &rig->meter);
        if (!careless || one_in(random, 2)) {
            bc__pass_raise(pass, v, careless ? proposal.price[i] : 0);
        }
    }
    return bc__pass_end(pass, &rig->meter);
}

struct transcript *rig_certificate(struct rig *rig)
{
    return bc__transcript_restart(&rig->part->bound.certificate, &rig->run);
}

/* Any partition will do for the claim, which is about the bound. */
static bc_result *claim_bound(struct rig *rig)
{
    struct evidence *evidence = &rig->evidence;
    const struct objective *objective = &evidence->objective;
    const uint32_t *label = rig->label;
    bc_result *result = NULL;
    assert_ok(rig->context, bc_result_from_clusters(rig->context, rig->graph, label,
                                                    label + bc_graph_rows(rig->graph), &result));
    result->objective = objective->kind;
    result->bound = evidence->decomposition.model.offset;
    for (uint32_t i = 0; i < evidence->decomposition.count; i++) {
        result->bound -= evidence->decomposition.part[i].bound.value;
    }
    if (objective->kind == BC_OBJECTIVE_EFFICACY) {
        evidence->score = bc__result_efficacy(result);
    } else if (objective->kind == BC_OBJECTIVE_MODULARITY) {
        evidence->score = (struct fraction){objective->gain * result->kept_weight -
                                                objective->rate * (int64_t)result->exact_expected,
                                            objective->offset};
    }
    evidence->bound = bc__score_bound(objective, result->bound);
    return result;
}

static struct sink put_proof(struct rig *rig, int64_t bound)
{
    rig->part->bound.value = bound;
    bc_result *result = claim_bound(rig);
    struct sink sink = bc__sink_open(&rig->arena, -1);
    bc__put_proof(&sink, result, &rig->evidence, INT64_MAX);
    bc_result_free(result);
    assert_int_equal(sink.error, 0);
    return sink;
}

struct numbers rig_proof(struct rig *rig, int64_t bound)
{
    const struct sink sink = put_proof(rig, bound);
    return numbers_of(sink.data, sink.used);
}

struct verdict rig_verdict(struct rig *rig, int64_t bound)
{
    const struct sink sink = put_proof(rig, bound);
    return verdict_on(sink.data, sink.used);
}

void rig_confirm(struct rig *rig, int64_t bound)
{
    const struct verdict verdict = rig_verdict(rig, bound);
    if (verdict.refusal) {
        fail_msg("refused at byte %ld, at vertex %ld: %s", (long)verdict.bytes, (long)verdict.root,
                 verdict.refusal);
    }
}

int64_t weight_between(const struct model *model, uint32_t u, uint32_t v)
{
    int64_t weight = -model->rate * model->mass[u] * model->mass[v];
    for (size_t arc = model->start[u]; arc < model->start[u + 1]; arc++) {
        weight += model->to[arc] == v ? model->gain[arc] : 0;
    }
    return weight;
}
