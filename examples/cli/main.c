#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int run_command(const struct job *job, const bc_graph *graph)
{
    switch (job->command) {
    case SOLVE:
        return run_solve(job, graph);
    case KERNELIZE:
        return run_kernelize(job, graph);
    case VERIFY:
        return is_proof(job->solution) ? verify_proof(job, graph) : run_verify(job, graph);
    case EXPLAIN:
    case TEST:
        return run_on_result(job, graph);
    case SCAN:
        return run_scan(job, graph);
    case PREDICT:
        return run_predict(job, graph);
    default:
        return run_info(job, graph);
    }
}

static int run_job(struct job *job)
{
    bc_graph *graph = NULL;
    bc_graph *pinned = NULL;
    int status = check_clashes(job);
    if (!status && job->command == COMPARE) {
        return run_compare(job);
    }
    prepare_scan(job);
    if (!status) {
        status = recall_settings(job);
    }
    if (!status) {
        status = read_graph(job->context, job->file, &graph);
    }
    if (!status) {
        status = add_pins(job, graph, &pinned);
    }
    if (!status) {
        status = run_command(job, pinned ? pinned : graph);
    }
    bc_graph_free(pinned);
    bc_graph_free(graph);
    free(job->saved.data);
    return status;
}

static int run(char **words)
{
    if (words[0] && (strcmp(words[0], "--version") == 0 || strcmp(words[0], "-V") == 0)) {
        printf("biclust %s\n", bc_version());
        return EXIT_OK;
    }
    struct job job = {0};
    if (bc_context_new(NULL, &job.context) != BC_OK) {
        return fail("out of memory");
    }
    bc_option_set(job.context, "time_limit", DEFAULT_TIME_LIMIT);
    bc_option_set(job.context, "threads", "auto");
    int status = parse_arguments(&job, words);
    /* The heuristic would use up the default limit, and ends soon by itself without one. */
    const char *engine = "";
    if (!status && !job.has_time_limit && bc_option_get(job.context, "engine", &engine) == BC_OK &&
        strcmp(engine, "heuristic") == 0) {
        bc_option_set(job.context, "time_limit", "none");
    }
    if (!status && job.help) {
        print_help(job.command);
    } else if (!status) {
        status = run_job(&job);
    }
    cancel_on_interrupt(NULL);
    bc_context_free(job.context);
    return status;
}

static int flush_standard_output(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return EXIT_OK;
    }
    /* A reader such as `head` leaves on purpose, and wants no complaint. */
    return errno == EPIPE ? EXIT_FAILED
                          : fail("cannot write to standard output: %s", strerror(errno));
}

int main(int argc, char **argv)
{
    argv = use_utf8(argv);
    if (!argv) {
        return fail("out of memory");
    }
    set_up_signals();
    const int status = run(argc > 0 ? argv + 1 : argv);
    const int flushed = flush_standard_output();
    return status ? status : flushed ? flushed : interrupt_status();
}
