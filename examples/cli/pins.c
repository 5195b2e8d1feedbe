/* A file of pins is an edge list, so the library reads it; what is left is to look its names up. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

struct side {
    const char *noun;
    uint32_t (*count)(const bc_graph *graph);
    const char *(*name)(const bc_graph *graph, uint32_t index);
};

static const struct side row_side = {"row", bc_graph_rows, bc_graph_row_name};
static const struct side col_side = {"column", bc_graph_cols, bc_graph_col_name};

static bool joins(enum own_flag flag)
{
    return (flag - FLAG_TOGETHER) % 2 == 0;
}

struct entry {
    const char *name;
    uint32_t index;
};

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct entry *)a)->name, ((const struct entry *)b)->name);
}

/* How many vertices answer to the name: 0, 1, or 2 for more. Without names they go by number. */
static int look_up(const struct entry *sorted, uint32_t count, const char *name, uint32_t *index)
{
    if (count == 0 || !sorted[0].name) {
        char *end;
        const long long number = strtoll(name, &end, 10);
        *index = (uint32_t)number - 1;
        return !*end && number >= 1 && number <= count;
    }
    const struct entry key = {name, 0};
    const struct entry *found = bsearch(&key, sorted, count, sizeof key, by_name);
    if (!found) {
        return 0;
    }
    *index = found->index;
    return 1 + ((found > sorted && by_name(found - 1, found) == 0) ||
                (found + 1 < sorted + count && by_name(found + 1, found) == 0));
}

static bool has_name(const struct side *side, const bc_graph *graph, const char *name)
{
    for (uint32_t i = 0; side->name(graph, i); i++) {
        if (strcmp(side->name(graph, i), name) == 0) {
            return true;
        }
    }
    return false;
}

static int refuse_name(const char *path, enum own_flag flag, const struct side *side,
                       const bc_graph *graph, const char *name)
{
    const struct side *opposite = side == &row_side ? &col_side : &row_side;
    if (!has_name(opposite, graph, name)) {
        return fail("%s: the graph has no %s \"%s\"", input_name(path), side->noun, name);
    }
    const char *kind = joins(flag) ? "together" : "apart";
    return fail("%s: \"%s\" is a %s, not a %s; --%s takes a row and then a column, --rows-%s two "
                "rows, and --cols-%s two columns",
                input_name(path), name, opposite->noun, side->noun, kind, kind, kind);
}

/* Turns the list's own indices, of the first or the second names, into the graph's. */
static int translate(const char *path, enum own_flag flag, bool second, const bc_graph *graph,
                     const bc_graph *list, uint32_t *index)
{
    const bool of_cols = flag <= FLAG_APART ? second : flag >= FLAG_COLS_TOGETHER;
    const struct side *side = of_cols ? &col_side : &row_side;
    const uint32_t count = side->count(graph);
    struct entry *sorted = calloc((size_t)count + 1, sizeof *sorted);
    if (!sorted) {
        return fail("out of memory");
    }
    for (uint32_t i = 0; i < count; i++) {
        sorted[i] = (struct entry){side->name(graph, i), i};
    }
    if (sorted[0].name) {
        qsort(sorted, count, sizeof *sorted, by_name);
    }
    int status = EXIT_OK;
    for (uint64_t pin = 0; pin < bc_graph_edge_count(list) && !status; pin++) {
        const char *name = (second ? col_side : row_side).name(list, index[pin]);
        const int matches = look_up(sorted, count, name, &index[pin]);
        if (matches == 0) {
            status = refuse_name(path, flag, side, graph, name);
        } else if (matches > 1) {
            status = fail("%s: the graph has more than one %s \"%s\"", input_name(path), side->noun,
                          name);
        }
    }
    free(sorted);
    return status;
}

/* With a context of its own, as the flags describe the graph's file and not this one. */
static int read_list(const char *path, bc_graph **list)
{
    bc_context *context;
    if (bc_context_new(NULL, &context) != BC_OK) {
        return fail("out of memory");
    }
    bc_option_set(context, "format", "edges");
    bc_option_set(context, "header", "no");
    bc_option_set(context, "row_column", "1");
    bc_option_set(context, "col_column", "2");
    bc_option_set(context, "value_column", "none");
    bc_option_set(context, "undirected", "no");
    const int status = read_graph(context, path, list);
    bc_context_free(context);
    return status;
}

static int add_file(const struct job *job, enum own_flag flag, const bc_graph *graph,
                    bc_graph **out)
{
    const char *path = job->pins[flag - FLAG_TOGETHER];
    bc_graph *list = NULL;
    int status = read_list(path, &list);
    const size_t count = (size_t)bc_graph_edge_count(list);
    uint32_t *one = calloc(count + 1, sizeof *one);
    uint32_t *other = calloc(count + 1, sizeof *other);
    uint8_t *kind = malloc(count + 1);
    if (!one || !other || !kind) {
        status = fail("out of memory");
    } else if (!status) {
        bc_context *context = job->context;
        const bc_side side = flag >= FLAG_COLS_TOGETHER ? BC_SIDE_COLS : BC_SIDE_ROWS;
        memset(kind, joins(flag), count);
        bc_graph_edges(list, one, other);
        if (translate(path, flag, false, graph, list, one) ||
            translate(path, flag, true, graph, list, other) ||
            report(context, flag <= FLAG_APART
                                ? bc_graph_with_pins(context, graph, count, one, other, kind, out)
                                : bc_graph_with_side_pins(context, graph, side, count, one, other,
                                                          kind, out))) {
            status = EXIT_FAILED;
        }
    }
    free(kind);
    free(other);
    free(one);
    bc_graph_free(list);
    return status;
}

int add_pins(const struct job *job, const bc_graph *graph, bc_graph **out)
{
    int status = EXIT_OK;
    for (enum own_flag flag = FLAG_TOGETHER; !status && flag <= FLAG_COLS_APART; flag++) {
        if (job->pins[flag - FLAG_TOGETHER]) {
            bc_graph *before = *out;
            *out = NULL;
            status = add_file(job, flag, before ? before : graph, out);
            bc_graph_free(before);
        }
    }
    return status;
}
