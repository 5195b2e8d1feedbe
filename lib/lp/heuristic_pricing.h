/* Given one side of a cluster, the best other side is a threshold test per vertex;
 * alternating between the sides climbs from a seed to a cluster that may have a profit. */
#ifndef BC_LP_HEURISTIC_PRICING_H
#define BC_LP_HEURISTIC_PRICING_H

#include "lp/master.h"

struct local_search;

struct heuristic_pricing {
    struct master *master;
    struct cluster_list *found;
    struct local_search *local; /* by worker */
    uint32_t workers;
    uint32_t *seed; /* a vertex, or the number of vertices plus a column */
    size_t seeds, tasks;
    atomic_size_t climbed; /* seeds that the tasks came to */
    _Atomic int64_t work;  /* and what those took */
    double *price;         /* a copy, since the master may move on meanwhile */
    double *climbed_at;    /* by vertex: its price when it was last a seed */
    double work_per_seed;
    uint64_t stream;
    bool toggles;
};

bool bc__heuristic_pricing_init(struct heuristic_pricing *pricing, struct master *master,
                                struct cluster_list *found, uint64_t seed, struct meter *meter);
void bc__heuristic_pricing_free(struct heuristic_pricing *pricing);

/* Climbs for about `budget` work from where prices fell, or with `everywhere` from anywhere. Adds
 * what it finds to the master, and returns how many clusters were new. The side work may iterate
 * the master. */
uint32_t bc__price_heuristically(struct heuristic_pricing *pricing, int64_t budget, bool everywhere,
                                 struct side_work side, struct meter *meter);

/* An exact pricing has been made at the present prices: no need to climb where none has been. */
void bc__heuristic_pricing_catch_up(struct heuristic_pricing *pricing);

#endif
