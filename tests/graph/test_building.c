#include "support/calls.h"

enum { CELLS = SMALL_SIDE * SMALL_SIDE };

/* Frees the graph. */
static void assert_holds(bc_graph *graph, const struct small *small)
{
    uint32_t row[CELLS];
    uint32_t col[CELLS];
    bc_graph_edges(graph, row, col);
    assert_true(bc_graph_rows(graph) == small->rows && bc_graph_cols(graph) == small->cols);
    size_t edges = 0;
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            assert_int_equal(bc_graph_weight(graph, r, c), small->weight[r][c]);
            if (small->weight[r][c] > 0) {
                assert_true(row[edges] == r && col[edges] == c);
                edges++;
            }
        }
    }
    assert_int_equal(bc_graph_edge_count(graph), edges);
    assert_int_equal(bc_graph_weight(graph, small->rows, 0), 0);
    bc_graph_free(graph);
}

struct arrays {
    size_t count;
    uint32_t row[CELLS], col[CELLS];
    uint64_t start[SMALL_SIDE + 1];
    uint8_t byte[CELLS];
    double value[CELLS], listed[CELLS];
};

/* Lists the cells whose weight is not -1. */
static void fill(struct arrays *arrays, const struct small *small)
{
    arrays->count = arrays->start[0] = 0;
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            const int64_t weight = small->weight[r][c];
            arrays->byte[r * small->cols + c] = weight > 0 ? 200 : 0;
            arrays->value[r * small->cols + c] = arrays->listed[arrays->count] = (double)weight;
            arrays->row[arrays->count] = r;
            arrays->col[arrays->count] = c;
            arrays->count += weight != -1;
        }
        arrays->start[r + 1] = arrays->count;
    }
}

static void shuffle(struct arrays *arrays, struct random *random)
{
    const struct arrays old = *arrays;
    for (uint32_t i = 0; i < arrays->count; i++) {
        const uint32_t place = random_below(random, i + 1);
        arrays->row[i] = arrays->row[place];
        arrays->col[i] = arrays->col[place];
        arrays->listed[i] = arrays->listed[place];
        arrays->row[place] = old.row[i];
        arrays->col[place] = old.col[i];
        arrays->listed[place] = old.listed[i];
    }
}

static void every_source_gives_the_same_graph(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct random random = {1};
    struct arrays a;
    bc_graph *graph = NULL;
    for (uint32_t i = 0; i < 300; i++) {
        const uint32_t rows = i % 13;
        const uint32_t cols = i % 37;
        const struct small small = small_random(&random, rows, cols, random_unit(&random));
        fill(&a, &small);
        assert_ok(context, bc_graph_from_dense(context, rows, cols, a.byte, &graph));
        assert_holds(graph, &small);
        assert_ok(context, bc_graph_from_csr(context, rows, cols, a.start, a.col, &graph));
        assert_holds(graph, &small);
        assert_ok(context, bc_graph_from_dense_values(context, rows, cols, a.value, &graph));
        assert_holds(graph, &small);
        shuffle(&a, &random);
        assert_ok(context,
                  bc_graph_from_values(context, rows, cols, a.count, a.row, a.col, NULL, &graph));
        assert_holds(graph, &small);
        assert_ok(context, bc_graph_from_edges(context, rows, cols, a.count, a.row, a.col, &graph));
        assert_int_equal(bc_context_notice_count(context), 0);
        assert_true(!bc_graph_is_weighted(graph) && bc_graph_unit(graph) == 1);
        assert_holds(graph, &small);
    }
    bc_context_free(context);
}

static void every_source_gives_the_same_weights(void **state)
{
    (void)state;
    bc_context *context = context_with("weighted=yes weight_unit=1");
    struct random random = {2};
    struct arrays a;
    bc_graph *graph = NULL;
    for (uint32_t i = 0; i < 300; i++) {
        struct small small = small_weighted(&random, 1 + i % 13, 1 + i % 37, 1 + i % 4);
        small.weight[0][0] = -2;
        fill(&a, &small);
        assert_ok(context,
                  bc_graph_from_dense_values(context, small.rows, small.cols, a.value, &graph));
        assert_holds(graph, &small);
        shuffle(&a, &random);
        assert_ok(context, bc_graph_from_weights(context, small.rows, small.cols, a.count, a.row,
                                                 a.col, a.listed, 1, &graph));
        assert_holds(graph, &small);
    }
    bc_context_free(context);
}

static void a_repeat_counts_once(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    const uint32_t row[] = {1, 0, 1, 1};
    const uint32_t col[] = {1, 0, 1, 1};
    const double weight[] = {-3, 1, 5, 2};
    struct small expected = small_parse("10/01");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, 2, 2, 4, row, col, &graph));
    assert_notice(context, "2 repeated edges, such as row 1 with column 1");
    assert_holds(graph, &expected);
    assert_ok(context, bc_graph_from_weights(context, 2, 2, 4, row, col, weight, 1, &graph));
    assert_notice(context, "largest value");
    expected.weight[1][1] = 5;
    assert_holds(graph, &expected);
    bc_context_free(context);
}

static void names_are_copied_side_by_side(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    const struct small small = small_parse("10/11");
    char first[] = "ant";
    const char *names[] = {first, ""};
    bc_graph *graph = small_graph(context, &small);
    bc_graph *half = NULL;
    bc_graph *whole = NULL;
    assert_ok(context, bc_graph_with_names(context, graph, names, NULL, &half));
    first[0] = 'o';
    assert_ok(context, bc_graph_with_names(context, half, NULL, names, &whole));
    assert_false(bc_graph_row_name(graph, 0) || bc_graph_col_name(half, 0));
    bc_graph_free(graph);
    bc_graph_free(half);
    assert_string_equal(bc_graph_row_name(whole, 0), "ant");
    assert_string_equal(bc_graph_col_name(whole, 0), "ont");
    assert_string_equal(bc_graph_col_name(whole, 1), "");
    assert_null(bc_graph_col_name(whole, 2));
    assert_string_equal(bc_graph_description(whole), "");
    assert_holds(whole, &small);
    bc_context_free(context);
}

static void any_partition_is_renumbered_and_counted(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct random random = {3};
    for (uint32_t i = 0; i < 2000; i++) {
        const struct small small = i % 2 ? small_weighted(&random, i % 11, i % 17, 5)
                                         : small_random(&random, i % 11, i % 17, 0.4);
        uint32_t label[2 * SMALL_SIDE];
        for (size_t v = 0; v < COUNT_OF(label); v++) {
            label[v] = random_below(&random, 1 + i % 9) * (i % 3 ? 1 : UINT32_MAX / 5);
        }
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = NULL;
        assert_ok(context,
                  bc_result_from_clusters(context, graph, label, label + SMALL_SIDE, &result));
        assert_int_equal(bc_result_cost(result), small_cost(&small, label, label + SMALL_SIDE));
        assert_sound(&small, result, BC_MINIMIZE, 0, "recounted");
        bc_result_free(result);
        bc_graph_free(graph);
    }
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_source_gives_the_same_graph),
        cmocka_unit_test(every_source_gives_the_same_weights),
        cmocka_unit_test(a_repeat_counts_once),
        cmocka_unit_test(names_are_copied_side_by_side),
        cmocka_unit_test(any_partition_is_renumbered_and_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
