#include "support/allocator.h"
#include "support/calls.h"

#include <math.h>

static const uint32_t zeros[4] = {0};
static const uint8_t yes[1] = {1};

#define REFUSED(call, words) assert_refused(context, call, BC_ERROR_ARGUMENT, words)

static void codes_have_names(void **state)
{
    (void)state;
    assert_string_equal(bc_version(), BC_VERSION_STRING);
    assert_string_equal(bc_status_name(BC_ERROR_MEMORY), "out of memory");
    assert_string_equal(bc_status_name(BC_ERROR_INTERNAL), "internal error");
    assert_string_equal(bc_rule_name(BC_RULE_PENDANT), "pendant");
    assert_string_equal(bc_rule_name(BC_RULE_PAIR), "pair");
    assert_string_equal(bc_outcome_name(BC_OUTCOME_UNKNOWN), "unknown");
    assert_string_equal(bc_stop_name(BC_STOP_CANCELLED), "cancelled");
    assert_string_equal(bc_status_name(-1), "invalid");
    assert_string_equal(bc_stop_name(BC_STOP_CANCELLED + 1), "invalid");
}

static void null_handles_do_no_harm(void **state)
{
    (void)state;
    bc_context_free(NULL);
    bc_graph_free(NULL);
    bc_kernel_free(NULL);
    bc_result_free(NULL);
    bc_cancel(NULL);
    bc_on_step(NULL, NULL, NULL);
    bc_on_reduction(NULL, NULL, NULL);
    bc_on_solution(NULL, NULL, NULL);
    bc_on_progress(NULL, NULL, NULL);
    bc_graph_edges(NULL, NULL, NULL);
    assert_false(bc_context_error(NULL) || bc_context_notice(NULL, 0) || bc_graph_format(NULL) ||
                 bc_graph_row_name(NULL, 0) || bc_graph_edge_count(NULL) ||
                 bc_graph_weight(NULL, 0, 0) || bc_graph_is_weighted(NULL));
    assert_false(bc_kernel_graph(NULL) || bc_kernel_rule_count(NULL, BC_RULE_TWINS) ||
                 bc_result_col_clusters(NULL) || bc_result_cost(NULL) ||
                 bc_result_statistic(NULL, "nodes"));

    bc_graph *graph = (bc_graph *)&graph;
    bc_kernel *kernel = (bc_kernel *)&kernel;
    bc_result *result = (bc_result *)&result;
    const char *text = "";
    const bc_status refused[] = {bc_context_new(NULL, NULL),
                                 bc_option_set(NULL, "seed", "1"),
                                 bc_option_get(NULL, "seed", &text),
                                 bc_graph_from_edges(NULL, 1, 1, 1, zeros, zeros, &graph),
                                 bc_graph_from_dense(NULL, 1, 1, yes, &graph),
                                 bc_graph_with_names(NULL, NULL, NULL, NULL, &graph),
                                 bc_graph_with_pins(NULL, NULL, 0, NULL, NULL, NULL, &graph),
                                 bc_kernelize(NULL, NULL, &kernel),
                                 bc_kernel_lift(NULL, NULL, zeros, zeros, &result),
                                 bc_solve(NULL, NULL, 0, &result),
                                 bc_result_edits(NULL, NULL, NULL, NULL, NULL)};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_int_equal(refused[i], BC_ERROR_ARGUMENT);
    }
    assert_false(graph || kernel || result || text);
}

static void an_allocator_must_be_whole(void **state)
{
    (void)state;
    struct ledger ledger = {0};
    bc_context *context = NULL;
    bc_allocator allocator = ledger_allocator(&ledger);
    allocator.size--;
    assert_int_equal(bc_context_new(&allocator, &context), BC_ERROR_ARGUMENT);
    allocator = ledger_allocator(&ledger);
    allocator.release = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_ERROR_ARGUMENT);
}

static void bad_arrays_are_named(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    bc_graph *graph = NULL;
    const uint32_t index[] = {0, 2};
    const uint64_t falling[] = {0, 2, 1};
    const double numbers[] = {1, NAN, INFINITY};
    REFUSED(bc_graph_from_edges(context, 2, 3, 2, index, index, &graph), "row[1] is 2");
    REFUSED(bc_graph_from_edges(context, 3, 2, 2, index, index, &graph), "there are 2 columns");
    REFUSED(bc_graph_from_edges(context, 3, 3, 2, index, NULL, &graph), "col is NULL");
    REFUSED(bc_graph_from_edges(context, 3, 3, 2, index, index, NULL), "out is NULL");
    REFUSED(bc_graph_from_dense(context, 1, 1, NULL, &graph), "cells is NULL");
    REFUSED(bc_graph_from_csr(context, 2, 3, NULL, index, &graph), "row_start is NULL");
    REFUSED(bc_graph_from_csr(context, 2, 3, falling, index, &graph), "row_start[2]");
    REFUSED(bc_graph_from_csr(context, 1, 3, falling + 1, index, &graph), "row_start[0]");
    REFUSED(bc_graph_from_csr(context, 1, 2, falling, index, &graph), "col[1] is 2");
    REFUSED(bc_graph_from_weights(context, 3, 3, 2, index, index, numbers, 1, &graph), "weight[1]");
    REFUSED(bc_graph_from_weights(context, 3, 3, 1, index, index, NULL, 1, &graph), "weight is");
    REFUSED(bc_graph_from_weights(context, 3, 3, 0, NULL, NULL, NULL, -1, &graph), "insert_cost");
    REFUSED(bc_graph_from_dense_values(context, 1, 1, NULL, &graph), "value is NULL");
    set_options(context, "weighted=yes");
    REFUSED(bc_graph_from_dense_values(context, 1, 3, numbers, &graph), "value[2] is not finite");
    assert_refused(context, bc_graph_from_edges(context, UINT32_MAX, 1, 0, NULL, NULL, &graph),
                   BC_ERROR_LIMIT, "too many");
    assert_refused(context, bc_graph_from_dense_values(context, 50000, 50000, numbers, &graph),
                   BC_ERROR_LIMIT, "2500000000 cells");
    bc_context_free(context);
}

static void missing_arguments_are_named(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    const struct small path = small_parse("10/11");
    bc_graph *graph = small_graph(context, &path);
    bc_graph *copy = NULL;
    bc_kernel *kernel = NULL;
    bc_result *result = NULL;
    const char *names[] = {"a", NULL};
    uint32_t place[4];
    REFUSED(bc_option_set(context, NULL, "1"), "name is NULL");
    REFUSED(bc_option_set(context, "seed", NULL), "value is NULL");
    REFUSED(bc_option_get_int(context, "seed", NULL), "out is NULL");
    REFUSED(bc_graph_with_names(context, graph, NULL, names, &copy), "col_names[1] is NULL");
    REFUSED(bc_graph_with_names(context, NULL, NULL, NULL, &copy), "graph is NULL");
    REFUSED(bc_graph_with_pins(context, graph, 1, zeros, zeros, NULL, &copy), "together is NULL");
    REFUSED(bc_kernelize(context, NULL, &kernel), "graph is NULL");
    REFUSED(bc_kernel_lift(context, NULL, zeros, zeros, &result), "kernel is NULL");
    REFUSED(bc_solve(context, NULL, 0, &result), "graph is NULL");
    REFUSED(bc_solve_from(context, graph, 0, NULL, zeros, &result), "row_clusters is NULL");
    REFUSED(bc_result_from_clusters(context, graph, zeros, NULL, &result), "col_clusters is NULL");
    REFUSED(bc_result_from_clusters(context, NULL, zeros, zeros, &result), "graph is NULL");
    REFUSED(bc_result_edits(context, NULL, place, place, NULL), "result is NULL");
    result = solved(context, graph, BC_MINIMIZE);
    REFUSED(bc_result_edits(context, result, place, NULL, NULL), "col is NULL");
    REFUSED(bc_result_edits(context, result, place, place, NULL), "inserted is NULL");
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void handles_outlive_what_made_them(void **state)
{
    (void)state;
    struct ledger ledger = {0};
    const bc_allocator allocator = ledger_allocator(&ledger);
    const struct small small = small_parse("1100/1110/0011");
    const char *names[] = {"a", "b", "c"};
    bc_context *context = NULL;
    bc_graph *named = NULL;
    bc_kernel *kernel = NULL;
    bc_result *lifted = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
    bc_graph *graph = small_graph(context, &small);
    assert_ok(context, bc_graph_with_names(context, graph, names, NULL, &named));
    bc_graph_free(graph);
    assert_ok(context, bc_kernelize(context, named, &kernel));
    bc_graph_free(named);
    bc_context_free(context);

    context = context_with("");
    bc_result *result = solved(context, bc_kernel_graph(kernel), BC_MINIMIZE);
    assert_ok(context, bc_kernel_lift(context, kernel, bc_result_row_clusters(result),
                                      bc_result_col_clusters(result), &lifted));
    assert_int_equal(bc_result_lower_bound(lifted), bc_kernel_forced_cost(kernel));
    bc_kernel_free(kernel);
    bc_result_free(result);
    bc_context_free(context);
    assert_sound(&small, lifted, BC_MINIMIZE, 1, "lifted");
    assert_int_equal(bc_result_cost(lifted), 1);
    bc_result_free(lifted);
    assert_int_equal(ledger.live_bytes, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(codes_have_names),
        cmocka_unit_test(null_handles_do_no_harm),
        cmocka_unit_test(an_allocator_must_be_whole),
        cmocka_unit_test(bad_arrays_are_named),
        cmocka_unit_test(missing_arguments_are_named),
        cmocka_unit_test(handles_outlive_what_made_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
