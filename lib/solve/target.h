/* The option `target`, in the terms of a model. It only guides: the outcome compares the target
 * with the score and the bound that are reported. */
#ifndef BC_SOLVE_TARGET_H
#define BC_SOLVE_TARGET_H

#include "graph/objective.h"

/* The most units of edits that stay within the target; -1 if it is below 0. */
int64_t bc__edits_for_target(const struct bc_graph *graph, double target);

/* The highest cost in the model at which its bound on the score would reach the target.
 * BC_MINIMIZE without a target. Not for edits. */
int64_t bc__cost_for_target(const struct objective *objective, double target);

/* The highest efficacy below the target that a partition could have; 0 without a target. */
struct fraction bc__level_below(const struct bc_graph *graph, double target);

#endif
