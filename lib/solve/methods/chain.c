/* The engine `auto` settles a path or a cycle at once. */
#include "solve/chains.h"
#include "solve/methods/method.h"

struct bid bc__bid_chain(const struct solver *solver, const struct account *own)
{
    return (struct bid){solver->takes_short_cuts && own->turns == 0, 0};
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
