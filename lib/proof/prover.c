#include "proof/prover.h"

#include "base/arithmetic.h"

static void follow_decision(void *owner, uint32_t row, uint32_t col, int64_t change, bool bonus,
                            struct meter *meter)
{
    struct prover *prover = owner;
    bc__pass_reweigh(prover->pass, row);
    bc__pass_reweigh(prover->pass, col);
    prover->changed(prover->owner, row, col, change, bonus, meter);
}

void bc__prover_init(struct prover *prover, const struct softening *softening,
                     struct dual_bound *bound, const struct meter *meter)
{
    *prover = (struct prover){.cases = bc__cases_new(softening, meter),
                              .bound = bound,
                              .lowest = softening->original->worth};
    prover->cases.changed = follow_decision;
    prover->cases.owner = prover;
}

void bc__prover_free(struct prover *prover)
{
    bc__transcript_free(&prover->of_pass);
    bc__transcript_free(&prover->of_cases);
    bc__arena_close(&prover->cases.arena);
}

struct transcript *bc__prover_draft(struct prover *prover, const struct run *run)
{
    return dual_bound_draft(prover->bound, &prover->of_pass, run);
}

/* Returns where the certificate must be written, or NULL. */
static struct transcript *publish(struct prover *prover, int64_t bound, const struct meter *meter)
{
    prover->lowest = min64(prover->lowest, bound);
    return dual_bound_lower(prover->bound, bound, meter->run);
}

static void move_on(struct prover *prover, bool cases_left, const struct meter *meter)
{
    if (!cases_left && !meter_stopped(meter)) {
        bc__transcript_append(publish(prover, prover->cases.bound, meter), &prover->of_cases);
    }
}

int64_t bc__prover_take_pass(struct prover *prover, int64_t enough, struct meter *meter)
{
    struct cases *cases = &prover->cases;
    if (prover->pass->bound == NO_PASS_BOUND) {
        return INT64_MAX;
    }
    const int64_t bound = prover->pass->bound + cases->allowance;
    if (cases->depth == 0) {
        struct transcript *certificate = publish(prover, bound, meter);
        bc__transcribe_softening(certificate, cases->softening);
        bc__transcript_append(certificate, &prover->of_pass);
    } else if (bound <= enough) {
        move_on(prover, bc__cases_close(cases, prover->pass->bound, &prover->of_pass, meter),
                meter);
    }
    return bound;
}

void bc__prover_split(struct prover *prover, struct decision decision, struct meter *meter)
{
    const bool first = prover->cases.depth == 0;
    bc__cases_split(&prover->cases, decision,
                    first ? dual_bound_draft(prover->bound, &prover->of_cases, meter->run) : NULL,
                    meter);
}

void bc__prover_close_decided(struct prover *prover, uint32_t *label, struct meter *meter)
{
    move_on(prover, bc__cases_close_decided(&prover->cases, label, meter), meter);
}
