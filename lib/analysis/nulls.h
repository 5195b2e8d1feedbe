/* Random matrices that keep something of the observed one. */
#ifndef BC_ANALYSIS_NULLS_H
#define BC_ANALYSIS_NULLS_H

#include "analysis/arcs.h"
#include "base/team.h"

struct nulls {
    const struct bc_graph *graph;
    enum null_model model; /* never NULL_AUTO */
    uint64_t seed;
    struct arcs arcs;
    uint32_t first, count; /* the vertices that trade, or whose cells are shuffled */
    int64_t rounds;        /* of trades */
    uint32_t *hub;         /* their arcs' other ends, from which each sample trades on */
};

/* The model that the option `null` means here, or an error that says what to ask instead. */
bc_status bc__choose_null(struct call *call, const struct bc_graph *graph, bc_objective objective,
                          enum null_model *out);
const char *bc__null_name(enum null_model model);

/* Both fail only if the run stops. A sample depends on the seed and its number alone, and is a
 * derived graph. Any thread can draw one. */
bool bc__nulls_open(struct nulls *nulls, struct arena *arena, const struct bc_graph *graph,
                    enum null_model model, struct meter *meter);
struct bc_graph *bc__draw_null(const struct nulls *nulls, uint64_t number, struct meter *meter);

#endif
