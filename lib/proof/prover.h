/* Turns passes of exact pricing into a bound on the true model, with its certificate: at once at
 * the root, and below it when the last case has been closed. The caller only chooses when. */
#ifndef BC_PROOF_PROVER_H
#define BC_PROOF_PROVER_H

#include "proof/cases.h"
#include "proof/dual_bound.h"
#include "proof/pass.h"

/* It must not move. */
struct prover {
    struct cases cases;
    struct pass *pass; /* on the cases' model */
    struct dual_bound *bound;
    int64_t lowest; /* that this prover has proved */
    struct transcript of_pass, of_cases;
    weight_listener *changed;
    void *owner;
};

/* Then set `pass`, and `changed` with its owner. */
void bc__prover_init(struct prover *prover, const struct softening *softening,
                     struct dual_bound *bound, const struct meter *meter);
void bc__prover_free(struct prover *prover);

/* Where the next pass must write its certificate, or NULL. */
struct transcript *bc__prover_draft(struct prover *prover, const struct run *run);

/* Takes the pass that has ended, and returns its bound on the present case. Below the root, it
 * closes that case if the bound is no more than `enough`. */
int64_t bc__prover_take_pass(struct prover *prover, int64_t enough, struct meter *meter);

/* As for the cases. */
void bc__prover_split(struct prover *prover, struct decision decision, struct meter *meter);
void bc__prover_close_decided(struct prover *prover, uint32_t *label, struct meter *meter);

#endif
