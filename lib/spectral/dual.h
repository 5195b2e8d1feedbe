/* The dual of the relaxation at its present multipliers. With F the forces of rows and columns, Q
 * those of two columns, and prices p and q, the bound is half the prices' sum plus the cuts'
 * multipliers, provided that [p, -F; -F', q - Q] is positive semidefinite. With a cap on
 * the count, the forces with the constant column take in the multipliers of domain.h. */
#ifndef BC_SPECTRAL_DUAL_H
#define BC_SPECTRAL_DUAL_H

#include "spectral/relaxation.h"

struct spectral_dual {
    const struct relaxation *relaxation;
    float *force, *pair_force; /* F, and right after it Q */
    float *price;              /* by padded row and then column: nearly high enough */
    size_t cuts;
    /* In the model's weights: the bound at these prices, and at the relaxation's own, which is
     * where a high enough rank would take it. */
    double estimate, hope;
};

/* dual.c. False if the arena fails or the run stops. */
bool bc__dual_find(struct spectral_dual *dual, struct arena *arena,
                   const struct relaxation *relaxation, struct meter *meter);

/* rounding.c. Raises the columns' prices by as small a share of their attraction as it
 * takes, and writes the certificate in units of 2^-shift. It uses up the dual. False if the arena
 * fails, the run stops or no margin will do. */
bool bc__dual_round(struct spectral_dual *dual, struct gram *gram, struct arena *arena, int shift,
                    struct meter *meter);

#endif
