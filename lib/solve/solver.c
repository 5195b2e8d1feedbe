#include "solve/solver.h"

#include "base/arithmetic.h"
#include "solve/chains.h"
#include "solve/narrow.h"

/* An aid's work, as shares of the LP's: without a gap, with one, with one that the LP cannot
 * narrow, and on top of that while the aid gains. */
#define IDLE_TRIAL_SHARE 0.02
#define LEAST_SHARE 0.1
#define STUCK_SHARE 0.4
#define LUCKY_SHARE 1.5
/* Long proofs count for little as the LP's work, or its rounds would wait long after each. */
#define PROOF_WEIGHT 0.3

enum {
    HEURISTIC_ROUNDS = 24,
    /* Here the LP is set up beside the first anneal. */
    LARGE_MODEL = 1000000,
    /* The LP first gets its chance of a quick proof, and must be near its optimum to guide the
       others. */
    ROUNDS_BEFORE_TRIALS = 3,
    IDLE_PATIENCE = 3, /* without a gap, its work in rounds of trials */
    ROUNDS_BEFORE_GUIDING = 15,
    MIN_VERTICES_TO_GUIDE = 200,
    /* The LP needs at least this much work for each unit of the model's size. */
    LEAST_LP_WORK = 100,
    /* A narrow model is enumerated once that takes at most this many times the LP's work. */
    NARROW_LEAD = 3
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
    *solver = (struct solver){.arena = arena,
                              .effort = effort,
                              .workers = bc__meter_workers(meter),
                              .luck = {0.5, 0.5, 0.5, 0.5}};
    struct best *best = &solver->best;
    bc__trials_init(&solver->trials, best, seed);
    if (bc__model_induce(&solver->model, &solver->arena, whole, vertex, count, place, meter) &&
        bc__best_init(best, &solver->arena, &solver->model, meter)) {
        for (uint32_t v = 0; v < count && !meter_charge(meter, 2); v++) {
            best->label[v] = place[label[vertex[v]]];
        }
        if (!meter_stopped(meter)) {
            bc__best_recount(best, meter);
        }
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
        if (solver->lp.trials) {
            bc__lp_free(&solver->lp);
        }
        bc__trials_free(&solver->trials);
        bc__arena_close(&solver->arena);
    }
}

static void init_lp(void *owner, int64_t budget, struct meter *meter)
{
    (void)budget;
    struct solver *solver = owner;
    bc__lp_init(&solver->lp, &solver->trials, solver->workers, meter);
}

static bool start_lp(struct solver *solver, struct meter *meter)
{
    if (!solver->lp.trials) {
        init_lp(solver, 0, meter);
    }
    solver->has_lp = true;
    return !meter_stopped(meter) && bc__lp_start(&solver->lp, meter);
}

static void step_lp(struct solver *solver, struct meter *meter)
{
    const int64_t before = meter->work;
    bc__lp_step(&solver->lp, meter);
    solver->ceiling = min64(solver->ceiling, solver->lp.ceiling);
    solver->lp_work += meter->work - before;
}

static void step_lp_for(void *owner, int64_t budget, struct meter *meter)
{
    struct solver *solver = owner;
    const int64_t until = meter->work + budget;
    while (meter->work + solver->lp.ladder.last_work < until &&
           solver->best.value < solver->ceiling && !meter_stopped(meter)) {
        step_lp(solver, meter);
    }
}

/* The LP's rounds are mostly serial, so they run beside other work; but not where its proofs need
 * all the threads. */
static struct side_work lp_beside(struct solver *solver)
{
    const struct ladder *ladder = &solver->lp.ladder;
    const bool fits = solver->has_lp && solver->leads && ladder->proofs > 0 && ladder->markup == 0;
    return (struct side_work){fits ? step_lp_for : NULL, solver};
}

static void run_trials(struct solver *solver, struct side_work side, struct meter *meter)
{
    struct trials *trials = &solver->trials;
    bc__trials_round(trials, side, meter);
    for (uint32_t i = 0; solver->has_lp && i < trials->at_once && !meter_stopped(meter); i++) {
        bc__master_take_partition(&solver->lp.master, trials->trial[i].clustering.label, false,
                                  meter);
    }
}

static void step_heuristic(struct solver *solver, struct meter *meter)
{
    if (solver->steps <= HEURISTIC_ROUNDS) {
        run_trials(solver, (struct side_work){0}, meter);
        return;
    }
    if (start_lp(solver, meter)) {
        bc__lp_bound(&solver->lp, meter);
        solver->ceiling = solver->lp.ceiling;
    }
    if (!meter_stopped(meter) && bc__strips_can_help(solver)) {
        bc__bound_by_strips(solver, (struct side_work){0}, meter);
    }
    solver->finished = true;
}

static double share_of(const struct solver *solver, enum aid aid)
{
    const struct lp *lp = &solver->lp;
    const double share =
        (bc__lp_is_stuck(lp) ? STUCK_SHARE : LEAST_SHARE) + LUCKY_SHARE * solver->luck[aid];
    if (aid == AID_TRIALS && bc__lp_has_gap(lp)) {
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
    for (enum aid aid = 0; solver->has_lp && aid < AIDS; aid++) {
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
    const bool gained = aid == AID_STRIPS ? solver->ceiling < ceiling : solver->best.value > value;
    solver->luck[aid] = 0.7 * solver->luck[aid] + 0.3 * gained;
    solver->aid_work[aid] += meter->work - solver->lp_work - before;
}

static void step_exact(struct solver *solver, struct meter *meter)
{
    const int64_t before = meter->work;
    const enum aid aid = next_aid(solver);
    if (aid != AIDS) {
        run_aid(solver, aid, meter);
    } else if (solver->has_lp || start_lp(solver, meter)) {
        solver->lp_work += meter->work - before;
        step_lp(solver, meter);
    }
}

/* The engine `auto` takes a special shape out of the LP's hands. False if it does not, or at a
 * stop. */
static bool solve_by_shape(struct solver *solver, struct meter *meter)
{
    if (meter->run->call->options.engine != ENGINE_AUTO) {
        return false;
    }
    if (solver->steps == 0 && solver->connected && bc__solve_chain(&solver->best, meter)) {
        return true;
    }
    int64_t work = solver->lp_work + LEAST_LP_WORK * model_size(&solver->model);
    for (enum aid aid = 0; aid < AIDS; aid++) {
        work += solver->aid_work[aid];
    }
    return solver->effort == EFFORT_EXACT &&
           bc__narrow_work(&solver->model) / NARROW_LEAD <= work &&
           bc__solve_narrow(&solver->best, meter);
}

void bc__solver_step(struct solver *solver, struct meter *meter)
{
    if (solve_by_shape(solver, meter)) {
        solver->ceiling = solver->best.value;
    } else if (meter_stopped(meter)) {
        return;
    } else if (solver->steps == 0) {
        const bool early =
            solver->effort == EFFORT_EXACT && model_size(&solver->model) > LARGE_MODEL;
        bc__trials_start(&solver->trials, (struct side_work){early ? init_lp : NULL, solver},
                         meter);
        solver->finished = solver->effort == EFFORT_QUICK;
    } else if (solver->effort == EFFORT_HEURISTIC) {
        step_heuristic(solver, meter);
    } else {
        step_exact(solver, meter);
    }
    solver->steps++;
    solver->finished = solver->finished || solver->best.value >= solver->ceiling;
}
