/* Solves one model step by step. */
#ifndef BC_SOLVE_SOLVER_H
#define BC_SOLVE_SOLVER_H

#include "heuristic/trials.h"
#include "lp/lp.h"
#include "solve/scheduler.h"

enum effort {
    EFFORT_QUICK = 1,     /* a first partition: a fallback for the paper's engines */
    EFFORT_HEURISTIC = 2, /* partitions, and the bounds that come cheap */
    EFFORT_REGION = 4,    /* a proof for a part of another solver's model */
    EFFORT_EXACT = 8
};

/* The model on some vertices of a larger one, as for bc__model_induce(). */
struct solver_job {
    const struct model *whole;
    const uint32_t *vertex, *place;
    uint32_t count;
    const uint32_t *label;    /* the first partition; each label is one of those vertices */
    struct dual_bound *bound; /* which the solver lowers */
    enum effort effort;
    uint64_t seed;
    bool started; /* the partition is a solver's */
    /* NULL, or a solver of these vertices with other weights, to learn from. It is taken over. */
    struct solver *elder;
};

enum { MAX_METHODS = 24, TRIALS_AT_ONCE = 2 };

struct solver {
    struct arena arena;
    struct model model;
    struct elite elite;
    struct dual_bound *bound;
    int64_t cutoff; /* a bound this low answers the caller's question, whatever the best is */
    enum effort effort;
    uint64_t seed;
    bool takes_short_cuts; /* for chains and narrow models */
    bool has_limit;        /* of time or work, for a heuristic to use up */
    bool started, finished;
    struct solver *elder;

    struct account account[MAX_METHODS];
    int64_t own_bound[MAX_METHODS];
    struct account all; /* whose gain is the number of better partitions */

    /* What the methods keep. */
    struct trial trial[TRIALS_AT_ONCE];
    struct arena softening_arena;
    struct softening softening;
    int64_t softened_at; /* the loss from which the caps were chosen; 0 if there are none */
    struct lp *lp;
    struct spectral *spectral;
    struct walk *walk;
    uint32_t region_size;
};

/* NULL at a stop. */
struct solver *bc__solver_new(struct solver_job job, struct meter *meter);
void bc__solver_free(struct solver *solver);

/* One turn of the method that is due. */
void bc__solver_step(struct solver *solver, struct meter *meter);

#endif
