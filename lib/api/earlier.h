/* What an earlier result has proved of the problem that a new one answers. */
#ifndef BC_API_EARLIER_H
#define BC_API_EARLIER_H

#include "graph/result.h"

/* Its bound as a solve holds one, or NO_BOUND unless the weights, pins and settings are the same.
 * The two graphs are of one size. */
struct fraction bc__earlier_bound(struct call *call, const struct bc_graph *graph,
                                  const struct bc_result *earlier);

#endif
