/* A lower bound. Each induced path of four vertices needs an edit among its four pairs, so paths
 * that share no pair need one each. */
#ifndef BC_BRANCH_PACKING_H
#define BC_BRANCH_PACKING_H

#include "base/run.h"
#include "graph/adjacency.h"
#include "kernel/log.h"

struct packer {
    struct run *run;
    struct arena *arena;
    const struct adjacency *graph;
    struct adjacency unused; /* the edges that no path has taken */
    uint64_t *words;         /* of its rows */
    uint32_t *first_word;    /* by vertex: the unused row is empty before this one */
    uint32_t *next;          /* by vertex: the start after it */
    bool *started;           /* by vertex: it has had its turn out of order */
    uint64_t *barred;        /* where the path from the present end must not finish */
    uint32_t *finishes;      /* where its paths have finished */
};

/* Pairs that the paths must avoid: those between `near` and `far`. */
struct reserved_pairs {
    struct vertex_list near, far;
};

/* `graph` can be edited between uses. False without memory. */
bool bc__packer_open(struct packer *packer, struct arena *arena, struct run *run,
                     const struct adjacency *graph);

/* Packs paths greedily, in linear time, into a union of components. They start on the side of
 * reserved->near, or else as `from_rows` says. It returns early with `enough` of them, after a stop
 * or without memory, and the bound is true even then. */
int64_t bc__pack_conflicts(struct packer *packer, struct vertex_list vertices, bool from_rows,
                           const struct reserved_pairs *reserved, int64_t enough);

#endif
