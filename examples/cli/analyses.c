/* The commands that end with tables: explain, test, scan, predict and compare. */
#include "cli.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool scans(const struct job *job, const char *option)
{
    return job->command == SCAN && job->over && strcmp(job->over, option) == 0;
}

static double real_option(bc_context *context, const char *name)
{
    double value = 0;
    bc_option_get_real(context, name, &value);
    return value;
}

/* The graph is read at the top of the range, where the most cells are not edges. */
void prepare_scan(const struct job *job)
{
    if (scans(job, "resolution") && !job->has_objective) {
        bc_option_set(job->context, "objective", "modularity");
    }
    const char *objective = "";
    bc_option_get(job->context, "objective", &objective);
    if (strcmp(objective, "edits") != 0) {
        return;
    }
    if (scans(job, "threshold")) {
        bc_option_set(job->context, "weighted", "yes");
        if (real_option(job->context, "threshold") == 0) {
            bc_option_set(job->context, "threshold", job->to);
        }
    }
    if ((scans(job, "insert-cost") || scans(job, "insert_cost")) &&
        real_option(job->context, "insert_cost") == 0) {
        bc_option_set(job->context, "insert_cost", "1");
    }
}

static bool ends_in(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    while (dot && *dot && tolower((unsigned char)*dot) == *extension) {
        dot++;
        extension++;
    }
    return dot && !*dot && !*extension;
}

/* So that a slip in a path does not cost a long search. */
static int check_outputs(const struct job *job, const bc_graph *graph)
{
    int status = EXIT_OK;
    for (size_t i = 0; i < job->outputs && !status; i++) {
        const char *path = job->output[i].path;
        const bool known = ends_in(path, ".json") || ends_in(path, ".csv") ||
                           ends_in(path, ".tsv") ||
                           (ends_in(path, ".svg") && job->command != TEST) ||
                           (ends_in(path, ".html") && job->command == EXPLAIN);
        if (!known && !job->output[i].format) {
            status = fail_usage("%s: the extension names no format of %s", path,
                                command_name(job->command));
        } else if (!is_dash(path)) {
            status = report(job->context, bc_result_write_check(job->context, graph, "json", path));
        }
    }
    return status;
}

static int print_tables(const struct job *job, const bc_tables *tables, const char *format)
{
    bc_buffer *buffer;
    const int status =
        report_write(job->context, bc_tables_write_memory(job->context, tables, format, &buffer));
    if (!status && is_terminal(stdout)) {
        print_document_safely(bc_buffer_data(buffer));
    } else if (!status) {
        fwrite(bc_buffer_data(buffer), 1, bc_buffer_size(buffer), stdout);
    }
    bc_buffer_free(buffer);
    return status;
}

static const char *stop_of(const bc_tables *tables)
{
    const bc_table *facts = bc_tables_get(tables, 0);
    const bc_column *last = facts->columns[facts->width - 1];
    return strcmp(last->name, "stop") == 0 ? last->texts[0] : "";
}

/* Takes the status of the call that made the tables, and frees them. One failed output does not
 * stop the others. */
static int deliver(const struct job *job, const bc_graph *graph, bc_status made, bc_tables *tables)
{
    int status = report(job->context, made);
    for (size_t i = 0; tables && i < job->outputs; i++) {
        const struct output *output = &job->output[i];
        fflush(stdout); /* a path may lead there too */
        const int written =
            is_dash(output->path)
                ? print_tables(job, tables, output->format)
                : report_write(job->context, bc_tables_write_file(job->context, tables,
                                                                  output->format, output->path));
        status = status ? status : written;
    }
    if (tables && !writes_to_standard_output(job)) {
        if (graph && !job->json) {
            print_input_line(job, graph);
            if (scans(job, "threshold")) {
                printf("Those edges are the cells above %.15g.\n",
                       real_option(job->context, "threshold"));
            }
        }
        const int shown = print_tables(job, tables, job->json ? "json" : "summary");
        status = status ? status : shown;
    }
    if (tables && strcmp(stop_of(tables), "time_limit") == 0 && !job->has_time_limit) {
        fflush(stdout);
        say_default_limit();
    }
    bc_tables_free(tables);
    return status;
}

/* The solve and the analysis share the time limit. A test leaves half of it for the samples. */
static int solve_first(const struct job *job, const bc_graph *graph, bc_result **result)
{
    const double limit = real_option(job->context, "time_limit");
    bc_option_set_real(job->context, "time_limit", job->command == TEST ? limit / 2 : limit);
    bc_result *start = NULL;
    int status = job->start ? read_solution(job, graph, &start) : EXIT_OK;
    if (!status) {
        status = report(job->context, search(job, graph, start, result));
    }
    bc_result_free(start);
    bc_option_set_real(job->context, "time_limit", fmax(0, limit - bc_result_seconds(*result)));
    if (interrupt_status()) {
        bc_cancel(job->context);
    }
    return status;
}

int run_on_result(const struct job *job, const bc_graph *graph)
{
    bc_result *result = NULL;
    int status = check_outputs(job, graph);
    if (!status) {
        status =
            job->solution ? read_solution(job, graph, &result) : solve_first(job, graph, &result);
    }
    if (!status) {
        bc_tables *tables;
        struct progress progress;
        start_counting(job, &progress);
        cancel_on_interrupt(job->context);
        const bc_status made =
            (job->command == TEST ? bc_test : bc_explain)(job->context, result, &tables);
        end_progress(job, &progress, NULL);
        status = deliver(job, graph, made, tables);
    }
    bc_result_free(result);
    return status;
}

int run_scan(const struct job *job, const bc_graph *graph)
{
    const int status = check_outputs(job, graph);
    if (status) {
        return status;
    }
    bc_tables *tables;
    struct progress progress;
    start_counting(job, &progress);
    cancel_on_interrupt(job->context);
    const bc_status made = bc_scan(job->context, graph, job->over, strtod(job->from, NULL),
                                   strtod(job->to, NULL), &tables);
    end_progress(job, &progress, NULL);
    return made == BC_ERROR_ARGUMENT ? fail_usage("%s", bc_context_error(job->context))
                                     : deliver(job, graph, made, tables);
}

static int predict_from_data(const struct job *job, const bc_graph *graph)
{
    bc_result *result = NULL;
    bc_graph *added = NULL;
    int status = read_solution(job, graph, &result);
    if (!status) {
        status = read_graph(job->context, job->added, &added);
    }
    if (!status) {
        bc_tables *tables;
        struct job of_added = *job;
        of_added.file = job->added;
        const bc_status made = bc_predict(job->context, result, added, &tables);
        status = deliver(&of_added, added, made, tables);
    }
    bc_graph_free(added);
    bc_result_free(result);
    return status;
}

int run_predict(const struct job *job, const bc_graph *graph)
{
    if (job->added) {
        return predict_from_data(job, graph);
    }
    bc_tables *known = NULL;
    int status = read_partition(job, job->solution, &known);
    if (!status) {
        bc_tables *tables;
        const bc_status made = bc_extend(job->context, known, graph, &tables);
        status = deliver(job, graph, made, tables);
        if (made == BC_ERROR_UNSUPPORTED) {
            say("that is: biclust predict OLD SOLUTION NEW");
        }
    }
    bc_tables_free(known);
    return status;
}

int run_compare(const struct job *job)
{
    bc_tables *first = NULL;
    bc_tables *second = NULL;
    int status = read_partition(job, job->file, &first);
    if (!status) {
        status = read_partition(job, job->solution, &second);
    }
    if (!status) {
        bc_tables *tables;
        const bc_status made = bc_compare(job->context, first, second, &tables);
        status = deliver(job, NULL, made, tables);
    }
    bc_tables_free(first);
    bc_tables_free(second);
    return status;
}
