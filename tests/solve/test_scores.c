/* Modularity and efficacy against exhaustive search, however a solve is started or stopped. */
#include "solve/trial.h"
#include "support/allocator.h"

#include <math.h>

/* Far more than any of these needs: a search that stalls fails, and does not hang. */
#define AMPLE_WORK "work_limit=2e9"

static void draw(struct trial *trial, uint32_t seed)
{
    static const struct ratio resolutions[] = {{1, 1}, {1, 1}, {1, 1},  {1, 2},     {3, 2},
                                               {0, 1}, {7, 3}, {1, 50}, {113, 100}, {20, 1}};
    static const uint32_t largest[] = {1, 1, 1, 3, 30, 2000};
    struct random random = random_stream(seed, 0);
    const uint32_t rows = 1 + random_below(&random, seed % 3 ? 16 : 60);
    const uint32_t cols = seed % 5 ? 5 + random_below(&random, 4) : 1 + random_below(&random, 4);
    trial_draw(trial, seed, rows, cols, largest[random_below(&random, COUNT_OF(largest))]);
    trial->objective = seed % 2 ? BC_OBJECTIVE_EFFICACY : BC_OBJECTIVE_MODULARITY;
    trial->resolution = resolutions[random_below(&random, COUNT_OF(resolutions))];
    if (random_below(&random, 3) == 0) {
        trial_add_twins(trial, 1 + random_below(&random, 3));
    }
    if (random_below(&random, 3) == 0) {
        trial_add_pins(trial, 1 + random_below(&random, 10));
    }
}

/* Mostly with the LP alone, since `auto` enumerates a side as short as these. */
static void open_trial(struct trial *trial, bc_context *context)
{
    set_options(context,
                trial->seed % 11 < 2 ? "engine=auto " AMPLE_WORK : "engine=lp " AMPLE_WORK);
    trial_open(trial, context);
}

static void open_seeded(struct trial *trial, uint32_t seed)
{
    draw(trial, seed);
    open_trial(trial, context_with(""));
}

static bc_result *solve(const struct trial *trial)
{
    bc_result *result = NULL;
    bc_solve(trial->context, trial->graph, BC_MINIMIZE, &result);
    assert_true_answer(trial, result);
    return result;
}

static struct ratio score_of(const struct trial *trial, const bc_result *result)
{
    return trial_score(trial, bc_result_row_clusters(result), bc_result_col_clusters(result));
}

static void optima_are_found_and_proved(void **state)
{
    (void)state;
    uint32_t by_the_lp = 0;
    uint32_t seed = 0;
    for (struct trial trial; seed < 1000 * test_scale(); seed++) {
        open_seeded(&trial, seed);
        bc_result *result = solve(&trial);
        assert_optimal(&trial, result);
        by_the_lp += bc_result_statistic(result, "lp_rounds") > 0;
        bc_result_free(result);
        if (seed % 9 == 0) {
            set_options(trial.context, seed % 2 ? "engine=heuristic work_limit=none"
                                                : "engine=heuristic work_limit=3e5");
            bc_result_free(solve(&trial));
        }
        trial_close(&trial);
    }
    assert_true(by_the_lp > seed / 4);
}

/* The edges weigh as much as the resolution leaves room for, and differ in their last digits.
 * The LP is guided in floating point and need not settle those, but `auto` must. */
static void modularity_at_the_largest_weights(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 200 * test_scale(); seed++) {
        struct trial trial;
        draw(&trial, 2 * seed);
        struct tall *tall = &trial.tall;
        const double room = sqrt(0x1p56 / (double)(trial.resolution.over + trial.resolution.under));
        int64_t total = 1;
        for (uint32_t i = 0; i < tall->rows * tall->cols; i++) {
            const int64_t weight = tall->weight[i / tall->cols][i % tall->cols];
            total += weight > 0 ? weight : 0;
        }
        const int64_t factor = (int64_t)room / total;
        for (uint32_t i = 0; i < tall->rows * tall->cols; i++) {
            int64_t *weight = &tall->weight[i / tall->cols][i % tall->cols];
            *weight = *weight > 0 ? *weight * factor - random_below(&trial.random, 2) : *weight;
        }
        const bool lp_alone = seed % 4 > 0;
        trial_open(&trial, context_with(lp_alone ? "engine=lp work_limit=2e6" : AMPLE_WORK));
        bc_result *result = NULL;
        const bc_status status = bc_solve(trial.context, trial.graph, BC_MINIMIZE, &result);
        if (status == BC_OK || bc_graph_pin_count(trial.graph) == 0) {
            (lp_alone ? assert_true_answer : assert_optimal)(&trial, result);
        } else {
            assert_refused(trial.context, status, BC_ERROR_LIMIT, "enforce the pins");
        }
        bc_result_free(result);
        trial_close(&trial);
    }
}

/* These weights leave room for 1/3, but for no fraction that is near 0.37. */
static void a_resolution_that_does_not_fit_is_refused(void **state)
{
    (void)state;
    const struct small small = {.rows = 2, .cols = 2, .weight = {{60000001, 1}, {1, 50000000}}};
    bc_context *context = context_with("objective=modularity resolution=0.37");
    bc_graph *graph = small_graph(context, &small);
    bc_result *result = NULL;
    assert_refused(context, bc_solve(context, graph, BC_OPTIMIZE, &result), BC_ERROR_LIMIT,
                   "simpler resolution");
    bc_graph_free(graph);
    bc_context_free(context);
}

static void a_stopped_run_has_a_true_bound_and_can_be_resumed(void **state)
{
    (void)state;
    uint32_t stopped = 0;
    uint32_t seed = 0;
    for (struct trial trial; seed < 500 * test_scale(); seed++) {
        open_seeded(&trial, seed + 10000);
        bc_option_set_int(trial.context, "work_limit",
                          (int64_t)pow(3e5, random_unit(&trial.random)));
        bc_result *start = solve(&trial);
        if (bc_result_outcome(start) != BC_OUTCOME_OPTIMAL) {
            REQUIRE(&trial, bc_result_stop(start) == BC_STOP_WORK_LIMIT);
            stopped++;
        }
        set_options(trial.context, seed % 3 ? AMPLE_WORK : "work_limit=0");
        bc_result *result = NULL;
        bc_solve_from(trial.context, trial.graph, BC_MINIMIZE, bc_result_row_clusters(start),
                      bc_result_col_clusters(start), &result);
        (seed % 3 ? assert_optimal : assert_true_answer)(&trial, result);
        REQUIRE(&trial, !ratio_below(score_of(&trial, result), score_of(&trial, start)));
        bc_result_free(start);
        bc_result_free(result);
        trial_close(&trial);
    }
    assert_true(stopped > seed / 8);
}

/* The start is the optimum of another objective, or one cluster; its score can be below 0. */
static void any_start_is_counted_and_improved(void **state)
{
    (void)state;
    static const uint32_t together[TALL_ROWS] = {0};
    for (uint32_t seed = 0; seed < 200 * test_scale(); seed++) {
        struct trial trial;
        open_seeded(&trial, seed + 20000);
        set_options(trial.context, "objective=edits");
        bc_result *edited = solved(trial.context, trial.graph, BC_MINIMIZE);
        const bool whole = seed % 3 == 0 && bc_graph_pin_count(trial.graph) == 0;
        const uint32_t *rows = whole ? together : bc_result_row_clusters(edited);
        const uint32_t *cols = whole ? together : bc_result_col_clusters(edited);
        bc_option_set(trial.context, "objective", bc_objective_name(trial.objective));
        const struct ratio exact = trial_score(&trial, rows, cols);
        bc_result *result = NULL;
        assert_ok(trial.context,
                  bc_result_from_clusters(trial.context, trial.graph, rows, cols, &result));
        REQUIRE(&trial,
                fabs(bc_result_score(result) - (double)exact.over / (double)exact.under) < 1e-12);
        bc_result_free(result);
        bc_solve_from(trial.context, trial.graph, BC_MINIMIZE, rows, cols, &result);
        assert_optimal(&trial, result);
        bc_result_free(result);
        bc_result_free(edited);
        trial_close(&trial);
    }
}

static void a_run_ends_within_the_gap(void **state)
{
    (void)state;
    uint32_t stopped = 0;
    uint32_t seed = 0;
    for (struct trial trial; seed < 300 * test_scale(); seed++) {
        open_seeded(&trial, seed + 30000);
        const bool relative = seed % 4 < 2;
        const double gap = random_unit(&trial.random) * 0.6;
        bc_option_set_real(trial.context, relative ? "relative_gap" : "absolute_gap", gap);
        bc_result *result = solve(&trial);
        const double score = bc_result_score(result);
        const double bound = bc_result_score_bound(result);
        REQUIRE(&trial,
                bound - score <= gap * (relative ? fmax(fabs(score), fabs(bound)) : 1) + 1e-12);
        REQUIRE(&trial, score == bound || bc_result_stop(result) == BC_STOP_GAP);
        stopped += score < bound;
        bc_result_free(result);
        trial_close(&trial);
    }
    assert_true(stopped > seed / 20);
}

struct watch {
    const struct trial *trial;
    uint32_t solutions, events, stop_at;
    double score, bound; /* the last solution's, and the last event's */
};

static int32_t note_bound(struct watch *watch, double bound)
{
    REQUIRE(watch->trial, bound <= watch->bound);
    watch->bound = bound;
    return ++watch->events == watch->stop_at;
}

static int32_t watch_solution(void *user, const bc_solution *solution)
{
    struct watch *watch = user;
    assert_true_event(watch->trial, solution);
    REQUIRE(watch->trial, watch->solutions++ == 0 || solution->score > watch->score);
    watch->score = solution->score;
    return note_bound(watch, solution->score_bound);
}

static int32_t watch_progress(void *user, const bc_progress *progress)
{
    struct watch *watch = user;
    const struct trial *trial = watch->trial;
    const double best = (double)trial->best.over / (double)trial->best.under;
    REQUIRE(trial, progress->objective == trial->objective);
    REQUIRE(trial, progress->score <= best + 1e-14 && progress->score_bound >= best - 1e-14);
    return note_bound(watch, progress->score_bound);
}

static void hooks_see_true_scores_and_change_nothing(void **state)
{
    (void)state;
    uint32_t stopped = 0;
    for (uint32_t seed = 0; seed < 300 * test_scale(); seed++) {
        struct trial trial;
        open_seeded(&trial, seed + 40000);
        bc_result *unwatched = solve(&trial);
        struct watch watch = {.trial = &trial, .stop_at = seed % 3 ? 0 : 1 + seed % 5, .bound = 1};
        set_options(trial.context, "progress_interval=0");
        bc_on_solution(trial.context, watch_solution, &watch);
        bc_on_progress(trial.context, watch_progress, &watch);
        bc_result *result = solve(&trial);
        if (watch.stop_at == 0 || watch.events < watch.stop_at) {
            REQUIRE(&trial, watch.solutions > 0 && watch.score == bc_result_score(result));
            assert_same_answer(trial.graph, result, unwatched);
        } else if (bc_result_outcome(result) != BC_OUTCOME_OPTIMAL) {
            REQUIRE(&trial, bc_result_stop(result) == BC_STOP_HOOK);
            stopped++;
        }
        bc_result_free(result);
        bc_result_free(unwatched);
        trial_close(&trial);
    }
    assert_true(stopped > 0);
}

/* Says whether the solve got as far as the allocation that fails. */
static bool solve_with_failure(const struct trial *trial, struct ledger *ledger, size_t nth)
{
    bc_result *result = NULL;
    const size_t held = ledger->live_bytes;
    ledger->fail_at = ledger->calls + nth;
    ledger->failures = 0;
    const bc_status status = bc_solve(trial->context, trial->graph, BC_MINIMIZE, &result);
    if (status == BC_OK || ledger->failures == 0) {
        assert_optimal(trial, result);
    } else {
        REQUIRE(trial, status == BC_ERROR_MEMORY && !result);
    }
    bc_result_free(result);
    REQUIRE(trial, ledger->live_bytes == held);
    return ledger->failures > 0;
}

static void any_allocation_can_fail(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 4 + 4 * test_scale(); seed++) {
        struct ledger ledger = {.keep_failing = seed % 4 < 2};
        const bc_allocator allocator = ledger_allocator(&ledger);
        bc_context *context = NULL;
        assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
        struct trial trial;
        trial_draw(&trial, seed, 10, 6, 1 + seed % 3);
        trial_add_pins(&trial, seed % 3);
        trial.objective = seed % 2 ? BC_OBJECTIVE_EFFICACY : BC_OBJECTIVE_MODULARITY;
        open_trial(&trial, context);
        size_t nth = 1;
        while (solve_with_failure(&trial, &ledger, nth)) {
            nth++;
        }
        assert_true(nth > 5);
        trial_close(&trial);
        assert_int_equal(ledger.live_bytes, 0);
    }
}

static void a_memory_limit_leaves_a_true_answer(void **state)
{
    (void)state;
    uint32_t stopped = 0;
    for (uint32_t seed = 0; seed < 200 * test_scale(); seed++) {
        struct trial trial;
        open_seeded(&trial, seed + 50000);
        bc_option_set_int(trial.context, "memory_limit",
                          (int64_t)(2e4 * pow(20, random_unit(&trial.random))));
        bc_result *result = NULL;
        if (bc_solve(trial.context, trial.graph, BC_MINIMIZE, &result) != BC_ERROR_MEMORY) {
            assert_true_answer(&trial, result);
            stopped += bc_result_stop(result) == BC_STOP_MEMORY_LIMIT;
        }
        bc_result_free(result);
        trial_close(&trial);
    }
    assert_true(stopped > 0);
}

/* The oracle takes short cuts; this tries every labelling. */
static void exhaustive_search_is_right(void **state)
{
    (void)state;
    enum { SIDE = 3, LABELS = 4, LABELLINGS = 4 * 4 * 4 * 4 * 4 * 4 };
    for (uint32_t seed = 0; seed < 40; seed++) {
        struct trial trial;
        trial_draw(&trial, seed, SIDE, SIDE, 1 + seed % 5);
        trial_add_pins(&trial, seed % 4);
        const struct ratio resolution = {1 + seed % 3, 2};
        const struct ratio best[] = {tall_best_modularity(&trial.tall, resolution),
                                     tall_best_efficacy(&trial.tall)};
        bool reached[] = {false, false};
        for (uint32_t code = 0; code < LABELLINGS; code++) {
            uint32_t label[2 * SIDE];
            /* The last label stands for being alone. */
            for (uint32_t v = 0, rest = code; v < 2 * SIDE; v++, rest /= LABELS) {
                label[v] = rest % LABELS + (rest % LABELS == LABELS - 1) * v;
            }
            const struct labels labels = {label, label + SIDE};
            for (size_t i = 0; i < COUNT_OF(best) && tall_keeps_pins(&trial.tall, labels); i++) {
                const struct ratio score = i ? tall_efficacy(&trial.tall, labels)
                                             : tall_modularity(&trial.tall, resolution, labels);
                assert_false(ratio_below(best[i], score));
                reached[i] |= !ratio_below(score, best[i]);
            }
        }
        assert_true(reached[0] && reached[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optima_are_found_and_proved),
        cmocka_unit_test(modularity_at_the_largest_weights),
        cmocka_unit_test(a_resolution_that_does_not_fit_is_refused),
        cmocka_unit_test(a_stopped_run_has_a_true_bound_and_can_be_resumed),
        cmocka_unit_test(any_start_is_counted_and_improved),
        cmocka_unit_test(a_run_ends_within_the_gap),
        cmocka_unit_test(hooks_see_true_scores_and_change_nothing),
        cmocka_unit_test(any_allocation_can_fail),
        cmocka_unit_test(a_memory_limit_leaves_a_true_answer),
        cmocka_unit_test(exhaustive_search_is_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
