#include "io/read/formats/formats.h"

#include "base/number.h"

struct node {
    uint32_t text[WEIGHT];
    size_t line; /* NO_LINE while only an edge has named it */
};

/* Apart from its node, so that those of a large graph stay in the cache. */
struct seat {
    uint32_t index; /* among the rows, or the columns */
    bool is_row, declared;
};

struct edge {
    uint32_t source, target;
    size_t line;
    double weight; /* MARK if it has none */
    uint32_t text; /* of a weight that is no plain number */
};

enum attribute bc__node_attribute(struct span name)
{
    static const char names[][12] = {"bipartite", "type", "name", "label"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (bc__span_is(name, names[i])) {
            return (enum attribute)i;
        }
    }
    return OTHER;
}

enum attribute bc__edge_attribute(const struct options *options, struct span name)
{
    const char *option = options->value_column;
    const bool weight = strcmp(option, "auto") == 0 ? bc__span_is(name, "weight")
                                                    : span_equals(name, span_of(option));
    return weight ? WEIGHT : OTHER;
}

static uint32_t find_node(struct network *network, size_t line, struct span id)
{
    struct reader *reader = network->cells->reader;
    const uint32_t known = network->node_ids.count;
    const uint32_t node = bc__names_intern(reader, &network->node_ids, id);
    if (node == known && known >= reader->options->max_vertices) {
        bc__reader_report(reader, BC_ERROR_LIMIT, line,
                          "more than the limit of %" PRIu32 " vertices; --max-vertices raises it",
                          known);
    } else if (node == known && GROW(reader, network->nodes, (size_t)known + 1)) {
        network->nodes[known] = (struct node){0};
    }
    return node;
}

void bc__network_add_node(struct network *network, size_t line, struct span id)
{
    struct reader *reader = network->cells->reader;
    REQUIRE(reader, id.length > 0, line, "the element lacks its \"id\"");
    const uint32_t node = failed(reader) ? NO_NAME : find_node(network, line, id);
    if (!failed(reader) && GROW(reader, network->declared, network->declared_count + 1)) {
        REQUIRE(reader, network->nodes[node].line == NO_LINE, line,
                "the node \"%.*s\" is declared twice", QUOTE(id));
        network->declared[network->declared_count++] = node;
        network->nodes[node].line = line;
    }
}

static void find_ends(struct network *network)
{
    struct span ids[NAME_BATCH] = {0};
    const uint32_t count = failed(network->cells->reader) ? 0 : network->waiting.count;
    for (uint32_t i = 0; i < count; i++) {
        ids[i] = name_at(&network->waiting, i);
    }
    bc__names_prefetch(&network->node_ids, ids, count);
    for (uint32_t i = 0; i < count; i++) {
        struct edge *edge = &network->edges[network->edge_count - count / 2 + i / 2];
        *(i % 2 ? &edge->target : &edge->source) = find_node(network, edge->line, ids[i]);
    }
    network->waiting.count = 0;
}

void bc__network_add_edge(struct network *network, size_t line, struct span source,
                          struct span target)
{
    struct reader *reader = network->cells->reader;
    REQUIRE(reader, source.length > 0 && target.length > 0, line, "the element lacks its \"%s\"",
            source.length ? "target" : "source");
    bc__gather_expect(network->cells, line, network->edge_count + 1, 0);
    if (!failed(reader) && GROW(reader, network->edges, network->edge_count + 1)) {
        bc__names_append(reader, &network->waiting, source);
        bc__names_append(reader, &network->waiting, target);
        network->edges[network->edge_count++] = (struct edge){.line = line, .weight = MARK};
    }
    if (network->waiting.count == NAME_BATCH) {
        find_ends(network);
    }
}

/* graph-tool writes reals in hexadecimal. */
static uint32_t keep_text(struct network *network, enum attribute attribute, struct span text)
{
    char decimal[NUMBER_BYTES];
    double number;
    if ((attribute < NAME || attribute == WEIGHT) &&
        bc__parse_hex_real(text.text, text.length, &number)) {
        text = span_of(bc__format_real(number, decimal));
    }
    return bc__names_intern(network->cells->reader, &network->texts, text) + 1;
}

void bc__network_set(struct network *network, enum attribute attribute, struct span text)
{
    if (attribute == OTHER || text.length == 0 || failed(network->cells->reader)) {
        return;
    }
    if (attribute != WEIGHT) {
        struct node *node = &network->nodes[network->declared[network->declared_count - 1]];
        node->text[attribute] = keep_text(network, attribute, text);
        return;
    }
    struct edge *edge = &network->edges[network->edge_count - 1];
    const bool number = bc__parse_real(text.text, text.length, '.', &edge->weight) ||
                        bc__parse_hex_real(text.text, text.length, &edge->weight);
    edge->text = number ? 0 : keep_text(network, attribute, text);
}

void bc__network_set_default(struct network *network, enum attribute attribute, struct span text)
{
    if (text.length > 0) {
        network->fallback[attribute] = keep_text(network, attribute, text);
    }
}

static uint32_t text_of(const struct network *network, uint32_t node, enum attribute attribute)
{
    const uint32_t text = network->nodes[node].text[attribute];
    return text ? text : network->fallback[attribute];
}

/* 0 and false are rows, 1 and true columns. Of two other values, the first one met is rows. */
static bool is_row(struct network *network, uint32_t id, enum attribute attribute, uint32_t seen[2])
{
    struct reader *reader = network->cells->reader;
    const size_t line = network->nodes[id].line;
    const uint32_t text = text_of(network, id, attribute);
    if (!text) {
        return FAIL(reader, line,
                    "the node \"%.*s\" has no attribute \"bipartite\" or \"type\" to give its side",
                    QUOTE(name_at(&network->node_ids, id)));
    }
    const struct span side = name_at(&network->texts, text - 1);
    const struct value value = value_of(side);
    const bool coded = value.kind == VALUE_WORD ||
                       (value.kind == VALUE_NUMBER && (value.number == 0 || value.number == 1));
    /* Every spelling of a code counts as one value. */
    const uint32_t identity = coded ? UINT32_MAX : text;
    const bool row = coded ? value.number == 0 : !seen[0] || seen[0] == text;
    REQUIRE(reader, !seen[!row] || seen[!row] == identity, line,
            "the node \"%.*s\" is on a third side, \"%.*s\"",
            QUOTE(name_at(&network->node_ids, id)), QUOTE(side));
    NOTICE_IF(reader, !seen[!row] && !coded && row, line,
              "nodes of the kind \"%.*s\" are the rows; --transpose swaps the sides", QUOTE(side));
    seen[!row] = identity;
    return row;
}

static struct span name_of(const struct network *network, uint32_t id)
{
    const uint32_t *text = network->nodes[id].text;
    const uint32_t name = text[NAME] ? text[NAME] : text[LABEL] ? text[LABEL] : text[CAPTION];
    return name ? name_at(&network->texts, name - 1) : name_at(&network->node_ids, id);
}

static void seat_nodes(struct network *network, struct seat *seats)
{
    struct gathered *cells = network->cells;
    enum attribute side = TYPE;
    for (uint32_t node = 0; node < network->node_ids.count; node++) {
        side = text_of(network, node, BIPARTITE) ? BIPARTITE : side;
    }
    uint32_t seen[2] = {0};
    for (size_t i = 0; i < network->declared_count; i++) {
        const uint32_t id = network->declared[i];
        const bool row = is_row(network, id, side, seen);
        struct name_list *names = row ? &cells->row_names : &cells->col_names;
        seats[id] = (struct seat){names->count, row, true};
        bc__names_append(cells->reader, names, name_of(network, id));
    }
    bc__gather_size(cells, NO_LINE, cells->row_names.count, cells->col_names.count);
}

static void gather_edge(struct network *network, const struct seat *seats, const struct edge *edge)
{
    struct gathered *cells = network->cells;
    const struct name_list *ids = &network->node_ids;
    const struct seat source = seats[edge->source];
    const struct seat target = seats[edge->target];
    REQUIRE(cells->reader, source.declared && target.declared, edge->line,
            "the node \"%.*s\" is never declared",
            QUOTE(name_at(ids, source.declared ? edge->target : edge->source)));
    REQUIRE(cells->reader, source.is_row != target.is_row, edge->line,
            "both ends, \"%.*s\" and \"%.*s\", are on one side", QUOTE(name_at(ids, edge->source)),
            QUOTE(name_at(ids, edge->target)));
    const uint32_t row = (source.is_row ? source : target).index;
    const uint32_t col = (source.is_row ? target : source).index;
    const uint32_t text =
        edge->text || edge->weight != MARK ? edge->text : network->fallback[WEIGHT];
    if (text) {
        bc__gather_text(cells, edge->line, row, col, name_at(&network->texts, text - 1), false);
    } else {
        bc__gather(cells, edge->line, row, col, edge->weight);
    }
}

void bc__network_finish(struct network *network)
{
    struct reader *reader = network->cells->reader;
    const char *option = reader->options->value_column;
    REQUIRE(reader, network->has_weights || bc__span_is(span_of(option), "auto|none"), NO_LINE,
            "--value-column \"%s\" is no attribute of the edges", option);
    find_ends(network);
    bc__gather_expect(network->cells, NO_LINE, network->edge_count, UINT64_MAX);
    struct seat *seats = NULL;
    if (!failed(reader) && GET_ZEROS(reader, seats, network->node_ids.count)) {
        seat_nodes(network, seats);
    }
    for (size_t i = 0; i < network->edge_count && !failed(reader); i++) {
        gather_edge(network, seats, &network->edges[i]);
    }
    bc__release(&reader->arena, network->edges);
}
