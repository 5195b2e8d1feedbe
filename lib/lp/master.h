/* The master problem: choose clusters from a pool, in fractions x, for the most value, covering
 * each vertex at most once. It is solved in floating point and only guides the search; nothing here
 * is trusted by a proof. */
#ifndef BC_LP_MASTER_H
#define BC_LP_MASTER_H

#include "graph/model.h"
#include "proof/cluster_list.h"
#include "proof/cuts.h"

enum { MAX_PRICING_TASKS = 32 };

/* Values can have more digits than a double, so a sum of prices can be off by this share. */
#define PRICE_NOISE 0x1p-44

struct column {
    size_t start; /* its entries: the members, the count's row, and a cut's for each pair held */
    uint32_t members; /* entries that are vertices */
    uint32_t length;
    int64_t exact_value;
    double value, x;
    double step; /* the change of x that takes away one unit of profit */
    uint64_t hash;
    uint32_t idle; /* rounds at x = 0 */
};

/* Rows are the vertices, then under constraints the count of the clusters, and then the cuts. */
struct master {
    struct arena arena;
    const struct model *model;
    struct cuts cuts;
    uint32_t first_cut;
    bool *must_cover; /* by vertex, whose price can then be below 0; NULL without constraints */
    double *price;
    double *centre;    /* the prices of the last proximal step */
    double *held;      /* how far the price would be below 0, were it not held there */
    double *stiffness; /* how much a unit of excess cover raises the price */
    double pace;       /* a factor in every stiffness */

    struct column *column;
    uint32_t columns;
    uint32_t *entry;
    size_t entries;
    uint32_t *table; /* by hash: a column's index plus one */
    size_t table_size;
    uint32_t *active;
    uint8_t *pairs; /* scratch by cut, 0 between uses */
};

static inline uint32_t master_rows(const struct master *master)
{
    return master->first_cut + master->cuts.count;
}

static inline double master_profit(const struct master *master, const struct column *column)
{
    const uint32_t *entry = master->entry + column->start;
    double even = column->value;
    double odd = 0;
    uint32_t i = 0;
    for (; i + 1 < column->length; i += 2) {
        even -= master->price[entry[i]];
        odd += master->price[entry[i + 1]];
    }
    return even - (i < column->length ? odd + master->price[entry[i]] : odd);
}

/* pool.c */

bool bc__master_init(struct master *master, const struct model *model, struct meter *meter);

/* These return how many clusters were new. The first empties the list. */
uint32_t bc__master_take(struct master *master, struct cluster_list *found, struct meter *meter);
/* With `chosen` the clusters start at x = 1. */
uint32_t bc__master_take_partition(struct master *master, const uint32_t *label, bool chosen,
                                   struct meter *meter);

/* Counts a round for each idle cluster, and forgets those that have had `patience` rounds. */
void bc__master_age(struct master *master, uint32_t patience, struct meter *meter);

/* Adds cuts, and drops those that have long had no price. */
void bc__master_add_cuts(struct master *master, const struct cut *cut, uint32_t count,
                         struct meter *meter);

/* Follows a change of the value of the pair (u, v). */
void bc__master_shift_pair(struct master *master, uint32_t u, uint32_t v, int64_t change,
                           struct meter *meter);

/* proximal.c */

/* Each step sweeps the pool once, and then the columns in play `sweeps` times. */
void bc__master_iterate(struct master *master, int steps, int sweeps, struct meter *meter);

/* At a lower pace the prices move less, and x moves more: which is what decides a near tie. */
void bc__master_set_pace(struct master *master, double pace, struct meter *meter);

/* A guess at what exact pricing would add to the prices for the pool's own clusters. */
double bc__master_violation(const struct master *master, struct meter *meter);

/* The sum of the prices: near the LP's value once no cluster has a profit. */
double bc__master_estimate(const struct master *master);

#endif
