/* Solves a graph component by component, with the annealer and the cluster LP. */
#ifndef BC_SOLVE_COMPONENTS_H
#define BC_SOLVE_COMPONENTS_H

#include "graph/graph.h"
#include "graph/incumbent.h"

enum effort {
    EFFORT_QUICK,     /* one short descent: a fallback for the paper's engines */
    EFFORT_HEURISTIC, /* the annealer's whole course */
    EFFORT_EXACT      /* until it is proved */
};

/* `best` comes in with a partition that keeps the pins. False without memory. */
bool bc__solve_components(struct run *run, const struct bc_graph *graph, enum effort effort,
                          struct incumbent *best);

#endif
