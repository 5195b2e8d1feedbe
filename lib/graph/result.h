/* The partition behind the public handle. */
#ifndef BC_GRAPH_RESULT_H
#define BC_GRAPH_RESULT_H

#include "base/statistics.h"
#include "graph/objective.h"

#define NO_BOUND ((struct fraction){0, 0})

struct bc_result {
    struct arena arena;
    struct bc_graph *graph; /* retained */
    uint32_t *cluster;      /* by vertex, numbered as biclust.h says */
    uint32_t *order;        /* the rows in block order, then the columns (each from 0) */
    uint32_t clusters;
    int64_t cost, bound, k;
    uint64_t insertions, deletions;
    int64_t edge_weight, kept_weight; /* of all edges, and of those inside the clusters */
    double expected; /* the sum over the clusters of the rows' strength times the columns' */
    uint64_t exact_expected; /* the same, if the edges weigh less than 2^32 */
    int64_t *strength;       /* scratch, until the result is complete */
    bc_objective objective;
    double resolution, score, score_bound;
    struct fraction exact_bound; /* that a search proved of a modularity or efficacy, or NO_BOUND */
    double target;               /* that the outcome answers; infinite if there was none */
    bc_outcome outcome;
    bc_stop stop;
    double seconds;
    struct statistics statistics;
    char settings[SETTINGS_BYTES];
};

const char *bc__outcome_name(bc_outcome outcome);
const char *bc__stop_name(bc_stop stop);

/* The settings of a result for this graph under these options. */
void bc__settings_asked(const struct options *options, const struct bc_graph *graph,
                        char settings[SETTINGS_BYTES]);

/* Room for a partition of the graph, to be written to `cluster`. NULL without memory. */
struct bc_result *bc__result_new(struct call *call, const struct bc_graph *graph);

/* Takes labels in `cluster` that are below the number of vertices, renumbers them and counts their
 * cost. The scratch is bc__partition_scratch() words; bc__result_order() needs it left as it is. */
void bc__result_count(struct bc_result *result, uint32_t *scratch);
void bc__result_order(struct bc_result *result, uint32_t *scratch); /* ends the counting */

/* Those that its settings name, as bc__constraints_asked() gave them. */
struct constraints bc__result_constraints(const struct bc_result *result);

/* Of a counted result. Both are 0 for a graph without edges. */
double bc__result_modularity(const struct bc_result *result);
struct fraction bc__result_efficacy(const struct bc_result *result);

/* Sets the scores and the outcome of a result whose objective is edits. */
void bc__result_conclude(struct bc_result *result);

bc_outcome bc__outcome(int64_t cost, int64_t bound, int64_t k);

/* Completes a result that has its labels and its bound, or frees it. Refuses a broken pin. */
bc_status bc__result_adopt(struct call *call, struct bc_result *result, struct bc_result **out);

/* Renumbers and counts a partition whose clusters have any numbers. Refuses any breach. */
bc_status bc__result_from_clusters(struct call *call, const struct bc_graph *graph,
                                   const uint32_t *row_clusters, const uint32_t *col_clusters,
                                   struct bc_result **out);
void bc__result_free(struct bc_result *result);

#endif
