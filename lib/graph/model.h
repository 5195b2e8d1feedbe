/* The weighted form of the problem that every objective becomes. Twins, the caller's weights, pins
 * and branching are all the same to the engine: gains on some pairs, and masses on the vertices.
 *
 *     weight(r, c) = gain(r, c) - rate * mass(r) * mass(c)
 *
 * A pair without an arc has no gain. A cluster's value is the sum of its pairs' weights, and a
 * partition costs `offset` less the values of its clusters.
 *
 * How large the numbers get. bc__model_build() refuses what it cannot bring within these limits,
 * and merging twins or taking a part of a model only keeps or lowers each sum:
 *
 *     the sum of |weight| over all pairs                      2^57
 *     rate * (all the rows' mass) * (all the columns' mass)   2^57
 *     so the sum of |gain|                                    2^58
 *     the mass of either side, and its twins                  2^30
 *
 * Branching adds at most `worth` to the first and the third. So any sum of weights, gains or
 * products of masses in which no pair counts twice is below 2^59, with room to double it. */
#ifndef BC_GRAPH_MODEL_H
#define BC_GRAPH_MODEL_H

#include "base/team.h"
#include "graph/constraints.h"
#include "graph/objective.h"

#define MAX_MODEL_SUM ((int64_t)1 << 57)

struct model {
    uint32_t rows, vertices; /* rows come first */
    size_t *start;           /* v's arcs are start[v] up to start[v + 1] */
    uint32_t *to;
    int64_t *gain; /* by arc; the same in both directions */
    uint32_t *mass;
    uint32_t *twins; /* by vertex: how many of the graph's it stands for */
    int64_t rate;
    int64_t worth;          /* the sum of the weights above 0 */
    int64_t typical_weight; /* of those, for one twin with one twin; only guides */
    bool
        has_unit_masses; /* each is just the number of twins, as for all but modularity; likewise */
    /* NULL if every partition counts. If not, the model is of a whole graph, no weight stands for a
     * pin, and twins are merged only under a mere cap on the count. */
    const struct constraints *constraints;

    /* The rest is for the model of a whole graph. */
    int64_t offset;
    struct pin *pins; /* a pin's weight makes breaking it a loss; here `col` is a vertex number */
    size_t pin_count;
    uint32_t *group; /* by vertex: one of those that are pinned together with it */
};

static inline uint32_t model_side(const struct model *model, uint32_t v)
{
    return v >= model->rows;
}

/* What v loses with vertices of the other side whose masses add up to `mass`. */
static inline int64_t model_background(const struct model *model, uint32_t v, int64_t mass)
{
    return model->rate * (model->mass[v] * mass);
}

/* Of one of v's arcs. */
static inline int64_t model_weight(const struct model *model, uint32_t v, size_t arc)
{
    return model->gain[arc] - model_background(model, v, model->mass[model->to[arc]]);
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

/* The side with fewer vertices; the rows on a tie. */
static inline uint32_t model_short_side(const struct model *model)
{
    return model->rows > model->vertices - model->rows;
}

static inline uint32_t model_first(const struct model *model, uint32_t side)
{
    return side ? model->rows : 0;
}

static inline uint32_t model_count(const struct model *model, uint32_t side)
{
    return side ? model->vertices - model->rows : model->rows;
}

/* Models the graph, vertex for vertex. Like all that takes a meter, it fails only if the run stops;
 * but here also if the pins' weights would overflow, which it notes in the run. */
bool bc__model_build(struct model *model, struct arena *arena, const struct bc_graph *graph,
                     const struct objective *objective, struct meter *meter);

/* Whether bc__model_build() lists every pair, and sets the rate to 0, to stay within the limits. */
bool bc__model_lists_all(const struct bc_graph *graph, const struct objective *objective);

/* Merges the vertices whose weights are in proportion, in place, and writes each vertex's new
 * number. They rank the clusters alike, so some optimum keeps them together. */
bool bc__model_merge_twins(struct model *model, uint32_t *merged, struct meter *meter);

/* The model on some vertices, rows first. place[v] must be v's index in `vertex` if it is there,
 * and can be anything if it is not. Pins stay behind as mere weights. */
bool bc__model_induce(struct model *part, struct arena *arena, const struct model *whole,
                      const uint32_t *vertex, uint32_t count, const uint32_t *place,
                      struct meter *meter);

/* Sets `worth`, `typical_weight` and `has_unit_masses` from the arcs. */
bool bc__model_measure(struct model *model, struct meter *meter);

/* Below the value of every partition: the sum of the weights below 0, less 1. It needs `worth`. */
int64_t bc__model_floor(const struct model *model);

/* Gives the model a copy of the constraints, with the pins' vertices renumbered by `merged` unless
 * that is NULL. */
bool bc__model_constrain(struct model *model, struct arena *arena,
                         const struct constraints *constraints, const uint32_t *merged,
                         struct meter *meter);

/* The sum of v's weights above 0. */
int64_t bc__model_attraction(const struct model *model, uint32_t v);

/* Lists the short side by falling attraction. `key` is scratch for as many. */
void bc__order_by_attraction(const struct model *model, uint32_t *order, int64_t *key);

/* The sum of |gain|, and of the background of all pairs. */
int64_t bc__model_magnitude(const struct model *model);

/* Writes each cluster's value by label. `mass` is scratch for as many. */
bool bc__cluster_values(const struct model *model, const uint32_t *label, int64_t *value,
                        uint32_t *mass, struct meter *meter);

/* Writes, by group, the most that a partition can lose by making the group a cluster of its own.
 * It reads only the rows' arcs. */
bool bc__group_losses(const struct model *model, const uint32_t *group, int64_t *loss,
                      struct meter *meter);

#endif
