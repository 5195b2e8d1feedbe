#include "support/allocator.h"
#include "support/calls.h"

#include <pthread.h>
#include <sched.h>
#include <string.h>

enum { CALLERS = 8 };

/* cmocka's assertions are for the main thread, so a caller only records what it got. */
struct caller {
    pthread_t thread;
    bc_context *context;
    bc_graph *graph;
    bc_result *result;
    bc_status status;
};

static void *solve_and_let_go(void *argument)
{
    struct caller *caller = argument;
    bc_kernel *kernel = NULL;
    caller->status = bc_kernelize(caller->context, caller->graph, &kernel);
    if (caller->status == BC_OK) {
        caller->status = bc_solve(caller->context, caller->graph, BC_MINIMIZE, &caller->result);
    }
    bc_kernel_free(kernel);
    bc_context_free(caller->context);
    return NULL;
}

static void eight_threads_share_one_graph(void **state)
{
    (void)state;
    const char *settings[CALLERS] = {
        "",           "threads=2",        "engine=lp",    "kernel=no",
        "cpu=scalar", "engine=heuristic", "engine=basic", "engine=refined"};
    struct random random = {1};
    int64_t optimum = 0;
    const struct small small = small_blocks(&random, 5, 6, 8, &optimum);
    bc_context *context = context_with("");
    bc_graph *graph = small_graph(context, &small);
    bc_context_free(context);
    struct caller caller[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        caller[i] = (struct caller){.context = context_with(settings[i]), .graph = graph};
        assert_int_equal(pthread_create(&caller[i].thread, NULL, solve_and_let_go, &caller[i]), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(caller[i].thread, NULL);
    }
    bc_graph_free(graph);
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(caller[i].status, BC_OK);
        assert_sound(&small, caller[i].result, BC_MINIMIZE, optimum, settings[i]);
        assert_true(result_is_proved(caller[i].result) || strstr(settings[i], "heuristic"));
        bc_result_free(caller[i].result);
    }
}

struct canceller {
    bc_context *context;
    pthread_t solver;
    atomic_bool running, hook_strayed;
};

static int32_t note_progress(void *user, const bc_progress *progress)
{
    struct canceller *canceller = user;
    (void)progress;
    if (!pthread_equal(pthread_self(), canceller->solver)) {
        canceller->hook_strayed = true;
    }
    canceller->running = true;
    return 0;
}

static void *cancel_when_running(void *argument)
{
    struct canceller *canceller = argument;
    while (!canceller->running) {
        sched_yield();
    }
    bc_cancel(canceller->context);
    return NULL;
}

static void another_thread_can_cancel(void **state)
{
    (void)state;
    const char *settings[] = {"engine=lp", "engine=lp threads=3", "engine=refined", "engine=basic"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        struct canceller canceller = {.context = context_with(settings[i]),
                                      .solver = pthread_self()};
        set_options(canceller.context, "progress_interval=0.02");
        bc_graph *graph = hard_graph(canceller.context);
        bc_on_progress(canceller.context, note_progress, &canceller);
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, cancel_when_running, &canceller), 0);
        bc_result *result = solved(canceller.context, graph, BC_MINIMIZE);
        pthread_join(thread, NULL);
        assert_int_equal(bc_result_stop(result), BC_STOP_CANCELLED);
        assert_false(canceller.hook_strayed);
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(canceller.context);
    }
}

static void a_work_limit_gives_one_answer_with_any_number_of_threads(void **state)
{
    (void)state;
    struct ledger ledger = {0};
    const bc_allocator allocator = ledger_allocator(&ledger);
    bc_context *context = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
    set_options(context, "work_limit=2e7 cpu=scalar");
    bc_graph *graph = hard_graph(context);
    bc_result *serial = solved(context, graph, BC_MINIMIZE);
    set_options(context, "threads=4 cpu=auto");
    bc_result *parallel = solved(context, graph, BC_MINIMIZE);
    assert_int_equal(bc_result_stop(parallel), BC_STOP_WORK_LIMIT);
    assert_int_equal(bc_result_statistic(parallel, "threads"), 4);
    assert_same_answer(graph, serial, parallel);
    bc_result_free(serial);
    bc_result_free(parallel);
    bc_graph_free(graph);
    bc_context_free(context);
    assert_false(ledger.overlapped);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eight_threads_share_one_graph),
        cmocka_unit_test(another_thread_can_cancel),
        cmocka_unit_test(a_work_limit_gives_one_answer_with_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
