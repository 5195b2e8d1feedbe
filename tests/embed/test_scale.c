/* Long, wide and sparse graphs, on a small stack and in bounded memory and work. */
#include "support/calls.h"

#include <pthread.h>

enum { STACK_BYTES = 256 * 1024 };

struct shape {
    uint32_t rows, cols;
    size_t edges;
    void (*edge)(uint32_t i, uint32_t *row, uint32_t *col);
};

struct task {
    struct shape shape;
    uint32_t *row, *col;
    bc_context *context;
    bc_result *result;
    bc_status status;
};

static void *build_and_solve(void *argument)
{
    struct task *task = argument;
    bc_graph *graph = NULL;
    task->status = bc_graph_from_edges(task->context, task->shape.rows, task->shape.cols,
                                       task->shape.edges, task->row, task->col, &graph);
    if (task->status == BC_OK) {
        task->status = bc_solve(task->context, graph, BC_MINIMIZE, &task->result);
    }
    bc_graph_free(graph);
    return NULL;
}

static void assert_proved(struct shape shape, const char *settings, int64_t optimum)
{
    struct task task = {.shape = shape,
                        .row = test_malloc(shape.edges * sizeof(uint32_t)),
                        .col = test_malloc(shape.edges * sizeof(uint32_t)),
                        .context = context_with(settings)};
    for (uint32_t i = 0; i < shape.edges; i++) {
        shape.edge(i, &task.row[i], &task.col[i]);
    }
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
    assert_int_equal(pthread_create(&thread, &attributes, build_and_solve, &task), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    test_free(task.row);
    test_free(task.col);
    assert_ok(task.context, task.status);
    assert_string_equal(bc_stop_name(bc_result_stop(task.result)), "finished");
    assert_int_equal(bc_result_cost(task.result), optimum);
    assert_int_equal(bc_result_outcome(task.result), BC_OUTCOME_OPTIMAL);
    bc_result_free(task.result);
    bc_context_free(task.context);
}

static void path_edge(uint32_t i, uint32_t *row, uint32_t *col)
{
    *row = (i + 1) / 2;
    *col = i / 2;
}

static void diagonal_edge(uint32_t i, uint32_t *row, uint32_t *col)
{
    *row = *col = i;
}

static void three_wide_edge(uint32_t i, uint32_t *row, uint32_t *col)
{
    *row = i / 3;
    *col = i % 3;
}

/* A path is best cut into pieces of three vertices. */
static void a_path_of_400000_vertices(void **state)
{
    (void)state;
    const struct shape path = {200000, 200000, 399999, path_edge};
    assert_proved(path, "work_limit=1e10", 399999 / 3);
    assert_proved(path, "work_limit=1e10 engine=refined", 399999 / 3);
}

static void finished_graphs_cost_nothing(void **state)
{
    (void)state;
    const struct shape identity = {200000, 200000, 200000, diagonal_edge};
    const struct shape ones = {20000, 3, 60000, three_wide_edge};
    const char *settings[] = {"memory_limit=9e7 work_limit=1e8",
                              "memory_limit=9e7 work_limit=1e8 kernel=no",
                              "memory_limit=9e7 work_limit=1e8 kernel=no engine=basic"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        assert_proved(identity, settings[i], 0);
        assert_proved(ones, settings[i], 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_of_400000_vertices),
        cmocka_unit_test(finished_graphs_cost_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
