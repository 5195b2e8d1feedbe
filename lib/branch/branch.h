/* The paper's two search algorithms, for unit weights. */
#ifndef BC_BRANCH_BRANCH_H
#define BC_BRANCH_BRANCH_H

#include "graph/adjacency.h"
#include "graph/incumbent.h"

/* Runs `refined`, or else `basic`, until incumbent_update() says that the search is over or the run
 * stops. False without memory. */
bool bc__branch_solve(struct run *run, const struct adjacency *graph, bool refined,
                      struct incumbent *best);

#endif
