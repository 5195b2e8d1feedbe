/* A result's biclusters as they lie on the diagonal. Lone vertices are in none. */
#ifndef BC_GRAPH_BLOCKS_H
#define BC_GRAPH_BLOCKS_H

#include "graph/result.h"

struct bicluster {
    uint32_t cluster;
    uint32_t top, left; /* its first places in the order of the rows, and of the columns */
    uint32_t rows, cols;
};

/* Steps from a zeroed block to the largest, and from each to the next. False after the last, when
 * `top` and `left` are where the lone vertices begin. */
bool bc__next_block(const struct bc_result *result, struct bicluster *block);

uint32_t bc__count_blocks(const struct bc_result *result);

#endif
