/* Saved solutions. Each good one here has the clusters {row 1, column 1} and {row 2, column 2}. */
#include "io/read/cases.h"

#define NAMED ",x,=y\na,1,1\nb,0,1\n"
#define BARE "%%MatrixMarket matrix array real general\n2 2\n3 -1 0.25 2\n"
#define CLUSTERS "\"row_clusters\": [5, 9], \"col_clusters\": [5, 9]"
#define HEADER "name,side,cluster\n"

struct saved {
    const char *graph, *text;
    const char *error; /* a part of it, or NULL */
    const char *options;
};

static void check(const struct saved *saved)
{
    bc_context *context = context_with(saved->options);
    bc_graph *graph = NULL;
    bc_result *result = NULL;
    assert_int_equal(
        bc_graph_read_memory(context, saved->graph, strlen(saved->graph), NULL, &graph), BC_OK);
    const bc_status status =
        bc_result_read_memory(context, graph, saved->text, strlen(saved->text), "saved", &result);
    if (saved->error) {
        assert_error_has(context, saved->error);
        assert_int_equal(status, BC_ERROR_FORMAT);
        assert_null(result);
    } else {
        static const uint32_t expected[] = {0, 1};
        assert_string_equal(bc_context_error(context), "");
        assert_memory_equal(bc_result_row_clusters(result), expected, sizeof expected);
        assert_memory_equal(bc_result_col_clusters(result), expected, sizeof expected);
        assert_int_equal(bc_result_cost(result), 1);
        assert_int_equal(bc_result_lower_bound(result), 0);
    }
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void json_is_recounted(void **state)
{
    (void)state;
    static const struct saved cases[] = {
        {NAMED, "{" CLUSTERS "}", NULL, NULL},
        {NAMED,
         "{\"format\": \"biclust-result\", \"format_version\": 1, \"rows\": 2, \"cols\": 2, "
         "\"edges\": 3, \"cost\": 1, \"lower_bound\": 1, \"new\": {\"cost\": [[], {}, \"]\", true, "
         "-1e3]}, \"row_names\": null, " CLUSTERS "}",
         NULL, NULL},
        {NAMED,
         "{\"row_names\": [\"b\", \"\\u0061\"], \"row_clusters\": [1, 0], \"col_clusters\": [0, "
         "1]}",
         NULL, NULL},
        {",x,y\n\360\237\220\235,1,1\n\"a\n\"\"\",0,1\n",
         "{\"row_names\": [\"\\ud83d\\uDC1D\", \"a\\n\\\"\"], " CLUSTERS "}", NULL, NULL},
        {BARE, "{\"cost\": 0.25, \"row_names\": [\"b\", \"a\"], " CLUSTERS "}", NULL,
         "weighted=yes"},
        {BARE, "{\"cost\": 0.26, " CLUSTERS "}",
         "stated cost is 0.26, but the partition costs 0.25", "weighted=yes"},
        {NAMED, "{\n\"cost\": 0, " CLUSTERS "}", "saved: line 2: the stated cost is 0", NULL},
        {NAMED, "{\"lower_bound\": 2, " CLUSTERS "}", "lower bound 2 is above", NULL},
        {NAMED, "{\"rows\": {}, \"format_version\": 2}", "format_version 2 is later", NULL},
        {NAMED, "{\"format\": \"other\"}", "the format is \"other\"", NULL},
        {NAMED, "{\"edges\": 4, " CLUSTERS "}", "\"edges\" is 4, but the graph has 3", NULL},
        {NAMED, "{\"row_names\": [\"a\", \"c\"], " CLUSTERS "}", "no row \"c\"", NULL},
        {NAMED, "{\"row_names\": [\"a\", \"a\"], " CLUSTERS "}", "\"a\" is listed again", NULL},
        {NAMED, "{\"row_clusters\": [0]}", "fewer entries than the graph's 2 rows", NULL},
        {NAMED, "{\"row_clusters\": [0, 0, 0]}", "more entries", NULL},
        {NAMED, "{\"row_clusters\": [0, -2]}", "-2 is not a whole number", NULL},
        {NAMED, "{\"row_clusters\": [0, 0]}", "no array \"col_clusters\"", NULL},
        {NAMED, "{\"row_names\": [\"a\"], " CLUSTERS "}", "not as many row names", NULL},
        {NAMED, "{\"note\": 1, \"note\": 2, " CLUSTERS "}", NULL, NULL},
        {NAMED, "{" CLUSTERS ", " CLUSTERS "}", "given twice", NULL},
        {NAMED, "{" CLUSTERS, "cut short", NULL},
        {NAMED, "{" CLUSTERS "}{}", "to end after", NULL},
        {NAMED, "{\"a\": [1 2]}", "a comma", NULL},
        {NAMED, "{\"a\": \"\\x\"}", "escape", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        check(&cases[i]);
    }
}

static void tables_are_matched_by_name(void **state)
{
    (void)state;
    static const struct saved cases[] = {
        {NAMED, HEADER "a,row,0\nb,row,1\nx,col,0\n'=y,col,1\n", NULL, NULL},
        {NAMED,
         "\357\273\277Cluster;Name;Side\r\nB;=y;col\r\n;;\r\nA;\"a\";row\r\nB;b;row\r\nA;x;col",
         NULL, NULL},
        {BARE, "name\tside\tcluster\n2\trow\t7\n1\trow\t3\n1\tcol\t3\n2\tcol\t7\n", NULL, NULL},
        {",\"# x\",'y\na,1,1\na,0,1\n", HEADER "a,row,0\n''y,col,1\n# x,col,0\na,row,1\n", NULL,
         NULL},
        {NAMED, HEADER "a,row,0\nb,row,1\nx,col,0\n", "the column \"=y\" has no cluster", NULL},
        {NAMED, HEADER "x,row,0\n", "line 2: the graph has no row \"x\"", NULL},
        {BARE, HEADER "1,row,0\n1,row,0\n", "line 3: the row \"1\" is listed again", NULL},
        {BARE, HEADER "0,row,0\n", "no row \"0\"", NULL},
        {BARE, HEADER, "row 1 has no cluster", NULL},
        {NAMED, HEADER "a,left,0\n", "row or col", NULL},
        {NAMED, HEADER "a,row,\n", "blank", NULL},
        {NAMED, HEADER "\"a,row,0\n", "never closed", NULL},
        {NAMED, NAMED, "no saved solution", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        check(&cases[i]);
    }
}

static void pins_and_arguments_are_checked(void **state)
{
    (void)state;
    static const char saved[] = "{" CLUSTERS "}";
    bc_context *context = context_with(NULL);
    bc_graph *graph = NULL;
    bc_graph *pinned = NULL;
    bc_result *result = NULL;
    const uint32_t first = 0;
    const uint8_t apart = 0;
    assert_int_equal(bc_graph_read_memory(context, NAMED, strlen(NAMED), NULL, &graph), BC_OK);
    assert_int_equal(bc_graph_with_pins(context, graph, 1, &first, &first, &apart, &pinned), BC_OK);
    assert_int_equal(bc_result_read_memory(context, pinned, saved, strlen(saved), NULL, &result),
                     BC_ERROR_FORMAT);
    assert_error_has(context, "pin");
    assert_int_equal(bc_result_read_file(context, graph, "no/such.json", &result), BC_ERROR_IO);
    assert_int_equal(bc_result_read_file(context, NULL, "a", &result), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_result_read_file(context, graph, NULL, &result), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_result_read_memory(context, graph, "", 0, NULL, NULL), BC_ERROR_ARGUMENT);
    bc_graph_free(pinned);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_is_recounted),
        cmocka_unit_test(tables_are_matched_by_name),
        cmocka_unit_test(pins_and_arguments_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
