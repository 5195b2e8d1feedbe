/* Graphs and solutions, from a path or from standard input. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 1 << 16 };

const char *input_name(const char *path)
{
    return is_dash(path) ? "standard input" : path;
}

/* An endless stream is refused at the library's own limit. The caller frees the bytes. */
static int read_stream(bc_context *context, FILE *stream, const char *name, struct bytes *bytes)
{
    int64_t limit = INT64_MAX;
    bc_option_get_int(context, "max_input_bytes", &limit);
    for (size_t capacity = FIRST_CAPACITY;; capacity *= 2) {
        const size_t wanted = capacity > (uint64_t)limit ? (size_t)limit + 1 : capacity;
        char *grown = wanted > bytes->size ? realloc(bytes->data, wanted) : NULL;
        if (!grown) {
            return fail("%s: out of memory", name);
        }
        bytes->data = grown;
        bytes->size += fread(grown + bytes->size, 1, wanted - bytes->size, stream);
        if (ferror(stream)) {
            return fail("cannot read %s: %s", name, strerror(errno));
        }
        if (bytes->size > (uint64_t)limit) {
            return fail("%s is larger than --max-input-bytes allows", name);
        }
        if (feof(stream)) {
            return EXIT_OK;
        }
    }
}

int read_graph(bc_context *context, const char *path, bc_graph **out)
{
    if (!is_dash(path)) {
        return report(context, bc_graph_read_file(context, path, out));
    }
    struct bytes bytes = {0};
    int status = read_stream(context, stdin, input_name(path), &bytes);
    if (!status) {
        status = report(
            context, bc_graph_read_memory(context, bytes.data, bytes.size, input_name(path), out));
    }
    free(bytes.data);
    return status;
}

static const char *saved_path(const struct job *job)
{
    return job->solution ? job->solution : job->start;
}

int recall_settings(struct job *job)
{
    const char *path = saved_path(job);
    if (!path || (job->solution && is_proof(path))) {
        return EXIT_OK;
    }
    if (job->k && !job->has_objective) {
        bc_option_set(job->context, "objective", "edits");
    }
    if (!is_dash(path) && !is_stream(path)) {
        return report(job->context, bc_option_recall_file(job->context, path));
    }
    FILE *stream = is_dash(path) ? stdin : fopen(path, "rb");
    if (!stream) {
        return fail("cannot read %s: %s", path, strerror(errno));
    }
    const int status = read_stream(job->context, stream, input_name(path), &job->saved);
    if (stream != stdin) {
        fclose(stream);
    }
    return status
               ? status
               : report(job->context, bc_option_recall_memory(job->context, job->saved.data,
                                                              job->saved.size, input_name(path)));
}

int read_solution(const struct job *job, const bc_graph *graph, bc_result **out)
{
    const char *path = saved_path(job);
    if (job->saved.data) {
        return report(job->context, (job->solution ? bc_result_read_memory : bc_start_read_memory)(
                                        job->context, graph, job->saved.data, job->saved.size,
                                        input_name(path), out));
    }
    return report(job->context, (job->solution ? bc_result_read_file : bc_start_read_file)(
                                    job->context, graph, path, out));
}

int read_partition(const struct job *job, const char *path, bc_tables **out)
{
    const bool held = path == job->solution && job->saved.data;
    if (!held && !is_dash(path)) {
        return report(job->context, bc_partition_read_file(job->context, path, out));
    }
    struct bytes own = {0};
    const struct bytes *bytes = held ? &job->saved : &own;
    int status = held ? EXIT_OK : read_stream(job->context, stdin, input_name(path), &own);
    if (!status) {
        status = report(job->context, bc_partition_read_memory(job->context, bytes->data,
                                                               bytes->size, input_name(path), out));
    }
    free(own.data);
    return status;
}
