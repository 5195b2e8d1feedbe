/* Solves a graph component by component, for one objective or for several levels of one. */
#ifndef BC_SOLVE_COMPONENTS_H
#define BC_SOLVE_COMPONENTS_H

#include "graph/incumbent.h"
#include "solve/decomposition.h"
#include "solve/solver.h"

/* It starts zeroed but for the first two. */
struct components {
    const struct bc_graph *graph;
    enum effort effort;
    bool outdated; /* the caller has another level to try; its report may set this */
    bool has_levels;
    struct meter meter;
    struct arena arena;
    struct solver **elder; /* by component of the last level */
    uint32_t elders;
};

/* Says whether there was memory for it. */
bool bc__components_begin(struct components *components, struct run *run);

/* Works until the search is over, all components are solved, or the next level is due. `best` comes
 * in with a partition that keeps the pins. The bound rests on `parts`, which the caller frees. */
void bc__components_solve(struct components *components, const struct objective *objective,
                          struct incumbent *best, struct decomposition *parts);

/* False if the memory ran out meanwhile. */
bool bc__components_end(struct components *components);

#endif
