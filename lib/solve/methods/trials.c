/* The first partition, and the trials that breed better ones from the elite. */
#include "heuristic/short_side.h"
#include "solve/methods/method.h"

struct bid bc__bid_first(const struct solver *solver, const struct account *own)
{
    (void)own;
    return solver->started ? NO_BID : opening_bid(solver);
}

static void find_first(void *elite, size_t index, uint32_t worker, struct meter *meter)
{
    (void)index;
    (void)worker;
    bc__find_first_partition(elite, meter);
}

int64_t bc__run_first(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    bc__meter_share_beside(meter, 1, turn.work, find_first, &solver->elite, turn.side);
    bc__elite_offer(&solver->elite, solver->elite.clustering.label, true, meter);
    solver->started = true;
    return NO_BOUND;
}

/* Under modularity the first partition is one rough pass, so that an early stop has it. */
struct bid bc__bid_polish(const struct solver *solver, const struct account *own)
{
    return (struct bid){solver->started && own->turns == 0 && !solver->model.has_unit_masses, 0};
}

int64_t bc__run_polish(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    bc__polish_best_partition(&solver->elite, meter);
    bc__elite_offer(&solver->elite, solver->elite.clustering.label, true, meter);
    return NO_BOUND;
}

/* Each turn is longer than the last, since slow cooling finds what quick cooling cannot. */
static struct bid bid_from(const struct solver *solver, const struct account *own, int64_t least,
                           double share)
{
    const bool quick = solver->effort == EFFORT_HEURISTIC && !solver->has_limit;
    if (!solver->started ||
        (quick && solver->all.work > TUNED(heuristic_work) * model_size(&solver->model))) {
        return NO_BID;
    }
    const int64_t work = min64(own->work / TUNED(trial_growth), TUNED(longest_trial) * least);
    return (struct bid){share, TRIALS_AT_ONCE * least + work};
}

struct bid bc__bid_trials(const struct solver *solver, const struct account *own)
{
    return bid_from(solver, own, TUNED(opening_work) / 3 * model_size(&solver->model),
                    TUNED(least_share));
}

/* Of the trials that serve every model, this gains the most often. */
struct bid bc__bid_reheating(const struct solver *solver, const struct account *own)
{
    const struct bid bid = bc__bid_trials(solver, own);
    return (struct bid){4 * bid.least_share, bid.cost};
}

struct bid bc__bid_short_side(const struct solver *solver, const struct account *own)
{
    const int64_t work = solver->started ? bc__short_side_work(&solver->model) : -1;
    return work < 0 ? NO_BID
                    : bid_from(solver, own, work + 20 * model_size(&solver->model),
                               TUNED(favoured_share));
}

/* Until there is a partition, nothing else matters as much. */
struct bid bc__bid_colouring(const struct solver *solver, const struct account *own)
{
    const struct bid bid = bc__bid_trials(solver, own);
    return solver->elite.best.missing && bid.least_share > 0 ? (struct bid){1, bid.cost} : NO_BID;
}

struct trials {
    struct trial *trial;
    trial_function *run;
};

static void run_trial(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct trials *trials = shared;
    trials->run(&trials->trial[index], meter);
}

int64_t bc__run_trials(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    struct trials trials = {solver->trial, turn.trial};
    for (size_t i = 0; i < TRIALS_AT_ONCE; i++) {
        bc__trial_prepare(&solver->trial[i], &solver->elite, turn.work / TRIALS_AT_ONCE, meter);
    }
    bc__meter_share_beside(meter, TRIALS_AT_ONCE, turn.work, run_trial, &trials, turn.side);
    for (size_t i = 0; i < TRIALS_AT_ONCE && !meter_stopped(meter); i++) {
        const struct trial *trial = &solver->trial[i];
        bc__elite_offer(&solver->elite, trial->other, false, meter);
        bc__elite_offer(&solver->elite, trial->clustering.label, false, meter);
        if (solver->lp) {
            bc__lp_take_partition(solver->lp, trial->clustering.label, meter);
        }
    }
    return NO_BOUND;
}
