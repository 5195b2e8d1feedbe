/* From the LP's solution to a partition, by degrees. A copy of the master gives each cluster a
 * bonus that grows with its x, until all are whole. The best partition's clusters have a small
 * lead, so the result differs from it only where the LP sees a gain, and fusion can judge each
 * place apart. */
#ifndef BC_LP_DIVE_H
#define BC_LP_DIVE_H

#include "base/random.h"
#include "lp/master.h"

struct dive {
    struct master master; /* whose arena serves this too */
    double *value;        /* by column, without the bonus */
    double bonus;         /* of a whole cluster, at the end */
    uint32_t *label;      /* the result */
    struct random random;
};

/* Copies the clusters that are nearly tight. Close the arena even if this fails. */
bool bc__dive_init(struct dive *dive, const struct master *master, const uint32_t *best_label,
                   struct random random, struct meter *meter);

/* Writes `label`, unless the run stops. */
void bc__dive(struct dive *dive, struct meter *meter);

#endif
