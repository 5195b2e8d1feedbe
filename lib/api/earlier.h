/* What an earlier result has proved of the problem that a new one answers. */
#ifndef BC_API_EARLIER_H
#define BC_API_EARLIER_H

#include "graph/result.h"

/* Gives the result the earlier one's bound, if that is tighter and both are about the same weights,
 * pins and settings. The result must be no worse than the earlier one. */
bc_status bc__keep_earlier_bound(struct call *call, struct bc_result *result,
                                 const struct bc_result *earlier);

#endif
