/* The course of the markups. Where a proof at the master's own prices takes too long, proofs start
 * with a high markup and come down, each a few times as long as the last. So whenever the run
 * stops, its bound comes from a proof that had a fair share of the time. */
#ifndef BC_LP_MARKUP_H
#define BC_LP_MARKUP_H

#include "base/tuning.h"
#include "lp/exact_pricing.h"

struct markup_schedule {
    int64_t least_allowance;
    int64_t last_work; /* of the last proof; a guess before the first */
    int64_t proofs, total_work;
    int64_t failed_work; /* of the last proof that was meant to close the node, and was given up */
    double forecast;     /* of its whole work */
    bool given_up;       /* the last one */
    double markup;       /* that the last proof needed */
    double last_excess;
    double next; /* the markup to try */
};

struct markup_schedule bc__markup_new(const struct model *model);

/* Whether a proof without a markup looks no more than some times longer than all so far. */
static inline bool markup_within_reach(const struct markup_schedule *markups)
{
    return markups->forecast <= TUNED(forecast_reach) * (double)markups->total_work;
}

/* Below the root, only a tight bound is of use. With `closing`, the prices would close the node if
 * they were proved as they are. */
struct proof_plan bc__markup_plan(const struct markup_schedule *markups, bool at_root,
                                  bool closing);

/* Takes in how a proof by that plan ended. */
void bc__markup_record(struct markup_schedule *markups, struct proof_plan plan, struct proof proof,
                       bool at_root);

#endif
