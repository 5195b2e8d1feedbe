/* Solves a model with a very short side by trying that side's partitions; each vertex of the long
 * side then joins the block that it likes best. Here the LP is weak: with many more columns than
 * rows, it can mix partitions so that every column finds a block to its taste. */
#ifndef BC_SOLVE_NARROW_H
#define BC_SOLVE_NARROW_H

#include "heuristic/best.h"

/* A guess at the work, or INT64_MAX if the model is not narrow. */
int64_t bc__narrow_work(const struct model *model);

/* Makes `best` optimal. False at a stop. */
bool bc__solve_narrow(struct best *best, struct meter *meter);

#endif
