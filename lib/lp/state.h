/* The LP's parts, for the files of this folder alone. */
#ifndef BC_LP_STATE_H
#define BC_LP_STATE_H

#include "base/arithmetic.h"
#include "lp/constrained.h"
#include "lp/heuristic_pricing.h"
#include "lp/lp.h"
#include "lp/markup.h"
#include "lp/toggle.h"
#include "lp/tree.h"
#include "proof/prover.h"

#include <math.h>

struct lp {
    struct lp_job job;
    struct arena arena;
    struct prover prover; /* whose cases' model is the one that is priced */
    struct master master;
    struct cluster_list found[MAX_PRICING_TASKS];
    struct heuristic_pricing heuristic_pricing;
    struct exact_pricing exact_pricing;
    struct markup_schedule markups;
    struct constrained_pricing *constrained; /* NULL, or what stands in for the last three */
    struct random random;
    uint32_t *label;

    int64_t pooled_value; /* of the best partition, when its clusters last went to the pool */
    double estimate;      /* of the present node's LP value; not proved */
    double drift;         /* how fast the estimate moves, per round */
    int64_t rounds, node_rounds, stage_rounds; /* in all, at this node, since the last cuts */
    int64_t stalls;                            /* rounds of cuts in a row that gained little */
    double before_cuts;
    int64_t round_work, round_work_at_proof, rounding_work;
    int64_t master_work;     /* in the last round */
    int64_t next_proof_work; /* a guess */
    double top_pace, smoothing;
    bool costly_proofs;
    bool root_proved;           /* at the prices from which its first tree starts */
    bool exhausted;             /* the node needs a branch, whatever the master says of it */
    bool stalled;               /* at a gap, as of the last round */
    int64_t round_work_at_find; /* when pricing last found a cluster that matters */

    /* A gap too wide for one tree is narrowed by several, each of which aims a little lower. */
    int64_t aim; /* of the present tree, if that is above the best partition */
    double aim_step;
    int64_t tree_nodes, last_tree_nodes;
};

static inline bool lp_at_root(const struct lp *lp)
{
    return (lp->constrained ? lp->constrained->prover.depth : lp->prover.cases.depth) == 0;
}

/* The lowest bound that the LP has proved. */
static inline int64_t lp_bound(const struct lp *lp)
{
    return lp->constrained ? lp->constrained->prover.lowest : lp->prover.lowest;
}

static inline bool lp_is_proving(const struct lp *lp)
{
    return lp->constrained ? lp->constrained->under_way : lp->exact_pricing.under_way;
}

/* A bound this low closes the present node. */
static inline int64_t lp_closing_bound(const struct lp *lp)
{
    const int64_t value = max64(lp->job.elite->best.value, *lp->job.cutoff);
    return lp_at_root(lp) ? value : max64(value, lp->aim);
}

/* How far the estimate is from closing the node, which it does below 0. */
static inline double lp_gap(const struct lp *lp)
{
    return lp->estimate - PRICE_NOISE * fabs(lp->estimate) - (double)lp_closing_bound(lp) - 1;
}

/* The size of the weights that the gap is made of. */
static inline double lp_scale(const struct lp *lp)
{
    return (double)lp->prover.cases.model.typical_weight * max_real(1, lp->master.pace);
}

static inline bool lp_is_open(const struct lp *lp)
{
    return lp_gap(lp) > -TUNED(closing_margin);
}

static inline bool lp_has_gap(const struct lp *lp)
{
    return !lp_at_root(lp) || lp_is_open(lp);
}

/* rounds.c. The first says whether pricing found little. */
bool bc__lp_take_round(struct lp *lp, struct meter *meter);
bool bc__lp_is_settled(const struct lp *lp);

/* proofs.c. A proof can take several steps. The last says whether it has closed the node. */
void bc__lp_begin_proof(struct lp *lp, bool closing, struct meter *meter);
void bc__lp_begin_proof_if_due(struct lp *lp, bool quiet, struct meter *meter);
bool bc__lp_prove(struct lp *lp, int64_t work, struct meter *meter);

/* tighten.c. The second is for an LP that has settled above the best partition, and the third for
 * when a node has been closed. */
void bc__lp_round_solution(struct lp *lp, struct meter *meter);
void bc__lp_tighten(struct lp *lp, struct meter *meter);
void bc__lp_enter_node(struct lp *lp, struct meter *meter);

/* constrained_pricing.c. The second makes the master keep the present case, and the third returns
 * how many clusters were new. The last is as bc__lp_prove(). */
bool bc__constrained_pricing_init(struct lp *lp, struct meter *meter);
void bc__constrain_master(struct lp *lp, struct meter *meter);
uint32_t bc__price_near_clusters(struct lp *lp, int64_t budget, struct meter *meter);
void bc__begin_constrained_pass(struct lp *lp, int64_t allowance, struct meter *meter);
bool bc__constrained_prove(struct lp *lp, int64_t work, struct meter *meter);

/* constrained_tree.c. Writes two vertices that no pins decide, with the case that is to come
 * first. */
enum branching bc__choose_pin(struct lp *lp, struct vertex_pin *pin, struct meter *meter);

#endif
