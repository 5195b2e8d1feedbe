#include "io/read/solution/proof.h"

#include "base/number.h"
#include "graph/names.h"
#include "io/proof_file.h"
#include "io/read/input/source.h"

#include <string.h>

#define DIFFERS(matcher, ...)                                                                      \
    FAIL((matcher)->reader, NO_LINE, "the proof is about another graph: " __VA_ARGS__)

#define ASKS_ANOTHER(matcher, ...)                                                                 \
    FAIL((matcher)->reader, NO_LINE, "the proof is about another question: " __VA_ARGS__)

struct matcher {
    struct reader *reader;
    const struct bc_graph *graph;
    const struct bc_result *result; /* NULL if any partition will do */
    struct source source;
    unsigned char *chunk;
    size_t at, size;
    int64_t insert_cost; /* in the proof */
    bool first_version;
};

/* -1 at the end. */
static int next_byte(struct matcher *matcher)
{
    if (matcher->at == matcher->size) {
        matcher->at = 0;
        matcher->size = bc__source_read(&matcher->source, matcher->chunk, CHUNK_BYTES);
    }
    return matcher->size > 0 ? matcher->chunk[matcher->at++] : -1;
}

static bool skip_text(struct matcher *matcher, const char *text)
{
    while (*text && next_byte(matcher) == *text) {
        text++;
    }
    return !*text;
}

/* 0 after a failure. Only the first is reported, so a mismatch that follows from it stays unsaid.
 */
static int64_t next_number(struct matcher *matcher, int64_t least, int64_t most)
{
    uint64_t bits = 0;
    int byte = 0x80;
    for (int shift = 0; byte >= 0x80 && shift < 63; shift += 7) {
        byte = next_byte(matcher);
        bits |= (uint64_t)(byte & 0x7f) << shift;
    }
    const int64_t number = bits & 1 ? -(int64_t)(bits >> 1) - 1 : (int64_t)(bits >> 1);
    if (byte < 0 || byte >= 0x80 || number < least || number > most) {
        bc__reader_fail(matcher->reader, BC_ERROR_FORMAT, NO_LINE, "the proof is %s",
                        byte < 0 ? "cut off" : "damaged");
        return 0;
    }
    return number;
}

static bool match_size(struct matcher *matcher)
{
    const struct adjacency *graph = &matcher->graph->adjacency;
    const int64_t rows = next_number(matcher, 0, INT64_MAX);
    const int64_t cols = next_number(matcher, 0, INT64_MAX);
    return (rows == graph->rows && cols == graph->cols) ||
           DIFFERS(matcher, "that is %" PRId64 " x %" PRId64 ", and this is %" PRIu32 " x %" PRIu32,
                   rows, cols, graph->rows, graph->cols);
}

static bool match_unit(struct matcher *matcher)
{
    char unit[NUMBER_BYTES] = {0};
    for (int64_t i = 0, length = next_number(matcher, 1, NUMBER_BYTES - 1); i < length; i++) {
        unit[i] = (char)next_number(matcher, '+', 'e');
    }
    char text[NUMBER_BYTES];
    const char *own = bc__format_real(matcher->graph->unit, text);
    return strcmp(unit, own) == 0 ||
           DIFFERS(matcher,
                   "its weights are in units of %s, and these in units of %s; read the graph with "
                   "the options of the solve",
                   unit, own);
}

static bool match_cell(struct matcher *matcher, uint32_t row, int64_t col, int64_t weight,
                       int64_t own)
{
    return weight == own || DIFFERS(matcher,
                                    "row %" PRIu32 " and column %" PRId64 " weigh %" PRId64
                                    " there, and %" PRId64 " here",
                                    row + 1, col + 1, weight, own);
}

/* Matches the columns from `col` up to `end`, which the proof does not list. */
static bool match_gap(struct matcher *matcher, uint32_t row, struct row_cells *cells, int64_t col,
                      int64_t end)
{
    const int64_t usual = -matcher->graph->weights.insert_cost;
    while (col < end) {
        const int64_t listed = cells->count > 0 && *cells->col < end ? *cells->col : end;
        const int64_t own = listed == col ? row_cells_next(cells) : usual;
        if (!match_cell(matcher, row, col, -matcher->insert_cost, own)) {
            return false;
        }
        col = listed == col ? col + 1 : listed;
    }
    return true;
}

/* It compares weights, as the two need not list the same pairs. */
static bool match_row(struct matcher *matcher, uint32_t row, struct row_cells cells)
{
    const int64_t cols = matcher->graph->adjacency.cols;
    int64_t next = 0;
    for (int64_t left = next_number(matcher, 0, cols); left > 0; left--) {
        const int64_t col = next - 1 + next_number(matcher, 1, cols - next);
        const int64_t weight = next_number(matcher, -INT64_MAX, INT64_MAX);
        if (matcher->reader->status != BC_OK || !match_gap(matcher, row, &cells, next, col)) {
            return false;
        }
        const int64_t own = cells.count > 0 && *cells.col == col
                                ? row_cells_next(&cells)
                                : -matcher->graph->weights.insert_cost;
        match_cell(matcher, row, col, weight, own);
        next = col + 1;
    }
    return match_gap(matcher, row, &cells, next, cols) && matcher->reader->status == BC_OK;
}

static bool match_cells(struct matcher *matcher)
{
    const struct bc_graph *graph = matcher->graph;
    uint32_t *scratch = NEW(&matcher->reader->arena, uint32_t, graph->adjacency.cols);
    bool alike = scratch || out_of_memory(matcher->reader);
    matcher->insert_cost = next_number(matcher, 0, INT64_MAX);
    for (uint32_t row = 0; alike && row < graph->adjacency.rows; row++) {
        alike = match_row(matcher, row, bc__graph_row(graph, row, scratch));
    }
    return alike;
}

static bool match_pins(struct matcher *matcher)
{
    const struct bc_graph *graph = matcher->graph;
    const int64_t count = next_number(matcher, 0, INT64_MAX);
    if (count != (int64_t)graph->pin_count) {
        return DIFFERS(matcher, "that has %" PRId64 " pin%s, and this has %" PRId64, count,
                       plural((uint64_t)count), (int64_t)graph->pin_count);
    }
    for (size_t i = 0; i < graph->pin_count; i++) {
        const struct pin *pin = &graph->pins[i];
        if (next_number(matcher, 0, INT64_MAX) != pin->row ||
            next_number(matcher, 0, INT64_MAX) != pin->col ||
            next_number(matcher, 0, 1) != pin->together) {
            return DIFFERS(matcher, "the pins differ at row %" PRIu32 " and column %" PRIu32,
                           pin->row + 1, pin->col + 1);
        }
    }
    return true;
}

/* What version 1 does not have reads as 0, which asks for nothing. */
static int64_t next_since_2(struct matcher *matcher, int64_t most)
{
    return matcher->first_version ? 0 : next_number(matcher, 0, most);
}

static bool match_side_pins(struct matcher *matcher)
{
    const struct bc_graph *graph = matcher->graph;
    const int64_t count = next_since_2(matcher, INT64_MAX);
    if (count != (int64_t)graph->side_pin_count) {
        return DIFFERS(matcher, "that has %" PRId64 " pin%s within a side, and this has %" PRId64,
                       count, plural((uint64_t)count), (int64_t)graph->side_pin_count);
    }
    for (size_t i = 0; i < graph->side_pin_count; i++) {
        const struct vertex_pin *pin = &graph->side_pins[i];
        char one[MENTION_BYTES];
        char other[MENTION_BYTES];
        if (next_number(matcher, 0, INT64_MAX) != pin->one ||
            next_number(matcher, 0, INT64_MAX) != pin->other ||
            next_number(matcher, 0, 1) != pin->together) {
            return DIFFERS(matcher, "the pins differ at %s and %s",
                           bc__mention_vertex(graph, pin->one, one),
                           bc__mention_vertex(graph, pin->other, other));
        }
    }
    return true;
}

/* No size is below `floor`, so to ask for that much is to ask for nothing. */
static bool match_range(struct matcher *matcher, const char *option, struct range own,
                        uint32_t floor)
{
    struct range range = {(uint32_t)next_since_2(matcher, INT32_MAX), 0};
    range.most = (uint32_t)next_since_2(matcher, INT32_MAX);
    range.most = range.most > 0 ? range.most : UNBOUNDED;
    char there[RANGE_BYTES];
    char here[RANGE_BYTES];
    return (range.most == own.most &&
            (range.least == own.least || (range.least <= floor && own.least <= floor))) ||
           ASKS_ANOTHER(matcher, "the option %s is %s there, and %s here", option,
                        bc__format_range(range, there), bc__format_range(own, here));
}

static bool match_constraints(struct matcher *matcher)
{
    const struct constraints own = matcher->result
                                       ? bc__result_constraints(matcher->result)
                                       : bc__constraints_asked(&matcher->reader->call->options);
    bool alike = match_range(matcher, "clusters", own.clusters, 0);
    for (int side = 0; alike && side < 2; side++) {
        alike = match_range(matcher, side ? "cluster_cols" : "cluster_rows", own.size[side], 1) &&
                (next_since_2(matcher, 1) == own.assigned[side] ||
                 ASKS_ANOTHER(matcher, "the option assign has the %s only %s",
                              side ? "columns" : "rows", own.assigned[side] ? "here" : "there"));
    }
    return alike;
}

/* A result numbers its clusters in one way only, so equal partitions have equal labels. */
static bool match_partition(struct matcher *matcher)
{
    const uint32_t vertices = graph_vertices(matcher->graph);
    for (uint32_t v = 0; v < vertices && matcher->reader->status == BC_OK; v++) {
        const int64_t label = next_number(matcher, 0, vertices - 1);
        char text[MENTION_BYTES];
        if (matcher->result && label != matcher->result->cluster[v]) {
            return FAIL(matcher->reader, NO_LINE,
                        "the proof is about another partition: the two first differ at %s",
                        bc__mention_vertex(matcher->graph, v, text));
        }
    }
    return matcher->reader->status == BC_OK;
}

static bool match_resolution(struct matcher *matcher, struct fraction stated, double own)
{
    if (matcher->graph->adjacency.edges == 0) {
        return true;
    }
    const struct fraction taken = bc__resolution_taken(matcher->graph, own);
    char there[NUMBER_BYTES];
    char here[NUMBER_BYTES];
    return (stated.over == taken.over && stated.under == taken.under) ||
           ASKS_ANOTHER(matcher, "the option resolution is %s there, and %s here",
                        bc__format_real(fraction_value(stated), there), bc__format_real(own, here));
}

/* A caller who has named no objective is told of the proof's. */
static bool match_objective(struct matcher *matcher)
{
    const struct options *options = &matcher->reader->call->options;
    const struct bc_result *result = matcher->result;
    const bc_objective own = result ? result->objective : options->objective;
    const bc_objective stated = (bc_objective)next_number(matcher, 0, BC_OBJECTIVE_EFFICACY);
    struct fraction parameter = {next_number(matcher, 0, INT64_MAX), 0};
    parameter.under = next_number(matcher, 1, INT64_MAX);
    if (matcher->reader->status != BC_OK) {
        return false;
    }
    if (stated != own && !result && !options->given[OPTION_objective] &&
        !options->given[OPTION_resolution]) {
        bc__reader_notice(matcher->reader, NO_LINE,
                          "the proof is about %s; set the option objective to have that compared",
                          bc__objective_name(stated));
        return true;
    }
    if (stated != own) {
        return ASKS_ANOTHER(matcher, "the option objective is %s there, and %s here",
                            bc__objective_name(stated), bc__objective_name(own));
    }
    return own != BC_OBJECTIVE_MODULARITY ||
           match_resolution(matcher, parameter, result ? result->resolution : options->resolution);
}

static bool match(struct matcher *matcher)
{
    if (!skip_text(matcher, PROOF_SIGNATURE)) {
        return FAIL(matcher->reader, NO_LINE, "this is not a proof file");
    }
    const int version = next_byte(matcher);
    matcher->first_version = version == '1';
    if ((!matcher->first_version && version != PROOF_VERSION[0]) || next_byte(matcher) != '\n') {
        return FAIL(matcher->reader, NO_LINE, "the proof's format needs a newer release");
    }
    return match_size(matcher) && match_unit(matcher) && match_cells(matcher) &&
           match_pins(matcher) && match_side_pins(matcher) && match_constraints(matcher) &&
           match_partition(matcher) && match_objective(matcher);
}

bc_status bc__proof_matches(struct call *call, const struct bc_graph *graph,
                            const struct bc_result *result, const char *path)
{
    struct reader reader = bc__reader_open(call, path);
    struct matcher matcher = {.reader = &reader, .graph = graph, .result = result};
    matcher.chunk = NEW(&reader.arena, unsigned char, CHUNK_BYTES);
    if (bc__source_open(&matcher.source, &reader, &(struct origin){.path = path, .name = path}) &&
        (matcher.chunk || out_of_memory(&reader))) {
        match(&matcher);
    }
    bc__source_close(&matcher.source);
    bc__arena_close(&reader.arena);
    return reader.status;
}
