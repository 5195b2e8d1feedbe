#include "support/calls.h"

static void a_contradiction_names_its_pins(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    const struct small small = small_parse("10/01");
    const char *row_names[] = {"ant", "bee"};
    bc_graph *plain = small_graph(context, &small);
    bc_graph *named = NULL;
    bc_graph *pinned = NULL;
    bc_graph *refused = NULL;
    assert_ok(context, bc_graph_with_names(context, plain, row_names, NULL, &named));
    const uint32_t row[] = {0, 1, 1, 0};
    const uint32_t col[] = {0, 0, 1, 1};
    const uint8_t together[] = {1, 7, 1, 0};
    assert_refused(context, bc_graph_with_pins(context, named, 4, row, col, together, &refused),
                   BC_ERROR_ARGUMENT,
                   "row \"ant\" and column 1 are pinned apart, and also together through "
                   "column 0, row \"bee\"");
    assert_ok(context, bc_graph_with_pins(context, plain, 3, row, col, together, &pinned));
    assert_refused(context,
                   bc_graph_with_pins(context, pinned, 1, row, col, together + 3, &refused),
                   BC_ERROR_ARGUMENT, "row 0 and column 0 are pinned apart, and also together");
    bc_graph_free(plain);
    bc_graph_free(named);
    bc_graph_free(pinned);
    bc_context_free(context);
}

static void a_long_chain_is_cut_short(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct small small = {.rows = SMALL_SIDE, .cols = SMALL_SIDE};
    for (uint32_t i = 0; i < SMALL_SIDE; i++) {
        small.pin[i][i] = 1;
        small.pin[(i + 1) % SMALL_SIDE][i] = i + 1 < SMALL_SIDE ? 1 : -1;
    }
    assert_null(small_graph(context, &small));
    assert_refused(context, BC_ERROR_ARGUMENT, BC_ERROR_ARGUMENT, "column 2, row 3 and others");
    bc_context_free(context);
}

static void pins_are_refused_just_when_no_partition_keeps_them(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct random random = {1};
    int refusals = 0;
    for (uint32_t i = 0; i < 2000; i++) {
        struct small small = small_random(&random, 4, 5, 0.5);
        small_add_pins(&small, &random, i % 20);
        bc_graph *graph = small_graph(context, &small);
        assert_int_equal(!graph, small_optimum(&small) == INT64_MAX);
        refusals += !graph;
        bc_graph_free(graph);
    }
    assert_in_range(refusals, 200, 1800);
    bc_context_free(context);
}

static void a_partition_must_keep_the_pins(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct small small = small_parse("11/11");
    small.pin[1][0] = -1;
    bc_graph *graph = small_graph(context, &small);
    const uint32_t one_cluster[] = {0, 0};
    bc_result *result = NULL;
    const char *message = "breaks a pin: row 1 and column 0 are pinned apart";
    assert_refused(context,
                   bc_result_from_clusters(context, graph, one_cluster, one_cluster, &result),
                   BC_ERROR_ARGUMENT, message);
    assert_refused(context, bc_solve_from(context, graph, 9, one_cluster, one_cluster, &result),
                   BC_ERROR_ARGUMENT, message);
    assert_null(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void pins_that_could_overflow_are_refused(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct small small = small_parse("1000");
    small.weight[0][0] = (int64_t)1 << 55;
    small.pin[0][1] = small.pin[0][2] = small.pin[0][3] = -1;
    bc_graph *graph = small_graph(context, &small);
    bc_result *result = NULL;
    assert_refused(context, bc_solve(context, graph, BC_MINIMIZE, &result), BC_ERROR_LIMIT,
                   "enforce the pins");
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_contradiction_names_its_pins),
        cmocka_unit_test(a_long_chain_is_cut_short),
        cmocka_unit_test(pins_are_refused_just_when_no_partition_keeps_them),
        cmocka_unit_test(a_partition_must_keep_the_pins),
        cmocka_unit_test(pins_that_could_overflow_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
