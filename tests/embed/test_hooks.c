/* Stops the search at each hook call in turn. */
#include "support/calls.h"

#include <string.h>

struct watch {
    const struct small *small;
    int64_t optimum;
    bc_context *context_to_cancel; /* NULL to stop by the hook's return value */
    int calls, stop_at;
    int64_t solution_cost, progress_cost, progress_bound;
};

static int32_t count_call(struct watch *watch)
{
    if (++watch->calls == watch->stop_at && watch->context_to_cancel) {
        bc_cancel(watch->context_to_cancel);
    }
    return watch->calls == watch->stop_at && !watch->context_to_cancel;
}

static int32_t on_step(void *user, const bc_step *step)
{
    assert_int_equal(step->size, sizeof *step);
    return count_call(user);
}

static int32_t on_reduction(void *user, const bc_reduction *reduction)
{
    assert_in_range(reduction->rule, BC_RULE_BICLIQUE, BC_RULE_SISTERS);
    return count_call(user);
}

static int32_t on_solution(void *user, const bc_solution *solution)
{
    struct watch *watch = user;
    assert_int_equal(solution->cost,
                     small_cost(watch->small, solution->row_clusters, solution->col_clusters));
    assert_true(solution->cost < watch->solution_cost && solution->lower_bound <= watch->optimum);
    watch->solution_cost = solution->cost;
    return count_call(watch);
}

static int32_t on_progress(void *user, const bc_progress *progress)
{
    struct watch *watch = user;
    assert_in_range(progress->cost, watch->optimum, watch->progress_cost);
    assert_in_range(progress->lower_bound, watch->progress_bound, watch->optimum);
    watch->progress_cost = progress->cost;
    watch->progress_bound = progress->lower_bound;
    return count_call(watch);
}

static bc_result *watched_solve(bc_context *context, const bc_graph *graph, struct watch *watch)
{
    watch->calls = 0;
    watch->solution_cost = watch->progress_cost = INT64_MAX;
    watch->progress_bound = 0;
    bc_on_step(context, on_step, watch);
    bc_on_reduction(context, on_reduction, watch);
    bc_on_solution(context, on_solution, watch);
    bc_on_progress(context, on_progress, watch);
    return solved(context, graph, BC_MINIMIZE);
}

/* Returns how many calls a whole solve makes. */
static int stop_at_each_call(const struct small *small, int64_t optimum, const char *settings,
                             int by_cancel)
{
    bc_context *context = context_with("progress_interval=0");
    set_options(context, settings);
    bc_graph *graph = small_graph(context, small);
    struct watch watch = {small, optimum, by_cancel ? context : NULL, 0, 0, 0, 0, 0};
    while (watch.calls >= watch.stop_at) {
        watch.stop_at += 1 + watch.stop_at / 100;
        bc_result *result = watched_solve(context, graph, &watch);
        assert_sound(small, result, BC_MINIMIZE, optimum, settings);
        assert_true(bc_result_cost(result) <= watch.solution_cost);
        if (watch.calls < watch.stop_at || by_cancel) {
            assert_int_equal(bc_result_cost(result), watch.solution_cost);
        } else {
            assert_int_equal(watch.calls, watch.stop_at);
        }
        if (!result_is_proved(result) && !strstr(settings, "heuristic")) {
            assert_int_equal(bc_result_stop(result), by_cancel ? BC_STOP_CANCELLED : BC_STOP_HOOK);
            assert_true(watch.calls >= watch.stop_at);
        }
        bc_result_free(result);
    }
    assert_true(watch.calls > 0);
    bc_graph_free(graph);
    bc_context_free(context);
    return watch.calls;
}

static void every_engine_stops_at_any_call(void **state)
{
    (void)state;
    const char *engines[] = {"engine=auto",         "engine=lp kernel=no", "engine=heuristic",
                             "engine=lp threads=2", "engine=refined",      "engine=basic"};
    for (uint32_t seed = 0; seed < 4 * test_scale(); seed++) {
        struct random random = random_stream(seed, 0);
        int64_t optimum = 0;
        const struct small small = small_blocks(&random, 4, 5, 6, &optimum);
        for (size_t i = 0; i < COUNT_OF(engines); i++) {
            stop_at_each_call(&small, optimum, engines[i], seed % 2 == 1);
        }
    }
}

static void the_papers_trees_stop_at_any_call(void **state)
{
    (void)state;
    const struct small small = small_parse("110100/011010/101001/111111");
    const int64_t optimum = small_optimum(&small);
    assert_true(stop_at_each_call(&small, optimum, "engine=basic branch_bounds=no", 0) > 2);
    assert_true(stop_at_each_call(&small, optimum, "engine=refined branch_bounds=no", 0) > 2);
}

static void the_lp_stops_at_any_call_while_it_closes_a_gap(void **state)
{
    (void)state;
    const struct small small = small_parse(SMALL_LP_GAP);
    assert_true(stop_at_each_call(&small, small_optimum(&small), "engine=lp", 0) > 2);
}

static void weights_and_pins_stop_at_any_call(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 10 * test_scale(); seed++) {
        struct random random = random_stream(seed, 1);
        struct small small = small_weighted(&random, 7, 20, 50);
        small_add_pins(&small, &random, 3);
        stop_at_each_call(&small, small_optimum(&small), "engine=lp", seed % 2 == 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_engine_stops_at_any_call),
        cmocka_unit_test(the_papers_trees_stop_at_any_call),
        cmocka_unit_test(the_lp_stops_at_any_call_while_it_closes_a_gap),
        cmocka_unit_test(weights_and_pins_stop_at_any_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
