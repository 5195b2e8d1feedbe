/* Many solves under one set of limits, one cancel flag and one progress hook. */
#ifndef BC_ANALYSIS_INQUIRY_H
#define BC_ANALYSIS_INQUIRY_H

#include "base/team.h"
#include "graph/result.h"

/* It must not be moved. */
struct inquiry {
    struct run run;
    struct meter meter;
    struct arena arena;
    struct call *question; /* the options that each solve starts from */
    atomic_llong done;     /* solves or samples, for the progress hook */
};

/* The question is the result's or, if that is NULL, the caller's. End it even if this fails. */
bc_status bc__inquiry_begin(struct inquiry *inquiry, struct call *call,
                            const struct bc_result *result);
/* Returns `status`, unless memory ran out or a check failed. */
bc_status bc__inquiry_end(struct inquiry *inquiry, bc_status status);

/* A call of its own for a series of solves, which one thread at a time can use. NULL without
 * memory. */
struct call *bc__inquiry_call(struct inquiry *inquiry);

struct attempt {
    const struct bc_graph *graph;
    const uint32_t *start; /* by vertex, or NULL */
    int64_t k;
    int64_t work; /* the most that it may take */
    double until; /* on the clock of bc__now() */
};

static inline struct attempt full_attempt(const struct bc_graph *graph, const uint32_t *start)
{
    return (struct attempt){graph, start, BC_OPTIMIZE, INT64_MAX, 1e300};
}

/* A solve within what is left of the limits. An error's message stays in `call`. */
bc_status bc__attempt(struct inquiry *inquiry, struct meter *meter, struct call *call,
                      struct attempt attempt, struct bc_result **out);

/* Makes the error of an inner call the inquiry's. Returns `status`. */
bc_status bc__pass_error(struct inquiry *inquiry, const struct call *call, bc_status status);

static inline bool result_is_proved(const struct bc_result *result)
{
    return result->objective == BC_OBJECTIVE_EDITS ? result->cost == result->bound
                                                   : result->score == result->score_bound;
}

/* About one visit to each vertex and cell. */
static inline int64_t graph_work(const struct bc_graph *graph)
{
    const size_t *start = graph->weights.start;
    return graph_vertices(graph) +
           (int64_t)(start ? start[graph->adjacency.rows] : graph->adjacency.edges);
}

#endif
