/* A target is decided rightly, and a longer search never ends worse, under every objective. */
#include "solve/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Far more than any of these needs: a search that stalls fails, and does not hang. */
#define AMPLE_WORK "work_limit=2e9"

static void open_trial(struct trial *trial, uint32_t seed)
{
    struct random random = random_stream(seed, 1);
    trial_draw(trial, seed, 2 + random_below(&random, 30), 3 + random_below(&random, 6),
               seed % 4 ? 1 : 20);
    trial->objective = (bc_objective)(seed % 3);
    if (seed % 5 == 0) {
        trial_add_pins(trial, 3);
    }
    trial_open(trial, context_with(seed % 7 ? "engine=lp " AMPLE_WORK : AMPLE_WORK));
}

/* Higher is better. */
static double merit(bc_objective objective, double score)
{
    return objective == BC_OBJECTIVE_EDITS ? -score : score;
}

static int64_t assert_decides(const struct trial *trial, double target, bool reachable)
{
    assert_ok(trial->context, bc_option_set_real(trial->context, "target", target));
    bc_result *result = solved(trial->context, trial->graph, BC_OPTIMIZE);
    const double score = reachable ? bc_result_score(result) : bc_result_score_bound(result);
    REQUIRE(trial, bc_result_outcome(result) == (reachable ? BC_OUTCOME_YES : BC_OUTCOME_NO));
    REQUIRE(trial,
            (merit(trial->objective, score) >= merit(trial->objective, target)) == reachable);
    assert_true_event(trial, &(bc_solution){.cost = bc_result_cost(result),
                                            .lower_bound = bc_result_lower_bound(result),
                                            .row_clusters = bc_result_row_clusters(result),
                                            .col_clusters = bc_result_col_clusters(result),
                                            .score = bc_result_score(result),
                                            .score_bound = bc_result_score_bound(result),
                                            .objective = trial->objective});
    const int64_t work = bc_result_statistic(result, "work");
    bc_result_free(result);
    return work;
}

static void a_target_is_decided_and_a_far_one_saves_work(void **state)
{
    (void)state;
    int64_t to_prove = 0;
    int64_t to_refute = 0;
    for (uint32_t seed = 0; seed < 300 * test_scale(); seed++) {
        struct trial trial;
        open_trial(&trial, seed);
        bc_result *result = solved(trial.context, trial.graph, BC_OPTIMIZE);
        assert_optimal(&trial, result);
        const double best = bc_result_score(result);
        const double better = merit(trial.objective, 1);
        to_prove += bc_result_statistic(result, "work");
        bc_result_free(result);
        assert_decides(&trial, best, true);
        assert_decides(&trial, best - better * 0.1, true);
        assert_decides(&trial, best + better * 1e-9, false);
        to_refute += assert_decides(&trial, best + better * (0.01 + best / 3), false);
        trial_close(&trial);
    }
    assert_true(to_refute < to_prove);
}

static void a_target_cannot_go_with_k(void **state)
{
    (void)state;
    bc_context *context = context_with("target=3");
    bc_graph *graph = random_square(context, 5, 0.5);
    bc_result *result = NULL;
    assert_refused(context, bc_solve(context, graph, 3, &result), BC_ERROR_UNSUPPORTED, "target");
    bc_graph_free(graph);
    bc_context_free(context);
}

/* The limit grows by half at a time, until the solve no longer notices it. */
static void assert_never_worse(bc_context *context, const bc_graph *graph, const char *limit,
                               int64_t first, int64_t last)
{
    double score = -INFINITY;
    double bound = INFINITY;
    for (int64_t amount = first; amount < last; amount += 100 + amount / 2) {
        bc_result *result = NULL;
        assert_ok(context, bc_option_set_int(context, limit, amount));
        if (bc_solve(context, graph, BC_OPTIMIZE, &result) != BC_OK) {
            assert_true(score == -INFINITY);
            continue;
        }
        const bc_objective objective = bc_result_objective(result);
        assert_true(merit(objective, bc_result_score(result)) >= score);
        assert_true(merit(objective, bc_result_score_bound(result)) <= bound);
        score = merit(objective, bc_result_score(result));
        bound = merit(objective, bc_result_score_bound(result));
        bc_result_free(result);
    }
    assert_true(score > -INFINITY);
}

static void more_work_or_memory_is_never_worse(void **state)
{
    (void)state;
    static const char *const objectives[] = {"objective=edits", "objective=modularity",
                                             "objective=efficacy"};
    static const char *const engines[] = {"engine=auto", "engine=heuristic"};
    for (uint32_t i = 0; i < 12; i++) {
        bc_context *context = context_with(objectives[i % 3]);
        set_options(context, engines[i % 2]);
        bc_graph *graph = i < 6 ? random_square(context, 600, 0.002 * (1 + i % 2))
                                : random_square(context, 40, 0.3);
        assert_never_worse(context, graph, "work_limit", 0, (int64_t)(8e6 * test_scale()));
        set_options(context, "work_limit=1e6");
        assert_never_worse(context, graph, "memory_limit", 50000, 4000000);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

/* The values then have more digits than the LP's doubles. */
static void huge_strengths_below_resolution_one_are_proved(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 600 * test_scale(); seed++) {
        struct trial trial;
        trial_draw(&trial, seed, 3 + seed % 9, 3 + seed % 5, 1);
        const uint32_t share = 100000000 / (trial.tall.rows * trial.tall.cols);
        for (uint32_t r = 0; r < trial.tall.rows; r++) {
            for (uint32_t c = 0; c < trial.tall.cols; c++) {
                const bool edge = random_below(&trial.random, 3) == 0 || r + c == 0;
                trial.tall.weight[r][c] =
                    edge ? 1 + (int64_t)random_below(&trial.random, share) : -1;
            }
        }
        trial.objective = BC_OBJECTIVE_MODULARITY;
        trial.resolution = (struct ratio){1 + seed % 9, 10};
        trial_open(&trial, context_with("engine=lp work_limit=1e8"));
        bc_result *result = solved(trial.context, trial.graph, BC_OPTIMIZE);
        assert_optimal(&trial, result);
        bc_result_free(result);
        trial_close(&trial);
    }
}

/* An LP that takes its prices for exact is left with a gap of about 1e-16 on these. */
static void a_gap_within_the_noise_of_the_prices_is_closed(void **state)
{
    (void)state;
    static const double optimum[] = {0.8838744927, 0.7};
    const char *source = getenv("BICLUST_SOURCE");
    assert_non_null(source);
    for (int i = 0; i < 2; i++) {
        char path[FILENAME_MAX];
        (void)snprintf(path, sizeof path, "%s/tests/solve/hard/tiny-gap-%d.csv", source, i + 1);
        bc_context *context = context_with(
            "weighted=yes objective=modularity resolution=0.3 engine=lp work_limit=1e8");
        bc_graph *graph = NULL;
        assert_ok(context, bc_graph_read_file(context, path, &graph));
        bc_result *result = solved(context, graph, BC_OPTIMIZE);
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_OPTIMAL);
        assert_true(fabs(bc_result_score(result) - optimum[i]) < 1e-6);
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

static void the_heuristic_uses_the_work_that_it_is_given(void **state)
{
    (void)state;
    bc_context *context = context_with("engine=heuristic");
    bc_graph *graph = random_square(context, 30, 0.4);
    bc_result *quick = solved(context, graph, BC_OPTIMIZE);
    const int64_t more = 3 * bc_result_statistic(quick, "work");
    assert_ok(context, bc_option_set_int(context, "work_limit", more));
    bc_result *slow = solved(context, graph, BC_OPTIMIZE);
    assert_int_equal(bc_result_stop(quick), BC_STOP_FINISHED);
    assert_int_equal(bc_result_stop(slow), BC_STOP_WORK_LIMIT);
    assert_true(bc_result_statistic(slow, "work") >= more);
    assert_true(bc_result_cost(slow) <= bc_result_cost(quick));
    bc_result_free(quick);
    bc_result_free(slow);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_target_is_decided_and_a_far_one_saves_work),
        cmocka_unit_test(a_target_cannot_go_with_k),
        cmocka_unit_test(more_work_or_memory_is_never_worse),
        cmocka_unit_test(huge_strengths_below_resolution_one_are_proved),
        cmocka_unit_test(a_gap_within_the_noise_of_the_prices_is_closed),
        cmocka_unit_test(the_heuristic_uses_the_work_that_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
