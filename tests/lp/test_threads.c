/* A run that ends by a proof or by its work limit is the same on any threads and in any CPU form.
 */
#include "heuristic/workbench.h"

static void assert_same(const bc_graph *graph, const bc_result *result, const bc_result *first)
{
    assert_int_equal(bc_result_cost(result), bc_result_cost(first));
    assert_int_equal(bc_result_lower_bound(result), bc_result_lower_bound(first));
    assert_int_equal(bc_result_stop(result), bc_result_stop(first));
    assert_memory_equal(bc_result_row_clusters(result), bc_result_row_clusters(first),
                        bc_graph_rows(graph) * sizeof(uint32_t));
    assert_memory_equal(bc_result_col_clusters(result), bc_result_col_clusters(first),
                        bc_graph_cols(graph) * sizeof(uint32_t));
    assert_int_equal(bc_result_statistic(result, "work"), bc_result_statistic(first, "work"));
}

static void assert_repeatable(bc_graph *graph, const char *settings, bc_stop stop)
{
    const char *variants[] = {"threads=2 cpu=scalar", "threads=5 cpu=auto"};
    bc_context *context = context_with(settings);
    bc_result *first = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(bc_result_stop(first), stop);
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        set_options(context, variants[i]);
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        assert_true(bc_result_statistic(result, "threads") > 1);
        assert_same(graph, result, first);
        bc_result_free(result);
    }
    bc_result_free(first);
    bc_context_free(context);
    bc_graph_free(graph);
}

static void a_proof_of_a_large_graph(void **state)
{
    assert_repeatable(noisy_blocks(*state, 300, 0.2, 1), "", BC_STOP_FINISHED);
}

static void a_sparse_graph_with_gaps_at_the_work_limit(void **state)
{
    assert_repeatable(noisy_blocks(*state, 60, 0.8, 2), "work_limit=6e7", BC_STOP_WORK_LIMIT);
}

static void a_dense_graph_at_the_work_limit(void **state)
{
    struct random random = {3};
    const struct small small = small_random(&random, 30, 40, 0.45);
    assert_repeatable(small_graph(*state, &small), "work_limit=3e7", BC_STOP_WORK_LIMIT);
}

static void the_annealer_alone(void **state)
{
    assert_repeatable(noisy_blocks(*state, 40, 0.6, 4), "engine=heuristic work_limit=1e7",
                      BC_STOP_WORK_LIMIT);
}

static int open_context(void **state)
{
    *state = context_with("");
    return 0;
}

static int close_context(void **state)
{
    bc_context_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_of_a_large_graph),
        cmocka_unit_test(a_sparse_graph_with_gaps_at_the_work_limit),
        cmocka_unit_test(a_dense_graph_at_the_work_limit),
        cmocka_unit_test(the_annealer_alone),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
