#include "solve/solver.h"

#include "base/arithmetic.h"

/* Work beside the LP, as shares of the LP's: at the least, and on top of that while it gains. */
#define IDLE_TRIAL_SHARE 0.02
#define TRIAL_SHARE 0.1
#define LUCKY_TRIAL_SHARE 1.5
#define REGION_SHARE 0.1
#define LUCKY_REGION_SHARE 2.0
#define PROOF_WEIGHT 0.3

enum {
    HEURISTIC_ROUNDS = 24,
    /* The LP first gets its chance of a quick proof, and regions need it to be near its optimum. */
    ROUNDS_BEFORE_TRIALS = 3,
    ROUNDS_BEFORE_REGIONS = 15,
    MIN_VERTICES_FOR_REGIONS = 200
};

struct solver *bc__solver_new(const struct model *whole, const uint32_t *vertex, uint32_t count,
                              const uint32_t *place, const uint32_t *label, enum effort effort,
                              uint64_t seed, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct solver *solver = NEW(&arena, struct solver, 1);
    if (!meter_allocated(meter, &arena)) {
        bc__arena_close(&arena);
        return NULL;
    }
    *solver = (struct solver){.arena = arena, .effort = effort};
    struct best *best = &solver->best;
    bc__trials_init(&solver->trials, best, seed);
    if (bc__model_induce(&solver->model, &solver->arena, whole, vertex, count, place, meter) &&
        bc__best_init(best, &solver->arena, &solver->model, meter)) {
        for (uint32_t v = 0; v < count; v++) {
            best->label[v] = place[label[vertex[v]]];
        }
        bc__best_recount(best, meter);
    }
    if (meter_stopped(meter)) {
        bc__solver_free(solver);
        return NULL;
    }
    solver->ceiling = solver->model.worth;
    return solver;
}

void bc__solver_free(struct solver *solver)
{
    if (solver) {
        if (solver->has_lp) {
            bc__lp_free(&solver->lp);
        }
        bc__trials_free(&solver->trials);
        bc__arena_close(&solver->arena);
    }
}

static bool start_lp(struct solver *solver, struct meter *meter)
{
    solver->has_lp = true;
    return bc__lp_init(&solver->lp, &solver->trials, meter);
}

static void run_trials(struct solver *solver, struct meter *meter)
{
    const int64_t before = meter->work;
    const int64_t value = solver->best.value;
    struct trials *trials = &solver->trials;
    bc__trials_round(trials, meter);
    for (uint32_t i = 0; solver->has_lp && i < trials->at_once && !meter_stopped(meter); i++) {
        bc__master_take_partition(&solver->lp.master, trials->trial[i].clustering.label, false,
                                  meter);
    }
    solver->trial_luck = 0.7 * solver->trial_luck + 0.3 * (solver->best.value > value);
    solver->trial_work += meter->work - before;
}

static void step_heuristic(struct solver *solver, struct meter *meter)
{
    if (solver->steps <= HEURISTIC_ROUNDS) {
        run_trials(solver, meter);
        return;
    }
    if (start_lp(solver, meter)) {
        bc__lp_bound(&solver->lp, meter);
        solver->ceiling = solver->lp.ceiling;
    }
    solver->finished = true;
}

/* What the shares are of. Long proofs count for little, or the rounds would wait long after each.
 */
static double lp_work(const struct solver *solver)
{
    return (double)solver->lp_work - (1 - PROOF_WEIGHT) * (double)solver->lp.proof_work;
}

static bool trials_are_due(const struct solver *solver)
{
    if (!solver->has_lp || solver->lp.rounds < ROUNDS_BEFORE_TRIALS) {
        return false;
    }
    const double share = bc__lp_has_gap(&solver->lp)
                             ? TRIAL_SHARE + LUCKY_TRIAL_SHARE * solver->trial_luck
                             : IDLE_TRIAL_SHARE;
    return (double)solver->trial_work < share * lp_work(solver);
}

static bool regions_are_due(const struct solver *solver)
{
    const double share = REGION_SHARE + LUCKY_REGION_SHARE * solver->region_luck;
    return solver->has_lp && solver->repairs_regions &&
           solver->lp.rounds >= ROUNDS_BEFORE_REGIONS &&
           solver->model.vertices > MIN_VERTICES_FOR_REGIONS && bc__lp_has_gap(&solver->lp) &&
           (double)solver->region_work < share * lp_work(solver);
}

static void step_exact(struct solver *solver, struct meter *meter)
{
    const int64_t before = meter->work;
    if (trials_are_due(solver)) {
        run_trials(solver, meter);
    } else if (regions_are_due(solver)) {
        const bool gained = bc__repair_regions(solver, meter) > 0;
        solver->region_luck = 0.7 * solver->region_luck + 0.3 * gained;
        solver->region_work += meter->work - before;
    } else if (solver->has_lp || start_lp(solver, meter)) {
        bc__lp_step(&solver->lp, meter);
        solver->ceiling = solver->lp.ceiling;
        solver->lp_work += meter->work - before;
    }
}

void bc__solver_step(struct solver *solver, struct meter *meter)
{
    if (solver->steps == 0) {
        bc__trials_start(&solver->trials, meter);
        solver->finished = solver->effort == EFFORT_QUICK;
        solver->trial_luck = solver->region_luck = 0.5;
    } else if (solver->effort == EFFORT_HEURISTIC) {
        step_heuristic(solver, meter);
    } else {
        step_exact(solver, meter);
    }
    solver->steps++;
    solver->finished = solver->finished || solver->best.value >= solver->ceiling;
}
