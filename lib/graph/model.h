/* The weighted form of the problem that the annealer and the cluster LP solve. Twins, the caller's
 * weights, pins and branching are all the same to them: masses on vertices, weights on pairs.
 *
 * A vertex stands for `mass` twins. A pair is worth its weight times both masses, a cluster's value
 * is the sum over its pairs, and a partition costs `worth` less the values of its clusters. */
#ifndef BC_GRAPH_MODEL_H
#define BC_GRAPH_MODEL_H

#include "base/team.h"
#include "graph/graph.h"

struct model {
    uint32_t rows, vertices; /* rows come first */
    size_t *start;           /* v's arcs are start[v] up to start[v + 1] */
    uint32_t *to;
    int64_t *weight;
    size_t weight_mask; /* 0 when one weight serves all arcs */
    uint32_t *mass;
    int64_t insert_cost; /* a pair without an arc weighs minus this */
    int64_t worth;
    int64_t typical_weight; /* the mean of those above 0 */

    /* A pin's weight makes breaking it a loss. Here `col` is a vertex number. */
    struct pin *pins;
    size_t pin_count;
    uint32_t *group; /* by vertex: one of those that are pinned together with it */
};

static inline uint32_t model_side(const struct model *model, uint32_t v)
{
    return v >= model->rows;
}

static inline int64_t model_weight(const struct model *model, size_t arc)
{
    return model->weight[arc & model->weight_mask];
}

static inline int64_t model_degree(const struct model *model, uint32_t v)
{
    return (int64_t)(model->start[v + 1] - model->start[v]);
}

/* The work of one visit to every vertex and arc. */
static inline int64_t model_size(const struct model *model)
{
    return (int64_t)model->start[model->vertices] + 4 * (int64_t)model->vertices;
}

/* Models the graph, vertex for vertex. Like all that takes a meter, it fails only if the run stops;
 * but here also if the pins' weights would overflow, which it notes in the run. */
bool bc__model_build(struct model *model, struct arena *arena, const struct bc_graph *graph,
                     struct meter *meter);

/* Merges twins in place, and writes each vertex's new number. Some optimum keeps twins together. */
bool bc__model_merge_twins(struct model *model, uint32_t *merged, struct meter *meter);

/* The model on some vertices, rows first. place[v] must be v's index in `vertex` if it is there,
 * and can be anything if it is not. Pins stay behind as mere weights. */
bool bc__model_induce(struct model *part, struct arena *arena, const struct model *whole,
                      const uint32_t *vertex, uint32_t count, const uint32_t *place,
                      struct meter *meter);

/* Sets `worth` and `typical_weight` from the arcs. */
bool bc__model_measure(struct model *model, struct meter *meter);

/* The sum of the weights above 0 at one of v's twins. */
int64_t bc__model_attraction(const struct model *model, uint32_t v);

#endif
