/* The course of the markups. Where a proof at the master's own prices takes too long, proofs start
 * with a high markup and come down, each a few times as long as the last. So whenever the run
 * stops, its bound comes from a proof that had a fair share of the time. */
#ifndef BC_LP_LADDER_H
#define BC_LP_LADDER_H

#include "lp/proof.h"

struct ladder {
    int64_t easy_work; /* a proof of this much work is as quick as any */
    int64_t last_work; /* of the last proof; a guess before the first */
    int64_t proofs;
    bool given_up; /* the last one */
    double markup; /* that the last proof needed */
    double next;   /* the markup to try */
};

struct ladder bc__ladder_new(const struct model *model);

/* `spare` is a markup that the bound can afford. Below the root, only a tight bound is of use. */
struct proof_plan bc__ladder_plan(const struct ladder *ladder, double spare, bool at_root);

/* Takes in how a proof by that plan ended, after `work`. */
void bc__ladder_record(struct ladder *ladder, struct proof_plan plan, struct proof proof,
                       int64_t work, bool at_root);

#endif
