/* Heuristic pricing for where alternating between the sides stalls, as it does under modularity: a
 * row and its pendant columns pay only together. It toggles one vertex of a side at a time, and
 * lets the whole other side answer. */
#ifndef BC_LP_TOGGLE_H
#define BC_LP_TOGGLE_H

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "graph/model.h"

/* One worker's room. */
/* A smaller profit is rounding noise. But a bound is an integer, so a share of 1 can matter. */
static inline double least_profit(const struct model *model)
{
    const double typical = (double)model->typical_weight;
    return max_real(1e-9 * typical, min_real(TUNED(least_profit) * typical, 0.05));
}

struct toggler {
    const struct model *model;
    const double *price;
    double *height; /* by vertex of the other side: its gains with the chosen, less its price */
    uint8_t *mark;
    uint32_t *touched, *candidate;
    uint32_t touched_count, candidates;
    double mass, answering_mass; /* of the chosen, and of those that gain with them */
};

bool bc__toggler_init(struct toggler *toggler, struct arena *arena, const struct model *model);

/* Improves the profit of the side in `member`, whatever the cuts, and returns its new length. */
uint32_t bc__toggle_side(struct toggler *toggler, const double *price, uint32_t *member,
                         uint32_t count, struct meter *meter);

#endif
