/* The input as GraphML, with each node's cluster. Gephi shows `label`, and Cytoscape `name`. */
#include "io/write/document.h"
#include "io/write/escape.h"

static const char opening[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
    "<key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n"
    "<key id=\"name\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n"
    "<key id=\"bipartite\" for=\"node\" attr.name=\"bipartite\" attr.type=\"int\"/>\n"
    "<key id=\"cluster\" for=\"node\" attr.name=\"cluster\" attr.type=\"int\"/>\n"
    "<key id=\"inside\" for=\"edge\" attr.name=\"inside\" attr.type=\"boolean\"/>\n";

static void put_name(struct sink *sink, const char *key, const char *name, uint32_t index)
{
    put_text(sink, "<data key=\"");
    put_text(sink, key);
    put_text(sink, "\">");
    if (name) {
        bc__put_xml_text(sink, name, SIZE_MAX);
    } else {
        bc__put_int(sink, (int64_t)index + 1);
    }
    put_text(sink, "</data>");
}

static void put_node(struct document *document, uint32_t vertex)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    const bool is_col = vertex >= graph->adjacency.rows;
    const uint32_t index = adjacency_member(&graph->adjacency, vertex);
    const char *name = name_in(is_col ? &graph->col_names : &graph->row_names, index);
    PUT(sink, is_col ? "<node id=\"c@\">" : "<node id=\"r@\">", index);
    put_name(sink, "label", name, index);
    put_name(sink, "name", name, index);
    PUT(sink, "<data key=\"bipartite\">@</data><data key=\"cluster\">@</data></node>\n", is_col,
        cluster_number(document, document->result->cluster[vertex]));
}

static void put_edges(struct document *document, uint32_t row)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    const uint32_t *cluster = document->result->cluster;
    for (struct neighbours n = neighbours_of(&graph->adjacency, row); neighbours_next(&n);) {
        const uint32_t col = n.vertex - graph->adjacency.rows;
        PUT(sink, "<edge source=\"r@\" target=\"c@\"><data key=\"inside\">", row, col);
        put_text(sink, cluster[row] == cluster[n.vertex] ? "true</data>" : "false</data>");
        if (graph->weighted) {
            put_text(sink, "<data key=\"weight\">");
            bc__put_cost(document, bc__graph_weight(graph, row, col));
            put_text(sink, "</data>");
        }
        put_text(sink, "</edge>\n");
    }
}

void bc__write_graphml(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    put_text(sink, opening);
    if (graph->weighted) {
        put_text(sink,
                 "<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n");
    }
    put_text(sink, "<graph id=\"biclusters\" edgedefault=\"undirected\">\n");
    for (uint32_t vertex = 0; vertex < graph_vertices(graph); vertex++) {
        put_node(document, vertex);
    }
    for (uint32_t row = 0; row < graph->adjacency.rows && !sink->error; row++) {
        put_edges(document, row);
    }
    put_text(sink, "</graph>\n</graphml>\n");
}
