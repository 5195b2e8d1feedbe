/* Paths and cycles in which every edge gains what any other pair loses. */
#include "check.h"

static int64_t degree_of(const struct model *model, int64_t v)
{
    return model->arcs[v + 1] - model->arcs[v];
}

/* The neighbour of v that is not `from`, or -1. */
static int64_t beyond(const struct model *model, int64_t v, int64_t from)
{
    return degree_of(model, v) == 2 ? model->arcs[v][0].to + model->arcs[v][1].to - from : -1;
}

/* A cluster loses nothing by falling into its connected pieces. One of m vertices has at most m
 * edges, and m - 1 unless it is a cycle, among floor(m^2 / 4) pairs. So but for a cycle of four, it
 * is worth no more than 2 m / 3 edges. */
int64_t check_chain(const struct model *model)
{
    for (int64_t v = 0; v < model->vertices; v++) {
        require(model->mass[v] == 1 && degree_of(model, v) <= 2, "the part is not a chain");
        FOR_ARCS (arc, model, v) {
            require(arc->weight == model->rate, "a chain's weights differ");
        }
        if (degree_of(model, v) == 2) {
            const int64_t opposite = beyond(model, model->arcs[v][0].to, v);
            require(opposite < 0 || opposite != beyond(model, model->arcs[v][1].to, v),
                    "a chain has a cycle of four");
        }
    }
    return times(model->rate, 2 * model->vertices / 3);
}
