/* Graphs and solutions, from a path or from standard input. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 1 << 16 };

struct bytes {
    char *data;
    size_t size;
};

const char *input_name(const char *path)
{
    return is_dash(path) ? "standard input" : path;
}

/* An endless stream is refused at the library's own limit. The caller frees the bytes. */
static int read_standard_input(bc_context *context, struct bytes *bytes)
{
    int64_t limit = INT64_MAX;
    bc_option_get_int(context, "max_input_bytes", &limit);
    for (size_t capacity = FIRST_CAPACITY;; capacity *= 2) {
        const size_t wanted = capacity > (uint64_t)limit ? (size_t)limit + 1 : capacity;
        char *grown = wanted > bytes->size ? realloc(bytes->data, wanted) : NULL;
        if (!grown) {
            return fail("standard input: out of memory");
        }
        bytes->data = grown;
        bytes->size += fread(grown + bytes->size, 1, wanted - bytes->size, stdin);
        if (ferror(stdin)) {
            return fail("cannot read standard input: %s", strerror(errno));
        }
        if (bytes->size > (uint64_t)limit) {
            return fail("standard input is larger than --max-input-bytes allows");
        }
        if (feof(stdin)) {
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
    int status = read_standard_input(context, &bytes);
    if (!status) {
        status = report(
            context, bc_graph_read_memory(context, bytes.data, bytes.size, input_name(path), out));
    }
    free(bytes.data);
    return status;
}

int read_solution(bc_context *context, const bc_graph *graph, const char *path, bc_result **out)
{
    if (!is_dash(path)) {
        return report(context, bc_result_read_file(context, graph, path, out));
    }
    struct bytes bytes = {0};
    int status = read_standard_input(context, &bytes);
    if (!status) {
        status = report(context, bc_result_read_memory(context, graph, bytes.data, bytes.size,
                                                       input_name(path), out));
    }
    free(bytes.data);
    return status;
}
