/* The prover under constraints and the walk, against enumeration and the checker. */
#include "base/arithmetic.h"
#include "graph/breach.h"
#include "proof/constrained_rig.h"
#include "proof/walk.h"

#include <stdlib.h>

static uint64_t cases(double count)
{
    return (uint64_t)(count * test_scale()) + 20;
}

static void open_rig(struct rig *rig, uint64_t seed, uint32_t rows, uint32_t cols)
{
    rig_open_constrained(rig, seed, (struct shape){1 + rows / 3, 1 + cols / 3, 0},
                         (struct shape){rows, cols, WEIGHTINGS - 1}, seed % 8 == 0);
}

/* The checker must come to the same bound. But under efficacy all below the level say the same, and
 * for a case without partitions it can go lower. */
static void assert_confirmed_exactly(struct rig *rig, int64_t bound)
{
    rig_confirm(rig, bound);
    assert_true(rig->evidence.objective.kind == BC_OBJECTIVE_EFFICACY ||
                rig_verdict(rig, bound - 1).refusal);
}

static int by_falling_value(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first;
    const int64_t b = *(const int64_t *)second;
    return (a < b) - (a > b);
}

/* Sets of vertices are bits. A lane that is in no pin and no cut is plain, and the best of those
 * can be found by sorting. */
struct biclusters {
    const struct tariff *tariff;
    struct constraints constraints;
    uint32_t side, plain, listed[RIG_VERTICES], listed_count;
    int64_t weight[RIG_VERTICES][RIG_VERTICES];
    int64_t highest[RIG_VERTICES]; /* profit, by the root's place */
};

static bool holds(uint32_t set, uint32_t v)
{
    return set >> v & 1;
}

static bool keeps_pins(const struct constraints *constraints, uint32_t set)
{
    bool kept = true;
    for (size_t i = 0; i < constraints->pin_count; i++) {
        const struct vertex_pin pin = constraints->pins[i];
        const int ends = holds(set, pin.one) + holds(set, pin.other);
        kept &= ends != (pin.together ? 1 : 2);
    }
    return kept;
}

static int64_t cut_dues(const struct tariff *tariff, uint32_t set)
{
    int64_t dues = 0;
    for (uint32_t c = 0; c < tariff->cuts->count; c++) {
        int64_t held = 0;
        for (uint32_t i = 0; i < tariff->cuts->cut[c].size; i++) {
            held += holds(set, tariff->cuts->cut[c].member[i]);
        }
        dues += held / 2 * tariff->of_cut[c];
    }
    return dues;
}

/* The highest profit of these vertices with any plain lanes, or INT64_MIN. */
static int64_t best_completion(const struct biclusters *all, uint32_t set, const int64_t *gain)
{
    const struct model *model = all->tariff->model;
    const struct range *size = all->constraints.size;
    uint32_t count[2] = {0, 0};
    int64_t spare[RIG_VERTICES];
    size_t spares = 0;
    int64_t profit = -cut_dues(all->tariff, set);
    for (uint32_t v = 0; v < model->vertices; v++) {
        count[model_side(model, v)] += holds(set, v);
        profit += holds(set, v) ? gain[v] : 0;
        spare[spares] = gain[v];
        spares += holds(all->plain, v);
    }
    qsort(spare, spares, sizeof *spare, by_falling_value);
    int64_t best = INT64_MIN;
    for (size_t i = 0; i <= spares; i++, count[!all->side]++) {
        profit += i > 0 ? spare[i - 1] : 0;
        if (in_range(size[0], count[0]) && in_range(size[1], count[1])) {
            best = max64(best, profit);
        }
    }
    return best;
}

/* `gain` is what each vertex adds to the choices in the set. */
static void enumerate(struct biclusters *all, uint32_t next, uint32_t set, uint32_t place,
                      const int64_t *gain)
{
    if (next == all->listed_count) {
        if (keeps_pins(&all->constraints, set)) {
            all->highest[place] = max64(all->highest[place], best_completion(all, set, gain));
        }
        return;
    }
    const uint32_t v = all->listed[next];
    int64_t with[RIG_VERTICES];
    for (uint32_t u = 0; u < RIG_VERTICES; u++) {
        with[u] = gain[u] + all->weight[v][u];
    }
    enumerate(all, next + 1, set | 1U << v, place, with);
    if (next > place) {
        enumerate(all, next + 1, set, place, gain);
    }
}

/* False if that would take too long. */
static bool find_highest_profits(struct biclusters *all, const struct constrained_prover *prover)
{
    const struct tariff *tariff = &prover->tariff;
    const struct model *model = tariff->model;
    *all =
        (struct biclusters){tariff, constraints_of_case(prover), .side = model_short_side(model)};
    const uint32_t roots = all->listed_count = model_count(model, all->side);
    int64_t gain[RIG_VERTICES] = {0};
    for (uint32_t v = 0; v < model->vertices; v++) {
        gain[v] = -tariff->of_vertex[v];
        if (model_side(model, v) == all->side) {
            continue;
        }
        if (tariff->pin_start[v] == tariff->pin_start[v + 1] &&
            tariff->cuts->start[v] == tariff->cuts->start[v + 1]) {
            all->plain |= 1U << v;
        } else {
            all->listed[all->listed_count++] = v;
        }
        for (uint32_t i = 0; i < roots; i++) {
            all->weight[prover->root[i]][v] =
                weight_between(model, prover->root[i], v) * ((int64_t)1 << tariff->shift);
        }
    }
    memcpy(all->listed, prover->root, roots * sizeof *all->listed);
    for (uint32_t place = 0; place < roots && all->listed_count <= 14; place++) {
        all->highest[place] = INT64_MIN;
        enumerate(all, place, 0, place, gain);
    }
    return all->listed_count <= 14;
}

/* Goes down to a case with a few more pins, which may contradict each other. */
static void add_any_pins(struct rig *rig, struct constrained_prover *prover)
{
    for (uint32_t left = draw_between(&rig->random, 1, 4); left > 0; left--) {
        struct vertex_pin pin = {.together = one_in(&rig->random, 2)};
        pin.one = random_below(&rig->random, rig->model.vertices);
        pin.other = random_below(&rig->random, rig->model.vertices);
        bc__constrained_split(prover, pin, &rig->meter);
    }
}

static void each_cap_is_the_highest_profit_of_its_root(void **state)
{
    (void)state;
    static struct biclusters all;
    uint32_t raised = 0;
    for (uint64_t seed = 0; seed < cases(1500); seed++) {
        struct rig rig;
        struct constrained_prover prover;
        open_rig(&rig, seed, seed % 15 == 0 ? 12 : 7, seed % 15 == 0 ? 14 : 9);
        rig_open_prover(&rig, &prover);
        if (seed % 4 == 1) {
            add_any_pins(&rig, &prover);
        }
        rig_begin_pass(&rig, &prover);
        assert_true(rig_end_pass(&rig, &prover));
        const bool known = find_highest_profits(&all, &prover);
        for (uint32_t i = 0; known && i < model_count(&rig.model, all.side); i++) {
            assert_int_equal(prover.cap[i], max64(prover.first_cap, all.highest[i]));
            raised += prover.cap[i] > prover.first_cap;
        }
        const int64_t bound = bc__constrained_pass_take(&prover, INT64_MIN, &rig.meter);
        if (prover.depth == 0 && bound < INT64_MAX) {
            assert_confirmed_exactly(&rig, bound);
        }
        bc__constrained_prover_free(&prover);
        rig_close(&rig);
    }
    assert_true(raised > 0);
}

static void any_prices_give_a_bound_on_their_case(void **state)
{
    (void)state;
    uint32_t tight = 0;
    for (uint64_t seed = 0; seed < cases(1500); seed++) {
        struct rig rig;
        struct constrained_prover prover;
        open_rig(&rig, seed, 4, 5);
        rig_open_prover(&rig, &prover);
        if (seed % 2) {
            add_any_pins(&rig, &prover);
        }
        const struct constraints constraints = constraints_of_case(&prover);
        const int64_t best = rig_best_value(&rig, &constraints);
        assert_true(best == INT64_MIN || best > bc__model_floor(&rig.model));
        for (int pass = 0; pass < 6; pass++) {
            rig_begin_pass(&rig, &prover);
            assert_true(rig_end_pass(&rig, &prover));
            const int64_t bound = bc__constrained_pass_take(&prover, INT64_MIN, &rig.meter);
            assert_true(bound >= best);
            tight += bound == best;
        }
        bc__constrained_prover_free(&prover);
        rig_close(&rig);
    }
    assert_true(tight > 0);
}

static void cases_reach_the_optimum_and_go_no_lower(void **state)
{
    (void)state;
    struct tree_census census = {0};
    for (uint64_t seed = 0; seed < cases(500); seed++) {
        struct rig rig;
        struct constrained_prover prover;
        open_rig(&rig, seed, 3, 4);
        rig_open_prover(&rig, &prover);
        const int64_t best = rig_best_value(&rig, rig.model.constraints);
        if (seed % 4 == 0) { /* an earlier tree must leave nothing behind */
            rig_prove_by_cases(&rig, &prover, best + rig.model.worth, &census);
        }
        rig_prove_by_cases(&rig, &prover, best - (int64_t)(seed % 2), &census);
        assert_int_equal(rig.part->bound.value, best);
        assert_confirmed_exactly(&rig, best);
        bc__constrained_prover_free(&prover);
        rig_close(&rig);
    }
    assert_true(census.with_cuts > 0 && census.decided > 0);
}

enum misuse {
    UNFINISHED,
    NEW_PRICES,
    NEW_CASE,
    PRICES_OF_ANOTHER_CASE,
    REPEATED_ROOT,
    FOREIGN_ROOT,
    MISUSES
};

static void misuse_a_pass(struct rig *rig, struct constrained_prover *prover, enum misuse misuse)
{
    uint32_t order[RIG_VERTICES];
    rig_shuffle(rig, order);
    rig_begin_pass(rig, prover);
    if (misuse == UNFINISHED) {
        assert_false(bc__constrained_pass_go_on(prover, -2 * SEARCHES, 0, &rig->meter));
        return;
    }
    rig_end_pass(rig, prover);
    if (misuse == NEW_PRICES) {
        rig_set_prices(rig, prover);
    } else if (misuse == NEW_CASE || misuse == PRICES_OF_ANOTHER_CASE) {
        add_any_pins(rig, prover);
    } else {
        order[0] = misuse == REPEATED_ROOT
                       ? order[1]
                       : model_first(&rig->model, !model_short_side(&rig->model));
    }
    if (misuse >= PRICES_OF_ANOTHER_CASE) {
        bc__constrained_pass_begin(prover, order, 0, &rig->meter);
    }
    rig_end_pass(rig, prover);
}

/* The LP only guides, so no order of its calls may give a false bound. */
static void a_misused_pass_proves_nothing(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 10 * MISUSES; seed++) {
        struct rig rig;
        struct constrained_prover prover;
        open_rig(&rig, seed, 6, 6);
        rig_open_prover(&rig, &prover);
        if (model_count(&rig.model, model_short_side(&rig.model)) > 1) {
            uint32_t label[RIG_VERTICES];
            misuse_a_pass(&rig, &prover, (enum misuse)(seed % MISUSES));
            const uint32_t depth = prover.depth;
            assert_int_equal(bc__constrained_pass_take(&prover, INT64_MAX, &rig.meter), INT64_MAX);
            if (rig.model.constraints->pin_count == 0 && depth == 0) {
                bc__constrained_close_decided(&prover, label, &rig.meter);
            }
            assert_true(prover.depth == depth && (depth == 0 || !prover.second_case[depth - 1]));
            assert_int_equal(rig.part->bound.value, INT64_MAX);
        }
        bc__constrained_prover_free(&prover);
        rig_close(&rig);
    }
}

/* The rows of the short side from `next` on go into any block, or stay outside. */
static int64_t best_placing(const struct model *model, int64_t (*weight)[RIG_VERTICES],
                            int64_t (*offer)[RIG_VERTICES], uint32_t next, uint32_t open)
{
    const uint32_t side = model_short_side(model);
    const uint32_t cols = model_count(model, !side);
    int64_t best = 0;
    if (next == model_count(model, side)) {
        for (uint32_t j = 0; j < cols; j++) {
            int64_t top = 0;
            for (uint32_t block = 0; block < open; block++) {
                top = max64(top, offer[block][j]);
            }
            best += top;
        }
        return best;
    }
    const uint32_t most = model->constraints ? model->constraints->clusters.most : UINT32_MAX;
    best = most < model_count(model, side) ? best_placing(model, weight, offer, next + 1, open) : 0;
    for (uint32_t block = 0; block <= open && block < most; block++) {
        for (uint32_t j = 0; j < cols; j++) {
            offer[block][j] += weight[next][j];
        }
        best = max64(best, best_placing(model, weight, offer, next + 1, open + (block == open)));
        for (uint32_t j = 0; j < cols; j++) {
            offer[block][j] -= weight[next][j];
        }
    }
    return best;
}

/* Under the cap on the count alone. */
static int64_t best_under_the_cap(const struct model *model)
{
    const uint32_t side = model_short_side(model);
    int64_t weight[RIG_VERTICES][RIG_VERTICES];
    int64_t offer[RIG_VERTICES][RIG_VERTICES] = {{0}};
    for (uint32_t i = 0; i < model_count(model, side); i++) {
        for (uint32_t j = 0; j < model_count(model, !side); j++) {
            weight[i][j] =
                weight_between(model, model_first(model, side) + i, model_first(model, !side) + j);
        }
    }
    return best_placing(model, weight, offer, 0, 0);
}

static void assert_label_reaches(const struct model *model, const uint32_t *label, int64_t best)
{
    int64_t value = 0;
    uint32_t biclusters = 0;
    bool counted[RIG_VERTICES] = {false};
    for (uint32_t row = 0; row < model->rows; row++) {
        for (uint32_t col = model->rows; col < model->vertices; col++) {
            if (label[row] == label[col]) {
                value += weight_between(model, row, col);
                biclusters += !counted[label[row]];
                counted[label[row]] = true;
            }
        }
    }
    assert_int_equal(value, best);
    assert_true(!model->constraints || biclusters <= model->constraints->clusters.most);
}

static void a_walk_gives_the_optimum_or_enough(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < cases(700); seed++) {
        struct rig rig;
        const struct shape least = {seed % 2 ? 1 : 6, seed % 2 ? 2 : 7, 0};
        const struct shape most = {seed % 16 ? 7 : 9, 14, WEIGHTINGS - 1};
        if (seed % 3 == 0) {
            rig_open(&rig, seed, least, most);
        } else {
            rig_open_constrained(&rig, seed, least, most, seed % 3 == 1);
        }
        rig.part->bound.value = INT64_MAX;
        const int64_t best = best_under_the_cap(&rig.model);
        const int64_t enoughs[] = {-1, best / 2, best - 1, best, best + 1 + best / 8};
        const int64_t enough = enoughs[random_below(&rig.random, COUNT_OF(enoughs))];
        uint32_t label[RIG_VERTICES];
        rig_walk(&rig, enough, label);
        assert_int_equal(rig.part->bound.value, max64(best, enough));
        assert_confirmed_exactly(&rig, max64(best, enough));
        if (enough < best) {
            assert_label_reaches(&rig.model, label, best);
        }
        rig_close(&rig);
    }
}

static void prove_within(struct rig *rig, size_t bytes, bool by_cases, int64_t best)
{
    struct heap *heap = rig->run.call->heap;
    bc__heap_begin(heap, SIZE_MAX);
    bc__heap_begin(heap, bc__heap_peak(heap) + bytes);
    if (by_cases) {
        struct constrained_prover prover;
        rig_open_prover(rig, &prover);
        rig_prove_by_cases(rig, &prover, best, &(struct tree_census){0});
        bc__constrained_prover_free(&prover);
    } else {
        uint32_t label[RIG_VERTICES];
        rig_walk(rig, 0, label);
    }
    bc__heap_begin(heap, SIZE_MAX);
}

/* The memory runs out at any point of a tree or a walk. That stops it, or loses its certificate. */
static void a_stop_leaves_no_false_bound(void **state)
{
    (void)state;
    uint32_t ends[2][2] = {{0}, {0}};
    for (uint64_t seed = 0; seed < cases(1500) + 200; seed++) {
        struct rig rig;
        const bool by_cases = seed % 2;
        open_rig(&rig, seed, 3, 4);
        const int64_t best = rig_best_value(&rig, rig.model.constraints);
        prove_within(&rig, random_below(&rig.random, by_cases ? 16000 : 3000), by_cases, best);
        const struct dual_bound *bound = &rig.part->bound;
        assert_true(bound->value >= best);
        assert_true(bound->value < INT64_MAX || meter_stopped(&rig.meter));
        if (bound->value < INT64_MAX && bound->certificate.state == TRANSCRIPT_WHOLE) {
            rig_confirm(&rig, bound->value);
        }
        ends[by_cases][meter_stopped(&rig.meter)]++;
        rig_close(&rig);
    }
    assert_true(ends[0][0] > 0 && ends[0][1] > 0 && ends[1][0] > 0 && ends[1][1] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cases_reach_the_optimum_and_go_no_lower),
        cmocka_unit_test(a_misused_pass_proves_nothing),
        cmocka_unit_test(a_walk_gives_the_optimum_or_enough),
        cmocka_unit_test(each_cap_is_the_highest_profit_of_its_root),
        cmocka_unit_test(any_prices_give_a_bound_on_their_case),
        cmocka_unit_test(a_stop_leaves_no_false_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
