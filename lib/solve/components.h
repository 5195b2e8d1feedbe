/* Solves a graph component by component, for one objective or for several levels of one. */
#ifndef BC_SOLVE_COMPONENTS_H
#define BC_SOLVE_COMPONENTS_H

#include "graph/incumbent.h"
#include "solve/decomposition.h"
#include "solve/solver.h"

/* It starts zeroed but for the first three. */
struct components {
    const struct bc_graph *graph;
    const struct constraints *constraints; /* NULL unless they bind */
    enum effort effort;
    bool impossible; /* a bound has shown that no partition keeps them */
    bool outdated;   /* the caller has another level to try; its report may set this */
    bool has_levels;
    struct meter meter;
    struct arena arena;
    struct solver **elder; /* by component of the last level */
    uint32_t elders;
    struct solver *whole_elder;
};

/* Says whether there was memory for it. */
bool bc__components_begin(struct components *components, struct run *run);

/* Works until the search is over, all components are solved, or the next level is due. `best` comes
 * in with a partition that keeps the pins and the constraints, or else at a cost of INT64_MAX. The
 * bound rests on `parts`, which the caller frees; their model says whether it used constraints. */
void bc__components_solve(struct components *components, const struct objective *objective,
                          struct incumbent *best, struct decomposition *parts);

/* False if the memory ran out meanwhile. */
bool bc__components_end(struct components *components);

#endif
