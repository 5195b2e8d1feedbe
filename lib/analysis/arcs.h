/* A graph's listed cells, seen from both of their ends. */
#ifndef BC_ANALYSIS_ARCS_H
#define BC_ANALYSIS_ARCS_H

#include "graph/graph.h"

/* The rows' arcs come first, so the number of a row's arc is that of its cell. */
struct arcs {
    uint32_t rows, vertices;
    size_t cells;
    size_t *start; /* v's arcs are start[v] up to start[v + 1] */
    uint32_t *to;
    uint32_t *cell;        /* by arc */
    const int64_t *weight; /* by cell; NULL if all are 1 */
};

/* False without memory. */
bool bc__arcs_build(struct arcs *arcs, struct arena *arena, const struct bc_graph *graph);

static inline int64_t arc_weight(const struct arcs *arcs, size_t arc)
{
    return arcs->weight ? arcs->weight[arcs->cell[arc]] : 1;
}

/* The weight of v's edges. */
int64_t bc__arcs_strength(const struct arcs *arcs, uint32_t v);

#endif
