#include "lp/markup.h"

#include "base/arithmetic.h"
#include "base/tuning.h"

#include <math.h>

#define MAX_PROOF_WORK ((int64_t)1 << 61)

struct markup_schedule bc__markup_new(const struct model *model)
{
    const int64_t guess =
        model->has_unit_masses ? TUNED(quick_proof_work) : TUNED(sparse_proof_work);
    return (struct markup_schedule){.least_allowance = TUNED(turn_work) +
                                                       TUNED(easy_proof_work) * model_size(model),
                                    .last_work = guess * model_size(model)};
}

struct proof_plan bc__markup_plan(const struct markup_schedule *markups, bool at_root, bool closing)
{
    const int64_t least = markups->least_allowance;
    const int64_t last_work = markups->proofs > 0 ? markups->last_work : 0;
    const bool may_retry =
        markup_within_reach(markups) && markups->total_work >= markups->failed_work * 3 / 2;
    if (markups->proofs == 0 || (closing && (may_retry || !at_root || markups->next == 0))) {
        const int64_t known =
            max64(max64(last_work, markups->failed_work),
                  may_retry ? (int64_t)min_real(markups->forecast, MAX_PROOF_WORK) : 0);
        return (struct proof_plan){
            .allowance = least + product_up_to(TUNED(allowance_growth), known, MAX_PROOF_WORK),
            .closing = true};
    }
    const int64_t growth = markups->given_up ? 2 : TUNED(allowance_growth);
    const double step = markups->markup - markups->next;
    return (struct proof_plan){.markup = at_root ? markups->next : 0,
                               .allowance =
                                   least + product_up_to(growth, last_work, MAX_PROOF_WORK),
                               .raise = max_real(TUNED(least_markup), step / 2)};
}

static void record_closing(struct markup_schedule *markups, struct proof proof, int64_t work)
{
    if (!proof.given_up) {
        markups->markup = markups->next = 0;
        markups->last_work = work;
        markups->given_up = false;
    } else if (markups->next == 0) {
        const bool far =
            markups->proofs == 0 && proof.forecast > TUNED(forecast_reach) * (double)work;
        markups->markup =
            max_real(markups->markup, far ? TUNED(max_markup) / 2 : TUNED(first_raise));
        markups->next = (1 - TUNED(step_after_raise)) * markups->markup;
        markups->last_work = markups->proofs > 0 ? markups->last_work : work / 4;
    }
    markups->forecast = proof.forecast;
    markups->failed_work = proof.given_up && markups->proofs > 0 ? work : 0;
}

static void record_step(struct markup_schedule *markups, struct proof_plan plan, struct proof proof,
                        int64_t work, bool at_root)
{
    double step = markups->markup - markups->next;
    if (proof.markup > plan.markup || proof.given_up) {
        markups->forecast = INFINITY;
        markups->markup = proof.markup;
        step = proof.given_up ? 0 : TUNED(step_after_raise) * (proof.markup - plan.markup);
    } else if (at_root && step > 0 && work > TUNED(turn_work) && markups->next > 0 &&
               proof.excess > markups->last_excess * (1 - step / markups->markup / 3)) {
        /* Most of what the lower markup saved was charged, so the prices must first get better. */
        markups->markup = markups->next;
        step = 0;
    } else {
        const double growth = (double)work / (double)markups->last_work;
        markups->markup = at_root ? markups->next : 0;
        step = step > 0 ? step : TUNED(step_after_raise) * markups->markup;
        step *= growth < 2.5 ? 1.3 : growth > 4 ? 0.6 : 1;
        /* The work grows ever faster towards 0, so only cheap proofs take the rest in one step. */
        const bool cheap = work < TUNED(turn_work);
        step = cheap && markups->markup < TUNED(first_raise)
                   ? step
                   : min_real(step, markups->markup * (cheap ? 0.6 : 0.5));
    }
    markups->next = markups->markup - step < TUNED(least_markup) ? 0 : markups->markup - step;
    markups->last_work = work;
    markups->given_up = proof.given_up;
}

void bc__markup_record(struct markup_schedule *markups, struct proof_plan plan, struct proof proof,
                       bool at_root)
{
    const int64_t work = proof.work;
    if (plan.closing) {
        record_closing(markups, proof, work);
    } else {
        record_step(markups, plan, proof, work, at_root);
    }
    markups->total_work += work;
    markups->last_excess = proof.given_up ? INFINITY : proof.excess;
    markups->proofs++;
}
