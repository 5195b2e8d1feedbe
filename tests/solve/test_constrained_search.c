/* The search for partitions under constraints, on planted graphs that no exhaustive search can try.
 */
#include "support/calls.h"

#include <stdbool.h>

enum {
    BLOCKS = 4,
    SIDE = 10,       /* of the smallest block; each next one is a row and a column larger */
    PLANTED = 46,    /* rows, or columns, in all blocks */
    VERTICES = 120,  /* on each side */
    PINS_APART = 200 /* among the rows */
};

static uint32_t block_of(uint32_t index)
{
    uint32_t block = 0;
    for (uint32_t end = SIDE; block < BLOCKS && index >= end; end += SIDE + block) {
        block++;
    }
    return block;
}

static bc_graph *planted_graph(bc_context *context, uint64_t seed)
{
    static uint32_t row[VERTICES * VERTICES];
    static uint32_t col[VERTICES * VERTICES];
    struct random random = random_stream(seed, 185);
    size_t edges = 0;
    for (uint32_t cell = 0; cell < VERTICES * VERTICES; cell++) {
        row[edges] = cell / VERTICES;
        col[edges] = cell % VERTICES;
        const bool inside = row[edges] < PLANTED && block_of(row[edges]) == block_of(col[edges]);
        edges += random_unit(&random) < (inside ? 0.95 : 0.01);
    }
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, VERTICES, VERTICES, edges, row, col, &graph));
    return graph;
}

static uint32_t members_of(const uint32_t *clusters, uint32_t cluster)
{
    uint32_t members = 0;
    for (uint32_t i = 0; i < VERTICES; i++) {
        members += clusters[i] == cluster;
    }
    return members;
}

/* The blocks from `first` on are biclusters, and all else is alone. */
static void assert_finds_blocks(const char *settings, uint32_t first)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        bc_context *context = context_with("engine=heuristic threads=1 work_limit=5000000");
        set_options(context, settings);
        bc_graph *graph = planted_graph(context, seed);
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        const uint32_t *rows = bc_result_row_clusters(result);
        const uint32_t *cols = bc_result_col_clusters(result);
        for (uint32_t i = 0; i < VERTICES; i++) {
            const uint32_t size = block_of(i) >= first && i < PLANTED ? SIDE + block_of(i) : 0;
            assert_int_equal(members_of(cols, rows[i]), size);
            assert_int_equal(members_of(rows, cols[i]), size);
            assert_true(size == 0 || rows[i] == cols[i]);
        }
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

static void a_least_size_leaves_the_background_alone(void **state)
{
    (void)state;
    assert_finds_blocks("cluster_rows=5: cluster_cols=5:", 0);
}

static void a_cap_keeps_the_largest_blocks(void **state)
{
    (void)state;
    assert_finds_blocks("clusters=:2", BLOCKS - 2);
}

/* The pins are the edges of a graph with three colours, which dealing out the rows does not find.
 */
static void assert_finds_colouring(bc_context *context, bc_graph *plain)
{
    set_options(context, "engine=heuristic threads=1 clusters=3 assign=all");
    struct random random = random_stream(0, 186);
    uint32_t one[PINS_APART];
    uint32_t other[PINS_APART];
    const uint8_t together[PINS_APART] = {0};
    for (size_t pins = 0; pins < PINS_APART;) {
        one[pins] = random_below(&random, VERTICES);
        other[pins] = random_below(&random, VERTICES);
        pins += one[pins] % 3 != other[pins] % 3;
    }
    bc_graph *graph = NULL;
    bc_result *result = NULL;
    assert_ok(context, bc_graph_with_side_pins(context, plain, BC_SIDE_ROWS, PINS_APART, one, other,
                                               together, &graph));
    set_options(context, "time_limit=0");
    assert_refused(context, bc_solve(context, graph, BC_MINIMIZE, &result), BC_ERROR_NO_PARTITION,
                   "before it found a partition");
    set_options(context, "time_limit=none work_limit=60000000");
    result = solved(context, graph, BC_MINIMIZE);
    const uint32_t *rows = bc_result_row_clusters(result);
    for (size_t i = 0; i < PINS_APART; i++) {
        assert_int_not_equal(rows[one[i]], rows[other[i]]);
    }
    bc_result_free(result);
    bc_graph_free(graph);
    bc_graph_free(plain);
}

static void pins_that_pose_a_colouring_are_kept(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    assert_finds_colouring(context, planted_graph(context, 0));
    bc_context_free(context);
}

/* With all cells unknown, the first bound is already the least value that a partition can have. */
static void the_lowest_bound_is_not_taken_for_impossible(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    const uint32_t first = 0;
    const double unknown = 0;
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_weights(context, VERTICES, VERTICES, 1, &first, &first,
                                             &unknown, 0, &graph));
    assert_finds_colouring(context, graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_least_size_leaves_the_background_alone),
        cmocka_unit_test(a_cap_keeps_the_largest_blocks),
        cmocka_unit_test(pins_that_pose_a_colouring_are_kept),
        cmocka_unit_test(the_lowest_bound_is_not_taken_for_impossible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
