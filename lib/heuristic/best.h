/* The best partition of a model so far, which takes what is good in every other by fusion. */
#ifndef BC_HEURISTIC_BEST_H
#define BC_HEURISTIC_BEST_H

#include "graph/model.h"

struct best {
    const struct model *model;
    uint32_t *label; /* by vertex; below the number of vertices */
    int64_t value;
    bool missing;           /* the labels break a constraint, and the value is bc__model_floor() */
    int64_t *cluster_value; /* by label */
    int64_t offered_value;  /* of the last partition that was fused */
    /* Scratch. The last three have entries for the clusters of two partitions. */
    int64_t *other_value;
    uint32_t *parent, *fresh;
    int64_t *lead;
};

/* Then fill `label`, and recount. */
bool bc__best_init(struct best *best, struct arena *arena, const struct model *model,
                   struct meter *meter);

bool bc__best_recount(struct best *best, struct meter *meter);

/* The clusters of both partitions join into regions that share no vertex, and each region keeps the
 * better of the two, the newer on a tie. A stop leaves `best` as it was. Returns the gain.
 * `other` must keep the constraints. Where the regions would miss the count, all are one. */
int64_t bc__best_fuse(struct best *best, const uint32_t *other, struct meter *meter);

#endif
