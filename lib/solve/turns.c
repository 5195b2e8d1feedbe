/* Shares a solver's work between the LP and its aids. */
#include "base/arithmetic.h"
#include "solve/solver.h"

/* An aid's work, as shares of the LP's: without a gap, with one, with one that the LP cannot
 * narrow, and on top of that while the aid gains. */
#define IDLE_TRIAL_SHARE 0.02
#define LEAST_SHARE 0.1
#define STUCK_SHARE 0.4
#define LUCKY_SHARE 1.5
/* Long proofs count for little as the LP's work, or its rounds would wait long after each. */
#define PROOF_WEIGHT 0.3

enum {
    /* The LP first gets its chance of a quick proof, and must be near its optimum to guide. */
    ROUNDS_BEFORE_TRIALS = 3,
    IDLE_PATIENCE = 4, /* without a gap, its work in rounds of trials */
    ROUNDS_BEFORE_GUIDING = 15,
    MIN_VERTICES_TO_GUIDE = 200
};

static void step_lp(struct solver *solver, struct meter *meter)
{
    const int64_t before = meter->work;
    bc__lp_step(&solver->lp, meter);
    solver->ceiling = min64(solver->ceiling, solver->lp.ceiling);
    solver->last_lp_work = meter->work - before;
    solver->lp_work += solver->last_lp_work;
}

static void step_lp_for(void *owner, int64_t budget, struct meter *meter)
{
    struct solver *solver = owner;
    const int64_t until = meter->work + budget;
    while (meter->work + max64(solver->lp.ladder.last_work, solver->last_lp_work) / 2 < until &&
           solver->best.value < solver->ceiling && !meter_stopped(meter)) {
        step_lp(solver, meter);
    }
}

/* The LP's rounds are mostly serial, so they run beside other work; but not where its proofs need
 * all the threads. */
static struct side_work lp_beside(struct solver *solver)
{
    const struct ladder *ladder = &solver->lp.ladder;
    const bool fits = solver->leads && ladder->proofs > 0 && ladder->markup == 0;
    return (struct side_work){fits ? step_lp_for : NULL, solver};
}

static void run_trials(struct solver *solver, struct side_work side, struct meter *meter)
{
    struct trials *trials = &solver->trials;
    bc__trials_round(trials, side, meter);
    for (uint32_t i = 0; i < trials->at_once && !meter_stopped(meter); i++) {
        bc__master_take_partition(&solver->lp.master, trials->trial[i].clustering.label, false,
                                  meter);
    }
}

static double share_of(const struct solver *solver, enum aid aid)
{
    const struct lp *lp = &solver->lp;
    const double share =
        (bc__lp_is_stuck(lp) ? STUCK_SHARE : LEAST_SHARE) + LUCKY_SHARE * solver->luck[aid];
    /* Where pricing is hard, the LP can miss a gap for a long time. */
    if (aid == AID_TRIALS && (bc__lp_has_gap(lp) || lp->ladder.markup > 0)) {
        return lp->rounds >= ROUNDS_BEFORE_TRIALS ? share : 0;
    }
    if (aid == AID_TRIALS) {
        return solver->lp_work > bc__trials_effort(&solver->trials) * IDLE_PATIENCE
                   ? IDLE_TRIAL_SHARE
                   : 0;
    }
    if (aid == AID_STRIPS) {
        return bc__strips_can_help(solver) ? share : 0;
    }
    const bool guides = lp->rounds >= ROUNDS_BEFORE_GUIDING && bc__lp_has_gap(lp) &&
                        solver->model.vertices > MIN_VERTICES_TO_GUIDE;
    return guides && (aid == AID_DIVES || solver->leads) ? share : 0;
}

/* The one that is furthest behind its share, or AIDS if it is the LP's turn. */
static enum aid next_aid(const struct solver *solver)
{
    enum aid next = AIDS;
    double least = (double)solver->lp_work - (1 - PROOF_WEIGHT) * (double)solver->lp.proof_work;
    for (enum aid aid = 0; aid < AIDS; aid++) {
        const double share = share_of(solver, aid);
        if ((double)solver->aid_work[aid] < share * least) {
            least = (double)solver->aid_work[aid] / share;
            next = aid;
        }
    }
    return next;
}

static void run_aid(struct solver *solver, enum aid aid, struct meter *meter)
{
    static void (*const run[AIDS])(struct solver *, struct side_work, struct meter *) = {
        run_trials, bc__run_dives, bc__repair_regions, bc__bound_by_strips};
    const int64_t before = meter->work - solver->lp_work;
    const int64_t value = solver->best.value;
    const int64_t ceiling = solver->ceiling;
    run[aid](solver, lp_beside(solver), meter);
    /* Strips do not depend on chance, so only the last ones tell. */
    solver->luck[aid] = aid == AID_STRIPS
                            ? 0.5 * (solver->ceiling < ceiling)
                            : 0.7 * solver->luck[aid] + 0.3 * (solver->best.value > value);
    solver->aid_work[aid] += meter->work - solver->lp_work - before;
}

void bc__take_turn(struct solver *solver, struct meter *meter)
{
    const enum aid aid = next_aid(solver);
    if (aid == AIDS) {
        step_lp(solver, meter);
    } else {
        run_aid(solver, aid, meter);
    }
}
