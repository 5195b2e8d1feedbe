/* What an engine improves: the best partition of its graph, and the best bound. */
#ifndef BC_GRAPH_INCUMBENT_H
#define BC_GRAPH_INCUMBENT_H

#include "base/run.h"

/* It is whole and true whenever the engine returns or calls incumbent_update(). */
struct incumbent {
    uint32_t *label; /* by vertex; each is below the number of vertices */
    int64_t cost, bound;
    int64_t k; /* for the engine's graph, or BC_MINIMIZE */
    bool (*report)(void *owner);
    void *owner;
};

/* Calling thread. Takes the cost of `label` as it now stands and a bound, neither worse than
 * before. True if the search is over: they meet, k is decided, the gap is small enough or the run
 * stopped. */
static inline bool incumbent_update(struct incumbent *best, int64_t cost, int64_t bound)
{
    best->cost = cost;
    best->bound = bound;
    return best->report(best->owner);
}

#endif
