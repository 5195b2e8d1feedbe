/* The three objectives as weights, and the way back from a model's cost to a score. */
#ifndef BC_GRAPH_OBJECTIVE_H
#define BC_GRAPH_OBJECTIVE_H

#include "graph/graph.h"

struct fraction {
    int64_t over, under; /* `under` is above 0 */
};

/* With m the weight of all edges:
 *
 *                            an edge gains    rate          a partition's value is
 *     edits                  its cost + rate  insert_cost   m - its cost
 *     modularity at p / q    q m its weight   p             q m^2 Q
 *     efficacy against a / b b + a            a             b (edges inside) - a insertions */
struct objective {
    bc_objective kind;
    int64_t gain; /* 1, q m or b */
    int64_t rate;
    int64_t insertion; /* what an insertion costs under efficacy: a, even if no pair is unlisted */
    int64_t offset;    /* m, q m^2 or b edges: no value is higher */
};

const char *bc__objective_name(bc_objective kind);

struct objective bc__edits_objective(const struct bc_graph *graph);

/* For a graph with edges. The resolution becomes the nearest fraction that fits; BC_ERROR_LIMIT if
 * none is near. */
bc_status bc__modularity_objective(struct call *call, const struct bc_graph *graph,
                                   struct objective *out);
/* The same without messages. False if none is near. */
bool bc__modularity_at(const struct bc_graph *graph, double resolution, struct objective *out);

/* That fraction, whether or not it is near. */
struct fraction bc__resolution_taken(const struct bc_graph *graph, double resolution);

/* Dinkelbach's step: a value above a * edges is an efficacy above `level`. On a huge graph a
 * coarser fraction stands in for the level. */
struct objective bc__efficacy_objective(const struct bc_graph *graph, struct fraction level);

/* The gain of a pair with this weight in the graph. */
int64_t bc__objective_gain(const struct objective *objective, int64_t weight);

/* No partition scores more, if none costs less than `bound` in the model. Edits count below 0. */
struct fraction bc__score_bound(const struct objective *objective, int64_t bound);

/* The most that the edges may weigh together under modularity at this resolution. */
double bc__modularity_limit(double resolution);

static inline double fraction_value(struct fraction fraction)
{
    return (double)fraction.over / (double)fraction.under;
}

/* The last convergent of the value's continued fraction whose terms add up to `most` or less. */
struct fraction bc__nearest_fraction(double value, int64_t most);

/* Exactly whether a < b. */
bool bc__fraction_below(struct fraction a, struct fraction b);

#endif
