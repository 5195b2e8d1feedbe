/* The annealer's moves and fusion, against costs counted cell by cell. */
#include "heuristic/workbench.h"

static int64_t cost_of(const struct small *small, const uint32_t *label)
{
    return small_cost(small, label, label + small->rows);
}

static struct small draw_matrix(struct random *random, unsigned seed)
{
    const uint32_t rows = 3 + random_below(random, 10);
    const uint32_t cols = 3 + random_below(random, 10);
    struct small small =
        seed % 2 ? small_weighted(random, rows, cols, 9) : small_random(random, rows, cols, 0.4);
    small.weight[0][0] = 1;
    return small;
}

static void draw_labels(struct random *random, uint32_t *label, uint32_t vertices)
{
    const uint32_t clusters = 1 + random_below(random, vertices);
    for (uint32_t v = 0; v < vertices; v++) {
        label[v] = random_below(random, clusters);
    }
}

static void assert_masses_are_right(const struct clustering *clustering)
{
    const struct model *model = clustering->model;
    uint32_t mass[2 * SMALL_SIDE][2] = {{0}};
    uint32_t empty = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        mass[clustering->label[v]][model_side(model, v)]++;
    }
    for (uint32_t c = 0; c < model->vertices; c++) {
        assert_memory_equal(clustering->cluster[c].mass, mass[c], sizeof mass[c]);
        empty += mass[c][0] + mass[c][1] == 0;
    }
    assert_int_equal(clustering->unused_count, empty);
}

static void assert_no_single_move_gains(const struct small *small, uint32_t *label)
{
    const uint32_t vertices = small->rows + small->cols;
    const int64_t cost = cost_of(small, label);
    for (uint32_t v = 0; v < vertices; v++) {
        const uint32_t own = label[v];
        for (label[v] = 0; label[v] <= vertices; label[v]++) {
            assert_true(cost_of(small, label) >= cost);
        }
        label[v] = own;
    }
}

static void moves_keep_their_books_and_descent_never_loses(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    for (unsigned seed = 0; seed < 200 * test_scale(); seed++) {
        struct random random = random_stream(seed, 0);
        const struct small small = draw_matrix(&random, seed);
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        struct clustering clustering;
        workbench_open(&bench, graph, seed);
        assert_true(bc__clustering_init(&clustering, &bench.arena, &bench.model, &bench.meter));
        clustering.random = random;
        draw_labels(&random, clustering.label, bench.model.vertices);
        bc__clustering_load(&clustering, clustering.label);
        bc__anneal(&clustering, (struct cooling){5000, 2, seed % 2}, &bench.meter);
        assert_masses_are_right(&clustering);
        bc__shake(&clustering, 0.5, &bench.meter);
        assert_masses_are_right(&clustering);
        int64_t before = cost_of(&small, clustering.label);
        uint32_t other[2 * SMALL_SIDE];
        draw_labels(&random, other, bench.model.vertices);
        bc__regroup(&clustering, seed % 3 ? other : NULL, (struct cooling){0}, -1, &bench.meter);
        assert_masses_are_right(&clustering);
        assert_true(cost_of(&small, clustering.label) <= before);
        do {
            before = cost_of(&small, clustering.label);
            memset(clustering.flag, 1, bench.model.vertices);
            bc__descend(&clustering, &bench.meter);
            assert_masses_are_right(&clustering);
            assert_true(cost_of(&small, clustering.label) <= before);
        } while (cost_of(&small, clustering.label) < before);
        assert_no_single_move_gains(&small, clustering.label);
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    bc_context_free(context);
}

static void fusion_is_as_good_as_both_and_at_times_better(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    unsigned better = 0;
    for (unsigned seed = 0; seed < 200 * test_scale(); seed++) {
        struct random random = random_stream(seed, 1);
        const struct small small = draw_matrix(&random, seed);
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        workbench_open(&bench, graph, seed);
        struct best *best = &bench.solver->elite.best;
        for (int turn = 0; turn < 10; turn++) {
            uint32_t other[2 * SMALL_SIDE];
            draw_labels(&random, other, bench.model.vertices);
            const int64_t before = cost_of(&small, best->label);
            const int64_t gain = bc__best_fuse(best, other, &bench.meter);
            const int64_t after = cost_of(&small, best->label);
            assert_int_equal(after, before - gain);
            assert_int_equal(after, best->model->worth - best->value);
            assert_true(gain >= 0 && after <= cost_of(&small, other));
            better += gain > 0 && after < cost_of(&small, other);
        }
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    assert_true(better > 20 * test_scale());
    bc_context_free(context);
}

static void the_annealer_alone_nearly_always_finds_a_small_optimum(void **state)
{
    (void)state;
    bc_context *context = context_with("engine=heuristic kernel=no");
    unsigned misses = 0;
    for (unsigned seed = 0; seed < 200; seed++) {
        struct random random = random_stream(seed, 2);
        const struct small small = small_random(&random, 7, 12, 0.45);
        const int64_t optimum = small_optimum(&small);
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        assert_sound(&small, result, BC_MINIMIZE, optimum, "engine=heuristic");
        misses += bc_result_cost(result) > optimum;
        bc_result_free(result);
        bc_graph_free(graph);
    }
    assert_in_range(misses, 0, 2);
    bc_context_free(context);
}

/* Once each hub has its own star, no single move brings two of them together. */
static void hubs_come_to_share_a_cluster(void **state)
{
    (void)state;
    enum { HUBS = 12, COLS = 600 };
    static uint8_t cells[HUBS * COLS];
    struct random random = {1};
    int64_t one_cluster = 0;
    for (size_t i = 0; i < sizeof cells; i++) {
        cells[i] = random_unit(&random) < 0.7;
        one_cluster += !cells[i];
    }
    bc_context *context = context_with("engine=heuristic");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_dense(context, HUBS, COLS, cells, &graph));
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_true(bc_result_cost(result) <= one_cluster);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

/* The best modules of a long ring are arcs, which only moves of whole groups can build. */
static void groups_find_the_arcs_of_a_ring(void **state)
{
    (void)state;
    enum { SIDE = 5000, EDGES = 2 * SIDE };
    static uint32_t row[EDGES], col[EDGES];
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        row[edge] = edge / 2;
        col[edge] = (edge + 1) / 2 % SIDE;
    }
    bc_context *context = context_with("objective=modularity work_limit=5e6");
    bc_graph *graph = NULL;
    assert_ok(context, bc_graph_from_edges(context, SIDE, SIDE, EDGES, row, col, &graph));
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    /* A hundred arcs lose a hundredth of the edges, and as much again to chance. */
    assert_true(bc_result_score(result) > 0.978);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moves_keep_their_books_and_descent_never_loses),
        cmocka_unit_test(fusion_is_as_good_as_both_and_at_times_better),
        cmocka_unit_test(the_annealer_alone_nearly_always_finds_a_small_optimum),
        cmocka_unit_test(groups_find_the_arcs_of_a_ring),
        cmocka_unit_test(hubs_come_to_share_a_cluster),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
