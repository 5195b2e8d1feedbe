/* A result's settings, weights that were made for one objective, and a cancel that is taken back.
 */
#include "biclust.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const double counts[] = {5, 1, 0, 4, 0, 0, 0, 2, 7};

/* `options` are pairs of a name and a value, and end with NULL. */
static bc_context *context_with(const char *const *options)
{
    bc_context *context;
    assert_int_equal(bc_context_new(NULL, &context), BC_OK);
    for (; *options; options += 2) {
        assert_int_equal(bc_option_set(context, options[0], options[1]), BC_OK);
    }
    return context;
}

#define CONTEXT_WITH(...) context_with((const char *[]){__VA_ARGS__, NULL})

static bc_graph *graph_in(bc_context *context)
{
    bc_graph *graph;
    assert_int_equal(bc_graph_from_dense_values(context, 3, 3, counts, &graph), BC_OK);
    return graph;
}

static void assert_option(bc_context *context, const char *name, const char *expected)
{
    const char *value;
    assert_int_equal(bc_option_get(context, name, &value), BC_OK);
    assert_string_equal(value, expected);
}

static void settings_come_from_the_graph_and_survive_packing(void **state)
{
    (void)state;
    bc_context *maker =
        CONTEXT_WITH("objective", "modularity", "weighted", "yes", "threshold", "1");
    bc_context *solver = CONTEXT_WITH("objective", "modularity", "resolution", "2");
    bc_context *other = CONTEXT_WITH("threshold", "9");
    bc_graph *graph = graph_in(maker);
    bc_result *result;
    bc_result *copy;
    bc_buffer *bytes;
    assert_int_equal(bc_solve(solver, graph, BC_OPTIMIZE, &result), BC_OK);
    assert_int_equal(bc_result_pack(solver, result, &bytes), BC_OK);
    assert_int_equal(
        bc_result_unpack(other, graph, bc_buffer_data(bytes), bc_buffer_size(bytes), &copy), BC_OK);
    assert_string_equal(bc_result_settings(copy),
                        "objective=modularity resolution=2 threshold=1 weighted=yes");

    assert_int_equal(bc_option_recall(other, bc_result_settings(copy)), BC_OK);
    assert_option(other, "resolution", "2");
    assert_option(other, "weighted", "yes");
    assert_option(other, "threshold", "9");
    assert_int_equal(bc_option_recall(other, "objective=efficacy"), BC_OK);
    assert_option(other, "weighted", "no");

    bc_buffer_free(bytes);
    bc_result_free(copy);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(other);
    bc_context_free(solver);
    bc_context_free(maker);
}

static void bad_settings_change_nothing(void **state)
{
    (void)state;
    static const char *const bad[] = {"objective=efficacy threshold=high", "objective", "=", NULL,
                                      "weighted=0123456789012345678901234567890123456789012345"};
    bc_context *context = CONTEXT_WITH("seed", "1");
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(bc_option_recall(context, bad[i]), BC_ERROR_ARGUMENT);
        assert_option(context, "objective", "edits");
    }
    assert_int_equal(bc_option_recall_file(context, NULL), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_option_recall_file(context, "no such file"), BC_ERROR_IO);
    assert_int_equal(bc_option_recall_memory(context, "{]", 2, NULL), BC_ERROR_FORMAT);
    bc_context_free(context);
}

static bc_status solve_for(const char *objective, bc_context *maker)
{
    bc_graph *made = graph_in(maker);
    bc_graph *graph;
    bc_buffer *bytes;
    bc_result *result;
    assert_int_equal(bc_graph_pack(maker, made, &bytes), BC_OK);
    assert_int_equal(bc_graph_unpack(maker, bc_buffer_data(bytes), bc_buffer_size(bytes), &graph),
                     BC_OK);
    assert_int_equal(bc_option_set(maker, "objective", objective), BC_OK);
    const bc_status status = bc_solve(maker, graph, BC_OPTIMIZE, &result);
    assert_true(status == BC_OK || strstr(bc_context_error(maker), "were made for"));
    bc_result_free(result);
    bc_buffer_free(bytes);
    bc_graph_free(graph);
    bc_graph_free(made);
    bc_context_free(maker);
    return status;
}

static void weights_serve_the_objective_that_they_were_made_for(void **state)
{
    (void)state;
    assert_int_equal(solve_for("edits", CONTEXT_WITH("objective", "modularity", "weighted", "yes")),
                     BC_ERROR_ARGUMENT);
    assert_int_equal(solve_for("modularity", CONTEXT_WITH("weighted", "yes", "threshold", "0.5")),
                     BC_ERROR_ARGUMENT);
    /* These two would have been the same weights. */
    assert_int_equal(solve_for("modularity", CONTEXT_WITH("weighted", "yes", "insert_cost", "1")),
                     BC_OK);
    assert_int_equal(solve_for("modularity", CONTEXT_WITH("threshold", "1")), BC_OK);
}

static void a_pending_cancel_can_be_cleared(void **state)
{
    (void)state;
    for (int cleared = 0; cleared < 2; cleared++) {
        bc_context *context = CONTEXT_WITH("objective", "modularity");
        bc_graph *graph = graph_in(context);
        bc_result *result;
        bc_cancel(context);
        bc_cancel_clear(cleared ? context : NULL);
        assert_int_equal(bc_solve(context, graph, BC_OPTIMIZE, &result), BC_OK);
        assert_int_equal(bc_result_stop(result), cleared ? BC_STOP_FINISHED : BC_STOP_CANCELLED);
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_come_from_the_graph_and_survive_packing),
        cmocka_unit_test(bad_settings_change_nothing),
        cmocka_unit_test(weights_serve_the_objective_that_they_were_made_for),
        cmocka_unit_test(a_pending_cancel_can_be_cleared)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
