/* Pricing and branching for a model with constraints. The master, its rounds and the cuts are those
 * of any model. */
#ifndef BC_LP_CONSTRAINED_H
#define BC_LP_CONSTRAINED_H

#include "lp/master.h"
#include "proof/constrained/prover.h"

struct constrained_pricing {
    struct constrained_prover prover;
    int64_t *wanted; /* the master's prices by row, in fixed point */
    uint32_t *root;
    uint8_t *mark;  /* scratch by vertex, 0 between uses */
    bool under_way; /* a pass */
    int64_t passes;
    int64_t work, last_work; /* of the present pass, and of the last that has ended */
    int64_t allowance;       /* past this, it is given up if it has found what the master lacks */
    bool spoilt;             /* it has */
};

#endif
