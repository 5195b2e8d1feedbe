/* The problems that one option makes of a graph. At the parameter x, a partition's value is
 * a - x b, where a and b are whole numbers that do not depend on x:
 *
 *                   x                                a, inside the clusters   b, inside them
 *     resolution    resolution / weight of edges     the edges' weight        products of strengths
 *     threshold     its rise, in units               all weights              known cells
 *     insert_cost   the cost, in units               the edges' weight        non-edges */
#ifndef BC_ANALYSIS_FAMILY_H
#define BC_ANALYSIS_FAMILY_H

#include "analysis/arcs.h"
#include "graph/objective.h"

enum axis { AXIS_RESOLUTION, AXIS_THRESHOLD, AXIS_INSERT_COST, AXIS_CLUSTERS };

struct slope {
    int64_t a, b;
};

struct family {
    const struct bc_graph *graph;
    enum axis axis;
    struct arcs arcs;
    uint32_t *mass;      /* by vertex, for the resolution; otherwise NULL */
    bool zero_is_known;  /* a weight of 0 is a cell at the threshold, not an unknown one */
    double origin, step; /* the option is origin + step x */
    struct fraction from, to;
    int64_t most_under; /* no larger denominator of an x in the range fits */
    int64_t *weight;    /* scratch by cell */
    int64_t *col_mass;  /* scratch by label */
};

/* Refuses a scan that makes no sense, and says what to ask instead. Not for AXIS_CLUSTERS. */
bc_status bc__family_open(struct family *family, struct call *call, struct arena *arena,
                          const struct bc_graph *graph, enum axis axis, const double range[2]);

struct slope bc__slope_of(const struct family *family, const uint32_t *label);

/* A derived graph whose fewest edits have the highest value at x. NULL without memory. */
struct bc_graph *bc__family_at(const struct family *family, struct heap *heap, struct fraction x);

/* The nearest fractions that fit, below x and above it. Both are x itself if it does. */
void bc__family_bracket(const struct family *family, struct fraction x, struct fraction out[2]);

/* In the user's terms. */
double bc__family_option(const struct family *family, struct fraction x);
double bc__family_score(const struct family *family, struct slope slope, struct fraction x);

#endif
