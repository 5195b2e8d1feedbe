/* GraphML as networkx, igraph, Cytoscape, yEd and graph-tool write it. */
#include "io/read/formats/formats.h"
#include "io/read/text/xml.h"

enum element { NOTHING, KEY, NODE, EDGE };

/* Cytoscape gives keys for nodes and for edges one id, and once marked them all for="node". So a
 * key serves both, unless another with its id is meant for one of them. */
struct key {
    uint8_t of_node, of_edge; /* enum attribute */
    bool for_node, for_edge;
};

struct graphml {
    struct reader *reader;
    struct network network;
    struct name_list key_ids;
    struct key *keys;
    size_t depth, graphs;
    enum element inside;
    enum attribute defaulted; /* by the open <key> */
    size_t data_depth;        /* of the open <data>, <default> or skipped <graph>; 0 if none */
    enum attribute data;      /* what its text is */
    bool in_caption;          /* the last tag opened yEd's label of a node */
    bool has_caption;
};

bool bc__opens_xml(struct span text)
{
    return bc__span_starts(text, "<?xml|<graphml|<!--|<!doctype|<html|<table");
}

static void open_key(struct graphml *graph, const struct xml_tag *tag)
{
    const uint32_t known = graph->key_ids.count;
    const uint32_t id = bc__names_intern(graph->reader, &graph->key_ids, attribute_of(tag, "id"));
    if (id == NO_NAME || !GROW(graph->reader, graph->keys, (size_t)id + 1)) {
        return;
    }
    const struct span name = attribute_of(tag, "attr.name");
    const bool for_node = bc__span_is(attribute_of(tag, "for"), "node|all|");
    const bool for_edge = bc__span_is(attribute_of(tag, "for"), "edge|all|");
    const struct key old = id < known ? graph->keys[id] : (struct key){0};
    const enum attribute of_node = bc__node_attribute(name);
    const enum attribute of_edge = bc__edge_attribute(graph->reader->options, name);
    graph->keys[id] = (struct key){for_node || !old.for_node ? (uint8_t)of_node : old.of_node,
                                   for_edge || !old.for_edge ? (uint8_t)of_edge : old.of_edge,
                                   for_node || old.for_node, for_edge || old.for_edge};
    graph->defaulted = for_node && of_node != OTHER ? of_node : for_edge ? of_edge : OTHER;
    graph->network.has_weights |= for_edge && of_edge == WEIGHT;
    graph->inside = KEY;
}

static enum attribute attribute_in(const struct graphml *graph, const struct xml_tag *data)
{
    const uint32_t id = bc__names_find(&graph->key_ids, attribute_of(data, "key"));
    return id == NO_NAME || graph->inside < NODE ? OTHER
           : graph->inside == NODE               ? graph->keys[id].of_node
                                                 : graph->keys[id].of_edge;
}

static void open_graph(struct graphml *graph, size_t line)
{
    REQUIRE(graph->reader, graph->inside == NOTHING, line,
            "nested graphs are not read; flatten the graph");
    NOTICE_IF(graph->reader, ++graph->graphs == 2, line,
              "only the first graph in the file was read");
    graph->data_depth = graph->graphs > 1 ? graph->depth : 0;
    graph->data = OTHER;
}

/* The text of yEd's label ends at the next tag of any kind. */
static void end_caption(struct graphml *graph, struct span text)
{
    if (graph->in_caption) {
        graph->in_caption = false;
        graph->has_caption = span_trim(text).length > 0;
        bc__network_set(&graph->network, CAPTION, span_trim(text));
    }
}

static void open_element(void *user, const struct xml_tag *tag)
{
    struct graphml *graph = user;
    REQUIRE(graph->reader, ++graph->depth > 1 || tag_is(tag, "graphml"), tag->line,
            "this is <%.40s>, not GraphML; %s", tag->name,
            bc__span_is(span_of(tag->name), "workbook|html|table|document")
                ? "if it is a workbook, save the sheet as CSV"
                : "export the graph as GraphML or an edge list");
    if (graph->data_depth) {
        end_caption(graph, tag->text);
        graph->in_caption =
            graph->inside == NODE && !graph->has_caption && tag_is(tag, "NodeLabel");
    } else if (tag_is(tag, "data")) {
        graph->data_depth = graph->depth;
        graph->data = attribute_in(graph, tag);
        graph->network.has_weights |= graph->data == WEIGHT;
    } else if (tag_is(tag, "edge")) {
        graph->inside = EDGE;
        bc__network_add_edge(&graph->network, tag->line, attribute_of(tag, "source"),
                             attribute_of(tag, "target"));
    } else if (tag_is(tag, "node")) {
        graph->inside = NODE;
        graph->has_caption = false;
        bc__network_add_node(&graph->network, tag->line, attribute_of(tag, "id"));
    } else if (tag_is(tag, "default") && graph->inside == KEY) {
        graph->data_depth = graph->depth;
        graph->data = graph->defaulted;
    } else if (tag_is(tag, "key")) {
        open_key(graph, tag);
    } else if (tag_is(tag, "graph")) {
        open_graph(graph, tag->line);
    } else if (tag_is(tag, "hyperedge")) {
        REFUSE(graph->reader, tag->line, "hyperedges are not read");
    }
}

static void close_element(void *user, const struct xml_tag *tag)
{
    struct graphml *graph = user;
    const size_t depth = graph->depth--;
    if (!graph->data_depth && (tag_is(tag, "edge") || tag_is(tag, "node") || tag_is(tag, "key"))) {
        graph->inside = NOTHING;
    }
    if (depth != graph->data_depth) {
        end_caption(graph, tag->text);
        return;
    }
    graph->data_depth = 0;
    (graph->inside == KEY ? bc__network_set_default : bc__network_set)(&graph->network, graph->data,
                                                                       span_trim(tag->text));
}

/* All whole lines of the window. Only the first of them can move it. */
static struct span next_lines(void *source, size_t wanted)
{
    struct input *input = source;
    struct span first;
    if (!bc__input_fill(input, wanted) || !bc__input_line(input, &first)) {
        return span_of("");
    }
    for (struct span line; memchr(input->text + input->at, '\n', input->end - input->at) &&
                           bc__input_line(input, &line);) {
    }
    return span_between(first.text, input->text + input->at);
}

void bc__read_graphml(struct input *input, struct gathered *cells)
{
    struct graphml graph = {.reader = input->reader, .network.cells = cells};
    const struct xml_handlers handlers = {&graph, open_element, close_element};
    /* The input is decoded already, whatever its declaration says. */
    const struct xml_stream stream = {input, next_lines, "UTF-8", NULL};
    DESCRIBE(cells, "graphml", "GraphML");
    bc__parse_xml(input->reader, &stream, &handlers);
    REQUIRE(input->reader, graph.graphs > 0, NO_LINE, "the GraphML has no <graph>");
    bc__network_finish(&graph.network);
}
