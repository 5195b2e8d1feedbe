/* The commands that end with a result: solve and verify. */
#include "cli.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The most whole units that fit in the user's K. */
static int64_t budget_of(const char *k, double unit)
{
    if (!k) {
        return BC_OPTIMIZE;
    }
    char *end;
    const long long whole = strtoll(k, &end, 10);
    if (unit == 1 && !*end) {
        return whole < BC_OPTIMIZE ? whole : BC_OPTIMIZE - 1;
    }
    /* In binary, 0.3 / 0.1 falls just short of the 3 that is meant. */
    const double units = floor(strtod(k, NULL) / unit * (1 + 4 * DBL_EPSILON));
    return units < 0 ? -1 : units < (double)BC_OPTIMIZE ? (int64_t)units : BC_OPTIMIZE - 1;
}

enum { HELD_BYTES = 16384 };

/* A solve's notices wait until after its summary, which could push them off the screen. */
static void hold_notices(const bc_context *context, char held[HELD_BYTES])
{
    for (size_t i = 0; i < bc_context_notice_count(context); i++) {
        const size_t used = strlen(held);
        snprintf(held + used, HELD_BYTES - used, "%s\n", bc_context_notice(context, i));
    }
}

static void say_held(const char *held)
{
    fflush(stdout);
    for (const char *end; (end = strchr(held, '\n')); held = end + 1) {
        say("%.*s", (int)(end - held), held);
    }
}

void say_default_limit(void)
{
    say("stopped at the default limit of " DEFAULT_TIME_LIMIT
        " s; give --time-limit SECONDS, or --time-limit none, to search longer");
}

bc_status search(const struct job *job, const bc_graph *graph, const bc_result *start,
                 bc_result **result)
{
    const int64_t k = budget_of(job->k, bc_graph_unit(graph));
    struct progress progress;
    start_progress(job, graph, &progress);
    cancel_on_interrupt(job->context);
    const bc_status status =
        start ? bc_solve_from(job->context, graph, k, bc_result_row_clusters(start),
                              bc_result_col_clusters(start), result)
              : bc_solve(job->context, graph, k, result);
    end_progress(job, &progress, *result);
    return status;
}

static int search_and_hold(const struct job *job, const bc_graph *graph, const bc_result *start,
                           bc_result **result, char held[HELD_BYTES])
{
    const bc_status status = search(job, graph, start, result);
    if (status == BC_OK && bc_result_stop(*result) == BC_STOP_TIME_LIMIT && !job->has_time_limit) {
        say_default_limit();
    }
    if (status != BC_OK) {
        return report(job->context, status);
    }
    hold_notices(job->context, held);
    return EXIT_OK;
}

static bool wants_summary(const struct job *job)
{
    return !job->json && !writes_to_standard_output(job);
}

int run_solve(const struct job *job, const bc_graph *graph)
{
    char held[HELD_BYTES] = "";
    bc_result *start = NULL;
    bc_result *result = NULL;
    int status = check_result_outputs(job, graph);
    if (!status && job->start) {
        status = read_solution(job, graph, &start);
    }
    if (!status) {
        status = search_and_hold(job, graph, start, &result, held);
    }
    if (!status) {
        status = write_outputs(job, result, graph);
        const int shown = wants_summary(job) ? print_summary(job, graph, result) : EXIT_OK;
        say_held(held);
        const int proved = report_proof(job, result, wants_summary(job));
        status = status ? status : shown ? shown : proved;
    }
    bc_result_free(result);
    bc_result_free(start);
    return status;
}

static void print_cost(const bc_graph *graph, const bc_result *result)
{
    if (bc_graph_is_weighted(graph)) {
        printf("Cost %s", in_user_units(graph, bc_result_cost(result)).text);
    } else {
        print_count((uint64_t)bc_result_cost(result), "edit");
    }
    fputs(": ", stdout);
    print_count(bc_result_insertion_count(result), "insertion");
    fputs(" and ", stdout);
    print_count(bc_result_deletion_count(result), "deletion");
    puts(".");
}

static void print_other_scores(const struct job *job, const bc_result *result)
{
    double resolution = 1;
    bc_option_get_real(job->context, "resolution", &resolution);
    printf("Modularity %s", score_figure(bc_result_modularity(result)).text);
    if (resolution != 1) {
        printf(" at resolution %.15g", resolution);
    }
    printf(", efficacy %s.\n", score_figure(bc_result_efficacy(result)).text);
}

/* Whether the library's account has constraints or pins to tell of. */
static bool is_restricted(const bc_graph *graph, const bc_result *result)
{
    const char *settings = bc_result_settings(result);
    return bc_graph_pin_count(graph) > 0 || bc_graph_side_pin_count(graph, BC_SIDE_ROWS) > 0 ||
           bc_graph_side_pin_count(graph, BC_SIDE_COLS) > 0 || strstr(settings, " cluster") ||
           strstr(settings, " assign=");
}

static int print_recount(const struct job *job, const bc_graph *graph, const bc_result *result)
{
    const bool of_edits = bc_result_objective(result) == BC_OBJECTIVE_EDITS;
    print_input_line(job, graph);
    print_safely(stdout, input_name(job->solution), SIZE_MAX);
    fputs(" is a valid solution. ", stdout);
    const int status =
        of_edits && !is_restricted(graph, result) ? EXIT_OK : print_account(job, result);
    print_cost(graph, result);
    if (bc_result_score(result) != bc_result_score_bound(result)) {
        puts(of_edits ? "A recount checks the cost, not that it is the least."
                      : "A recount checks the score, not that it is the highest.");
    }
    print_other_scores(job, result);
    print_proof_match(job);
    return status;
}

int run_verify(const struct job *job, const bc_graph *graph)
{
    bc_result *result = NULL;
    int status = check_result_outputs(job, graph);
    if (!status) {
        status = read_solution(job, graph, &result);
    }
    if (!status) {
        status = match_proof(job, result);
    }
    if (!status) {
        status = write_outputs(job, result, graph);
        const int shown = wants_summary(job) ? print_recount(job, graph, result) : EXIT_OK;
        status = status ? status : shown;
    }
    bc_result_free(result);
    return status;
}
