#include "spectral/fixture.h"

#include "api/context.h"
#include "base/arithmetic.h"
#include "spectral/dual.h"

enum { MOST_SHORT = 6, MOST_LONG = 12, ALONE = MOST_SHORT };

void fixture_open(struct fixture *fixture, bc_context *context, bc_graph *graph, bc_objective kind)
{
    struct call *call = bc__enter(context);
    struct meter *meter = &fixture->meter;
    fixture->context = context;
    assert_int_equal(bc__run_begin(&fixture->run, call, true), BC_OK);
    assert_true(bc__team_begin(meter, &fixture->run));
    fixture->arena = meter_arena(meter);
    struct objective objective = bc__edits_objective(graph);
    if (kind == BC_OBJECTIVE_MODULARITY) {
        assert_int_equal(bc__modularity_objective(call, graph, &objective), BC_OK);
    } else if (kind == BC_OBJECTIVE_EFFICACY) {
        objective = bc__efficacy_objective(graph, (struct fraction){4, 7});
    }
    assert_true(bc__model_build(&fixture->model, &fixture->arena, graph, &objective, meter));
    uint32_t *merged = NEW(&fixture->arena, uint32_t, fixture->model.vertices);
    assert_true(bc__model_merge_twins(&fixture->model, merged, meter));
    assert_true(bc__model_measure(&fixture->model, meter));
    bc_graph_free(graph);
}

static struct small draw_matrix(struct random *random, bc_objective kind)
{
    const uint32_t sides[] = {1 + random_below(random, MOST_SHORT),
                              1 + random_below(random, MOST_LONG)};
    const uint32_t turn = random_below(random, 2);
    const uint32_t rows = sides[turn];
    const uint32_t cols = sides[!turn];
    const uint32_t shape = random_below(random, kind == BC_OBJECTIVE_EFFICACY ? 2 : 5);
    struct small small = shape == 0   ? small_random(random, rows, cols, random_unit(random))
                         : shape == 1 ? small_twin_rich(random, rows, cols)
                                      : small_weighted(random, rows, cols, 20);
    small.weight[0][0] = 1;
    /* Huge weights: a few, or all. Modularity squares them. */
    const uint32_t bits = random_below(random, kind == BC_OBJECTIVE_EDITS ? 44 : 14);
    for (uint32_t cell = 0; cell < rows * cols; cell++) {
        int64_t *weight = &small.weight[cell / cols][cell % cols];
        *weight *=
            shape == 4 || (shape == 3 && random_below(random, 8) == 0) ? (int64_t)1 << bits : 1;
        *weight = kind == BC_OBJECTIVE_MODULARITY && *weight <= 0 ? -1 : *weight;
    }
    small_add_pins(&small, random, random_below(random, 2) * 2);
    return small;
}

void fixture_open_random(struct fixture *fixture, uint64_t seed)
{
    const bc_objective kinds[] = {BC_OBJECTIVE_EDITS, BC_OBJECTIVE_MODULARITY,
                                  BC_OBJECTIVE_EFFICACY};
    const bc_objective kind = kinds[seed % COUNT_OF(kinds)];
    struct random random = random_stream(seed, 0);
    bc_context *context = context_with(seed % 2 ? "cpu=auto" : "cpu=scalar");
    bc_graph *graph = NULL;
    while (!graph) {
        const struct small small = draw_matrix(&random, kind);
        graph = small_graph(context, &small);
    }
    fixture_open(fixture, context, graph, kind);
}

void fixture_cap(struct fixture *fixture, uint32_t most, struct random *random)
{
    const uint32_t cap = 1 + random_below(random, most);
    const uint32_t assigned = random_below(random, 6);
    fixture->constraints = (struct constraints){
        .clusters = {0, cap},
        .assigned = {assigned == 0 || assigned == 1, assigned == 0 || assigned == 2}};
    fixture->model.constraints = &fixture->constraints;
}

void fixture_close(struct fixture *fixture)
{
    bc__arena_close(&fixture->arena);
    assert_true(bc__team_end(&fixture->meter));
    bc_context_free(fixture->context);
}

static void relax(struct relaxation *relaxation, struct fixture *fixture, uint32_t side,
                  const struct relaxation *apart)
{
    assert_true(
        bc__relaxation_begin(relaxation, &fixture->arena, &fixture->model,
                             gram_layout(&fixture->model, side, fixture->model.constraints != NULL),
                             LANES, &fixture->meter));
    if (apart) {
        bc__relaxation_join(relaxation, apart, &fixture->meter);
    }
    for (int step = 0; step < 60; step++) {
        bc__relaxation_step(relaxation, &fixture->meter);
    }
}

bool find_certificate(struct fixture *fixture, uint32_t side, struct gram *gram)
{
    struct relaxation relaxation[2];
    struct spectral_dual dual;
    const bool joined = side == JOINED_SIDES;
    relax(&relaxation[0], fixture, side % 2, NULL);
    if (joined) {
        relax(&relaxation[1], fixture, side, &relaxation[0]);
    }
    assert_true(bc__dual_find(&dual, &fixture->arena, &relaxation[joined], &fixture->meter));
    return bc__dual_round(&dual, gram, &fixture->arena, bc__gram_shift(&fixture->model),
                          &fixture->meter);
}

static uint32_t cap_of(const struct model *model)
{
    return model->constraints ? model->constraints->clusters.most : MOST_SHORT;
}

static bool is_assigned(const struct model *model, uint32_t side)
{
    return model->constraints && model->constraints->assigned[side];
}

/* Each vertex of the long side joins its best cluster, or none. */
static int64_t value_of(const struct model *model, const uint32_t *label)
{
    const uint32_t side = model_short_side(model);
    const uint32_t first = model_first(model, side);
    int64_t value = 0;
    for (uint32_t row = 0; row < model_count(model, !side); row++) {
        const uint32_t v = model_first(model, !side) + row;
        int64_t with[ALONE + 1] = {0};
        for (uint32_t col = 0; col < model_count(model, side); col++) {
            with[label[col]] -= model_background(model, v, model->mass[first + col]);
        }
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            with[label[model->to[arc] - first]] += model->gain[arc];
        }
        int64_t best = is_assigned(model, !side) ? INT64_MIN : 0;
        for (uint32_t cluster = 0; cluster < cap_of(model); cluster++) {
            best = max64(best, with[cluster]);
        }
        value += best;
    }
    return value;
}

static int64_t best_from(const struct model *model, uint32_t *label, uint32_t col,
                         uint32_t clusters)
{
    if (col == model_count(model, model_short_side(model))) {
        return value_of(model, label);
    }
    const bool may_leave = model->constraints && !is_assigned(model, model_short_side(model));
    label[col] = ALONE;
    int64_t best = may_leave ? best_from(model, label, col + 1, clusters) : INT64_MIN;
    for (label[col] = 0; label[col] <= clusters && label[col] < cap_of(model); label[col]++) {
        best = max64(best, best_from(model, label, col + 1, clusters + (label[col] == clusters)));
    }
    return best;
}

int64_t best_value(const struct model *model)
{
    uint32_t label[MOST_SHORT] = {0};
    return best_from(model, label, 0, 0);
}
