/* A whole solve: the request, the search for its objective, and the final check. */
#ifndef BC_SOLVE_PIPELINE_H
#define BC_SOLVE_PIPELINE_H

#include "graph/result.h"
#include "solve/evidence.h"

/* A partition of the caller's, whose clusters have any numbers. */
struct start {
    const uint32_t *row_clusters, *col_clusters;
    struct fraction bound; /* proved of this very problem, under edits below 0; or NO_BOUND */
};

/* `start` can be NULL. The evidence comes in zeroed, and must be freed even after a failure. */
bc_status bc__solve(struct call *call, const struct bc_graph *graph, int64_t k,
                    const struct start *start, struct bc_result **out, struct evidence *evidence);

#endif
