/* The walk over the short side's partitions, a row in each turn. It settles a narrow model, or one
 * with few clusters. */
#include "proof/walk.h"
#include "solve/methods/method.h"

#include <math.h>

/* A walk that looks hopeless waits, by bidding with a part of all that it has yet to do. */
struct bid bc__bid_walk(const struct solver *solver, const struct account *own)
{
    const struct model *model = &solver->model;
    const struct walk *walk = solver->walk;
    if (own->turns == 0) {
        const bool fits = solver->takes_short_cuts && solver->started && bc__walk_blocks(model) > 0;
        const int64_t rows = model_count(model, model_short_side(model));
        return fits ? (struct bid){3 * TUNED(hopeful_share), 2 * rows * rows * model_size(model)} : NO_BID;
    }
    if (!walk) {
        return NO_BID;
    }
    double rest = (double)walk->last_work;
    for (size_t row = 0; row < walk->from; row++) {
        rest *= TUNED(walk_growth);
    }
    const double cost = max_real(rest / TUNED(forecast_reach), 2 * (double)walk->last_work);
    return (struct bid){3 * TUNED(hopeful_share), (int64_t)min_real(cost, 0x1p62)};
}

/* The bound is loose by what columns gain from both the placed rows and the others. So each next row
 * is the one that shares the most with those before it. */
static void order_rows(const struct model *model, uint32_t *order, double *placed)
{
    const uint32_t first = model_first(model, model_short_side(model));
    const uint32_t rows = model_count(model, model_short_side(model));
    for (uint32_t i = 0; i < rows; i++) {
        order[i] = first + i;
    }
    for (uint32_t i = 0; i < rows; i++) {
        uint32_t best = i;
        double most = -1;
        for (uint32_t other = i; other < rows; other++) {
            const uint32_t v = order[other];
            double score = 0;
            for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
                const double weight = (double)max64(0, model_weight(model, v, arc));
                const uint32_t u = model->to[arc];
                score += TUNED(y1) * weight + TUNED(y2) * min_real(weight, placed[u]) + TUNED(y3) * min_real(weight, (double)bc__model_attraction(model, u) - weight);
            }
            best = score > most ? other : best;
            most = max_real(most, score);
        }
        const uint32_t v = order[best];
        order[best] = order[i];
        order[i] = v;
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            placed[model->to[arc]] += (double)max64(0, model_weight(model, v, arc));
        }
    }
}

static bool start_walk(struct solver *solver, struct meter *meter)
{
    uint32_t order[MAX_WALK_ROWS];
    double *placed = NEW_ZEROED(&solver->arena, double, solver->model.vertices);
    solver->walk = NEW_ZEROED(&solver->arena, struct walk, 1);
    if (!meter_allocated(meter, &solver->arena)) {
        return false;
    }
    order_rows(&solver->model, order, placed);
    return bc__walk_begin(solver->walk, &solver->model, order, solver->bound, meter);
}

void bc__drop_walk(struct solver *solver)
{
    if (solver->walk) {
        bc__walk_free(solver->walk);
    }
    solver->walk = NULL;
}

int64_t bc__run_walk(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    if (!solver->walk && !start_walk(solver, meter)) {
        return NO_BOUND;
    }
    struct walk *walk = solver->walk;
    struct arena scratch = meter_arena(meter);
    uint32_t *label = NEW(&scratch, uint32_t, solver->model.vertices);
    if (meter_allocated(meter, &scratch)) {
        bc__walk_add_row(walk, max64(best_value(solver), solver->cutoff),
                         walk->last_work > TUNED(shared_work) / 4, meter);
    }
    if (walk->from == 0 && !meter_stopped(meter)) {
        bc__walk_label(walk, label);
        bc__elite_offer(&solver->elite, label, true, meter);
        bc__drop_walk(solver);
    }
    bc__arena_close(&scratch);
    return NO_BOUND;
}
