/* The ways to look for a better partition. Trials share nothing, so they can run side by side. */
#ifndef BC_HEURISTIC_TRIALS_H
#define BC_HEURISTIC_TRIALS_H

#include "heuristic/elite.h"

struct trial {
    struct arena arena;
    struct clustering clustering; /* at first a parent, and in the end a child */
    uint32_t *other;              /* likewise */
    int64_t work;                 /* about what it should take */
};

typedef void trial_function(struct trial *trial, struct meter *meter);

/* Draws the parents. The trial starts zeroed; close its arena in the end. */
bool bc__trial_prepare(struct trial *trial, struct elite *elite, int64_t work, struct meter *meter);

/* Each leaves a quick partition in the elite's clustering. */
void bc__find_first_partition(struct elite *elite, struct meter *meter);
void bc__polish_best_partition(struct elite *elite, struct meter *meter);

trial_function bc__try_annealing, bc__try_few_clusters, bc__try_reheating, bc__try_shaking,
    bc__try_levels, bc__try_short_side, bc__try_crossing, bc__try_groups;

/* constrained_trials.c */
trial_function bc__try_other_count, bc__try_colouring;

#endif
