/* A method looks for partitions of a solver's model, or for bounds. It is a file in this folder and
 * a row in the table of solver.c. */
#ifndef BC_SOLVE_METHOD_H
#define BC_SOLVE_METHOD_H

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "solve/solver.h"

struct bid {
    double least_share; /* which it has without any gain; 0 if it is not ready */
    int64_t cost;       /* a guess at the work of its next turn */
};

#define NO_BID ((struct bid){0, 0})

struct method_turn {
    int64_t work;          /* its bid's cost */
    struct side_work side; /* to be run beside its tasks */
    trial_function *trial; /* from its row */
};

typedef struct bid bid_function(const struct solver *solver, const struct account *own);

/* It may offer partitions to the elite, and prove a bound. Returns its own best bound, if it has
 * one. */
typedef int64_t turn_function(struct solver *solver, struct method_turn turn, struct meter *meter);

#define NO_BOUND INT64_MAX

bid_function bc__bid_chain, bc__bid_walk, bc__bid_first, bc__bid_polish, bc__bid_conflicts,
    bc__bid_trials, bc__bid_reheating, bc__bid_short_side, bc__bid_colouring, bc__bid_lp,
    bc__bid_prices, bc__bid_guided, bc__bid_spectral;
turn_function bc__run_chain, bc__run_walk, bc__run_first, bc__run_polish, bc__run_conflicts,
    bc__run_trials, bc__run_lp, bc__run_prices, bc__run_dives, bc__run_regions, bc__run_spectral;

void bc__drop_lp(struct solver *solver);
void bc__drop_walk(struct solver *solver);

static inline int64_t best_value(const struct solver *solver)
{
    return solver->elite.best.value;
}

static inline bool is_small_model(const struct solver *solver)
{
    return model_size(&solver->model) < TUNED(small_model);
}

/* For the methods that are done once, at the start. */
static inline struct bid opening_bid(const struct solver *solver)
{
    return (struct bid){1, TUNED(opening_work) * model_size(&solver->model)};
}

#endif
