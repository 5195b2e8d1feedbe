/* The analyses, as the public functions of the same names. They are made of solves. */
#ifndef BC_ANALYSIS_ANALYSIS_H
#define BC_ANALYSIS_ANALYSIS_H

#include "analysis/roster.h"
#include "analysis/tables.h"

bc_status bc__explain(struct call *call, const struct bc_result *result, struct bc_tables **out);

/* The same without a search, and so without ties. NULL if it cannot, as when memory is short. */
struct bc_tables *bc__describe(struct heap *heap, const struct bc_result *result);

struct samples {
    size_t count;
    const double *score, *bound; /* NaN for one that was never begun */
    bc_stop stop;
};

bc_status bc__test(struct call *call, const struct bc_result *result, struct bc_tables **out);
bc_status bc__test_join(struct call *call, const struct bc_result *result,
                        const struct samples *samples, struct bc_tables **out);

bc_status bc__scan(struct call *call, const struct bc_graph *graph, const char *over, double from,
                   double to, struct bc_tables **out);

bc_status bc__predict(struct call *call, const struct bc_result *result,
                      const struct bc_graph *graph, struct bc_tables **out);
bc_status bc__extend(struct call *call, const struct roster *known, const struct bc_graph *graph,
                     struct bc_tables **out);
bc_status bc__compare(struct call *call, const struct roster *first, const struct roster *second,
                      struct bc_tables **out);

/* How many rows, and columns, can move at no cost so that an edge changes. False if it cannot tell,
 * as when memory is short. */
bool bc__count_free_movers(struct heap *heap, const struct bc_result *result, uint32_t movers[2]);

#endif
