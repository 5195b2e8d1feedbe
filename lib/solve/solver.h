/* Solves one connected model step by step, sharing the work between the annealer and the LP. */
#ifndef BC_SOLVE_SOLVER_H
#define BC_SOLVE_SOLVER_H

#include "lp/lp.h"
#include "solve/components.h"

/* It must not move once it has been started. */
struct solver {
    struct arena arena;
    struct model model;
    enum effort effort;
    bool repairs_regions;
    struct best best;
    int64_t ceiling; /* proved: no partition is worth more */
    bool finished;
    struct trials trials;
    struct lp lp;
    bool has_lp;
    int64_t steps, lp_work, trial_work, region_work;
    double trial_luck, region_luck; /* how often they gained of late */
    uint32_t region_size;
};

/* Makes a solver for the model on some vertices (see bc__model_induce()). Its best partition is the
 * one that `label` gives them; each label must be one of those vertices. NULL at a
 * stop. */
struct solver *bc__solver_new(const struct model *whole, const uint32_t *vertex, uint32_t count,
                              const uint32_t *place, const uint32_t *label, enum effort effort,
                              uint64_t seed, struct meter *meter);
void bc__solver_free(struct solver *solver);

void bc__solver_step(struct solver *solver, struct meter *meter);

/* Solves regions of the best partition with the rest fixed, where the LP says that it is weak.
 * Returns the gain. */
int64_t bc__repair_regions(struct solver *solver, struct meter *meter);

#endif
