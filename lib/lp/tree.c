#include "lp/tree.h"

#include "base/arithmetic.h"

#include <math.h>

struct choice {
    struct decision decision;
    double score, together; /* how far its ends are together in the master's solution */
};

/* Prefers an edge that is half in, between vertices whose prices show that much hangs on them. */
static void consider_row(const struct cases *cases, const struct support *support, uint32_t row,
                         double *together, struct choice *best)
{
    const struct model *model = &cases->model;
    const struct master *master = support->master;
    for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
        together[model->to[arc]] = 0;
    }
    for (size_t at = support->start[row]; at < support->start[row + 1]; at++) {
        const struct column *column = &master->column[support->column[at]];
        for (uint32_t i = 0; i < column->members; i++) {
            together[master->entry[column->start + i]] += column->x;
        }
    }
    const double typical = (double)model->typical_weight;
    for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
        const uint32_t col = model->to[arc];
        if (!bc__cases_is_open(cases, row, arc)) {
            continue;
        }
        const double doubt = max_real(0, min_real(together[col], 1 - together[col]));
        const double stake = sqrt((typical + master->price[row]) * (typical + master->price[col]));
        const double score = doubt > 5 * LEAST_FRACTION ? doubt * stake : 0;
        if (score > best->score) {
            *best = (struct choice){{.row = row, .arc = arc}, score, together[col]};
        }
    }
}

enum branching bc__choose_branch(const struct cases *cases, const struct master *master,
                                 struct decision *decision, struct meter *meter)
{
    const struct model *model = &cases->model;
    struct choice best = {.score = -1};
    struct support support;
    if (bc__support_build(&support, master, meter)) {
        double *together = NEW_ZEROED(&support.arena, double, model->vertices);
        for (uint32_t row = 0; meter_allocated(meter, &support.arena) && row < model->rows; row++) {
            consider_row(cases, &support, row, together, &best);
            if (meter_charge(meter, 100 + 20 * model_degree(model, row))) {
                break;
            }
        }
    }
    bc__arena_close(&support.arena);
    *decision = best.decision;
    decision->together = best.together > 0.5;
    return best.score > 0 ? FRACTIONAL : best.score == 0 ? NOTHING_FRACTIONAL : ALL_DECIDED;
}
