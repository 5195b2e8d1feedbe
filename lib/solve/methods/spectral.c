/* The spectral bound is strong where the LP is weak, and only a trial tells which is ahead. */
#include "spectral/spectral.h"
#include "solve/methods/method.h"

struct bid bc__bid_spectral(const struct solver *solver, const struct account *own)
{
    if (own->turns > 0) {
        return solver->spectral ? (struct bid){2 * TUNED(least_share), TUNED(turn_work)} : NO_BID;
    }
    const int64_t step = solver->started ? bc__spectral_step_work(&solver->model) : -1;
    return step < 0 ? NO_BID : (struct bid){2 * TUNED(least_share), TUNED(turn_work) + 20 * step};
}

/* A turn ends with a certificate. */
int64_t bc__run_spectral(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    if (!solver->spectral &&
        !(solver->spectral = bc__spectral_new(&solver->model, solver->bound, meter))) {
        return NO_BOUND;
    }
    struct spectral *spectral = solver->spectral;
    bc__spectral_aim(spectral, best_value(solver));
    const int64_t until = meter->work + 5 * turn.work;
    do {
        bc__spectral_work(spectral, TUNED(turn_work), meter);
    } while (bc__spectral_bound(spectral) == solver->model.worth && meter->work < until &&
             !meter_stopped(meter) && !bc__spectral_converged(spectral));
    const int64_t bound = bc__spectral_bound(spectral);
    if (bc__spectral_converged(spectral)) {
        bc__spectral_free(spectral);
        solver->spectral = NULL;
    }
    return bound;
}
