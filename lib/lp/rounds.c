/* A round of column generation: the master, then heuristic pricing. */
#include "base/arithmetic.h"
#include "lp/state.h"

#include <math.h>

/* Steps that are solved too roughly can circle for ever, above all with cuts. */
static int sweeps_per_step(const struct lp *lp)
{
    const int64_t usual = (lp->master.cuts.count > 0 ? 2 : 1) * (int64_t)TUNED(sweeps);
    return (int)min64(usual + lp->stage_rounds / TUNED(sweeps), TUNED(most_sweeps));
}

static void iterate_master(void *owner, int64_t budget, struct meter *meter)
{
    (void)budget;
    struct lp *lp = owner;
    const int64_t before = meter->work;
    bc__master_iterate(&lp->master, TUNED(sweeps), sweeps_per_step(lp), meter);
    lp->master_work = meter->work - before;
}

/* Solves the master further and prices quickly. Says whether that found little. */
static bool generate_columns(struct lp *lp, struct meter *meter)
{
    const int64_t before = meter->work;
    /* Once prices move little, pricing loses little by using the last round's. */
    const bool side_by_side = meter->leads && !lp->constrained &&
                              lp->rounds > TUNED(early_rounds) &&
                              lp->master_work > TUNED(shared_work) / 2;
    if (lp->constrained) {
        bc__constrain_master(lp, meter);
    }
    if (lp->rounds > 0 && !side_by_side) {
        iterate_master(lp, 0, meter);
    }
    bc__master_age(&lp->master, TUNED(column_patience), meter);
    const int64_t spent = lp->master_work;
    /* Where a proof costs many rounds, it pays to look harder for what would spoil it. */
    lp->next_proof_work = lp->constrained
                              ? lp->constrained->last_work
                              : bc__exact_pricing_guess(&lp->exact_pricing, lp->markups.last_work);
    lp->costly_proofs = lp->next_proof_work > 4 * spent;
    const int64_t budget = spent + TUNED(quick_proof_work) * model_size(&lp->prover.cases.model) +
                           (lp->costly_proofs ? min64(lp->next_proof_work / 100, 10 * spent) : 0);
    const struct side_work side = {side_by_side ? iterate_master : NULL, lp};
    const uint32_t added = meter_stopped(meter) ? 0
                           : lp->constrained
                               ? bc__price_near_clusters(lp, budget, meter)
                               : bc__price_heuristically(&lp->heuristic_pricing, budget,
                                                         lp->costly_proofs, side, meter);
    lp->round_work += meter->work - before;
    lp->round_work_at_find = added > 0 ? lp->round_work : lp->round_work_at_find;
    return added <= lp->master.columns * TUNED(quiet_share);
}

/* Constraints can force weights far above the typical one on every partition, or on those of a
 * case. */
static double forced_weight(const struct lp *lp)
{
    const struct model *model = lp->master.model;
    const double loss = (double)(model->worth - lp->job.elite->best.value);
    const double gap = min_real(lp_gap(lp), (double)bc__model_magnitude(model));
    return max_real(gap / model->vertices, loss / (double)model_size(model));
}

/* The pace follows how far the prices may still have to go. */
static void adjust_pace(struct lp *lp, struct meter *meter)
{
    const double typical = (double)lp->prover.cases.model.typical_weight;
    const double pace = lp->master.pace;
    double distance = max_real(1, max_real(lp->drift, fabs(lp_gap(lp))));
    if (lp->constrained) {
        lp->top_pace = max_real(1, forced_weight(lp) / typical);
    }
    if (TUNED(pace_per_distance) * distance < typical * lp->top_pace) {
        distance = max_real(distance, bc__master_violation(&lp->master, meter));
    }
    const double wanted = min_real(lp->top_pace, TUNED(pace_per_distance) * distance / typical);
    if (wanted < pace / 2 || wanted > 2 * pace || (wanted >= 1 && pace < 1)) {
        bc__master_set_pace(&lp->master, max_real(pace / 2, wanted), meter);
    }
}

static void count_round(struct lp *lp, struct meter *meter)
{
    const double estimate = bc__master_estimate(&lp->master) + (double)lp->prover.cases.allowance;
    lp->drift = max_real(TUNED(drift_memory) * lp->drift, fabs(estimate - lp->estimate));
    lp->estimate = estimate;
    lp->rounds++;
    lp->node_rounds++;
    lp->stage_rounds++;
    meter->statistics->lp_rounds++;
}

bool bc__lp_take_round(struct lp *lp, struct meter *meter)
{
    const bool quiet = generate_columns(lp, meter);
    if (!meter_stopped(meter)) {
        count_round(lp, meter);
        adjust_pace(lp, meter);
    }
    return quiet;
}

bool bc__lp_is_settled(const struct lp *lp)
{
    const double scale = max_real(lp_gap(lp), 0.3 * (double)lp->prover.cases.model.typical_weight);
    return lp->stage_rounds >= TUNED(min_stage_rounds) &&
           (lp->drift < TUNED(settled_drift) * scale ||
            lp->stage_rounds > TUNED(max_stage_rounds) / 2);
}
