/* The order in which vertices go live in the exact pricing. */
#ifndef BC_LP_ORDER_H
#define BC_LP_ORDER_H

#include "graph/model.h"

/* Reverse degeneracy order: the dense core first, so that each vertex meets few live neighbours.
 * But where the core spans much of the short side, every search covers that side anyway; the whole
 * long side then goes first, which leaves only the short side's few roots. An extreme hub goes
 * last, or each of its neighbours would visit all the others. */
bool bc__pricing_order(const struct model *model, uint32_t *order, struct meter *meter);

#endif
