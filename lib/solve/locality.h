/* An order of the vertices in which neighbours tend to lie close together in memory. On a graph
 * that outgrows the caches, every pass is several times faster in it. */
#ifndef BC_SOLVE_LOCALITY_H
#define BC_SOLVE_LOCALITY_H

#include "graph/model.h"

/* Writes all the vertices to `order`, rows first. False at a stop. */
bool bc__local_order(const struct model *model, uint32_t *order, struct meter *meter);

#endif
