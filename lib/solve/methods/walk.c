/* The walk over the short side's partitions, some rows in each turn. It settles a narrow model, or one
 * with few clusters. */
#include "proof/walk.h"
#include "lp/order.h"
#include "solve/methods/method.h"

#include <math.h>

/* Bell's number, roughly, times the cells; but a walk can also end far sooner than that. */
static int64_t first_cost(const struct model *model)
{
    const int64_t rows = model_count(model, model_short_side(model));
    double placings = 1;
    for (int64_t row = 1; row < rows; row++) {
        placings *= 0.6 + 0.4 * (double)row;
    }
    return (int64_t)min_real(placings * (double)rows * (double)(model->vertices - rows),
                             (double)(rows * rows * rows * model_size(model)));
}

/* A walk that looks hopeless waits, by bidding with a part of all that it has yet to do. */
struct bid bc__bid_walk(const struct solver *solver, const struct account *own)
{
    const struct walk *walk = solver->walk;
    if (!walk) {
        const bool fits = own->turns == 0 && solver->takes_short_cuts && bc__walk_blocks(&solver->model) > 0;
        return fits ? (struct bid){TUNED(walk_share), first_cost(&solver->model)} : NO_BID;
    }
    const double rest = ldexp((double)walk->last_work, (int)walk->from);
    const double cost = max_real(rest / TUNED(forecast_reach), 2 * (double)walk->last_work);
    return (struct bid){TUNED(walk_share), (int64_t)min_real(cost, 0x1p62)};
}

static bool start_walk(struct solver *solver, struct meter *meter)
{
    uint32_t order[MAX_WALK_ROWS];
    int64_t key[MAX_WALK_ROWS];
    bc__order_by_attraction(&solver->model, order, key);
    solver->walk = NEW_ZEROED(&solver->arena, struct walk, 1);
    return meter_allocated(meter, &solver->arena) &&
           bc__walk_begin(solver->walk, &solver->model, order, solver->bound, meter);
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
    const int64_t until = meter->work + min64(turn.work, TUNED(turn_work));
    if (!solver->walk && !start_walk(solver, meter)) {
        return NO_BOUND;
    }
    struct walk *walk = solver->walk;
    struct arena scratch = meter_arena(meter);
    uint32_t *label = NEW(&scratch, uint32_t, solver->model.vertices);
    for (bool first = true; meter_allocated(meter, &scratch) && !meter_stopped(meter) && walk->from > 0 && (first || meter->work < until || walk->last_work < TUNED(task_work) / 16); first = false) {
        bc__walk_add_row(walk, max64(best_value(solver), solver->cutoff),
                         walk->last_work > TUNED(shared_work) / 4, meter);
    }
    if (walk->from == 0 && !meter_stopped(meter)) {
        bc__walk_label(walk, label);
        bc__elite_offer(&solver->elite, label, false, meter);
        bc__drop_walk(solver);
    }
    bc__arena_close(&scratch);
    return NO_BOUND;
}
