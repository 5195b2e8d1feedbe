/* The report's sentences for a methods section. Each claims only what the result holds. */
#include "io/write/account.h"

#include <math.h>

#include "io/write/escape.h"

static const struct {
    const char *aim, *score, *better;
} aims[] = {
    [BC_OBJECTIVE_EDITS] = {"minimise the cost of the insertions and deletions that leave disjoint "
                            "complete blocks (Bicluster Editing)",
                            "an editing cost", "a lower cost"},
    [BC_OBJECTIVE_MODULARITY] = {"maximise Barber's bipartite modularity", "a modularity",
                                 "a higher modularity"},
    [BC_OBJECTIVE_EFFICACY] = {"maximise grouping efficacy", "a grouping efficacy",
                               "a higher efficacy"}};

static bool has_constraints(const struct bc_result *result)
{
    return bc__constraints_in_words(result).text[0];
}

static void put_question(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    put_text(sink, was_searched(result) ? "We partitioned the matrix ("
                                        : "We scored a given partition of the matrix (");
    put_text(sink, bc__input_size(result).text);
    put_text(sink, ") with libbiclust " BC_VERSION_STRING);
    if (was_searched(result)) {
        put_text(sink, ", so as to ");
        put_text(sink, aims[result->objective].aim);
        if (result->objective == BC_OBJECTIVE_EFFICACY && !has_constraints(result)) {
            put_text(sink,
                     ", with any number of cells and with residual and singleton cells allowed");
        }
    }
    put_text(sink, ". The settings were: ");
    bc__put_xml_text(sink, bc__settings_in_words(result).text, SIZE_MAX);
    put_text(sink, ". ");
    if (document->graph->weighted) {
        put_text(sink, "Weights were rounded to multiples of ");
        bc__put_real(sink, document->graph->unit);
        put_text(sink, ", and all that follows holds for the rounded weights. ");
    }
}

static void put_proof(struct document *document, const struct score_texts *texts)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    const bool edits = result->objective == BC_OBJECTIVE_EDITS;
    const bool trivial = edits ? result->bound == 0 : result->score_bound >= 1;
    if (trivial && !is_proved_optimal(result)) {
        put_text(sink, "Nothing was proved about how close this is to the optimum.");
        return;
    }
    put_text(sink, is_proved_optimal(result) ? "It was proved, in integer arithmetic, "
                                             : "It was not proved optimal. It was proved, in "
                                               "integer arithmetic, ");
    static const char *const keeping[] = {"", "that keeps the pins ", "that keeps the constraints ",
                                          "that keeps the constraints and the pins "};
    put_text(sink, "that no partition ");
    put_text(sink, keeping[(graph_all_pins(document->graph) > 0) + 2 * has_constraints(result)]);
    put_text(sink, "has ");
    if (is_proved_optimal(result)) {
        put_text(sink, aims[result->objective].better);
        put_text(sink, document->tables ? "." : "; other partitions may be as good.");
    } else {
        put_text(sink, aims[result->objective].score);
        put_text(sink, edits ? " below " : " above ");
        put_text(sink, texts->bound);
        put_char(sink, '.');
    }
}

void bc__put_methods(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    const struct score_texts texts = bc__shown_scores(result);
    put_question(document);
    put_text(sink, "The partition has ");
    put_text(sink, aims[result->objective].score);
    put_text(sink, " of ");
    put_text(sink, texts.score);
    put_text(sink, ": ");
    put_text(sink, bc__account(result).text);
    put_text(sink, ". ");
    put_proof(document, &texts);
    if (result->k != BC_OPTIMIZE) {
        put_text(sink, " The search asked only whether a cost of at most ");
        bc__put_cost(document, result->k);
    } else if (isfinite(result->target)) {
        put_text(sink, " The search asked only whether a score of at least ");
        bc__put_real(sink, result->target);
    }
    if (result->k != BC_OPTIMIZE || isfinite(result->target)) {
        put_text(sink, " is possible, and its answer was: ");
        put_text(sink, bc__outcome_name(result->outcome));
        put_char(sink, '.');
    }
}
