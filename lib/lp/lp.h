/* The cluster-LP engine for one model: column generation, then cuts, then branching. */
#ifndef BC_LP_LP_H
#define BC_LP_LP_H

#include "heuristic/elite.h"
#include "proof/dual_bound.h"
#include "proof/softening.h"

struct lp;

/* What the LP works on. All of it must outlast the LP. */
struct lp_job {
    const struct softening *softening;
    struct elite *elite; /* takes the partitions that turn up, and holds the best */
    struct dual_bound *bound;
    const int64_t *cutoff; /* a bound this low is enough, even above the best partition */
    uint64_t seed;
    int64_t unavoidable_weight; /* a huge one that partitions seem to have to pay, or 0 */
};

/* Starts from the best partition, and from the pool of `elder`, which can be NULL. That
 * is an LP of as many vertices with other weights. After a stop the result is only fit to be
 * freed. */
struct lp *bc__lp_new(struct lp_job job, const struct lp *elder, struct meter *meter);
void bc__lp_free(struct lp *lp);

/* One round or a part of a proof, which may lower the bound and improve the best partition. Enough
 * make them meet. */
void bc__lp_step(struct lp *lp, struct meter *meter);

/* A quick proof from the present prices, without any round. */
void bc__lp_bound(struct lp *lp, struct meter *meter);

/* Adds a partition's clusters to the pool. */
void bc__lp_take_partition(struct lp *lp, const uint32_t *label, struct meter *meter);

/* Dives from the LP's solution to `count` partitions, side by side, and offers them. */
void bc__lp_dive(struct lp *lp, size_t count, struct side_work side, struct meter *meter);

struct lp_status {
    int64_t rounds, proofs;
    int64_t step_work; /* a guess at the next step's */
    int64_t bound;     /* the lowest that the LP has proved */
    double estimate;   /* of the present node's value */
    bool has_gap;      /* it leaves room for a better partition than the best */
    bool hard;         /* exact pricing cannot finish without a markup */
    bool within_reach; /* but it looks as if it soon will */
};

struct lp_status bc__lp_status(const struct lp *lp);

enum { MAX_REGIONS = 32 };

/* Disjoint sets of the best partition's clusters. */
struct regions {
    struct arena arena;
    uint32_t count;
    uint32_t start[MAX_REGIONS + 1];
    uint32_t *vertex; /* region by region, rows first */
    uint32_t *place;  /* by vertex: its index in its region */
    uint32_t *label;  /* by vertex: its cluster's first vertex */
    uint64_t seed;
};

/* Draws regions of about `size` vertices where the LP says that the best partition is weak. Close
 * their arena even if this fails. */
bool bc__lp_draw_regions(struct lp *lp, uint32_t size, struct regions *regions,
                         struct meter *meter);

#endif
