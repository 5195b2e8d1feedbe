/* When to price exactly, and what becomes of the bound. */
#include "base/arithmetic.h"
#include "lp/state.h"

#include <math.h>

/* The audit of a pass prices the pool, so the best partition must be in it. */
static void pool_best_partition(struct lp *lp, struct meter *meter)
{
    const struct best *best = &lp->job.elite->best;
    if (best->value > lp->pooled_value) {
        lp->pooled_value = best->value;
        bc__lp_take_partition(lp, best->label, meter);
    }
}

static bool is_near(const struct lp *lp, int64_t bound)
{
    const double loss = (double)lp->job.softening->original->worth - lp->estimate;
    return (double)bound - lp->estimate < TUNED(near_gap) * loss;
}

/* Where the master has missed large clusters, its prices are far from feasible, and a proof charges
 * heavily for them. Prices part of the way to the best that were proved then do better than either,
 * as in Wentges' smoothing. The part grows after a failure, and shrinks after a clear success. */
static void adapt_smoothing(struct lp *lp, int64_t before, int64_t bound)
{
    const struct proof_plan plan = lp->exact_pricing.plan;
    const int64_t work = lp->exact_pricing.proof.work;
    const double excess = (double)bound - lp->estimate;
    if (lp->markups.markup > 0 || is_near(lp, bound)) {
        lp->smoothing = 0;
    } else if (lp->smoothing == 0) {
        const bool stalls = excess > TUNED(first_smoothing) * ((double)before - lp->estimate);
        lp->smoothing = stalls && work > TUNED(turn_work) ? TUNED(first_smoothing) : 0;
    } else if (plan.smoothing > 0 && bound >= before) {
        lp->smoothing = min_real(0.95, (1 + lp->smoothing) / 2);
    } else if (excess < (1 + 3 * plan.smoothing) / 4 * ((double)before - lp->estimate)) {
        lp->smoothing = max_real(0.1, lp->smoothing - (1 - lp->smoothing) / 2);
    }
    if (bound < before) {
        bc__exact_pricing_anchor(&lp->exact_pricing);
    }
}

void bc__lp_begin_proof(struct lp *lp, bool closing, struct meter *meter)
{
    if (lp->constrained) {
        bc__begin_constrained_pass(lp, TUNED(shared_work) + lp->round_work, meter);
        return;
    }
    struct proof_plan plan = bc__markup_plan(&lp->markups, lp_at_root(lp), closing);
    plan.smoothing = lp_at_root(lp) && !plan.closing ? lp->smoothing : 0;
    plan.tolerance = 0.1 * max_real(-lp_gap(lp), 0.2);
    plan.transcript = bc__prover_draft(&lp->prover, meter->run);
    pool_best_partition(lp, meter);
    if (!meter_stopped(meter)) {
        bc__exact_pricing_begin(&lp->exact_pricing, plan, meter);
    }
}

bool bc__lp_prove(struct lp *lp, int64_t work, struct meter *meter)
{
    if (lp->constrained) {
        return bc__constrained_prove(lp, work, meter);
    }
    if (!bc__exact_pricing_go_on(&lp->exact_pricing, work, meter)) {
        return false;
    }
    const struct proof_plan plan = lp->exact_pricing.plan;
    const struct proof proof = lp->exact_pricing.proof;
    const bool at_root = lp_at_root(lp);
    const int64_t enough = lp_closing_bound(lp);
    const int64_t before = lp->prover.lowest;
    const int64_t bound = bc__prover_take_pass(&lp->prover, enough, meter);
    bc__markup_record(&lp->markups, plan, proof, at_root);
    if (proof.markup == 0 && plan.smoothing == 0) {
        bc__heuristic_pricing_catch_up(&lp->heuristic_pricing);
    }
    lp->round_work_at_proof = lp->round_work;
    if (at_root) {
        adapt_smoothing(lp, before, bound);
    } else if (bound <= enough) {
        bc__lp_enter_node(lp, meter);
    }
    return bound <= enough;
}

void bc__lp_bound(struct lp *lp, struct meter *meter)
{
    for (int tries = 0; tries < 1 + (lp->markups.markup > 0) && tries < 2; tries++) {
        bc__lp_begin_proof(lp, false, meter);
        if (!meter_stopped(meter) && bc__lp_prove(lp, INT64_MAX, meter)) {
            return;
        }
    }
}

static bool is_costly(const struct lp *lp)
{
    return (double)lp->next_proof_work >= TUNED(costly_rounds) * (double)lp->master_work;
}

/* Whether a proof is likely to close the node. A costly one waits until that is very likely. */
static bool looks_closed(const struct lp *lp, bool quiet, struct meter *meter)
{
    const double noise = 1e-3 * (double)lp->prover.cases.model.typical_weight;
    /* The root's LP cannot end below the best partition. */
    const bool lags =
        lp_at_root(lp) &&
        lp->estimate < (double)(lp->job.elite->best.value - lp->prover.cases.model.typical_weight);
    if (lp_is_open(lp) || !quiet || lp->drift >= noise - lp_gap(lp) || lags) {
        return false;
    }
    const double calm = (double)(lp->round_work - lp->round_work_at_find);
    return !is_costly(lp) || (calm * TUNED(costly_rounds) >= (double)lp->next_proof_work &&
                              bc__master_violation(&lp->master, meter) < -lp_gap(lp));
}

/* The work that proofs may have, as a multiple of the rounds': more, the more one would show. */
static double proof_share(const struct lp *lp, bool quiet, bool closing)
{
    const bool hard = lp->markups.markup > 0;
    if (!lp->markups.given_up && (closing || (hard && bc__lp_is_settled(lp) && lp_is_open(lp)))) {
        return closing && !hard && !lp->costly_proofs ? INFINITY : TUNED(urgent_proof_share);
    }
    if (!lp_at_root(lp) ? lp_is_open(lp) : lp->rounds <= TUNED(min_stage_rounds)) {
        return 0;
    }
    /* Cuts can make proofs far dearer, and then more rounds of them should come first. */
    const bool cutting = lp->master.cuts.count > 0 && is_costly(lp);
    const bool lags = lp_at_root(lp) && !is_near(lp, lp_bound(lp));
    return hard || (lags && quiet && !cutting) ? TUNED(due_proof_share) : TUNED(idle_proof_share);
}

void bc__lp_begin_proof_if_due(struct lp *lp, bool quiet, struct meter *meter)
{
    const bool closing = looks_closed(lp, quiet, meter);
    const int64_t since_proof = lp->round_work - lp->round_work_at_proof;
    if ((double)lp->next_proof_work < proof_share(lp, quiet, closing) * (double)since_proof) {
        bc__lp_begin_proof(lp, closing, meter);
    }
}
