/* The adjacency bitsets that graphs, the kernelizer and the branching engines share.
 * Vertices are numbered rows first: column c is vertex rows + c. */
#ifndef BC_GRAPH_ADJACENCY_H
#define BC_GRAPH_ADJACENCY_H

#include "base/memory.h"

#include <stdint.h>

/* A set of the other side's vertices: word[i] holds the 64 from 64 * index[i] on, and the indices
 * rise. A small or dense graph stores every word, and then `index` is NULL. */
struct bitrow {
    uint64_t *word;
    uint32_t *index;
    uint32_t words;
    uint32_t degree;
};

struct adjacency {
    uint32_t rows, cols;
    uint64_t edges;
    struct bitrow *of; /* by vertex */
};

/* Which 64 vertices word[place] holds. */
static inline uint32_t bitrow_block(const struct bitrow *row, uint32_t place)
{
    return row->index ? row->index[place] : place;
}

/* The place of a block's word, or row->words if it is not stored. */
static inline uint32_t bitrow_find(const struct bitrow *row, uint32_t block)
{
    if (!row->index) {
        return block;
    }
    uint32_t low = 0;
    for (uint32_t span = row->words; span > 1; span -= span / 2) {
        low += row->index[low + span / 2] <= block ? span / 2 : 0;
    }
    return low < row->words && row->index[low] == block ? low : row->words;
}

/* Row r has the columns col[start[r]] up to col[start[r + 1]], strictly rising. */
bool bc__adjacency_build(struct adjacency *out, struct arena *arena, uint32_t rows, uint32_t cols,
                         const size_t *start, const uint32_t *col);

/* Writes a vertex's neighbours as rising vertex numbers, and returns how many there are. */
uint32_t bc__adjacency_list(const struct adjacency *graph, uint32_t vertex, uint32_t *out);

/* For two vertices of different sides. */
bool bc__adjacency_has(const struct adjacency *graph, uint32_t u, uint32_t v);

#endif
