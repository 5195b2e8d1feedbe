#include "lp/ladder.h"

#include "base/arithmetic.h"

/* Nothing is known before the first proof, so it rises fast. */
#define FIRST_RAISE 0.3
#define LEAST_RAISE 0.03
/* A proof that had to rise has overshot; the next one tries this share less. */
#define STEP_AFTER_RAISE 0.4
/* A lower markup saves too little work for what it gives away. */
#define LEAST_MARKUP 0.04

enum {
    /* These two are work for each unit of the model's size. */
    FIRST_PROOF_WORK = 20,
    EASY_PROOF_WORK = 300,
    /* A proof may take this much work, an easy one's, and this many times the last one's. */
    LEAST_ALLOWANCE = 20000000,
    ALLOWANCE_GROWTH = 12
};

struct ladder bc__ladder_new(const struct model *model)
{
    return (struct ladder){.easy_work = EASY_PROOF_WORK * model_size(model),
                           .last_work = FIRST_PROOF_WORK * model_size(model)};
}

struct proof_plan bc__ladder_plan(const struct ladder *ladder, double spare, bool at_root)
{
    const double step = ladder->markup - ladder->next;
    const int64_t last_work = ladder->proofs > 0 ? min64(ladder->last_work, INT64_MAX / 64) : 0;
    return (struct proof_plan){
        .markup =
            max_real(at_root ? ladder->next : 0, ladder->last_work > ladder->easy_work ? spare : 0),
        .allowance = LEAST_ALLOWANCE + ladder->easy_work +
                     (ladder->given_up ? 2 : ALLOWANCE_GROWTH) * last_work,
        .raise = ladder->proofs > 0 ? max_real(LEAST_RAISE, step / 2) : FIRST_RAISE};
}

void bc__ladder_record(struct ladder *ladder, struct proof_plan plan, struct proof proof,
                       int64_t work, bool at_root)
{
    double step = ladder->markup - ladder->next;
    if (proof.markup > plan.markup || proof.given_up) {
        ladder->markup = proof.markup;
        step = proof.given_up ? 0 : STEP_AFTER_RAISE * proof.markup;
    } else {
        const double growth = (double)work / (double)ladder->last_work;
        ladder->markup = at_root ? ladder->next : 0;
        step = max_real(step, ladder->given_up * STEP_AFTER_RAISE * ladder->markup);
        step *= growth < 2.5 ? 1.3 : growth > 4 ? 0.6 : 1;
        /* The work grows ever faster towards 0, so only cheap proofs take the rest in one step. */
        step = work < LEAST_ALLOWANCE ? step : min_real(step, ladder->markup / 2);
    }
    ladder->next = ladder->markup - step < LEAST_MARKUP ? 0 : ladder->markup - step;
    ladder->last_work = work;
    ladder->given_up = proof.given_up;
    ladder->proofs++;
}
