/* Drives a pass of exact pricing (proof/pass.h): it rounds the master's prices, orders the roots,
 * shares them among the threads, and raises the prices if the pass takes too long. */
#ifndef BC_LP_EXACT_PRICING_H
#define BC_LP_EXACT_PRICING_H

#include "lp/master.h"
#include "proof/pass.h"

struct pricing_task {
    uint32_t start, end, reached; /* places in `root` */
    uint32_t conceded;            /* roots that ran out of work */
    struct transcript transcript;
};

/* Higher prices make the searches far shorter, and the bound weaker. */
struct proof_plan {
    double markup;     /* the share by which to raise the prices at the start */
    double smoothing;  /* the share of the way from the master's prices to the anchor */
    double tolerance;  /* the total that may be given away to save work */
    int64_t allowance; /* past this much work, the markup grows until the proof can finish */
    double raise;      /* by this much at first; then its whole growth doubles each time */
    bool closing;      /* any concession would spoil it, so it is given up instead */
    struct transcript *transcript;
};

struct proof {
    int64_t work;
    double markup;   /* as it was at the end */
    double excess;   /* of its bound over the master's estimate */
    bool given_up;   /* the last roots were not searched */
    double forecast; /* then, a guess at the work that all would have taken */
};

struct exact_pricing {
    struct master *master; /* whose arena serves this too */
    struct cluster_list *found;
    struct searcher *searcher; /* by worker */
    uint32_t workers;
    struct pass pass;
    struct search_guide guide;
    int64_t *wanted; /* by row of the master: its price before any charge */
    uint32_t *order, *root;
    /* By vertex: a hub that goes live last, so that its neighbours need not each visit all the
     * others. It goes back to its place in `order` if its own search then takes longer than that
     * would. */
    bool *late;
    uint32_t *last_work; /* by vertex, as a root */
    double *markup;      /* by vertex: what a markup of 1 adds to its price */
    double *anchor;      /* by vertex: a price that was proved */
    uint32_t roots;
    size_t batch_tasks; /* the most in the next batch */
    struct pricing_task task[MAX_PRICING_TASKS];

    /* The last proof, or the present one. */
    bool under_way;
    struct proof_plan plan;
    struct proof proof;
    int64_t serial_work, allowance;
    int64_t last_batch_work;
    int64_t least_guess; /* at a root's work, while the guesses are too low */
    uint32_t searched;   /* places in `root` */
    uint32_t conceded;   /* roots of the last batch */
};

bool bc__exact_pricing_init(struct exact_pricing *pricing, struct master *master,
                            struct cluster_list *found, struct meter *meter);
void bc__exact_pricing_free(struct exact_pricing *pricing);

/* A guess at the next proof's work if it can keep most of the last one, and else `otherwise`. */
int64_t bc__exact_pricing_guess(const struct exact_pricing *pricing, int64_t otherwise);

/* Makes the last proof's prices the anchor. */
void bc__exact_pricing_anchor(struct exact_pricing *pricing);

/* Starts from the master's prices, which must then stay as they are, like its cuts. */
void bc__exact_pricing_begin(struct exact_pricing *pricing, struct proof_plan plan,
                             struct meter *meter);
/* Searches for about `work`. Says whether the pass has ended, which it never does at a stop. */
bool bc__exact_pricing_go_on(struct exact_pricing *pricing, int64_t work, struct meter *meter);

#endif
