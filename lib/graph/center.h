/* The option `center`: values less the mean of their row, of their column, or both. */
#ifndef BC_GRAPH_CENTER_H
#define BC_GRAPH_CENTER_H

#include "graph/cells.h"

/* Replaces the cells by a whole matrix in the arena. A cell that is not listed counts as 0, and a
 * mark as 1. A missing one stays so, and has no part in the means. */
bc_status bc__center_cells(struct call *call, struct arena *arena, struct cells *cells);

#endif
