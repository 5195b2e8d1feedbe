/* What a person should hear before and after a solve, because it is likely not what was meant. */
#ifndef BC_API_ADVICE_H
#define BC_API_ADVICE_H

#include "graph/result.h"

/* Refuses weights that were made for another objective, and names options that do nothing. */
bc_status bc__review_question(struct call *call, const struct bc_graph *graph, int64_t k);

/* Notices a degenerate answer, and a k that looks like a number of clusters. */
void bc__review_answer(struct call *call, const struct bc_result *result);

/* BC_ERROR_UNSUPPORTED if a constraint binds, or the graph has pins within a side. */
bc_status bc__refuse_constraints(struct call *call, const struct bc_graph *graph, const char *who,
                                 const char *advice);

#endif
