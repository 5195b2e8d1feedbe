#include "io/write/write.h"

#include "analysis/tables.h"
#include "io/write/document.h"
#include "io/write/target.h"

#include <errno.h>
#include <stdio.h>

/* Some gigabytes of text. Past it, a sparse graph's full matrix would only fill the disk. */
#define MAX_DENSE_CELLS ((uint64_t)1 << 31)

/* On the stack, so that an answer gets out even where the search has met the memory limit. */
enum { PIECE_BYTES = 1 << 15 };

typedef void writer(struct document *document);

struct output_format {
    const char *name;
    const char *extension; /* that chooses it; .tsv counts as .csv */
    writer *write;
    writer *write_table; /* used instead for a path that ends in .csv or .tsv */
};

struct catalogue {
    const struct output_format *format;
    const char *names, *extensions; /* for messages */
};

static const struct output_format result_formats[] = {
    {"json", ".json", bc__write_json, NULL},
    {"clusters", ".csv", bc__write_clusters, NULL},
    {"edits", NULL, bc__write_edits, NULL},
    {"graph", ".mtx", bc__write_edited_mtx, bc__write_edited_edges},
    {"matrix", NULL, bc__write_matrix, NULL},
    {"biclustpy", ".xml", bc__write_biclustpy, NULL},
    {"svg", ".svg", bc__write_svg, NULL},
    {"html", ".html", bc__write_report, NULL},
    {"graphml", ".graphml", bc__write_graphml, NULL},
    {"summary", NULL, bc__write_summary, NULL},
    {"drawing", NULL, bc__write_drawing, NULL},
    {0}};
static const struct catalogue for_results = {
    result_formats,
    "json, clusters, edits, graph, matrix, biclustpy, svg, html, graphml, summary or drawing",
    ".json, .csv, .tsv, .mtx, .xml, .svg, .html or .graphml"};

static const struct output_format graph_formats[] = {{"mtx", ".mtx", bc__write_graph_mtx, NULL},
                                                     {0}};
static const struct catalogue for_graphs = {graph_formats, "mtx", ".mtx"};

static bool has_extension(const char *path, const char *extension)
{
    if (!path || !extension || strlen(path) < strlen(extension)) {
        return false;
    }
    for (const char *at = path + strlen(path) - strlen(extension); *at; at++) {
        if ((*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *extension++) {
            return false;
        }
    }
    return true;
}

static const struct output_format *find_format(struct call *call, const struct catalogue *catalogue,
                                               const struct write_request *request)
{
    const char *path = has_extension(request->path, ".tsv") ? ".csv" : request->path;
    for (const struct output_format *format = catalogue->format; format->name; format++) {
        if (request->format ? strcmp(request->format, format->name) == 0
                            : has_extension(path, format->extension)) {
            return format;
        }
    }
    if (request->format) {
        bc__fail(&call->messages, BC_ERROR_ARGUMENT, "unknown output format \"%s\": use %s",
                 request->format, catalogue->names);
    } else {
        bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                 "%s: the extension names no format: use %s, or name one with --output-format",
                 request->path, catalogue->extensions);
    }
    return NULL;
}

/* An analysis has a format for each of its tables. */
static bc_status choose_for_tables(struct call *call, const struct write_request *request,
                                   writer **out)
{
    const struct bc_tables *tables = request->tables;
    struct output_format formats[MOST_SHEETS + 5] = {
        {"summary", NULL, bc__write_findings, NULL},
        {"json", ".json", bc__write_findings_json, NULL}};
    size_t count = 2;
    for (size_t i = 0; i < tables->sheets; i++) {
        formats[count++] = (struct output_format){tables->sheet[i].table.name,
                                                  i == 1 ? ".csv" : NULL, bc__write_sheet, NULL};
    }
    const char *extensions = ".json, .csv or .tsv";
    if (tables->finding == FINDING_EXPLAIN) {
        formats[count++] = (struct output_format){"svg", ".svg", bc__write_svg, NULL};
        formats[count++] = (struct output_format){"html", ".html", bc__write_report, NULL};
        extensions = ".json, .csv, .tsv, .svg or .html";
    } else if (tables->finding == FINDING_SCAN) {
        formats[count++] = (struct output_format){"svg", ".svg", bc__write_scan_chart, NULL};
        extensions = ".json, .csv, .tsv or .svg";
    }
    char names[MESSAGE_BYTES] = "";
    for (size_t i = 0, used = 0; i < count; i++, used = strlen(names)) {
        (void)snprintf(names + used, sizeof names - used, "%s%s",
                       i == 0          ? ""
                       : i + 1 < count ? ", "
                                       : " or ",
                       formats[i].name);
    }
    const struct output_format *format =
        find_format(call, &(struct catalogue){formats, names, extensions}, request);
    *out = format ? format->write : NULL;
    return format ? BC_OK : BC_ERROR_ARGUMENT;
}

static const struct sheet *sheet_asked(const struct write_request *request)
{
    const struct bc_tables *tables = request->tables;
    for (size_t i = 0; tables && request->format && i < tables->sheets; i++) {
        if (strcmp(request->format, tables->sheet[i].table.name) == 0) {
            return &tables->sheet[i];
        }
    }
    return tables ? &tables->sheet[1] : NULL;
}

static bc_status choose_writer(struct call *call, const struct write_request *request, writer **out)
{
    if (request->tables) {
        return choose_for_tables(call, request, out);
    }
    const struct output_format *format =
        find_format(call, request->graph_alone ? &for_graphs : &for_results, request);
    if (!format) {
        return BC_ERROR_ARGUMENT;
    }
    const bool table = has_extension(request->path, ".csv") || has_extension(request->path, ".tsv");
    *out = table && format->write_table ? format->write_table : format->write;

    const struct adjacency *graph = &request->graph->adjacency;
    const bool dense =
        *out == bc__write_matrix || (request->graph_alone && bc__mtx_is_dense(request->graph));
    if (dense && (uint64_t)graph->rows * graph->cols > MAX_DENSE_CELLS) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "%lu x %lu cells are too many to write in full: the limit is 2^31",
                        (unsigned long)graph->rows, (unsigned long)graph->cols);
    }
    return BC_OK;
}

/* Returns the sink, finished. Only one that keeps its bytes still has them. */
static struct sink run_writer(struct call *call, const struct write_request *request, writer *write,
                              struct sink sink)
{
    struct document document = {.sink = sink,
                                .scratch = bc__arena_open(call->heap),
                                .messages = &call->messages,
                                .options = &call->options,
                                .graph = request->graph,
                                .result = request->result,
                                .tables = request->tables,
                                .sheet = sheet_asked(request),
                                .delimiter = has_extension(request->path, ".tsv") ? '\t' : ','};
    char room[PIECE_BYTES] = "";
    if (sink.file >= 0 || sink.hook) {
        bc__sink_borrow(&document.sink, room, sizeof room);
    }
    write(&document);
    if (document.scratch.failed) {
        document.sink.error = ENOMEM;
    }
    bc__arena_close(&document.scratch);
    bc__sink_finish(&document.sink);
    return document.sink.borrowed ? (struct sink){.error = document.sink.error} : document.sink;
}

bc_status bc__write_file(struct call *call, const struct write_request *request)
{
    writer *write;
    const bc_status status = choose_writer(call, request, &write);
    if (status != BC_OK) {
        return status;
    }
    struct arena arena = bc__arena_open(call->heap);
    struct target target;
    int error = bc__target_open(&target, &arena, request->path);
    if (!error) {
        error = run_writer(call, request, write, bc__sink_open(&arena, target.file)).error;
        error = bc__target_close(&target, error);
    }
    bc__arena_close(&arena);
    return bc__target_status(call, request->path, error);
}

bc_status bc__write_memory(struct call *call, const struct write_request *request,
                           struct bc_buffer **out)
{
    writer *write;
    const bc_status status = choose_writer(call, request, &write);
    if (status != BC_OK) {
        return status;
    }
    struct arena arena = bc__arena_open(call->heap);
    const struct sink sink = run_writer(call, request, write, bc__sink_open(&arena, -1));
    struct bc_buffer *buffer = sink.error ? NULL : NEW(&arena, struct bc_buffer, 1);
    if (!buffer) {
        bc__arena_close(&arena);
        return bc__fail_memory(&call->messages);
    }
    *buffer = (struct bc_buffer){arena, sink.data, sink.used};
    *out = buffer;
    return BC_OK;
}

bc_status bc__write_stream(struct call *call, const struct write_request *request,
                           bc_write_hook hook, void *user)
{
    writer *write;
    const bc_status status = choose_writer(call, request, &write);
    if (status != BC_OK) {
        return status;
    }
    const struct sink sink = {.file = -1, .hook = hook, .user = user};
    const int error = run_writer(call, request, write, sink).error;
    if (error == ENOMEM) {
        return bc__fail_memory(&call->messages);
    }
    return error ? bc__fail(&call->messages, BC_ERROR_IO, "the hook stopped the writing") : BC_OK;
}

bc_status bc__write_check(struct call *call, const struct write_request *request)
{
    writer *write;
    const bc_status status = choose_writer(call, request, &write);
    if (status != BC_OK || !request->path) {
        return status;
    }
    struct arena arena = bc__arena_open(call->heap);
    const int error = bc__target_check(&arena, request->path);
    bc__arena_close(&arena);
    return bc__target_status(call, request->path, error);
}
