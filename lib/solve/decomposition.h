/* A graph as the connected components of its model, with a partition of each. */
#ifndef BC_SOLVE_DECOMPOSITION_H
#define BC_SOLVE_DECOMPOSITION_H

#include "graph/model.h"
#include "proof/dual_bound.h"
#include "solve/scheduler.h"

struct solver;

struct component {
    uint32_t first, count; /* its stretch of `vertex` */
    int64_t size;          /* as model_size() */
    int64_t value;
    struct dual_bound bound;
    bool finished;
    struct account account;
    struct solver *solver; /* while it is being solved */
    struct solver *elder;  /* until then: the last level's */
};

struct decomposition {
    struct arena arena;
    struct model model;
    uint32_t graph_vertices;
    uint32_t *merged;         /* by vertex of the graph: its vertex in the model */
    uint32_t *vertex, *place; /* the model's vertices part by part, rows first; and the way back */
    uint32_t *label;          /* by vertex of the model: a vertex of the same part */
    uint32_t *scratch;
    struct component *part; /* those with an edge */
    uint32_t count;
};

/* Starts from a partition of the graph. Free it even if this fails. */
bool bc__decompose(struct decomposition *parts, const struct bc_graph *graph,
                   const struct objective *objective, const uint32_t *label, struct meter *meter);
/* The same under the constraints, where the one component is the whole graph. Its value is for its
 * solver to say, and the labels can break a constraint. */
bool bc__keep_whole(struct decomposition *parts, const struct bc_graph *graph,
                    const struct constraints *constraints, const struct objective *objective,
                    const uint32_t *label, struct meter *meter);
/* Gives it a partition of the graph. Twins follow the first of them. */
void bc__label_whole(struct decomposition *whole, const uint32_t *label);
void bc__decomposition_free(struct decomposition *parts);

/* Labels the graph's vertices. A pin that the parts break is mended, which only lowers the cost. */
void bc__decomposition_label_graph(const struct decomposition *parts, uint32_t *label);

#endif
