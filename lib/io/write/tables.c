/* Results as CSV or TSV. */
#include "io/write/document.h"
#include "io/write/escape.h"

static void put_name(struct sink *sink, const struct names *names, uint32_t index)
{
    if (names->text) {
        bc__put_field(sink, name_in(names, index));
    } else {
        bc__put_int(sink, (int64_t)index + 1);
    }
}

/* Fixed text, whose commas stand for the delimiter. */
static void put_fields(struct document *document, const char *text)
{
    for (; *text; text++) {
        put_char(&document->sink, *text == ',' ? document->delimiter : *text);
    }
}

static void put_pair(struct document *document, uint32_t row, uint32_t col)
{
    put_name(&document->sink, &document->graph->row_names, row);
    put_char(&document->sink, document->delimiter);
    put_name(&document->sink, &document->graph->col_names, col);
}

void bc__write_clusters(struct document *document)
{
    const struct bc_graph *graph = document->graph;
    const uint32_t rows = graph->adjacency.rows;
    put_fields(document, "name,side,cluster\n");
    for (uint32_t v = 0; v < rows + graph->adjacency.cols; v++) {
        put_name(&document->sink, v < rows ? &graph->row_names : &graph->col_names,
                 adjacency_member(&graph->adjacency, v));
        put_fields(document, v < rows ? ",row," : ",col,");
        PUT(&document->sink, "@\n", cluster_number(document, document->result->cluster[v]));
    }
}

static bool put_edit(void *user, uint32_t row, uint32_t col, int64_t weight)
{
    struct document *document = user;
    put_pair(document, row, col);
    put_fields(document, weight < 0 ? ",insert," : ",delete,");
    bc__put_cost(document, weight < 0 ? -weight : weight);
    put_char(&document->sink, '\n');
    return !document->sink.error;
}

void bc__write_edits(struct document *document)
{
    put_fields(document, "row,col,edit,cost\n");
    bc__put_edits(document, ALL_EDITS, put_edit, document);
}

void bc__write_edited_edges(struct document *document)
{
    struct members rows;
    struct members cols;
    if (!bc__list_members(document, &rows, &cols)) {
        return;
    }
    put_fields(document, "row,col\n");
    for (uint32_t row = 0; row < document->graph->adjacency.rows && !document->sink.error; row++) {
        const uint32_t cluster = document->result->cluster[row];
        for (uint32_t i = cols.start[cluster]; i < cols.start[cluster + 1]; i++) {
            put_pair(document, row, cols.member[i]);
            put_char(&document->sink, '\n');
        }
    }
}

void bc__write_matrix(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    const uint32_t *row_order = document->result->order;
    const uint32_t *col_order = row_order + graph->adjacency.rows;
    for (uint32_t j = 0; j < graph->adjacency.cols; j++) {
        put_char(sink, document->delimiter);
        put_name(sink, &graph->col_names, col_order[j]);
    }
    put_char(sink, '\n');
    for (uint32_t i = 0; i < graph->adjacency.rows && !sink->error; i++) {
        put_name(sink, &graph->row_names, row_order[i]);
        for (uint32_t j = 0; j < graph->adjacency.cols; j++) {
            const int64_t weight = bc__graph_weight(graph, row_order[i], col_order[j]);
            put_char(sink, document->delimiter);
            if (graph->weighted) {
                bc__put_cost(document, weight);
            } else {
                put_char(sink, weight > 0 ? '1' : '0');
            }
        }
        put_char(sink, '\n');
    }
}
