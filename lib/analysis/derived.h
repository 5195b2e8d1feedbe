/* Graphs that an analysis makes to be solved: the vertices and pins of another, with new weights.
 * They borrow from that graph, and must not outlive it. */
#ifndef BC_ANALYSIS_DERIVED_H
#define BC_ANALYSIS_DERIVED_H

#include "analysis/arcs.h"
#include "graph/table.h"

/* The table lists the cells, whose weights are in the same order. Its arrays are used up. The
 * caller keeps the total within MAX_TOTAL_COST. NULL without memory. */
struct bc_graph *bc__derive(struct heap *heap, const struct bc_graph *like, struct table *table,
                            const int64_t *weight, int64_t insert_cost, const uint32_t *mass);

/* The same with the cells that the arcs list, and a weight for each. An insertion cost below 0
 * makes all other pairs edges. */
struct bc_graph *bc__reweigh(struct heap *heap, const struct bc_graph *like,
                             const struct arcs *arcs, const int64_t *weight, int64_t insert_cost,
                             const uint32_t *mass);

#endif
