/* The walk over the short side's partitions, some rows in each turn. It settles a narrow model, or
 * one with few clusters. */
#include "proof/walk.h"
#include "solve/methods/method.h"

/* A guess at the placings that are walked for each placing of the first rows: Bell's numbers,
 * roughly, but far fewer under a cap. */
static double placings(const struct model *model, size_t first_rows)
{
    const size_t rows = model_count(model, model_short_side(model));
    const size_t blocks = bc__walk_blocks(model);
    double product = 1;
    for (size_t row = first_rows; row < rows; row++) {
        product *= min_real(0.6 + 0.4 * (double)row, 1 + (double)blocks / 3);
    }
    return product;
}

/* It bids with all that it has yet to do, since only its end gives a bound. */
struct bid bc__bid_walk(const struct solver *solver, const struct account *own)
{
    const struct model *model = &solver->model;
    const struct walk *walk = solver->walk;
    if (!walk && (own->turns > 0 || !solver->takes_short_cuts || bc__walk_blocks(model) == 0)) {
        return NO_BID;
    }
    const double cells = (double)model->rows * (model->vertices - model->rows);
    const double cost = walk ? (double)walk->last_work * placings(model, walk->rows - walk->from)
                             : cells * placings(model, 1);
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
    if (!solver->walk && !start_walk(solver, meter)) {
        return NO_BOUND;
    }
    struct walk *walk = solver->walk;
    const int64_t until = meter->work + min64(2 * turn.work, TUNED(turn_work));
    struct arena scratch = meter_arena(meter);
    uint32_t *label = NEW(&scratch, uint32_t, solver->model.vertices);
    meter_allocated(meter, &scratch);
    while (walk->from > 0 && meter->work <= until && !meter_stopped(meter)) {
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
