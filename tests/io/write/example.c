#include "example.h"

static void add_result(struct example *example)
{
    assert_int_equal(bc_result_from_clusters(example->context, example->graph,
                                             (const uint32_t[]){0, 1, 1},
                                             (const uint32_t[]){1, 1, 0, 2}, &example->result),
                     BC_OK);
}

struct example example_new(const bc_allocator *allocator, const char *const *row_names,
                           const char *const *col_names)
{
    static const uint8_t cells[] = {0, 0, 1, 0, 1, 1, 0, 0, 1, 0, 1, 0};
    struct example example;
    bc_graph *bare;
    assert_int_equal(bc_context_new(allocator, &example.context), BC_OK);
    assert_int_equal(bc_graph_from_dense(example.context, 3, 4, cells, &bare), BC_OK);
    assert_int_equal(
        bc_graph_with_names(example.context, bare, row_names, col_names, &example.graph), BC_OK);
    bc_graph_free(bare);
    add_result(&example);
    return example;
}

struct example example_named(const bc_allocator *allocator)
{
    return example_new(allocator, (const char *[]){"a", "b", "c"},
                       (const char *[]){"x", "y", "z", "w"});
}

struct example example_weighted(void)
{
    static const uint32_t row[] = {0, 1, 1, 2, 2, 2, 0};
    static const uint32_t col[] = {2, 0, 1, 0, 2, 1, 3};
    static const double weight[] = {1, 2, 0.5, 1.5, 0.1, -0.25, 0};
    struct example example;
    assert_int_equal(bc_context_new(NULL, &example.context), BC_OK);
    assert_int_equal(
        bc_graph_from_weights(example.context, 3, 4, 7, row, col, weight, 3, &example.graph),
        BC_OK);
    add_result(&example);
    return example;
}

void example_free(struct example *example)
{
    bc_result_free(example->result);
    bc_graph_free(example->graph);
    bc_context_free(example->context);
}
