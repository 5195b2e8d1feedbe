/* The choice of the two vertices on which to branch under constraints. */
#include "lp/state.h"
#include "lp/support.h"

#include <math.h>

struct pin_choice {
    struct vertex_pin pin;
    double score;
};

/* Prefers two that are half together, and on which much hangs. */
static void consider_vertex(const struct lp *lp, const struct support *support, uint32_t v,
                            double *together, struct pin_choice *best)
{
    const struct master *master = &lp->master;
    const struct model *model = master->model;
    const uint32_t *group = lp->label;
    uint8_t *apart = lp->constrained->mark;
    memset(together, 0, model->vertices * sizeof *together);
    for (size_t at = support->start[v]; at < support->start[v + 1]; at++) {
        const struct column *column = &master->column[support->column[at]];
        for (uint32_t i = 0; i < column->members; i++) {
            together[master->entry[column->start + i]] += column->x;
        }
    }
    bc__flag_apart(&lp->constrained->prover, group, group[v], apart);
    for (uint32_t u = 0; u < model->vertices; u++) {
        const bool beside = model_side(model, u) == model_side(model, v);
        const double doubt = max_real(0, min_real(together[u], 1 - together[u]));
        const double stake = sqrt(master->stiffness[u] * master->stiffness[v]);
        /* Where none is in doubt, the pairs that are together come first, by scores below 0. */
        const double score = doubt > 5 * LEAST_FRACTION ? doubt * stake
                             : beside                   ? -INFINITY
                                                        : min_real(together[u], 1) - 2;
        if (group[u] != group[v] && !apart[group[u]] && score > best->score) {
            *best = (struct pin_choice){{v, u, together[u] > 0.5}, score};
        }
    }
    memset(apart, 0, model->vertices);
}

enum branching bc__choose_pin(struct lp *lp, struct vertex_pin *pin, struct meter *meter)
{
    const struct model *model = lp->master.model;
    const uint32_t first = model_first(model, model_short_side(model));
    struct pin_choice best = {.score = -INFINITY};
    struct support support;
    bc__pinned_groups(&lp->constrained->prover, lp->label);
    if (bc__support_build(&support, &lp->master, meter)) {
        double *together = NEW(&support.arena, double, model->vertices);
        for (uint32_t i = 0; meter_allocated(meter, &support.arena) &&
                             i < model_count(model, model_short_side(model)) &&
                             !meter_charge(meter, 6 * (int64_t)model->vertices);
             i++) {
            consider_vertex(lp, &support, first + i, together, &best);
        }
    }
    bc__arena_close(&support.arena);
    *pin = best.pin;
    return best.score > 0 ? FRACTIONAL : best.score > -INFINITY ? NOTHING_FRACTIONAL : ALL_DECIDED;
}
