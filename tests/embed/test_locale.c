#include "support/calls.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

/* The build makes the locale where it can; otherwise the system may have it. */
static int use_decimal_comma(void)
{
#ifndef _WIN32
    const char *folder = getenv("BICLUST_LOCALES");
    if (folder) {
        setenv("LOCPATH", folder, 1);
    }
#endif
    return (setlocale(LC_ALL, "de_DE") || setlocale(LC_ALL, "de_DE.UTF-8")) &&
           strcmp(localeconv()->decimal_point, ",") == 0;
}

static bc_graph *read_scores(bc_context *context)
{
    const char text[] = ",x,y,z\na,1.5,-0.25,0.12345678901234567890\nb,2.5e0,1.75,-3.5\n";
    bc_graph *graph = NULL;
    set_options(context, "weighted=yes threshold=0.125");
    assert_ok(context, bc_graph_read_memory(context, text, strlen(text), NULL, &graph));
    return graph;
}

static void numbers_are_read_and_written_the_same(void **state)
{
    (void)state;
    const char *formats[] = {"json", "clusters", "edits", "graph", "matrix", "biclustpy", "svg"};
    bc_context *context = context_with("");
    if (!use_decimal_comma()) {
        print_message("skipped: there is no locale with a decimal comma\n");
        bc_context_free(context);
        skip();
    }
    bc_graph *graph = read_scores(context);
    const char *threshold = NULL;
    assert_ok(context, bc_option_get(context, "threshold", &threshold));
    assert_string_equal(threshold, "0.125");
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    bc_buffer *with_comma[COUNT_OF(formats) + 1];
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_ok(context, bc_result_write_memory(context, result, formats[i], &with_comma[i]));
    }
    assert_ok(context,
              bc_graph_write_memory(context, graph, "mtx", &with_comma[COUNT_OF(formats)]));
    bc_result *copy = NULL;
    assert_ok(context, bc_result_read_memory(context, graph, bc_buffer_data(with_comma[0]),
                                             bc_buffer_size(with_comma[0]), NULL, &copy));
    assert_int_equal(bc_result_cost(copy), 18750); /* 0.375 in units of 0.00002 */

    assert_non_null(setlocale(LC_ALL, "C"));
    bc_graph *plain_graph = read_scores(context);
    for (size_t i = 0; i < COUNT_OF(with_comma); i++) {
        bc_buffer *plain = NULL;
        assert_ok(context, i < COUNT_OF(formats)
                               ? bc_result_write_memory(context, result, formats[i], &plain)
                               : bc_graph_write_memory(context, plain_graph, "mtx", &plain));
        assert_string_equal(bc_buffer_data(with_comma[i]), bc_buffer_data(plain));
        bc_buffer_free(plain);
        bc_buffer_free(with_comma[i]);
    }
    bc_result_free(copy);
    bc_result_free(result);
    bc_graph_free(plain_graph);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_and_written_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
