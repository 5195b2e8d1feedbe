/* Paths and cycles, of which the LP needs very many rounds to prove a long one. */
#ifndef BC_SOLVE_CHAINS_H
#define BC_SOLVE_CHAINS_H

#include "heuristic/best.h"

/* Makes `best` optimal if its model, which must be connected, is a path or a cycle of more than
 * four vertices, with unit weights. Says whether it did. */
bool bc__solve_chain(struct best *best, struct meter *meter);

/* That optimum. */
static inline int64_t chain_value(const struct model *model)
{
    return model->rate * (2 * (int64_t)model->vertices / 3);
}

#endif
