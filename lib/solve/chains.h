/* Paths and cycles, of which the LP needs very many rounds to prove a long one. */
#ifndef BC_SOLVE_CHAINS_H
#define BC_SOLVE_CHAINS_H

#include "heuristic/best.h"

/* Makes `best` optimal if its model, which must be connected, is a path or a cycle of more than
 * four vertices, with unit weights. Says whether it did. */
bool bc__solve_chain(struct best *best, struct meter *meter);

#endif
