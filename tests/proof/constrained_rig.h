/* The rig under constraints, which are drawn around a hidden partition so that one keeps them. */
#ifndef BC_TESTS_PROOF_CONSTRAINED_RIG_H
#define BC_TESTS_PROOF_CONSTRAINED_RIG_H

#include "proof/constrained/prover.h"
#include "proof/rig.h"

enum { RIG_VERTICES = 32 };

/* The part is the whole graph. Its bound starts above any other, so that the weakest is kept. */
void rig_open_constrained(struct rig *rig, uint64_t seed, struct shape least, struct shape most,
                          bool mere_cap);

/* By trying every partition of the model that keeps these. INT64_MIN if none does. */
int64_t rig_best_value(const struct rig *rig, const struct constraints *constraints);

/* Half of the time with cuts. */
void rig_open_prover(struct rig *rig, struct constrained_prover *prover);
/* The model's constraints, with the pins of the present case. */
struct constraints constraints_of_case(const struct constrained_prover *prover);

/* Lists the short side in any order. */
void rig_shuffle(struct rig *rig, uint32_t *order);
void rig_set_prices(struct rig *rig, struct constrained_prover *prover);
/* At arbitrary prices, in any order and with any first cap. */
void rig_begin_pass(struct rig *rig, struct constrained_prover *prover);
/* In turns of any length. False if the run stops. */
bool rig_end_pass(struct rig *rig, struct constrained_prover *prover);

struct tree_census {
    uint32_t splits, priced, with_cuts, decided; /* the last three count closed cases */
};

/* Splits on arbitrary pairs, until each case is decided or has a bound of at most `enough`. */
void rig_prove_by_cases(struct rig *rig, struct constrained_prover *prover, int64_t enough,
                        struct tree_census *census);

/* In any order. Writes the best placing as a partition, unless the run stops. */
void rig_walk(struct rig *rig, int64_t enough, uint32_t *label);

#endif
