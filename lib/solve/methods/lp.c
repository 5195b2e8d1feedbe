/* The cluster LP: its rounds, its dives, and a single proof from the best partition's prices. */
#include "solve/caps.h"
#include "solve/methods/method.h"

static int64_t best_loss(const struct solver *solver)
{
    return solver->model.worth - best_value(solver);
}

void bc__drop_lp(struct solver *solver)
{
    if (solver->lp) {
        bc__lp_free(solver->lp);
    }
    bc__arena_close(&solver->softening_arena);
    solver->lp = NULL;
}

/* Caps that were chosen while a huge weight was still being paid are no use, so the LP restarts. */
static bool start_lp(struct solver *solver, struct meter *meter)
{
    const int64_t loss = best_loss(solver);
    if (solver->lp && loss >= solver->softened_at / TUNED(outlier_ratio) * 4) {
        return true;
    }
    bc__drop_lp(solver);
    solver->softening_arena = meter_arena(meter);
    const int64_t *cap =
        solver->model.constraints
            ? NULL
            : bc__choose_caps(&solver->model, loss, &solver->softening_arena, meter);
    solver->softened_at = cap ? loss : 0;
    if (!meter_stopped(meter) &&
        bc__soften(&solver->softening, &solver->softening_arena, &solver->model, cap, meter)) {
        const struct lp_job job = {
            &solver->softening, &solver->elite,
            solver->bound,      &solver->cutoff,
            solver->seed,       cap ? bc__unavoidable_weight(&solver->model, loss) : 0};
        solver->lp = bc__lp_new(job, solver->elder ? solver->elder->lp : NULL, meter);
    }
    bc__solver_free(solver->elder);
    solver->elder = NULL;
    return !meter_stopped(meter);
}

/* An LP that can soon prove half of the gap away is worth a wait, however little it gains
 * meanwhile. */
struct bid bc__bid_lp(const struct solver *solver, const struct account *own)
{
    if (!solver->lp) {
        /* Under constraints, the search from each root visits all of the model. */
        const struct model *model = &solver->model;
        const int64_t roots = model->constraints ? model_count(model, model_short_side(model)) : 0;
        const int64_t cost =
            max64(opening_bid(solver).cost, product_up_to(roots, model_size(model), INT64_MAX));
        return solver->started ? (struct bid){1, cost} : NO_BID;
    }
    const struct lp_status lp = bc__lp_status(solver->lp);
    const double gap = (double)(solver->bound->value - best_value(solver));
    const bool sparse = !solver->model.has_unit_masses;
    /* Only the sparse search grows evenly enough for its forecast to be trusted from afar. */
    const bool trusted = gap <= TUNED(far_gap) * (double)best_loss(solver) || (lp.hard && sparse);
    const bool young = own->work < TUNED(lp_patience) / 10;
    const bool can_prove = lp.proofs == 0 ? young : trusted && (!lp.hard || lp.within_reach);
    const bool hopeful =
        can_prove && (!lp.has_gap || lp.estimate < (double)solver->bound->value - gap / 2);
    const bool patient = sparse && own->work < TUNED(lp_patience);
    const double share = patient ? TUNED(sparse_share) : 4 * TUNED(least_share);
    return (struct bid){hopeful ? TUNED(hopeful_share) : share, lp.step_work};
}

int64_t bc__run_lp(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    if (!start_lp(solver, meter)) {
        return NO_BOUND;
    }
    bc__lp_step(solver->lp, meter);
    return bc__lp_status(solver->lp).bound;
}

struct bid bc__bid_prices(const struct solver *solver, const struct account *own)
{
    const bool due = solver->all.work > TUNED(heuristic_work) * model_size(&solver->model);
    return (struct bid){due && own->turns == 0, 0};
}

int64_t bc__run_prices(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    (void)turn;
    if (start_lp(solver, meter)) {
        bc__lp_bound(solver->lp, meter);
    }
    bc__drop_lp(solver);
    return solver->bound->value;
}

/* Dives and regions need the LP near its optimum, and a gap. */
struct bid bc__bid_guided(const struct solver *solver, const struct account *own)
{
    const struct lp_status lp = solver->lp ? bc__lp_status(solver->lp) : (struct lp_status){0};
    const bool guides = lp.rounds >= TUNED(early_rounds) && lp.has_gap &&
                        solver->model.vertices > TUNED(first_region_size);
    return guides ? (struct bid){TUNED(favoured_share), own->work / max64(1, own->turns)} : NO_BID;
}

int64_t bc__run_dives(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    bc__lp_dive(solver->lp, TRIALS_AT_ONCE, turn.side, meter);
    return NO_BOUND;
}
