#include "api/earlier.h"

#include <math.h>

static bool same_pins(const struct bc_graph *one, const struct bc_graph *other)
{
    bool same = graph_all_pins(one) == graph_all_pins(other);
    for (size_t i = 0; same && i < graph_all_pins(one); i++) {
        const struct vertex_pin a = graph_pin(one, i);
        const struct vertex_pin b = graph_pin(other, i);
        same = a.one == b.one && a.other == b.other && a.together == b.together;
    }
    return same;
}

static bool same_cells(struct row_cells one, struct row_cells other)
{
    bool same = one.count == other.count;
    while (same && one.count > 0) {
        same = *one.col == *other.col;
        same &= row_cells_next(&one) == row_cells_next(&other);
    }
    return same;
}

/* They are of one size. `scratch` has room for every column twice. */
static bool same_graph(const struct bc_graph *one, const struct bc_graph *other, uint32_t *scratch)
{
    bool same = one->unit == other->unit &&
                one->weights.insert_cost == other->weights.insert_cost && same_pins(one, other);
    for (uint32_t r = 0; same && r < one->adjacency.rows; r++) {
        same = same_cells(bc__graph_row(one, r, scratch),
                          bc__graph_row(other, r, scratch + one->adjacency.cols));
    }
    return same;
}

/* False if the bound contradicts the partition. */
static bool tighten(struct bc_result *result, const struct bc_result *earlier)
{
    if (result->objective == BC_OBJECTIVE_EDITS) {
        result->bound = earlier->bound > result->bound ? earlier->bound : result->bound;
        bc__result_conclude(result);
        return result->bound <= result->cost;
    }
    /* Two rounded numbers can be equal where the fractions are not, so that proves nothing. */
    if (earlier->outcome == BC_OUTCOME_OPTIMAL) {
        result->outcome = BC_OUTCOME_OPTIMAL;
        result->score_bound = result->score;
    } else if (result->outcome != BC_OUTCOME_OPTIMAL) {
        result->score_bound = fmax(fmin(result->score_bound, earlier->score_bound),
                                   nextafter(result->score, INFINITY));
    }
    return result->score <= earlier->score_bound;
}

bc_status bc__keep_earlier_bound(struct call *call, struct bc_result *result,
                                 const struct bc_result *earlier)
{
    if (result->objective != earlier->objective ||
        (result->objective == BC_OBJECTIVE_MODULARITY &&
         result->resolution != earlier->resolution) ||
        strcmp(result->settings, earlier->settings) != 0) {
        return BC_OK;
    }
    struct arena arena = bc__arena_open(call->heap);
    uint32_t *scratch = NEW(&arena, uint32_t, 2 * (size_t)result->graph->adjacency.cols);
    /* Without memory the answer is still true, only with its own bound. */
    const bool same = scratch && same_graph(result->graph, earlier->graph, scratch);
    bc__arena_close(&arena);
    return !same || tighten(result, earlier)
               ? BC_OK
               : bc__fail(&call->messages, BC_ERROR_INTERNAL,
                          "a partition is better than the earlier result's bound");
}
