/* What a partition must keep. A bicluster has a row and a column; any other vertex is alone. */
#ifndef BC_GRAPH_CONSTRAINTS_H
#define BC_GRAPH_CONSTRAINTS_H

#include "base/call.h"
#include "base/range.h"

/* Two vertices of any sides. Together: both in one bicluster. Apart: not so. */
struct vertex_pin {
    uint32_t one, other;
    bool together;
};

/* The ranges are as tight as counting makes them, so a size is at least 1 and none is unbounded. */
struct constraints {
    struct range clusters;
    struct range size[2]; /* by side, of each bicluster */
    bool assigned[2];     /* by side: none may be alone */
    /* All of the graph's, those across the sides too. */
    const struct vertex_pin *pins;
    size_t pin_count;
};

/* What the options ask for, before any counting, and without pins. */
struct constraints bc__constraints_asked(const struct options *options);

/* Tightens those for the graph, and lists its pins in the arena. BC_ERROR_INFEASIBLE, with a
 * message that names the clash, if counting shows one. Pins never tighten a range, so that the
 * checker can derive the same. If no bicluster fits, clusters.most is 0 and any size is allowed. */
bc_status bc__constraints_of(struct call *call, struct arena *arena, const struct bc_graph *graph,
                             struct constraints *out);

enum binding {
    BINDS_NOTHING, /* but perhaps pins across the sides */
    BINDS_CAP,     /* clusters.most, and perhaps such pins: twins without a pin may merge */
    BINDS_MORE
};

/* The constraints are the graph's, tightened or not. */
enum binding bc__binding(const struct constraints *constraints, const struct bc_graph *graph);

/* Whether anything that the options ask for binds, or the graph has pins within a side. */
bool bc__is_constrained(const struct options *options, const struct bc_graph *graph);

#endif
