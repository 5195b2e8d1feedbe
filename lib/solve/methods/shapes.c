/* The engine `auto` takes a special shape out of the LP's hands. These have no certificate. */
#include "solve/chains.h"
#include "solve/methods/method.h"

struct bid bc__bid_chain(const struct solver *solver, const struct account *own)
{
    const bool applies =
        (solver->takes_short_cuts || solver->bound->certified) && !solver->model.constraints;
    return (struct bid){applies && own->turns == 0, 0};
}

static int64_t settle(struct solver *solver, bool solved, const struct meter *meter)
{
    if (solved) {
        dual_bound_lower(solver->bound, best_value(solver), meter->run);
    }
    return solver->bound->value;
}

int64_t bc__run_chain(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    if (bc__solve_chain(&solver->elite.best, meter)) {
        transcribe(dual_bound_lower(solver->bound, chain_value(&solver->model), meter->run),
                   CERTIFICATE_CHAIN);
    }
    return solver->bound->value;
}
