/* What -o, --plot and --json write. */
#include "cli.h"

#include <string.h>

int check_clashes(const struct job *job)
{
    /* The start may be overwritten: that is how a saved solution is improved. */
    const char *const inputs[] = {job->file,    job->solution, job->added,
                                  job->pins[0], job->pins[1],  job->pins[2],
                                  job->pins[3], job->pins[4],  job->pins[5]};
    for (size_t i = 0; i < job->outputs; i++) {
        const char *path = job->output[i].path;
        for (size_t j = 0; j < sizeof inputs / sizeof *inputs; j++) {
            if (overwrites(path, inputs[j])) {
                return fail_usage("%s is an input, so it will not be overwritten", path);
            }
        }
        for (size_t j = 0; j < i; j++) {
            if (!is_dash(job->output[j].path) && overwrites(path, job->output[j].path)) {
                return fail_usage("two outputs would go to %s", path);
            }
        }
    }
    return check_proof_path(job);
}

/* The only bad argument that a writer can get from here is a format or an extension. */
int report_write(const bc_context *context, bc_status status)
{
    return status == BC_ERROR_ARGUMENT ? fail_usage("%s", bc_context_error(context))
                                       : report(context, status);
}

int check_result_outputs(const struct job *job, const bc_graph *graph)
{
    int status = EXIT_OK;
    for (size_t i = 0; i < job->outputs && !status; i++) {
        const struct output *output = &job->output[i];
        const char *path = is_dash(output->path) ? NULL : output->path;
        status = report_write(job->context,
                              bc_result_write_check(job->context, graph, output->format, path));
    }
    return status;
}

bool writes_to_standard_output(const struct job *job)
{
    for (size_t i = 0; i < job->outputs; i++) {
        if (is_standard_output(job->output[i].path)) {
            return true;
        }
    }
    return false;
}

static int32_t print_piece(void *user, const char *text, size_t size)
{
    (void)user;
    if (is_terminal(stdout)) {
        print_document_safely(text);
    } else {
        fwrite(text, 1, size, stdout);
    }
    return ferror(stdout);
}

static int write_graph(bc_context *context, const struct output *output, const bc_graph *graph)
{
    if (!is_dash(output->path)) {
        return report_write(context,
                            bc_graph_write_file(context, graph, output->format, output->path));
    }
    bc_buffer *buffer;
    const int status =
        report_write(context, bc_graph_write_memory(context, graph, output->format, &buffer));
    if (!status) {
        print_piece(NULL, bc_buffer_data(buffer), bc_buffer_size(buffer));
    }
    bc_buffer_free(buffer);
    return status;
}

static bool is_json(const struct output *output)
{
    const char *dot = strrchr(output->path, '.');
    return output->format ? strcmp(output->format, "json") == 0
                          : dot && (strcmp(dot, ".json") == 0 || strcmp(dot, ".JSON") == 0);
}

static int write_result(bc_context *context, const struct output *output, const bc_result *result)
{
    const bc_status status =
        is_dash(output->path)
            ? bc_result_write_stream(context, result, output->format, print_piece, NULL)
            : bc_result_write_file(context, result, output->format, output->path);
    if (is_dash(output->path) && ferror(stdout)) {
        return EXIT_FAILED; /* main() says why */
    }
    if (is_json(output)) { /* its notices are out already */
        return status == BC_OK ? EXIT_OK : fail("%s", bc_context_error(context));
    }
    return report_write(context, status);
}

static int32_t refuse_piece(void *user, const char *text, size_t size)
{
    (void)user;
    (void)text;
    (void)size;
    return 1;
}

/* A write that ends at its first piece gives its notices now, and not after gigabytes. */
static void foretell_json(const struct job *job, const bc_result *result)
{
    bool wanted = job->json;
    for (size_t i = 0; i < job->outputs; i++) {
        wanted |= is_json(&job->output[i]);
    }
    int64_t lists = 1;
    bc_option_get_int(job->context, "edit_lists", &lists);
    if (wanted) {
        bc_result_write_stream(job->context, result, "json", refuse_piece, NULL);
        report(job->context, BC_OK);
    } else if (!lists) {
        say("--no-edit-lists has no effect, as no JSON is written");
    }
}

int write_outputs(const struct job *job, const bc_result *result, const bc_graph *graph)
{
    int status = EXIT_OK;
    if (result) {
        foretell_json(job, result);
    }
    for (size_t i = 0; i < job->outputs; i++) {
        fflush(stdout); /* a path may lead there too */
        const int written = result ? write_result(job->context, &job->output[i], result)
                                   : write_graph(job->context, &job->output[i], graph);
        status = status ? status : written;
    }
    if (result && job->json) {
        const int written = write_result(job->context, &(struct output){"-", "json"}, result);
        status = status ? status : written;
    }
    return status;
}
