/* GML: keys with values, which are words, strings or lists in brackets. */
#include "io/read/formats/formats.h"

struct gml {
    struct reader *reader;
    struct network network;
    char *scratch;
    const char *at, *end; /* the text ends in a line feed */
    size_t line;
};

/* After the attributes, what else a node or an edge says. Its id may come last. */
enum { ID = OTHER + 1, SOURCE, TARGET, SLOTS };

static bool is_bracket(char c)
{
    return c == '[' || c == ']';
}

/* A string keeps its quotes. Empty at the end. */
static struct span next_token(struct gml *gml)
{
    const char *at = gml->at;
    for (bool comment = false; at < gml->end && (comment || is_space(*at) || *at == '#'); at++) {
        comment = (comment || *at == '#') && *at != '\n';
        gml->line += *at == '\n';
    }
    const char *first = at;
    if (at < gml->end && *at == '"') {
        for (at++; at < gml->end && *at != '"'; at++) {
            gml->line += *at == '\n';
        }
        first = at < gml->end ? first : at;
        at += at < gml->end;
    } else if (at < gml->end && is_bracket(*at)) {
        at++;
    } else {
        while (at < gml->end && !is_space(*at) && !is_bracket(*at)) {
            at++;
        }
    }
    gml->at = at;
    return span_between(first, at);
}

static bool starts_with(struct span token, char c)
{
    return token.length > 0 && token.text[0] == c;
}

/* Passes the pairs before the graph, and its opening bracket. */
static bool find_graph(struct gml *gml)
{
    for (size_t depth = 0;;) {
        const struct span key = next_token(gml);
        if (starts_with(key, ']') && depth > 0) {
            depth--;
            continue;
        }
        if (key.length == 0 || lower(*key.text) < 'a' || lower(*key.text) > 'z') {
            return false;
        }
        const bool list = starts_with(next_token(gml), '[');
        if (list && depth == 0 && bc__span_is(key, "graph")) {
            return true;
        }
        depth += list;
    }
}

bool bc__opens_gml(struct span text)
{
    return find_graph(&(struct gml){.at = text.text, .end = text.text + text.length});
}

/* Takes the next pair of a list. False at the list's end, and on failure. */
static bool next_pair(struct gml *gml, struct span *key, struct span *value)
{
    *key = next_token(gml);
    if (starts_with(*key, ']') || failed(gml->reader)) {
        return false;
    }
    *value = next_token(gml);
    if (value->length == 0) {
        return FAIL(gml->reader, gml->line - 1,
                    "the GML lacks a ] or a quote; it may be cut short");
    }
    return (!starts_with(*key, '[') && !starts_with(*key, '"') && !starts_with(*value, ']')) ||
           FAIL(gml->reader, gml->line, "GML needs a key and a value, not %.*s %.*s", QUOTE(*key),
                QUOTE(*value));
}

static void skip_list(struct gml *gml)
{
    struct span key;
    struct span value;
    for (size_t depth = 1; depth > 0;) {
        depth = next_pair(gml, &key, &value) ? depth + starts_with(value, '[') : depth - 1;
    }
}

static size_t slot_for(const struct gml *gml, bool is_node, struct span key, bool has_weight)
{
    const struct options *options = gml->reader->options;
    if (is_node) {
        return bc__span_is(key, "id") ? ID : (size_t)bc__node_attribute(key);
    }
    if (bc__span_is(key, "source|target")) {
        return bc__span_is(key, "source") ? SOURCE : TARGET;
    }
    /* Newman's files and Gephi call the weight so. */
    const bool value = !has_weight && bc__span_is(key, "value") && is_auto(options->value_column);
    return value ? WEIGHT : bc__edge_attribute(options, key);
}

static void read_element(struct gml *gml, bool is_node)
{
    const size_t line = gml->line;
    struct span text[SLOTS] = {0};
    bool exact[SLOTS] = {0};
    for (struct span key, value; next_pair(gml, &key, &value);) {
        const size_t slot = slot_for(gml, is_node, key, text[WEIGHT].text);
        const bool small = *key.text == lower(*key.text);
        if (starts_with(value, '[')) {
            skip_list(gml);
        } else if (small || !exact[slot]) {
            /* Keys have case, so ID only stands in where there is no id. */
            exact[slot] = small && !bc__span_is(key, "value");
            text[slot] =
                starts_with(value, '"') ? (struct span){value.text + 1, value.length - 2} : value;
        }
    }
    gml->network.has_weights |= text[WEIGHT].length > 0;
    if (is_node) {
        bc__network_add_node(&gml->network, line, text[ID]);
    } else {
        bc__network_add_edge(&gml->network, line, text[SOURCE], text[TARGET]);
    }
    for (enum attribute attribute = 0; attribute < OTHER; attribute++) {
        if (text[attribute].length > 0) {
            bc__network_set(&gml->network, attribute,
                            bc__decode_entities(gml->reader, &gml->scratch, text[attribute]));
        }
    }
}

void bc__read_gml(struct input *input, struct gathered *cells)
{
    const struct span text = LOAD_ALL(input) ? input_window(input) : span_of("");
    struct gml gml = {.reader = input->reader,
                      .network.cells = cells,
                      .at = text.text,
                      .end = text.text + text.length,
                      .line = 1};
    REQUIRE(gml.reader, find_graph(&gml), NO_LINE,
            "it does not start with \"graph [\", as GML does");
    for (struct span key, value; next_pair(&gml, &key, &value);) {
        if (starts_with(value, '[') && bc__span_is(key, "node|edge")) {
            read_element(&gml, bc__span_is(key, "node"));
        } else if (starts_with(value, '[')) {
            skip_list(&gml);
        }
    }
    NOTICE_IF(gml.reader, next_token(&gml).length > 0, gml.line,
              "only the first graph in the file was read");
    DESCRIBE(cells, "gml", "GML");
    bc__network_finish(&gml.network);
}
