/* Linked with --wrap=pthread_create, so that the library's threads can fail to start. */
#include "support/calls.h"

#include <errno.h>
#include <pthread.h>

static int starts_left, refusals;

int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    if (starts_left == 0) {
        refusals++;
        return EAGAIN;
    }
    starts_left--;
    return __real_pthread_create(thread, attributes, run, argument);
}

static void a_failed_start_means_fewer_threads(void **state)
{
    (void)state;
    bc_context *context = context_with("work_limit=5e6");
    bc_graph *graph = hard_graph(context);
    bc_result *serial = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(refusals, 0);
    set_options(context, "threads=4");
    for (int allowed = 0; allowed < 3; allowed++) {
        starts_left = allowed;
        refusals = 0;
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        assert_true(refusals > 0);
        assert_int_equal(bc_result_statistic(result, "threads"), 1 + allowed);
        assert_same_answer(graph, result, serial);
        bc_result_free(result);
    }
    bc_result_free(serial);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_start_means_fewer_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
