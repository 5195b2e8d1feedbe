/* One pass of exact pricing, which turns any prices into a bound. If no cluster is worth more than
 * it pays, then no partition is worth more than the sum of the prices.
 *
 * Suppose that at the end some cluster has a profit. Take one whose highest rank is the lowest, and
 * among those one with the fewest members. Then it is connected by weights above 0, and each member
 * gains more than its price. The search from its highest member, the root, covers all such
 * clusters, at prices that have only risen since; and the root's price has risen by all that it
 * found. So there is none.
 *
 * The caller chooses the prices, the order, the budgets and even which roots are searched. That can
 * make the bound weak or slow, but never false. */
#ifndef BC_PROOF_PASS_H
#define BC_PROOF_PASS_H

#include "proof/root_search.h"

struct pass {
    struct prices prices;
    int64_t *attraction; /* by vertex, as a price: a vertex that costs this much never gains */
    int64_t *owed;       /* by vertex: the price that its search asks for, or -1 before it */
    bool reusable;       /* whether no cluster has a profit at `prices`, without any cut */
    int64_t bound;       /* of a pass that has ended, until a weight changes */
    struct transcript *transcript;
};

#define NO_PASS_BOUND INT64_MAX

struct proposal {
    const int64_t *price;  /* by vertex, and then by cut */
    const uint32_t *order; /* of all vertices */
    /* If it is not below 0, a vertex whose price would fall by this much at most keeps the last
     * pass's where that is sound, and needs no search. */
    int64_t keep_within;
};

/* The model's weights can change between passes, as bc__cases_split() changes them. */
bool bc__pass_init(struct pass *pass, struct arena *arena, const struct model *model,
                   const struct cuts *cuts, struct meter *meter);
/* Call it when the weights at v have changed. */
void bc__pass_reweigh(struct pass *pass, uint32_t v);

bool bc__pass_begin(struct pass *pass, struct arena *arena, struct proposal proposal,
                    struct transcript *transcript, struct meter *meter);

static inline bool pass_needs_search(const struct pass *pass, uint32_t v)
{
    return pass->prices.rank[v] != 0 && pass->prices.rank[v] != NEVER_LIVE;
}

/* Searches from one root. Different roots can be searched side by side, each with a searcher of its
 * own, while no price changes. Says whether the budget ran out. */
bool bc__pass_search(struct pass *pass, struct searcher *searcher, uint32_t root,
                     struct search_job job, struct meter *meter);

/* Strikes out a root's search, before its price has been raised. */
static inline void pass_forget(struct pass *pass, uint32_t root)
{
    pass->owed[root] = -1;
}

/* Raises v's price to this, or to what its search has asked for if that is more. */
void bc__pass_raise(struct pass *pass, uint32_t v, int64_t price);

/* No partition is worth more than this. A root that was not searched pays all that it attracts. */
int64_t bc__pass_end(struct pass *pass, struct meter *meter);

/* A cluster's profit at the prices, from its value. `odd` is scratch by cut, 0 before and after. */
int64_t bc__pass_profit(const struct pass *pass, const uint32_t *member, uint32_t count,
                        int64_t value, uint8_t *odd);

#endif
