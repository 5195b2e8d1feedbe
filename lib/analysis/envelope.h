/* The best of many lines, over a range. Where solves prove both ends of a piece, no partition is
 * better anywhere on it, because the optimum is convex. */
#ifndef BC_ANALYSIS_ENVELOPE_H
#define BC_ANALYSIS_ENVELOPE_H

#include "analysis/family.h"
#include "analysis/inquiry.h"

/* One line of the table "steps". */
struct scan_step {
    double from, to;
    double score_from, score_to;
    bool proved;
    const uint32_t *cluster; /* by vertex, numbered as in a result */
    uint32_t biclusters;
};

struct steps {
    struct scan_step *step; /* in the inquiry's arena, as their clusters are */
    size_t count;
    double tolerance; /* the widest stretch around an end that lies between two proofs */
};

bc_status bc__trace_envelope(struct inquiry *inquiry, struct family *family, struct steps *out);

/* The work that each open solve gets in a round, so that a hard one cannot starve the others. */
int64_t bc__round_budget(const struct bc_graph *graph, int round);

#endif
