/* The order in which vertices go live in the exact pricing. */
#ifndef BC_LP_ORDER_H
#define BC_LP_ORDER_H

#include "graph/model.h"

/* Reverse degeneracy order: the dense core first, so that each vertex meets few live neighbours.
 * But where the core spans much of the short side, every search covers that side anyway; the whole
 * long side then goes first, which leaves only the short side's few roots. It also marks the hubs,
 * whose degree is far above the core's. */
bool bc__pricing_order(const struct model *model, uint32_t *order, bool *hub, bool sparse,
                       struct meter *meter);

#endif
