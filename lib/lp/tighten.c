/* What closes a gap that the LP leaves: rounding, then cuts, then branching. */
#include "base/arithmetic.h"
#include "lp/state.h"

#include <math.h>

void bc__lp_enter_node(struct lp *lp, struct meter *meter)
{
    meter->statistics->nodes++;
    lp->tree_nodes++;
    lp->node_rounds = lp->stage_rounds = lp->stalls = 0;
    lp->before_cuts = 0;
    lp->exhausted = false;
}

void bc__lp_round_solution(struct lp *lp, struct meter *meter)
{
    const int64_t before = meter->work;
    if (bc__round_solution(&lp->master, &lp->random, lp->label, meter)) {
        bc__elite_offer(lp->job.elite, lp->label, true, meter);
    }
    lp->rounding_work += meter->work - before;
}

static uint32_t add_cuts(struct lp *lp, struct meter *meter)
{
    const uint32_t most = 20 + lp->prover.cases.model.vertices / 8;
    struct support support;
    uint32_t count = 0;
    if (bc__support_build(&support, &lp->master, meter)) {
        struct cut *cut = NEW(&support.arena, struct cut, most);
        if (meter_allocated(meter, &support.arena)) {
            count = bc__separate(&support, &lp->random, cut, most, meter);
        }
        if (count > 0) {
            bc__master_add_cuts(&lp->master, cut, count, meter);
        }
    }
    bc__arena_close(&support.arena);
    return count;
}

/* Each tree should be a few times as large as the last, so that all cost little more than one. */
static void aim_tree(struct lp *lp)
{
    const double growth = (double)lp->tree_nodes / (double)(lp->last_tree_nodes + 1);
    if (lp->aim_step == 0) {
        lp->aim_step = lp_scale(lp);
    } else if (lp->last_tree_nodes > 0) {
        lp->aim_step *= growth < TUNED(tree_growth) / 2   ? 1.5
                        : growth > 2 * TUNED(tree_growth) ? 0.7
                                                          : 1;
    }
    const double top = min_real(lp->estimate, (double)lp_bound(lp));
    const double step = max_real(1, lp->aim_step);
    const bool within_reach = top - TUNED(steps_in_reach) * step < (double)lp_closing_bound(lp);
    lp->aim = within_reach ? INT64_MIN : (int64_t)(top - step);
    lp->last_tree_nodes = lp->tree_nodes;
    lp->tree_nodes = 0;
}

static void branch(struct lp *lp, struct meter *meter)
{
    /* A tree gives no bound until it ends, so the root's must first catch up with its estimate. */
    if (!lp->root_proved && (double)lp_bound(lp) > lp->estimate + lp_scale(lp)) {
        lp->root_proved = true;
        bc__lp_begin_proof(lp, false, meter);
        return;
    }
    lp->root_proved = true;
    struct decision decision;
    struct vertex_pin pin;
    const enum branching choice =
        lp->constrained ? bc__choose_pin(lp, &pin, meter)
                        : bc__choose_branch(&lp->prover.cases, &lp->master, &decision, meter);
    const bool too_deep = lp->constrained && lp->constrained->prover.depth >= MAX_NESTING / 2;
    if (meter_stopped(meter) || too_deep || (choice == NOTHING_FRACTIONAL && !lp->exhausted)) {
        return;
    }
    if (choice == ALL_DECIDED) {
        if (lp->constrained) {
            bc__constrained_close_decided(&lp->constrained->prover, lp->label, meter);
        } else {
            bc__prover_close_decided(&lp->prover, lp->label, meter);
        }
        bc__elite_offer(lp->job.elite, lp->label, true, meter);
        bc__lp_enter_node(lp, meter);
        return;
    }
    const double typical = (double)lp->prover.cases.model.typical_weight;
    const double force = TUNED(branching_force) * max_real(lp_gap(lp), typical);
    if (lp_at_root(lp)) {
        aim_tree(lp);
    }
    decision.force = (int64_t)ceil(min_real(force, (double)MAX_MODEL_SUM));
    if (lp->constrained) {
        bc__constrained_split(&lp->constrained->prover, pin, meter);
    } else {
        bc__prover_split(&lp->prover, decision, meter);
    }
    meter->statistics->lp_branchings++;
    bc__lp_enter_node(lp, meter);
}

void bc__lp_tighten(struct lp *lp, struct meter *meter)
{
    bc__lp_round_solution(lp, meter);
    lp->exhausted |= lp->node_rounds > 4 * TUNED(max_stage_rounds);
    if (!(lp_has_gap(lp) || lp->exhausted) || meter_stopped(meter)) {
        return;
    }
    const double edits = lp_gap(lp) / lp_scale(lp);
    if (lp->before_cuts > 0) {
        const bool little =
            lp->before_cuts - lp->estimate < TUNED(least_cut_gain) * max_real(lp_gap(lp), 0.1);
        lp->stalls = little ? lp->stalls + 1 : 0;
    }
    lp->before_cuts = lp->estimate;
    lp->stage_rounds = 0;
    /* A tree grows steeply with the gap, so a wide one is better left to the cuts. */
    const double patience =
        lp_at_root(lp)
            ? (double)TUNED(cut_patience) + min_real(edits * edits * edits / 4, TUNED(most_stalls))
            : 1;
    if ((double)lp->stalls >= patience ||
        (add_cuts(lp, meter) == 0 && (double)++lp->stalls >= patience)) {
        branch(lp, meter);
    }
}
