#include "io/write/document.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* A relative change that shows in the last of 15 digits. */
#define LAST_DIGIT 2e-14

const char *bc__format_cost(const struct bc_graph *graph, int64_t cost, char text[NUMBER_BYTES])
{
    if (graph->unit != 1) {
        return bc__format_real((double)cost * graph->unit, text);
    }
    (void)snprintf(text, NUMBER_BYTES, "%" PRId64, cost);
    return text;
}

void bc__put_cost(struct document *document, int64_t cost)
{
    char text[NUMBER_BYTES];
    put_text(&document->sink, bc__format_cost(document->graph, cost, text));
}

struct score_texts bc__format_scores(const struct bc_result *result)
{
    struct score_texts texts;
    const bool of_edits = result->objective == BC_OBJECTIVE_EDITS;
    if (of_edits) {
        bc__format_cost(result->graph, result->cost, texts.score);
        bc__format_cost(result->graph, result->bound, texts.bound);
    } else {
        bc__format_real(result->score, texts.score);
        bc__format_real(result->score_bound, texts.bound);
    }
    if (!is_proved_optimal(result) && strcmp(texts.score, texts.bound) == 0) {
        const double weakening = fabs(result->score_bound) * (of_edits ? -LAST_DIGIT : LAST_DIGIT);
        bc__format_real(result->score_bound + weakening, texts.bound);
    }
    return texts;
}

void bc__put_edits(struct document *document, enum edit_kinds kinds, edit_visitor *put, void *user)
{
    if (!bc__visit_edits(document->scratch.heap, document->result, kinds, put, user)) {
        document->scratch.failed = true;
    }
}

static bool group(struct document *document, const uint32_t *cluster, uint32_t count,
                  struct members *out)
{
    const uint32_t clusters = document->result->clusters;
    out->start = NEW_ZEROED(&document->scratch, uint32_t, (size_t)clusters + 1);
    out->member = NEW(&document->scratch, uint32_t, count);
    if (document->scratch.failed) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        out->start[cluster[i]]++;
    }
    for (uint32_t c = 0; c < clusters; c++) {
        out->start[c + 1] += out->start[c];
    }
    for (uint32_t i = count; i-- > 0;) {
        out->member[--out->start[cluster[i]]] = i;
    }
    return true;
}

bool bc__list_members(struct document *document, struct members *rows, struct members *cols)
{
    const struct adjacency *graph = &document->graph->adjacency;
    const uint32_t *cluster = document->result->cluster;
    return group(document, cluster, graph->rows, rows) &&
           group(document, cluster + graph->rows, graph->cols, cols);
}
