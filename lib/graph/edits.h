/* A result's edits one by one. There can be far more insertions than edges, so none is stored. */
#ifndef BC_GRAPH_EDITS_H
#define BC_GRAPH_EDITS_H

#include "graph/result.h"

enum edit_kinds { INSERTIONS = 1, DELETIONS = 2, ALL_EDITS = 3 };

/* The weight is below 0 for an insertion. Returning false ends the walk after the present row. */
typedef bool edit_visitor(void *user, uint32_t row, uint32_t col, int64_t weight);

/* Goes by row and then by column. False without memory. */
bool bc__visit_edits(struct heap *heap, const struct bc_result *result, enum edit_kinds kinds,
                     edit_visitor *visit, void *user);

#endif
