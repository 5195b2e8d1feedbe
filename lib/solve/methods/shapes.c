/* The engine `auto` takes a special shape out of the LP's hands. These have no certificate. */
#include "solve/chains.h"
#include "solve/methods/method.h"

struct bid bc__bid_chain(const struct solver *solver, const struct account *own)
{
    return (struct bid){solver->takes_short_cuts && own->turns == 0, 0};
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
    return settle(solver, bc__solve_chain(&solver->elite.best, meter), meter);
}
