/* What the frame of a solve shares with its search. */
#ifndef BC_SOLVE_STATE_H
#define BC_SOLVE_STATE_H

#include "graph/result.h"
#include "solve/components.h"
#include "solve/evidence.h"

#include <string.h>

/* Everything that the answer needs is allocated before the search, which can then run out of
 * memory. It is also written to, because on a large graph its page faults would delay a stop. */
struct solve {
    struct run run;
    struct arena arena;
    const struct bc_graph *input;
    struct bc_result *result;
    uint32_t *scratch;                     /* for counting a partition */
    const struct constraints *constraints; /* NULL unless they bind */
    uint32_t *breach_scratch;

    /* Higher is better, so under edits these are costs below 0. */
    struct fraction score, bound; /* of the kept partition, and of any */
    uint32_t *kept;               /* the best partition that was counted on the input */
    bool missing;                 /* it breaks a constraint, so there is no answer yet */
    bool result_is_kept, kept_is_shown;
    bool silenced;    /* the solution hook has asked to stop */
    bool wants_stars; /* the first partition deletes every edge */
    bool starved;     /* the search ended for want of memory */

    /* What the engine works on: one model of the input, or of its kernel. */
    struct objective objective;
    struct bc_kernel *kernel; /* NULL if there is none */
    uint32_t *lift_scratch;
    struct incumbent best;
    int64_t counted_cost; /* of `best`, when it was last counted */
    bool bound_is_new;    /* it comes from this model */
    struct components components;
    struct evidence evidence;
};

/* standing.c: the same for every objective and engine. */

/* Starts from the result's partition, which is counted, and from a bound that is known. */
void bc__standing_begin(struct solve *solve, struct fraction known);
/* What the counted result costs in the present model. */
int64_t bc__model_cost(const struct solve *solve);
/* Makes the kept partition the result, and counts it. */
void bc__count_kept(struct solve *solve);
/* The incumbent's report: takes its bound and its partition. */
bool bc__standing_report(void *owner);
bool bc__search_is_over(struct solve *solve);
/* Leaves the result counted, with its bounds and its outcome. A failed check is noted in the
 * run. */
void bc__standing_conclude(struct solve *solve);

/* search.c. False without memory. */
bool bc__search(struct solve *solve);

static inline void copy_labels(const struct bc_graph *graph, uint32_t *to, const uint32_t *from)
{
    memcpy(to, from, graph_vertices(graph) * sizeof *to);
}

static inline bool outcome_is_answer(bc_outcome outcome)
{
    return outcome != BC_OUTCOME_FEASIBLE && outcome != BC_OUTCOME_UNKNOWN;
}

#endif
