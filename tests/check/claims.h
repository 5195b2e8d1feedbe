/* What a proof file claims, judged by exhaustive search. It uses neither solver nor checker. */
#ifndef BC_TESTS_CHECK_CLAIMS_H
#define BC_TESTS_CHECK_CLAIMS_H

#include "check/bytes.h"
#include "support/mix.h"

struct claim {
    struct tall tall; /* the instance, turned if need be so that it has few columns */
    struct mix mix;
    bool constrained;
    uint32_t label[TALL_ROWS + TALL_COLS];
    struct labels labels;
    int64_t objective;
    struct ratio resolution, score, bound;
    /* Where some of the file's numbers are. `steps_at` is the first after the claim. */
    size_t weight_at[TALL_ROWS * TALL_COLS], weights;
    size_t constraints_at, score_at, bound_at, steps_at;
};

/* For a file whose start is well formed. False if it is too large for exhaustive search. */
bool claim_of(struct numbers numbers, struct claim *claim);

/* Whether the partition keeps the pins and the constraints and has its score, and none is better
 * than the bound. */
bool claim_is_true(const struct claim *claim);

#endif
