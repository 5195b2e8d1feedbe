#include "solve/solver.h"

#include "solve/methods/method.h"
#include "spectral/spectral.h"

#include <math.h>

enum company {
    ALONE, /* its turn is short, or keeps all threads busy */
    HOST,  /* it has a few long tasks, and a guest can run beside them */
    GUEST  /* it is mostly serial */
};

/* What it competes for. A method that just runs its course earns nothing. */
enum aim { COURSE, PARTITIONS, BOUNDS };

struct method {
    bid_function *bid;
    turn_function *run;
    enum company company;
    unsigned efforts;
    unsigned models;
    enum aim aim;
    trial_function *trial;
};

enum {
    PROVING = EFFORT_REGION | EFFORT_EXACT,
    SEARCHING = PROVING | EFFORT_HEURISTIC,
    ANY = SEARCHING | EFFORT_QUICK
};

enum { FREE = 1, CONSTRAINED = 2, BOTH = FREE | CONSTRAINED };

/* A tie goes to the first. */
static const struct method methods[] = {
    {bc__bid_chain, bc__run_chain, ALONE, ANY & ~EFFORT_REGION, FREE, COURSE, NULL},
    {bc__bid_walk, bc__run_walk, ALONE, PROVING, BOTH, COURSE, NULL},
    {bc__bid_first, bc__run_first, HOST, ANY, FREE, COURSE, NULL},
    {bc__bid_polish, bc__run_polish, ALONE, SEARCHING, FREE, COURSE, NULL},
    {bc__bid_conflicts, bc__run_conflicts, GUEST, SEARCHING, FREE, COURSE, NULL},
    {bc__bid_lp, bc__run_lp, GUEST, PROVING, BOTH, BOUNDS, NULL},
    {bc__bid_prices, bc__run_prices, ALONE, EFFORT_HEURISTIC, FREE, COURSE, NULL},
    {bc__bid_spectral, bc__run_spectral, ALONE, EFFORT_EXACT, BOTH, BOUNDS, NULL},
    {bc__bid_short_side, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_short_side},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_few_clusters},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_annealing},
    {bc__bid_reheating, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_reheating},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, FREE, PARTITIONS, bc__try_shaking},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_levels},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_crossing},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, BOTH, PARTITIONS, bc__try_groups},
    {bc__bid_trials, bc__run_trials, HOST, SEARCHING, CONSTRAINED, PARTITIONS, bc__try_other_count},
    {bc__bid_colouring, bc__run_trials, HOST, SEARCHING, CONSTRAINED, PARTITIONS,
     bc__try_colouring},
    {bc__bid_guided, bc__run_dives, HOST, PROVING, FREE, PARTITIONS, NULL},
    {bc__bid_guided, bc__run_regions, HOST, EFFORT_EXACT, FREE, PARTITIONS, NULL}};

enum { METHODS = sizeof methods / sizeof *methods, NO_METHOD = METHODS };
_Static_assert((int)METHODS <= (int)MAX_METHODS, "a solver needs an account for each method");

/* The elder's partitions and the lengths of its trials carry over at once, and its LP when this
 * one's starts. */
static void inherit(struct solver *solver, struct solver *elder, struct meter *meter)
{
    for (uint32_t i = 0; i < elder->elite.members; i++) {
        bc__elite_offer(&solver->elite, elder->elite.member[i].label, true, meter);
    }
    if (elder->lp) {
        solver->elder = elder;
    } else {
        solver->elder = elder->elder;
        elder->elder = NULL;
        bc__solver_free(elder);
    }
}

struct solver *bc__solver_new(struct solver_job job, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct solver *solver = NEW(&arena, struct solver, 1);
    if (!meter_allocated(meter, &arena)) {
        bc__arena_close(&arena);
        bc__solver_free(job.elder);
        return NULL;
    }
    const struct options *options = &meter->run->call->options;
    *solver = (struct solver){.arena = arena,
                              .takes_short_cuts = options->engine == ENGINE_AUTO,
                              .has_limit =
                                  options->time_limit < INFINITY || options->work_limit < INT64_MAX,
                              .bound = job.bound,
                              .effort = job.effort,
                              .seed = job.seed,
                              .started = job.started,
                              .elder = job.elder};
    struct best *best = &solver->elite.best;
    if (bc__model_induce(&solver->model, &solver->arena, job.whole, job.vertex, job.count,
                         job.place, meter) &&
        (!job.whole->constraints || bc__model_constrain(&solver->model, &solver->arena,
                                                        job.whole->constraints, NULL, meter)) &&
        bc__elite_init(&solver->elite, &solver->model, job.seed, meter)) {
        for (uint32_t v = 0; v < job.count && !meter_charge(meter, 2); v++) {
            best->label[v] = job.place[job.label[job.vertex[v]]];
        }
        if (!meter_stopped(meter) && bc__best_recount(best, meter) && job.elder) {
            inherit(solver, job.elder, meter);
        }
    }
    if (meter_stopped(meter)) {
        bc__solver_free(solver);
        return NULL;
    }
    for (size_t m = 0; m < METHODS; m++) {
        solver->own_bound[m] = solver->model.worth;
    }
    dual_bound_lower(job.bound, solver->model.worth, meter->run);
    return solver;
}

void bc__solver_free(struct solver *solver)
{
    while (solver) {
        struct solver *elder = solver->elder;
        bc__drop_lp(solver);
        bc__drop_walk(solver);
        if (solver->spectral) {
            bc__spectral_free(solver->spectral);
        }
        for (size_t i = 0; i < TRIALS_AT_ONCE; i++) {
            bc__arena_close(&solver->trial[i].arena);
        }
        bc__arena_close(&solver->elite.arena);
        bc__arena_close(&solver->arena);
        solver = elder;
    }
}

struct choice_of_method {
    size_t method;
    double due;
    int64_t cost;
};

static double rate_of(const struct account *account)
{
    return account->gain / (double)(account->work + 1);
}

/* The better partitions of late make a prize, since that is what the user takes home. The method
 * that gains the most for its work gets all of it. Under modularity, whose first bound comes late,
 * so does one that has yet to try. */
static double earned_by_partitions(const struct solver *solver, size_t m)
{
    const double rate = rate_of(&solver->account[m]);
    double top = rate;
    for (size_t other = 0; other < METHODS && rate > 0; other++) {
        const bool rival = methods[other].aim == PARTITIONS;
        top = rival ? max_real(top, rate_of(&solver->account[other])) : top;
    }
    const double prize = min_real(2 * TUNED(lead_share), TUNED(partition_gain) * solver->all.gain);
    const bool urged = solver->account[m].turns == 0 && !solver->model.has_unit_masses;
    return rate > 0 ? prize * rate / top : urged ? max_real(prize, TUNED(partition_gain)) : 0;
}

/* A bound's gain counts for little while it lags behind another. */
static double earned_by_bound(const struct solver *solver, size_t m)
{
    const struct account *account = &solver->account[m];
    const int64_t worth = solver->model.worth;
    int64_t leader = worth;
    for (size_t other = 0; other < METHODS; other++) {
        leader = methods[other].aim == BOUNDS ? min64(leader, solver->own_bound[other]) : leader;
    }
    const int64_t enough = max64(best_value(solver), solver->cutoff);
    const double lead =
        (double)max64(1, leader - enough) / (double)max64(1, solver->own_bound[m] - enough);
    if (account->turns == 0 || leader == worth) {
        return lead * lead * (TUNED(lead_share) + 1);
    }
    /* One that is still at work on its first bound may not lag at all. */
    const double least = solver->own_bound[m] == worth ? 0.5 : 0;
    return max_real(least, lead * lead) * (TUNED(lead_share) + 2 * account->gain);
}

static struct choice_of_method ask(const struct solver *solver, size_t m)
{
    const struct account *account = &solver->account[m];
    const bool allowed = (methods[m].efforts & solver->effort) &&
                         (methods[m].models & (solver->model.constraints ? CONSTRAINED : FREE)) &&
                         (TUNED(methods) >> m & 1);
    const struct bid bid = allowed ? methods[m].bid(solver, account) : NO_BID;
    if (bid.least_share == 0) {
        return (struct choice_of_method){m, INFINITY, 0};
    }
    const double earned = methods[m].aim == BOUNDS       ? earned_by_bound(solver, m)
                          : methods[m].aim == PARTITIONS ? earned_by_partitions(solver, m)
                                                         : 0;
    return (struct choice_of_method){m, turn_is_due_at(account, bid.cost, bid.least_share + earned),
                                     bid.cost};
}

/* The part of its own gap that a bound has closed. */
static double gain_of_bound(const struct solver *solver, size_t m, int64_t bound)
{
    const int64_t before = solver->own_bound[m];
    return bound < before ? (double)(before - bound) / (double)max64(1, before - best_value(solver))
                          : 0;
}

struct shared_turn {
    struct solver *solver;
    struct choice_of_method guest;
    double until;               /* the host's due */
    int64_t work, value_gained; /* the guest's */
};

static void take_turn(struct solver *solver, struct choice_of_method choice,
                      struct shared_turn *shared, struct meter *meter);

static void run_guest(void *owner, int64_t budget, struct meter *meter)
{
    struct shared_turn *shared = owner;
    struct solver *solver = shared->solver;
    const int64_t work = meter->work;
    const int64_t value = best_value(solver);
    struct choice_of_method choice = shared->guest;
    do {
        take_turn(solver, choice, NULL, meter);
        choice = ask(solver, choice.method);
    } while (choice.due < shared->until && meter->work - work + choice.cost / 2 < budget &&
             best_value(solver) < solver->bound->value && !meter_stopped(meter));
    shared->work = meter->work - work;
    shared->value_gained = best_value(solver) - value;
}

static void take_turn(struct solver *solver, struct choice_of_method choice,
                      struct shared_turn *shared, struct meter *meter)
{
    const size_t m = choice.method;
    const struct method_turn turn = {
        choice.cost, {shared ? run_guest : NULL, shared}, methods[m].trial};
    int64_t work = meter->work;
    int64_t value = best_value(solver);
    const int64_t bound = methods[m].run(solver, turn, meter);
    work = meter->work - work - (shared ? shared->work : 0);
    value += shared ? shared->value_gained : 0;
    account_for_turn(&solver->account[m], work,
                     methods[m].aim == BOUNDS ? gain_of_bound(solver, m, bound)
                                              : (double)(best_value(solver) - value));
    solver->own_bound[m] = min64(solver->own_bound[m], bound);
    account_for_turn(&solver->all, work, best_value(solver) > value && methods[m].aim != COURSE);
}

void bc__solver_step(struct solver *solver, struct meter *meter)
{
    struct choice_of_method next = {NO_METHOD, INFINITY, 0};
    struct shared_turn shared = {.solver = solver, .guest = next};
    for (size_t m = 0; m < METHODS; m++) {
        const struct choice_of_method choice = ask(solver, m);
        next = choice.due < next.due ? choice : next;
        shared.guest =
            methods[m].company == GUEST && choice.due < shared.guest.due ? choice : shared.guest;
    }
    if (next.method != NO_METHOD) {
        shared.until = 2 * next.due;
        const bool hosts = methods[next.method].company == HOST && meter->leads &&
                           shared.guest.due <= shared.until && shared.guest.cost <= 2 * next.cost;
        take_turn(solver, next, hosts ? &shared : NULL, meter);
    }
    if (best_value(solver) > solver->bound->value) {
        bc__run_fault(meter->run, "a partition is better than the bound that was proved");
    }
    solver->finished = next.method == NO_METHOD || best_value(solver) >= solver->bound->value;
}
