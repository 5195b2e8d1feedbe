#include "api/earlier.h"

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

struct fraction bc__earlier_bound(struct call *call, const struct bc_graph *graph,
                                  const struct bc_result *earlier)
{
    char settings[SETTINGS_BYTES];
    bc__settings_asked(&call->options, graph, settings);
    if (strcmp(settings, earlier->settings) != 0) {
        return NO_BOUND;
    }
    struct arena arena = bc__arena_open(call->heap);
    uint32_t *scratch = NEW(&arena, uint32_t, 2 * (size_t)graph->adjacency.cols);
    /* Without memory the answer is still true, only with its own bound. */
    const bool same = scratch && same_graph(graph, earlier->graph, scratch);
    bc__arena_close(&arena);
    return !same                                      ? NO_BOUND
           : earlier->objective == BC_OBJECTIVE_EDITS ? (struct fraction){-earlier->bound, 1}
                                                      : earlier->exact_bound;
}
