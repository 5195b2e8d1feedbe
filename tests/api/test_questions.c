/* What puts a question, and what a result remembers of it. */
#include "biclust.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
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

static void assert_centred(const char *center, const double expected[9])
{
    /* The counts again, as listed cells with a repeat. */
    static const uint32_t row[] = {2, 0, 0, 1, 2, 2}, col[] = {2, 0, 1, 0, 1, 2};
    static const double value[] = {3, 5, 1, 4, 2, 4};
    bc_context *context = CONTEXT_WITH("center", center, "weighted", "yes", "repeats", "sum");
    bc_graph *graphs[2] = {graph_in(context)};
    assert_int_equal(bc_graph_from_values(context, 3, 3, 6, row, col, value, &graphs[1]), BC_OK);
    for (size_t g = 0; g < 2; g++) {
        for (uint32_t i = 0; i < 9; i++) {
            const double weight = (double)bc_graph_weight(graphs[g], i / 3, i % 3);
            assert_true(fabs(9 * weight * bc_graph_unit(graphs[g]) - expected[i]) < 1e-3);
        }
        bc_graph_free(graphs[g]);
    }
    bc_context_free(context);
}

static void centring_takes_the_means_away(void **state)
{
    (void)state;
    /* In ninths. */
    assert_centred("rows", (double[]){27, -9, -18, 24, -12, -12, -27, -9, 36});
    assert_centred("cols", (double[]){18, 0, -21, 9, -9, -21, -27, 9, 42});
    assert_centred("both", (double[]){19, 1, -20, 16, -2, -14, -35, 1, 34});
}

static void centring_knows_missing_cells_and_its_limits(void **state)
{
    (void)state;
    bc_context *context = CONTEXT_WITH("center", "rows", "missing", "absent");
    bc_graph *graph;
    /* The first row's mean is rounded to below 0.7. */
    const double values[] = {0.7, 0.7, 0.7, NAN, 1, 2, NAN, NAN, NAN};
    assert_int_equal(bc_graph_from_dense_values(context, 3, 3, values, &graph), BC_OK);
    assert_int_equal(bc_graph_edge_count(graph), 1);
    assert_int_equal(bc_graph_weight(graph, 1, 2), 1);
    bc_graph_free(graph);
    assert_int_equal(bc_graph_from_dense_values(context, 1, 2, (double[]){1e308, 1e308}, &graph),
                     BC_ERROR_LIMIT);
    assert_int_equal(bc_graph_from_values(context, 100000, 100000, 0, NULL, NULL, NULL, &graph),
                     BC_ERROR_LIMIT);
    assert_non_null(strstr(bc_context_error(context), "center"));
    bc_context_free(context);
}

/* Whether a search that is stopped at once ends with a proof. */
static bool stays_proved(bc_context *context, const bc_graph *graph, const bc_result *earlier)
{
    bc_result *result;
    bc_cancel(context);
    assert_int_equal(bc_solve_again(context, graph, BC_OPTIMIZE, earlier, &result), BC_OK);
    const bool proved = bc_result_outcome(result) == BC_OUTCOME_OPTIMAL;
    assert_int_equal(proved, bc_result_score(result) == bc_result_score_bound(result));
    bc_result_free(result);
    return proved;
}

static void only_the_same_problem_keeps_its_bound(void **state)
{
    (void)state;
    enum { SIDE = 8 };
    static const char *const objectives[] = {"edits", "efficacy", "modularity"};
    uint8_t cells[SIDE * SIDE];
    for (unsigned i = 0; i < SIDE * SIDE; i++) {
        cells[i] = (i * i * 7 + i / 3) % 11 < 5;
    }
    for (size_t i = 0; i < 3; i++) {
        bc_context *context = CONTEXT_WITH("objective", objectives[i]);
        bc_graph *graph, *copy, *changed, *pinned, *small = graph_in(context);
        bc_result *first, *under_pins, *none;
        assert_int_equal(bc_graph_from_dense(context, SIDE, SIDE, cells, &graph), BC_OK);
        assert_int_equal(bc_graph_from_dense(context, SIDE, SIDE, cells, &copy), BC_OK);
        cells[SIDE * SIDE - 1] ^= 1;
        assert_int_equal(bc_graph_from_dense(context, SIDE, SIDE, cells, &changed), BC_OK);
        assert_int_equal(bc_graph_with_pins(context, graph, 1, (uint32_t[]){0}, (uint32_t[]){0},
                                            (uint8_t[]){0}, &pinned),
                         BC_OK);
        assert_int_equal(bc_solve(context, graph, BC_OPTIMIZE, &first), BC_OK);
        assert_int_equal(bc_solve(context, pinned, BC_OPTIMIZE, &under_pins), BC_OK);

        assert_true(stays_proved(context, copy, first));
        assert_true(stays_proved(context, pinned, under_pins));
        assert_false(stays_proved(context, changed, first));
        assert_false(stays_proved(context, graph, under_pins));
        assert_int_equal(bc_option_set(context, "objective", "modularity"), BC_OK);
        assert_int_equal(bc_option_set(context, "resolution", "1.5"), BC_OK);
        assert_false(stays_proved(context, graph, first));
        assert_int_equal(bc_solve_again(context, small, BC_OPTIMIZE, first, &none),
                         BC_ERROR_ARGUMENT);
        assert_int_equal(bc_solve_again(context, graph, BC_OPTIMIZE, NULL, &none),
                         BC_ERROR_ARGUMENT);

        bc_result_free(under_pins);
        bc_result_free(first);
        bc_graph_free(small);
        bc_graph_free(pinned);
        bc_graph_free(changed);
        bc_graph_free(copy);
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
        cmocka_unit_test(centring_takes_the_means_away),
        cmocka_unit_test(centring_knows_missing_cells_and_its_limits),
        cmocka_unit_test(only_the_same_problem_keeps_its_bound),
        cmocka_unit_test(a_pending_cancel_can_be_cleared)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
