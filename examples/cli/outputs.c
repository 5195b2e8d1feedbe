/* What -o, --plot and --json write. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Whether writing `output` would replace what is read from, or written to, `other`. */
static bool overwrites(const char *output, const char *other)
{
    struct stat written;
    if (!other || is_dash(output)) {
        return false;
    }
    if (stat(output, &written) != 0) {
        return strcmp(output, other) == 0;
    }
#ifdef _WIN32
    /* stat() gives no file numbers here. */
    char first[_MAX_PATH];
    char second[_MAX_PATH];
    return S_ISREG(written.st_mode) && _fullpath(first, output, sizeof first) &&
           _fullpath(second, other, sizeof second) && _stricmp(first, second) == 0;
#else
    struct stat kept;
    const int missing = is_dash(other) ? fstat(fileno(stdin), &kept) : stat(other, &kept);
    return !missing && S_ISREG(written.st_mode) && written.st_dev == kept.st_dev &&
           written.st_ino == kept.st_ino;
#endif
}

int check_clashes(const struct job *job)
{
    /* The start may be overwritten: that is how a saved solution is improved. */
    const char *const inputs[] = {job->file, job->solution, job->together, job->apart};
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
    return EXIT_OK;
}

/* The only bad argument that a writer can get from here is a format or an extension. */
static int report_write(const bc_context *context, bc_status status)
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
        if (is_dash(job->output[i].path)) {
            return true;
        }
    }
    return false;
}

static int write_output(bc_context *context, const struct output *output, const bc_result *result,
                        const bc_graph *graph)
{
    const char *format = output->format;
    if (!is_dash(output->path)) {
        return report_write(context,
                            result ? bc_result_write_file(context, result, format, output->path)
                                   : bc_graph_write_file(context, graph, format, output->path));
    }
    bc_buffer *buffer;
    const int status =
        report_write(context, result ? bc_result_write_memory(context, result, format, &buffer)
                                     : bc_graph_write_memory(context, graph, format, &buffer));
    if (!status && is_terminal(stdout)) {
        print_document_safely(bc_buffer_data(buffer));
    } else if (!status) {
        fwrite(bc_buffer_data(buffer), 1, bc_buffer_size(buffer), stdout);
    }
    bc_buffer_free(buffer);
    return status;
}

int write_outputs(const struct job *job, const bc_result *result, const bc_graph *graph)
{
    /* A search that ran into the memory limit must still get its answer out. */
    bc_option_set(job->context, "memory_limit", "none");
    int status = EXIT_OK;
    for (size_t i = 0; i < job->outputs; i++) {
        const int written = write_output(job->context, &job->output[i], result, graph);
        status = status ? status : written;
    }
    if (result && job->json) {
        const int written =
            write_output(job->context, &(struct output){"-", "json"}, result, graph);
        status = status ? status : written;
    }
    return status;
}
