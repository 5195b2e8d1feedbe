/* A few lines for a person: the score, what was proved, and the partition in its field's words. */
#include "io/write/account.h"
#include "io/write/escape.h"

#include <math.h>

enum { MOST_PINS = 6, MOST_BOTTLENECKS = 5, LEAST_EXCEPTIONS = 2, MOST_NAME_CHARACTERS = 60 };

struct exceptions {
    uint32_t *of_rows, *of_cols;
};

static bool count_exception(void *user, uint32_t row, uint32_t col, int64_t weight)
{
    (void)weight;
    const struct exceptions *exceptions = user;
    exceptions->of_rows[row]++;
    exceptions->of_cols[col]++;
    return true;
}

static uint32_t place_of_most(const uint32_t *count, uint32_t vertices)
{
    uint32_t best = 0;
    for (uint32_t v = 1; v < vertices; v++) {
        best = count[v] > count[best] ? v : best;
    }
    return best;
}

static void put_vertex(struct document *document, uint32_t v,
                       void put_name(struct sink *, const char *))
{
    const struct bc_graph *graph = document->graph;
    const bool is_row = v < graph->adjacency.rows;
    const uint32_t index = adjacency_member(&graph->adjacency, v);
    const char *name = name_in(is_row ? &graph->row_names : &graph->col_names, index);
    put_text(&document->sink, is_row ? "row " : "column ");
    if (name) {
        put_name(&document->sink, name);
    } else {
        bc__put_int(&document->sink, (int64_t)index + 1);
    }
}

void bc__put_pin(struct document *document, size_t index,
                 void put_name(struct sink *, const char *))
{
    const struct vertex_pin pin = graph_pin(document->graph, index);
    put_vertex(document, pin.one, put_name);
    put_text(&document->sink, " and ");
    put_vertex(document, pin.other, put_name);
    put_text(&document->sink, pin.together ? ": together" : ": apart");
}

void bc__put_bottlenecks(struct document *document, void put_name(struct sink *, const char *))
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    const uint32_t rows = graph->adjacency.rows;
    uint32_t *count = NEW_ZEROED(&document->scratch, uint32_t, (size_t)graph_vertices(graph) + 1);
    if (!count) {
        return;
    }
    bc__put_edits(document, DELETIONS, count_exception, &(struct exceptions){count, count + rows});
    int shown = 0;
    for (; shown < MOST_BOTTLENECKS; shown++) {
        const uint32_t v = place_of_most(count, graph_vertices(graph));
        if (count[v] < LEAST_EXCEPTIONS) {
            break;
        }
        put_text(sink, shown ? ", " : "Bottlenecks, with their exceptional elements: ");
        put_vertex(document, v, put_name);
        PUT(sink, " (@)", count[v]);
        count[v] = 0;
    }
    put_text(sink, shown ? ".\n" : "");
    bc__release(&document->scratch, count);
}

static void put_short_name(struct sink *sink, const char *name)
{
    bc__put_plain_text(sink, name, MOST_NAME_CHARACTERS);
}

/* Unlike the picture's, these have all six places. */
static void put_millionths(struct sink *sink, double millionths)
{
    const int64_t size = (int64_t)fabs(millionths);
    const int64_t fraction = size % 1000000;
    PUT(sink, millionths < 0 ? "-@." : "@.", size / 1000000);
    put_bytes(sink, "00000", (size_t)(6 - digits_in((uint64_t)fraction)));
    bc__put_int(sink, fraction);
}

static void put_score(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    if (result->objective == BC_OBJECTIVE_EDITS && !document->graph->weighted) {
        PUT(sink, result->cost == 1 ? "@ edit" : "@ edits", result->cost);
        return;
    }
    put_text(sink, bc__vocabulary(result)->score);
    put_char(sink, ' ');
    if (result->objective == BC_OBJECTIVE_EDITS) {
        bc__put_cost(document, result->cost);
    } else {
        put_millionths(sink, round(result->score * 1e6));
    }
    if (result->objective == BC_OBJECTIVE_MODULARITY && result->resolution != 1) {
        put_text(sink, " at resolution ");
        bc__put_real(sink, result->resolution);
    }
}

static void put_gap(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    double share;
    if (result->objective == BC_OBJECTIVE_EDITS) {
        share = (double)(result->cost - result->bound) / (double)result->cost;
        put_text(sink, "No proof of optimality: the lower bound is ");
        put_text(sink, bc__format_scores(result).bound);
    } else {
        share = (result->score_bound - result->score) /
                fmax(fabs(result->score), fabs(result->score_bound));
        put_text(sink, "No proof of optimality: the upper bound is ");
        put_millionths(sink, ceil(result->score_bound * 1e6));
    }
    const double third_digit = pow(10, floor(log10(100 * share)) - 2);
    put_text(sink, ", a gap of ");
    bc__put_real(sink, round(100 * share / third_digit) * third_digit);
    put_text(sink, "%.\n");
}

static void put_constraints(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct phrase constraints = bc__constraints_in_words(document->result);
    if (constraints.text[0]) {
        put_text(sink, "Constraints: ");
        put_text(sink, constraints.text);
        put_text(sink, ".\n");
    }
    const size_t pins = graph_all_pins(document->graph);
    for (size_t i = 0; i < pins && i < MOST_PINS; i++) {
        put_text(sink, "Pinned ");
        bc__put_pin(document, i, put_short_name);
        put_text(sink, ".\n");
    }
    if (pins > MOST_PINS) {
        PUT(sink, "Those are the first @ of @ pins.\n", MOST_PINS, (int64_t)pins);
    }
}

void bc__write_summary(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    const struct vocabulary *words = bc__vocabulary(result);
    struct phrase account = {""};
    if (result->objective == BC_OBJECTIVE_EDITS) {
        bc__append_count(&account, result->insertions, words->gap_inside);
        bc__append(&account, " and ");
        bc__append_count(&account, result->deletions, words->edge_outside);
    } else {
        account = bc__account(result);
    }
    put_score(document);
    put_text(sink, is_proved_optimal(result) ? ", proved optimal: "
                   : was_searched(result)    ? ", the best found: "
                                             : ", as recounted: ");
    put_text(sink, account.text);
    put_text(sink, ".\n");
    if (!is_proved_optimal(result) && was_searched(result)) {
        put_gap(document);
    }
    put_constraints(document);
    if (result->objective == BC_OBJECTIVE_EFFICACY) {
        bc__put_bottlenecks(document, put_short_name);
    }
    if (!document->tables) {
        bc__put_free_ties(document);
    }
}
