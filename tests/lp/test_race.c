/* The spectral bound and the LP at work on one bound. */
#include "heuristic/workbench.h"
#include "solve/methods/method.h"

static void turns_in_any_order_end_at_the_exhaustive_optimum(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    unsigned led = 0;
    const unsigned cases = 2 + (unsigned)(24 * test_scale());
    for (unsigned seed = 0; seed < cases; seed++) {
        struct random random = random_stream(seed, 0);
        struct small small = seed % 2 ? small_weighted(&random, 7, 24, 1U << seed % 20)
                                      : small_random(&random, 7, 24, 0.5);
        small.weight[0][0] = 1;
        const int64_t optimum = small_optimum(&small);
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        workbench_open(&bench, graph, seed);
        struct solver *solver = bench.solver;
        for (unsigned step = 0; !solver->finished; step++) {
            assert_true(step < 100000);
            if (step == seed % 3) {
                const int64_t before = bench.bound.value;
                bc__run_spectral(solver, (struct method_turn){0}, &bench.meter);
                led += bench.bound.value < before;
            }
            bc__solver_step(solver, &bench.meter);
            assert_true(solver->model.worth - bench.bound.value <= optimum);
        }
        assert_int_equal(solver->model.worth - solver->elite.best.value, optimum);
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    assert_true(2 * led > cases);
    bc_context_free(context);
}

static void a_graph_that_is_soon_proved_takes_no_spectral_step(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    bc_graph *graph = noisy_blocks(context, 60, 0.3, 1);
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(bc_result_statistic(result, "spectral_steps"), 0);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(turns_in_any_order_end_at_the_exhaustive_optimum),
        cmocka_unit_test(a_graph_that_is_soon_proved_takes_no_spectral_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
