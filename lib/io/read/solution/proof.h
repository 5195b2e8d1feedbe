/* Whether a proof file is about a graph and a question. */
#ifndef BC_IO_READ_SOLUTION_PROOF_H
#define BC_IO_READ_SOLUTION_PROOF_H

#include "graph/result.h"

/* As bc_proof_matches_result(); or without a result, as bc_proof_matches_file(). */
bc_status bc__proof_matches(struct call *call, const struct bc_graph *graph,
                            const struct bc_result *result, const char *path);

#endif
