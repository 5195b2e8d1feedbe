/* Compares the instance and the claim of a proof file with a graph and a question. */
#include "base/number.h"
#include "base/varint.h"
#include "graph/result.h"
#include "io/proof_file.h"
#include "io/read/input/input.h"
#include "io/read/read.h"

#define REQUIRE_SAME(matcher, same, ...)                                                           \
    REQUIRE((matcher)->reader, same, NO_LINE, "the proof is about another graph: " __VA_ARGS__)

#define REQUIRE_ASKED(matcher, same, ...)                                                          \
    REQUIRE((matcher)->reader, same, NO_LINE, "the proof is about another question: " __VA_ARGS__)

struct matcher {
    struct reader *reader;
    struct input input;
    const struct bc_graph *graph;
    const struct bc_result *result; /* NULL if any partition will do */
    const uint8_t *next;            /* among the input's raw bytes */
    int64_t insert_cost;            /* in the proof */
    bool first_version;
};

static bool skip_text(struct matcher *matcher, const char *text)
{
    const size_t left = (size_t)(matcher->input.raw + matcher->input.raw_size - matcher->next);
    const bool found = left >= strlen(text) && memcmp(matcher->next, text, strlen(text)) == 0;
    matcher->next += found ? strlen(text) : 0;
    return found;
}

/* 0 after a failure. */
static int64_t next_number(struct matcher *matcher, int64_t least, int64_t most)
{
    struct input *input = &matcher->input;
    if (!input->drained && input->raw + input->raw_size - matcher->next < VARINT_BYTES) {
        bc__input_more_raw(input, (size_t)(matcher->next - input->raw));
        matcher->next = input->raw;
    }
    uint64_t bits;
    const bool whole = take_varint(&matcher->next, input->raw + input->raw_size, &bits);
    const int64_t number = unfold_sign(bits);
    REQUIRE(input->reader, whole && number >= least && number <= most, NO_LINE, "the proof is %s",
            !whole && matcher->next == input->raw + input->raw_size ? "cut off" : "damaged");
    return failed(matcher->reader) ? 0 : number;
}

static void match_size(struct matcher *matcher)
{
    const struct adjacency *graph = &matcher->graph->adjacency;
    const int64_t rows = next_number(matcher, 0, INT64_MAX);
    const int64_t cols = next_number(matcher, 0, INT64_MAX);
    REQUIRE_SAME(matcher, rows == graph->rows && cols == graph->cols,
                 "that is %" PRId64 " x %" PRId64 ", and this is %" PRIu32 " x %" PRIu32, rows,
                 cols, graph->rows, graph->cols);
}

static void match_unit(struct matcher *matcher)
{
    char unit[NUMBER_BYTES] = {0};
    for (int64_t i = 0, length = next_number(matcher, 1, NUMBER_BYTES - 1); i < length; i++) {
        unit[i] = (char)next_number(matcher, '+', 'e');
    }
    char text[NUMBER_BYTES];
    const char *own = bc__format_real(matcher->graph->unit, text);
    REQUIRE_SAME(matcher, strcmp(unit, own) == 0,
                 "its weights are in units of %s, and these in units of %s; read the graph with "
                 "the options of the solve",
                 unit, own);
}

/* The proof gives `weight` to the columns from `col` up to `end`. */
static void match_run(struct matcher *matcher, uint32_t row, struct row_cells *cells, int64_t col,
                      int64_t end, int64_t weight)
{
    while (col < end && !failed(matcher->reader)) {
        const int64_t listed = cells->count > 0 && *cells->col < end ? *cells->col : end;
        const int64_t own =
            listed == col ? row_cells_next(cells) : -matcher->graph->weights.insert_cost;
        REQUIRE_SAME(matcher, weight == own,
                     "row %" PRIu32 " and column %" PRId64 " weigh %" PRId64 " there, and %" PRId64
                     " here",
                     row + 1, col + 1, weight, own);
        col = listed == col ? col + 1 : listed;
    }
}

/* It compares weights, as the two need not list the same pairs. */
static void match_row(struct matcher *matcher, uint32_t row, struct row_cells cells)
{
    const int64_t cols = matcher->graph->adjacency.cols;
    int64_t next = 0;
    for (int64_t left = next_number(matcher, 0, cols); left > 0 && !failed(matcher->reader);
         left--) {
        const int64_t col = next - 1 + next_number(matcher, 1, cols - next);
        const int64_t weight = next_number(matcher, -INT64_MAX, INT64_MAX);
        match_run(matcher, row, &cells, next, col, -matcher->insert_cost);
        match_run(matcher, row, &cells, col, col + 1, weight);
        next = col + 1;
    }
    match_run(matcher, row, &cells, next, cols, -matcher->insert_cost);
}

/* What version 1 does not have reads as 0, which asks for nothing. */
static int64_t next_since_2(struct matcher *matcher, int64_t most)
{
    return matcher->first_version ? 0 : next_number(matcher, 0, most);
}

/* Those across the sides come first, and number their columns from 0. */
static void match_pins(struct matcher *matcher, bool within)
{
    const struct bc_graph *graph = matcher->graph;
    const size_t own = within ? graph->side_pin_count : graph->pin_count;
    const int64_t count =
        within ? next_since_2(matcher, INT64_MAX) : next_number(matcher, 0, INT64_MAX);
    REQUIRE_SAME(matcher, count == (int64_t)own, "that has %" PRId64 " pin%s%s, and this has %zu",
                 count, plural((uint64_t)count), within ? " within a side" : "", own);
    for (size_t i = 0; i < own && !failed(matcher->reader); i++) {
        const struct vertex_pin pin = graph_pin(graph, within ? graph->pin_count + i : i);
        const uint32_t other = adjacency_member(&graph->adjacency, pin.other);
        REQUIRE_SAME(matcher,
                     next_number(matcher, 0, INT64_MAX) == pin.one &&
                         next_number(matcher, 0, INT64_MAX) == (within ? pin.other : other) &&
                         next_number(matcher, 0, 1) == pin.together,
                     "the pins differ at %s%s %" PRIu32 " and %s%" PRIu32,
                     pin.one < graph->adjacency.rows ? "row" : "column", within ? "s" : "",
                     adjacency_member(&graph->adjacency, pin.one) + 1, within ? "" : "column ",
                     other + 1);
    }
}

/* To ask for at least `always` is to ask for nothing. */
static void match_range(struct matcher *matcher, const char *option, struct range own,
                        uint32_t always)
{
    struct range range = {(uint32_t)next_since_2(matcher, INT32_MAX), 0};
    range.most = (uint32_t)next_since_2(matcher, INT32_MAX);
    range.most = range.most > 0 ? range.most : UNBOUNDED;
    char there[RANGE_BYTES];
    char here[RANGE_BYTES];
    REQUIRE_ASKED(matcher,
                  range.most == own.most &&
                      (range.least == own.least || (range.least <= always && own.least <= always)),
                  "the option %s is %s there, and %s here", option, bc__format_range(range, there),
                  bc__format_range(own, here));
}

static void match_constraints(struct matcher *matcher)
{
    const struct constraints own = matcher->result
                                       ? bc__result_constraints(matcher->result)
                                       : bc__constraints_asked(matcher->reader->options);
    match_range(matcher, "clusters", own.clusters, 0);
    for (int side = 0; side < 2; side++) {
        match_range(matcher, side ? "cluster_cols" : "cluster_rows", own.size[side], 1);
        REQUIRE_ASKED(matcher, next_since_2(matcher, 1) == own.assigned[side],
                      "the option assign has the %s only %s", side ? "columns" : "rows",
                      own.assigned[side] ? "here" : "there");
    }
}

/* A result numbers its clusters in one way only, so equal partitions have equal labels. */
static void match_partition(struct matcher *matcher)
{
    const uint32_t vertices = graph_vertices(matcher->graph);
    for (uint32_t v = 0; v < vertices && !failed(matcher->reader); v++) {
        const int64_t label = next_number(matcher, 0, vertices - 1);
        REQUIRE(matcher->reader, !matcher->result || label == matcher->result->cluster[v], NO_LINE,
                "the proof is about another partition");
    }
}

static void match_resolution(struct matcher *matcher, double own)
{
    struct fraction stated = {next_number(matcher, 0, INT64_MAX), 0};
    stated.under = next_number(matcher, 1, INT64_MAX);
    const struct fraction taken = bc__resolution_taken(matcher->graph, own);
    char there[NUMBER_BYTES];
    char here[NUMBER_BYTES];
    REQUIRE_ASKED(matcher,
                  failed(matcher->reader) ||
                      (stated.over == taken.over && stated.under == taken.under),
                  "the option resolution is %s there, and %s here",
                  bc__format_real(fraction_value(stated), there), bc__format_real(own, here));
}

/* A caller who has named no objective is told of the proof's. */
static void match_objective(struct matcher *matcher)
{
    struct reader *reader = matcher->reader;
    const struct options *options = reader->options;
    const struct bc_result *result = matcher->result;
    const bc_objective own = result ? result->objective : options->objective;
    const bc_objective stated = (bc_objective)next_number(matcher, 0, BC_OBJECTIVE_EFFICACY);
    const bool named =
        result || options->given[OPTION_objective] || options->given[OPTION_resolution];
    NOTICE_IF(reader, stated != own && !named && !failed(matcher->reader), NO_LINE,
              "the proof is about %s; set the option objective to have that compared",
              bc__objective_name(stated));
    REQUIRE_ASKED(matcher, stated == own || !named, "the option objective is %s there, and %s here",
                  bc__objective_name(stated), bc__objective_name(own));
    if (stated == own && own == BC_OBJECTIVE_MODULARITY && matcher->graph->adjacency.edges > 0) {
        match_resolution(matcher, result ? result->resolution : options->resolution);
    }
}

bc_status bc__proof_matches(struct call *call, const struct bc_graph *graph,
                            const struct bc_result *result, const char *path)
{
    struct reader reader = bc__reader_open(call, path);
    struct matcher matcher = {.reader = &reader, .graph = graph, .result = result};
    uint32_t *scratch = NULL;
    if (bc__input_open(&matcher.input, &reader, &(struct origin){.path = path, .name = path}) &&
        GET_ZEROS(&reader, scratch, graph->adjacency.cols)) {
        matcher.next = matcher.input.raw;
        REQUIRE(&reader, skip_text(&matcher, PROOF_SIGNATURE), NO_LINE, "this is not a proof file");
        matcher.first_version = skip_text(&matcher, "1\n");
        REQUIRE(&reader, matcher.first_version || skip_text(&matcher, PROOF_VERSION), NO_LINE,
                "the proof's format needs a newer release");
        match_size(&matcher);
        match_unit(&matcher);
        matcher.insert_cost = next_number(&matcher, 0, INT64_MAX);
        for (uint32_t row = 0; row < graph->adjacency.rows && !failed(&reader); row++) {
            match_row(&matcher, row, bc__graph_row(graph, row, scratch));
        }
        match_pins(&matcher, false);
        match_pins(&matcher, true);
        match_constraints(&matcher);
        match_partition(&matcher);
        match_objective(&matcher);
    }
    return bc__input_finish(&matcher.input);
}
