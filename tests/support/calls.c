#include "support/calls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void assert_ok(bc_context *context, bc_status status)
{
    if (status != BC_OK) {
        fail_msg("%s: %s", bc_status_name(status), bc_context_error(context));
    }
}

void assert_refused(bc_context *context, bc_status status, bc_status expected, const char *words)
{
    if (status != expected || !strstr(bc_context_error(context), words)) {
        fail_msg("expected %s with \"%s\", not %s: %s", bc_status_name(expected), words,
                 bc_status_name(status), bc_context_error(context));
    }
}

void assert_notice(const bc_context *context, const char *words)
{
    for (size_t i = 0; i < bc_context_notice_count(context); i++) {
        if (strstr(bc_context_notice(context, i), words)) {
            return;
        }
    }
    fail_msg("no notice says \"%s\"", words);
}

void set_options(bc_context *context, const char *settings)
{
    char name[64];
    char value[64];
    for (int used = 0; sscanf(settings, " %63[^=]=%63s%n", name, value, &used) == 2;) {
        assert_ok(context, bc_option_set(context, name, value));
        settings += used;
    }
}

bc_context *context_with(const char *settings)
{
    bc_context *context = NULL;
    assert_int_equal(bc_context_new(NULL, &context), BC_OK);
    set_options(context, settings);
    return context;
}

bc_graph *random_square(bc_context *context, uint32_t side, double density)
{
    uint8_t *cells = test_malloc((size_t)side * side);
    struct random random = {2};
    for (size_t i = 0; i < (size_t)side * side; i++) {
        cells[i] = random_unit(&random) < density;
    }
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_dense(context, side, side, cells, &graph));
    test_free(cells);
    return graph;
}

bc_graph *hard_graph(bc_context *context)
{
    return random_square(context, 120, 0.5);
}

bc_result *solved(bc_context *context, const bc_graph *graph, int64_t k)
{
    bc_result *result = NULL;
    assert_ok(context, bc_solve(context, graph, k, &result));
    return result;
}

static void fail_on(const struct small *small, const bc_result *result, int64_t k, int64_t optimum,
                    const char *settings, const char *fault)
{
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            (void)fprintf(stderr, "%4lld%c", (long long)small->weight[r][c],
                          "a t"[small->pin[r][c] + 1]);
        }
        (void)fputc('\n', stderr);
    }
    fail_msg("%s (%s): k %lld, optimum %lld, cost %lld, bound %lld, stop %s", fault, settings,
             (long long)k, (long long)optimum, (long long)bc_result_cost(result),
             (long long)bc_result_lower_bound(result), bc_stop_name(bc_result_stop(result)));
}

void assert_sound(const struct small *small, const bc_result *result, int64_t k, int64_t optimum,
                  const char *settings)
{
    const char *fault = result_fault(small, result, k, optimum);
    if (fault) {
        fail_on(small, result, k, optimum, settings, fault);
    }
}

void assert_same_answer(const bc_graph *graph, const bc_result *one, const bc_result *other)
{
    assert_int_equal(bc_result_cost(one), bc_result_cost(other));
    assert_int_equal(bc_result_lower_bound(one), bc_result_lower_bound(other));
    assert_memory_equal(bc_result_row_clusters(one), bc_result_row_clusters(other),
                        bc_graph_rows(graph) * sizeof(uint32_t));
    assert_memory_equal(bc_result_col_clusters(one), bc_result_col_clusters(other),
                        bc_graph_cols(graph) * sizeof(uint32_t));
}

void assert_solves(bc_context *context, const struct small *small, int64_t optimum,
                   const char *settings)
{
    set_options(context, settings);
    bc_graph *graph = small_graph(context, small);
    assert_non_null(graph);
    const int64_t questions[] = {BC_MINIMIZE, optimum, optimum - 1};
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        bc_result *result = NULL;
        if (bc_solve(context, graph, questions[i], &result) != BC_OK) {
            fail_on(small, result, questions[i], optimum, settings, bc_context_error(context));
        }
        assert_sound(small, result, questions[i], optimum, settings);
        if (!result_is_proved(result) && !strstr(settings, "heuristic")) {
            fail_on(small, result, questions[i], optimum, settings, "not proved");
        }
        bc_result_free(result);
    }
    bc_graph_free(graph);
}

double test_scale(void)
{
    const char *text = getenv("BICLUST_TEST_SCALE");
    const double scale = text ? strtod(text, NULL) : 1;
    return scale > 0 ? scale : 1;
}
