/* Graphs as Matrix Market. */
#include "io/write/document.h"

#include <stdio.h>

#define PATTERN_BANNER "%%MatrixMarket matrix coordinate pattern general\n"

void bc__write_edited_mtx(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct adjacency *graph = &document->graph->adjacency;
    struct members rows;
    struct members cols;
    if (!bc__list_members(document, &rows, &cols)) {
        return;
    }
    int64_t edges = 0;
    for (uint32_t cluster = 0; cluster < document->result->clusters; cluster++) {
        edges += (int64_t)member_count(&rows, cluster) * member_count(&cols, cluster);
    }
    PUT(sink, PATTERN_BANNER "@ @ @\n", graph->rows, graph->cols, edges);
    for (uint32_t row = 0; row < graph->rows && !sink->error; row++) {
        const uint32_t cluster = document->result->cluster[row];
        for (uint32_t i = cols.start[cluster]; i < cols.start[cluster + 1]; i++) {
            PUT(sink, "@ @\n", row + 1, cols.member[i] + 1);
        }
    }
}

static bool lists_edges_alone(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    return !weights->start || weights->start[graph->adjacency.rows] == graph->adjacency.edges;
}

/* The format has no place for a default insertion cost beside its exceptions. */
bool bc__mtx_is_dense(const struct bc_graph *graph)
{
    return graph->weighted && !lists_edges_alone(graph) && graph->weights.insert_cost != 0;
}

static void put_entry(struct document *document, uint32_t row, uint32_t col)
{
    PUT(&document->sink, "@ @", row + 1, col + 1);
    if (document->graph->weighted) {
        put_char(&document->sink, ' ');
        bc__put_cost(document, bc__graph_weight(document->graph, row, col));
    }
    put_char(&document->sink, '\n');
}

static void put_edges(struct document *document)
{
    const struct adjacency *graph = &document->graph->adjacency;
    PUT(&document->sink, "@ @ @\n", graph->rows, graph->cols, (int64_t)graph->edges);
    for (uint32_t row = 0; row < graph->rows; row++) {
        for (struct neighbours n = neighbours_of(graph, row); neighbours_next(&n);) {
            put_entry(document, row, n.vertex - graph->rows);
        }
    }
}

static void put_listed_cells(struct document *document)
{
    const struct adjacency *graph = &document->graph->adjacency;
    const struct weights *weights = &document->graph->weights;
    PUT(&document->sink, "@ @ @\n", graph->rows, graph->cols, (int64_t)weights->start[graph->rows]);
    for (uint32_t row = 0; row < graph->rows; row++) {
        for (size_t i = weights->start[row]; i < weights->start[row + 1]; i++) {
            put_entry(document, row, weights->col[i]);
        }
    }
}

static void put_all_cells(struct document *document)
{
    const struct adjacency *graph = &document->graph->adjacency;
    PUT(&document->sink, "@ @ @\n", graph->rows, graph->cols, (int64_t)graph->rows * graph->cols);
    for (uint32_t row = 0; row < graph->rows && !document->sink.error; row++) {
        for (uint32_t col = 0; col < graph->cols; col++) {
            put_entry(document, row, col);
        }
    }
}

/* Read without these flags, the file would silently be another graph. */
static void put_weighted_banner(struct document *document)
{
    const struct bc_graph *graph = document->graph;
    const bool has_default = lists_edges_alone(graph) && graph->weights.insert_cost > 0;
    char unit[NUMBER_BYTES];
    char cost[NUMBER_BYTES];
    char flags[4 * NUMBER_BYTES];
    (void)snprintf(flags, sizeof flags, "--weighted --weight-unit %s%s%s",
                   bc__format_real(graph->unit, unit), has_default ? " --insert-cost " : "",
                   has_default ? bc__format_cost(graph, graph->weights.insert_cost, cost) : "");
    bc__notice(document->messages, "the graph is written with its weights: read it with %s", flags);
    put_text(&document->sink, "%%MatrixMarket matrix coordinate real general\n% Read with ");
    put_text(&document->sink, flags);
    put_char(&document->sink, '\n');
}

void bc__write_graph_mtx(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    if (graph_all_pins(graph) > 0) {
        bc__notice(document->messages, "Matrix Market cannot hold pins, so they are left out");
    }
    if (!graph->weighted) {
        put_text(sink, PATTERN_BANNER);
        put_edges(document);
        return;
    }
    put_weighted_banner(document);
    if (lists_edges_alone(graph)) {
        put_edges(document);
    } else if (bc__mtx_is_dense(graph)) {
        put_all_cells(document);
    } else {
        put_listed_cells(document);
    }
}
