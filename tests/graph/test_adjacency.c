/* Plain and sparse rows, edited and extracted, against a matrix of bytes. */
#include "graph/twins.h"
#include "kernel/editable.h"
#include "kernel/fixture.h"

enum { SIDE = 700 };

struct model {
    uint32_t rows, cols;
    uint8_t cell[SIDE * SIDE];
};

static const struct {
    uint32_t rows, cols;
    double density;
    bool sparse;
} shapes[] = {{1, 1, 1, false},        {64, 65, 0.3, false},     {3, SIDE, 0.5, false},
              {SIDE, 520, 0.1, false}, {SIDE, 600, 0.004, true}, {SIDE, SIDE, 0, true}};

static bool model_has(const struct model *model, uint32_t u, uint32_t v)
{
    const uint32_t row = u < v ? u : v;
    return model->cell[row * model->cols + (u + v - row - model->rows)];
}

static void assert_matches(const struct adjacency *graph, const struct model *model)
{
    uint32_t list[SIDE];
    uint64_t ends = 0;
    assert_true(graph->rows == model->rows && graph->cols == model->cols);
    for (uint32_t u = 0; u < model->rows + model->cols; u++) {
        const uint32_t degree = bc__adjacency_list(graph, u, list);
        const uint32_t first = adjacency_opposite(graph, u);
        struct neighbours n = neighbours_of(graph, u);
        uint32_t found = 0;
        for (uint32_t v = first; v < first + (first ? model->cols : model->rows); v++) {
            if (model_has(model, u, v)) {
                assert_true(found < degree && list[found++] == v);
                assert_true(neighbours_next(&n) && n.vertex == v);
            }
            assert_true(bc__adjacency_has(graph, u, v) == model_has(model, u, v));
        }
        assert_true(found == degree && !neighbours_next(&n));
        ends += degree;
    }
    assert_int_equal(2 * graph->edges, ends);
}

static bc_graph *make(bc_context *context, struct random *random, size_t shape, struct model *model)
{
    model->rows = shapes[shape].rows;
    model->cols = shapes[shape].cols;
    for (uint32_t i = 0; i < model->rows * model->cols; i++) {
        model->cell[i] = random_unit(random) < shapes[shape].density;
    }
    bc_graph *graph = NULL;
    assert_int_equal(bc_graph_from_dense(context, model->rows, model->cols, model->cell, &graph),
                     BC_OK);
    assert_int_equal(graph->adjacency.of[0].index != NULL, shapes[shape].sparse);
    return graph;
}

static void check_combinations(const struct adjacency *graph, const struct model *model)
{
    uint64_t words[SIDE / 64 + 1];
    for (uint32_t u = 0; u < model->rows; u++) {
        const uint32_t v = (7 * u + 1) % model->rows;
        struct neighbours both =
            neighbours_combined(CPU_SCALAR, SET_INTERSECTION, graph, u, v, words);
        const uint32_t common = both.row.degree;
        for (uint32_t c = model->rows; c < model->rows + model->cols; c++) {
            if (model_has(model, u, c) && model_has(model, v, c)) {
                assert_true(neighbours_next(&both) && both.vertex == c);
            }
        }
        assert_false(neighbours_next(&both));
        assert_int_equal(adjacency_common(bc__cpu_widest(), graph, u, v), common);
        assert_int_equal(
            bc__bitrow_combine(CPU_SCALAR, SET_DIFFERENCE, NULL, &graph->of[u], &graph->of[v]),
            graph->of[u].degree - common);
    }
}

/* Leaves out the vertices without edges. */
static void check_extraction(struct arena *arena, const struct adjacency *graph,
                             const struct model *model)
{
    uint32_t kept[2 * SIDE];
    uint32_t scratch[2 * SIDE];
    uint32_t count = 0;
    struct model *part = test_calloc(1, sizeof *part);
    for (uint32_t v = 0; v < model->rows + model->cols; v++) {
        if (graph->of[v].degree) {
            kept[count++] = v;
            ++*(v < model->rows ? &part->rows : &part->cols);
        }
    }
    for (uint32_t i = 0; i < part->rows * part->cols; i++) {
        part->cell[i] = model_has(model, kept[i / part->cols], kept[part->rows + i % part->cols]);
    }
    struct adjacency extracted;
    assert_true(bc__adjacency_extract(&extracted, arena, NULL, graph, kept, count, scratch));
    assert_matches(&extracted, part);
    test_free(part);
}

static void check_edits(bc_context *context, struct random *random, const struct adjacency *graph,
                        const struct model *model)
{
    struct run run;
    begin_run(&run, context);
    struct arena arena = bc__arena_open(run.call->heap);
    struct editable editable;
    assert_true(bc__editable_open(&editable, &arena, &run, graph, true));
    const uint64_t signature = editable.signature[0];
    struct model *edited = test_malloc(sizeof *edited);
    *edited = *model;
    for (uint32_t i = 0; i < 600; i++) {
        const uint32_t row = i % 8 ? random_below(random, model->rows) : 0;
        const uint32_t col = random_below(random, model->cols);
        edited->cell[row * model->cols + col] ^= 1;
        assert_true(bc__editable_toggle(&editable, row, model->rows + col));
    }
    assert_matches(&editable.now, edited);
    check_combinations(&editable.now, edited);
    check_extraction(&arena, &editable.now, edited);
    assert_matches(graph, model);
    bc__editable_undo(&editable, 0);
    assert_matches(&editable.now, model);
    assert_int_equal(editable.signature[0], signature);
    test_free(edited);
    bc__arena_close(&arena);
}

static void rows_match_a_matrix_through_edits_and_undo(void **state)
{
    struct random random = {1};
    struct model *model = test_malloc(sizeof *model);
    for (size_t shape = 0; shape < sizeof shapes / sizeof *shapes; shape++) {
        bc_graph *graph = make(*state, &random, shape, model);
        check_edits(*state, &random, &graph->adjacency, model);
        bc_graph_free(graph);
    }
    test_free(model);
}

static void a_large_sparse_graph_stores_a_word_for_each_end_at_most(void **state)
{
    struct edge_list list = {0};
    add_path(&list, 100000, false);
    bc_graph *graph = graph_of(*state, &list);
    for (uint32_t v = 0; v < 100000; v++) {
        assert_in_range(graph->adjacency.of[v].words, 1, graph->adjacency.of[v].degree);
    }
    bc_graph_free(graph);
}

static void the_table_of_twins_counts_through_joins_and_leaves(void **state)
{
    enum { KINDS = 24 };
    struct run run;
    begin_run(&run, *state);
    struct arena arena = bc__arena_open(run.call->heap);
    struct twins twins;
    assert_true(bc__twins_open(&twins, &arena, KINDS) && bc__twins_clear(&twins, &run, KINDS));
    struct random random = {2};
    uint32_t size[KINDS] = {0};
    for (uint32_t i = 0; i < 5000; i++) {
        const uint32_t kind = random_below(&random, KINDS);
        if (size[kind] && random_below(&random, 3)) {
            bc__twins_leave(&twins, twins_key(kind));
            size[kind]--;
        } else {
            twins_join(&twins, twins_key(kind));
            size[kind]++;
        }
        for (uint32_t other = 0; other < KINDS; other++) {
            assert_int_equal(twins_find(&twins, twins_key(other))->size, size[other]);
        }
    }
    bc__arena_close(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(rows_match_a_matrix_through_edits_and_undo),
        CONTEXT_TEST(a_large_sparse_graph_stores_a_word_for_each_end_at_most),
        CONTEXT_TEST(the_table_of_twins_counts_through_joins_and_leaves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
