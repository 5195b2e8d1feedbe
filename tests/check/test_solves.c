/* The checker as the judge of solves that are too large for exhaustive search. */
#include "check/solving.h"
#include "support/allocator.h"

#include <stdlib.h>

static const char path[] = "test_check_solves.proof";

static bc_graph *middle_sized(bc_context *context, uint64_t seed, uint32_t most)
{
    struct random random = random_stream(seed, most);
    const uint32_t rows = draw_between(&random, 8, most);
    const struct shape shape = {rows, draw_between(&random, rows, 2 * most), WEIGHTINGS - 1};
    return draw_graph(context, &random, shape, objective_in(seed));
}

static struct verdict solve_and_confirm(bc_context *context, const bc_graph *graph, int64_t k)
{
    bc_result *result = solved(context, graph, k);
    const struct verdict verdict = assert_confirmed(context, graph, result);
    bc_result_free(result);
    return verdict;
}

static void optima_are_confirmed(void **state)
{
    (void)state;
    const uint64_t cases = (uint64_t)(150 * test_scale());
    uint64_t optimal = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        bc_context *context = proving_context(path, seed);
        set_options(context, "work_limit=20000000");
        bc_graph *graph = middle_sized(context, seed, 16);
        const struct verdict verdict = solve_and_confirm(context, graph, BC_MINIMIZE);
        optimal += verdict.optimal;

        /* Without a proof the solver takes short cuts, which must lead to the same optimum. */
        set_options(context, "proof=none");
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        if (verdict.objective == EDITS) {
            assert_in_range(bc_result_lower_bound(result), 0, verdict.score.over);
            assert_in_range(verdict.bound.over, 0, bc_result_cost(result));
        }
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
    }
    assert_true(4 * optimal >= 3 * cases);
}

static void a_tree_with_cuts_is_confirmed(void **state)
{
    (void)state;
    int64_t cuts = 0;
    int64_t branchings = 0;
    bc_context *context = proving_context(path, 0);
    set_options(context, "engine=lp");
    for (uint64_t seed = 0; seed < 2000 && (cuts < 20 || branchings < 3); seed++) {
        struct random random = random_stream(seed, 0);
        struct small small = small_random(&random, 8, 16, 0.45);
        /* Near ties leave gaps that rounding cannot close. */
        for (uint32_t cell = 0; cell < small.rows * small.cols; cell++) {
            small.weight[cell / small.cols][cell % small.cols] *= draw_between(&random, 900, 1100);
        }
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        assert_true(assert_confirmed(context, graph, result).optimal);
        cuts += bc_result_statistic(result, "lp_cuts") > 0;
        branchings += bc_result_statistic(result, "lp_branchings") > 0;
        bc_result_free(result);
        bc_graph_free(graph);
    }
    assert_true(cuts >= 20 && branchings >= 3);
    bc_context_free(context);
}

static void yes_and_no_are_confirmed(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < (uint64_t)(150 * test_scale()); seed += 3) {
        bc_context *context = proving_context(path, seed);
        bc_graph *graph = middle_sized(context, seed, 12);
        const int64_t optimum = solve_and_confirm(context, graph, BC_MINIMIZE).score.over;
        const int64_t questions[] = {optimum, optimum - 1, optimum / 2};
        for (size_t i = 0; i < COUNT_OF(questions); i++) {
            const int64_t k = questions[i];
            const struct verdict verdict = solve_and_confirm(context, graph, k);
            assert_int_equal(verdict.k, k);
            assert_true(k >= optimum ? verdict.score.over <= k : verdict.bound.over > k);
        }
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

static void the_bounds_of_stopped_runs_are_confirmed(void **state)
{
    (void)state;
    static const char *const settings[] = {"", "threads=3", "engine=heuristic", "relative_gap=0.1",
                                           "cpu=scalar"};
    const uint64_t cases = (uint64_t)(120 * test_scale());
    uint64_t open = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        bc_context *context = proving_context(path, seed);
        bc_graph *graph = middle_sized(context, seed, 90);
        set_options(context, settings[seed % COUNT_OF(settings)]);
        assert_ok(context,
                  bc_option_set_int(context, "work_limit", (int64_t)1 << (14 + seed % 11)));
        open += !solve_and_confirm(context, graph, BC_MINIMIZE).optimal;
        bc_graph_free(graph);
        bc_context_free(context);
    }
    assert_true(2 * open >= cases);
}

static void runs_that_never_start_are_confirmed(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        bc_context *context = proving_context(path, seed);
        bc_graph *graph = middle_sized(context, seed, 10);
        set_options(context, "time_limit=0");
        solve_and_confirm(context, graph, BC_MINIMIZE);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

static void graphs_without_edges_are_confirmed(void **state)
{
    (void)state;
    for (uint32_t turn = 0; turn < 12; turn++) {
        bc_context *context = proving_context(path, turn);
        bc_graph *graph = NULL;
        assert_ok(context,
                  bc_graph_from_edges(context, turn / 3 % 2 * 2, turn / 6, 0, NULL, NULL, &graph));
        assert_true(solve_and_confirm(context, graph, BC_MINIMIZE).optimal);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

/* It has many parts, and the largest is put in another order. */
static void a_large_sparse_graph_is_confirmed(void **state)
{
    (void)state;
    enum { SIDE = 30000, EDGES = 48000 };
    struct random random = {7};
    uint32_t *end = test_malloc(2 * (size_t)EDGES * sizeof *end);
    for (size_t i = 0; i < 2 * (size_t)EDGES; i++) {
        end[i] = random_below(&random, SIDE);
    }
    bc_context *context = proving_context(path, 0);
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, SIDE, SIDE, EDGES, end, end + EDGES, &graph));
    set_options(context, "threads=2 relative_gap=0.01");
    const struct verdict verdict = solve_and_confirm(context, graph, BC_MINIMIZE);
    assert_true(100 * verdict.bound.over >= 99 * verdict.score.over);
    bc_graph_free(graph);
    bc_context_free(context);
    test_free(end);
}

static void threads_do_not_change_the_file(void **state)
{
    (void)state;
    struct contents proof[2];
    for (int i = 0; i < 2; i++) {
        bc_context *context = proving_context(path, 0);
        bc_graph *graph = random_square(context, 60, 0.2);
        set_options(context, i ? "threads=4 work_limit=60000000" : "work_limit=60000000");
        assert_true(solve_and_confirm(context, graph, BC_MINIMIZE).bound.over > 0);
        proof[i] = contents_of(path);
        bc_graph_free(graph);
        bc_context_free(context);
    }
    assert_int_equal(proof[0].size, proof[1].size);
    assert_memory_equal(proof[0].byte, proof[1].byte, proof[0].size);
    free(proof[0].byte);
    free(proof[1].byte);
}

/* Whichever allocation fails, there is an error, a notice, or a proof that holds. */
static void failed_allocations_leave_no_false_proof(void **state)
{
    (void)state;
    const struct small small = small_parse(SMALL_LP_GAP);
    size_t notices = 0;
    for (size_t fail_at = 1, failures = 1; failures > 0; fail_at++) {
        struct ledger ledger = {0};
        const bc_allocator allocator = ledger_allocator(&ledger);
        bc_context *context = NULL;
        assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
        assert_ok(context, bc_option_set(context, "proof", path));
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = NULL;
        ledger.fail_at = ledger.calls + fail_at;
        const bc_status status = bc_solve(context, graph, BC_MINIMIZE, &result);
        failures = ledger.failures;
        ledger.fail_at = 0;
        if (status != BC_OK) {
            assert_int_equal(status, BC_ERROR_MEMORY);
        } else if (bc_result_statistic(result, "proof_bytes") == 0) {
            assert_notice(context, "out of memory");
            notices++;
        } else {
            assert_confirmed(context, graph, result);
        }
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
        assert_int_equal(ledger.live_bytes, 0);
    }
    assert_true(notices > 0);
}

static void a_spectral_bound_is_confirmed(void **state)
{
    (void)state;
    bc_context *context = proving_context(path, 0);
    set_options(context, "work_limit=150000000");
    bc_graph *graph = random_square(context, 80, 0.5);
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_true(bc_result_statistic(result, "spectral_steps") > 0);
    /* No search comes near this on a matrix of pure noise. */
    assert_true(4 * bc_result_lower_bound(result) > 3 * bc_result_cost(result));
    assert_confirmed(context, graph, result);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optima_are_confirmed),
        cmocka_unit_test(a_tree_with_cuts_is_confirmed),
        cmocka_unit_test(yes_and_no_are_confirmed),
        cmocka_unit_test(the_bounds_of_stopped_runs_are_confirmed),
        cmocka_unit_test(a_spectral_bound_is_confirmed),
        cmocka_unit_test(runs_that_never_start_are_confirmed),
        cmocka_unit_test(graphs_without_edges_are_confirmed),
        cmocka_unit_test(a_large_sparse_graph_is_confirmed),
        cmocka_unit_test(threads_do_not_change_the_file),
        cmocka_unit_test(failed_allocations_leave_no_false_proof),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return failed ? failed : remove(path);
}
