/* What a scan finds, and the two ways to find it. */
#ifndef BC_ANALYSIS_STEPS_H
#define BC_ANALYSIS_STEPS_H

#include "analysis/family.h"
#include "analysis/inquiry.h"

/* One line of the table "steps". */
struct scan_step {
    double from, to;
    double score_from, score_to;
    bool proved;
    uint32_t *cluster; /* by vertex, numbered as in a result */
    uint32_t biclusters;
};

struct steps {
    struct scan_step *step; /* in the inquiry's arena, as their clusters are */
    size_t count;
    double tolerance; /* the widest stretch around an end that lies between two proofs */
    bool has_holes;   /* a count that may be possible has no step */
};

bc_status bc__trace_envelope(struct inquiry *inquiry, struct family *family, struct steps *out);
bc_status bc__scan_counts(struct inquiry *inquiry, const struct bc_graph *graph,
                          const double range[2], struct steps *out);

/* The work that each open solve gets in a round, so that a hard one cannot starve the others. */
int64_t bc__round_budget(const struct bc_graph *graph, int round);

/* In the first round a solve gets only one of so many parts of the time that is left. */
double bc__round_deadline(const struct inquiry *inquiry, int round, uint32_t parts);

/* Whether a solve that found no partition with this much work can have more. */
static inline bool may_grow(const struct inquiry *inquiry, int64_t work)
{
    const struct options *options = &inquiry->run.call->options;
    return !run_stopped(&inquiry->run) && work < options->work_limit;
}

#endif
