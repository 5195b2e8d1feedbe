/* The adjacency bitsets that graphs, the kernelizer and the branching engines share.
 * Vertices are numbered rows first: column c is vertex rows + c. */
#ifndef BC_GRAPH_ADJACENCY_H
#define BC_GRAPH_ADJACENCY_H

#include "base/memory.h"
#include "graph/words.h"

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

struct run;

/* Copies the given rising vertices, which include all their neighbours, as a graph of their own.
 * `scratch` has a word for each vertex of `whole`. False without memory, or if the run stops; a
 * NULL run never does. */
bool bc__adjacency_extract(struct adjacency *out, struct arena *arena, struct run *run,
                           const struct adjacency *whole, const uint32_t *vertex, uint32_t count,
                           uint32_t *scratch);

/* As bc__words_combine(), for two rows of one side. `out` is laid out as a's words are. */
uint32_t bc__bitrow_combine(enum cpu cpu, enum set_operation operation, uint64_t *out,
                            const struct bitrow *a, const struct bitrow *b);

/* How many neighbours two vertices of one side share. */
static inline uint32_t adjacency_common(enum cpu cpu, const struct adjacency *graph, uint32_t u,
                                        uint32_t v)
{
    const struct bitrow *a = &graph->of[u];
    const struct bitrow *b = &graph->of[v];
    return a->words <= b->words ? bc__bitrow_combine(cpu, SET_INTERSECTION, NULL, a, b)
                                : bc__bitrow_combine(cpu, SET_INTERSECTION, NULL, b, a);
}

/* A vertex's number within its side. */
static inline uint32_t adjacency_member(const struct adjacency *graph, uint32_t vertex)
{
    return vertex < graph->rows ? vertex : vertex - graph->rows;
}

/* The first vertex of the side that `vertex` is not on. */
static inline uint32_t adjacency_opposite(const struct adjacency *graph, uint32_t vertex)
{
    return vertex < graph->rows ? graph->rows : 0;
}

/* for (struct neighbours n = neighbours_of(graph, v); neighbours_next(&n);) use(n.vertex);
 * The loop may remove the neighbours that it has reached. */
struct neighbours {
    struct bitrow row; /* its degree counts those still to come */
    uint64_t bits;
    uint32_t place, first, base, vertex;
};

static inline struct neighbours neighbours_of(const struct adjacency *graph, uint32_t vertex)
{
    return (struct neighbours){.row = graph->of[vertex],
                               .first = adjacency_opposite(graph, vertex)};
}

/* The neighbours of u that v, on the same side, has or lacks. `words` can hold u's row. */
static inline struct neighbours neighbours_combined(enum cpu cpu, enum set_operation operation,
                                                    const struct adjacency *graph, uint32_t u,
                                                    uint32_t v, uint64_t *words)
{
    struct neighbours n = neighbours_of(graph, u);
    n.row.word = words;
    n.row.degree = bc__bitrow_combine(cpu, operation, words, &graph->of[u], &graph->of[v]);
    return n;
}

static inline bool neighbours_next(struct neighbours *n)
{
    if (n->row.degree == 0) {
        return false;
    }
    for (; !n->bits; n->place++) {
        n->bits = n->row.word[n->place];
        n->base = n->first + 64 * bitrow_block(&n->row, n->place);
    }
    n->vertex = n->base + word_lowest(n->bits);
    n->bits &= n->bits - 1;
    n->row.degree--;
    return true;
}

/* The work of going through a vertex's neighbours. */
static inline int64_t adjacency_work(const struct adjacency *graph, uint32_t vertex)
{
    return (int64_t)graph->of[vertex].words + graph->of[vertex].degree;
}

#endif
