/* A first bound for a model whose LP will take a while. */
#include "solve/methods/method.h"

struct bid bc__bid_conflicts(const struct solver *solver, const struct account *own)
{
    return own->turns == 0 && !is_small_model(solver) ? opening_bid(solver) : NO_BID;
}

int64_t bc__run_conflicts(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    return bc__lower_by_conflicts(solver->bound, &solver->model, TUNED(conflict_tries), meter);
}
