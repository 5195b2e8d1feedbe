/* Shapes that need more than the plain LP: narrow matrices, chains, hubs and dense matrices.
 */
#include "heuristic/workbench.h"
#include "solve/methods/method.h"

static struct small draw_matrix(unsigned seed, uint32_t most_rows)
{
    struct random random = random_stream(seed, 0);
    const uint32_t narrow = 1 + seed % most_rows;
    const uint32_t wide = narrow + random_below(&random, 12);
    const uint32_t rows = random_below(&random, 2) ? narrow : wide;
    const uint32_t cols = narrow + wide - rows;
    struct small small = random_below(&random, 2) ? small_weighted(&random, rows, cols, 1000)
                                                  : small_random(&random, rows, cols, 0.45);
    small.weight[0][0] = 1;
    return small;
}

static void enumeration_finds_the_optimum_from_the_worst_start(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    for (unsigned seed = 0; seed < 180 * test_scale(); seed++) {
        const struct small small = draw_matrix(seed, 9);
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        workbench_open(&bench, graph, seed);
        struct best *best = &bench.solver->elite.best;
        do {
            bc__run_walk(bench.solver, (struct method_turn){0}, &bench.meter);
        } while (bench.solver->walk);
        assert_int_equal(bench.solver->bound->value, best->value);
        assert_int_equal(small_cost(&small, best->label, best->label + small.rows),
                         small_optimum(&small));
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    bc_context_free(context);
}

static void a_narrow_matrix_is_proved_where_the_lp_leaves_a_gap(void **state)
{
    (void)state;
    enum { ROWS = 3000, COLS = 9 };
    static uint8_t cells[ROWS * COLS];
    struct random random = {1};
    for (size_t i = 0; i < sizeof cells; i++) {
        cells[i] = random_unit(&random) < 0.45;
    }
    bc_context *context = context_with("work_limit=1e8 threads=2");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_dense(context, ROWS, COLS, cells, &graph));
    bc_result *proved = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(bc_result_outcome(proved), BC_OUTCOME_OPTIMAL);
    set_options(context, "engine=lp work_limit=2e7");
    bc_result *open = solved(context, graph, BC_MINIMIZE);
    assert_in_range(bc_result_cost(proved), bc_result_lower_bound(open) + 1, bc_result_cost(open));
    bc_result_free(proved);
    bc_result_free(open);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void paths_and_cycles_agree_with_exhaustive_search(void **state)
{
    (void)state;
    bc_context *context = context_with("kernel=no");
    for (uint32_t vertices = 2; vertices <= 16; vertices++) {
        for (uint32_t closed = 0; closed <= (vertices % 2 == 0); closed++) {
            struct small small = small_from_bits((vertices + 1) / 2, vertices / 2, 0);
            for (uint32_t edge = 0; edge + 1 < vertices + closed; edge++) {
                small.weight[(edge + 1) / 2 % small.rows][edge / 2] = 1;
            }
            assert_solves(context, &small, small_optimum(&small), "engine=auto");
        }
    }
    bc_context_free(context);
}

static void a_long_cycle_needs_no_lp(void **state)
{
    (void)state;
    enum { SIDE = 5000, EDGES = 2 * SIDE };
    static uint32_t row[EDGES], col[EDGES];
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        row[edge] = (edge + 1) / 2 % SIDE;
        col[edge] = edge / 2;
    }
    bc_context *context = context_with("");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, SIDE, SIDE, EDGES, row, col, &graph));
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(bc_result_lower_bound(result), (EDGES + 2) / 3);
    assert_int_equal(bc_result_statistic(result, "lp_rounds"), 0);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

/* If each of its neighbours visited the others, one proof would take many times this work. */
static void a_hub_leaves_the_proof_linear(void **state)
{
    (void)state;
    enum { ROWS = 10000, EDGES = 3 * ROWS };
    static uint32_t row[EDGES], col[EDGES];
    struct random random = {1};
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        row[edge] = edge / 3;
        col[edge] = edge % 3 ? 1 + random_below(&random, 2 * ROWS) : 0;
    }
    bc_context *context = context_with("relative_gap=0.5 work_limit=1e8");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, ROWS, 2 * ROWS + 1, EDGES, row, col, &graph));
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_int_not_equal(bc_result_stop(result), BC_STOP_WORK_LIMIT);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(enumeration_finds_the_optimum_from_the_worst_start),
        cmocka_unit_test(a_narrow_matrix_is_proved_where_the_lp_leaves_a_gap),
        cmocka_unit_test(paths_and_cycles_agree_with_exhaustive_search),
        cmocka_unit_test(a_long_cycle_needs_no_lp),
        cmocka_unit_test(a_hub_leaves_the_proof_linear),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
