/* Pairs that must, or must not, share a cluster. */
#ifndef BC_GRAPH_PINS_H
#define BC_GRAPH_PINS_H

#include "graph/graph.h"

struct pin_list {
    size_t count;
    const uint32_t *row, *col; /* in range */
    const uint8_t *together;
};

/* Gives a graph without pins those of `old` and the new ones. Names a contradiction. */
bc_status bc__graph_set_pins(struct call *call, struct bc_graph *graph, const struct bc_graph *old,
                             const struct pin_list *more);

/* The finest partition that keeps the pins: each vertex is labelled with the first of its group. */
void bc__pin_groups(const struct bc_graph *graph, uint32_t *label);

/* A pin that the partition breaks, or NULL. */
const struct pin *bc__broken_pin(const struct bc_graph *graph, const uint32_t *label);
/* BC_ERROR_ARGUMENT, with a message that names the pin, if the partition breaks one. */
bc_status bc__check_pins(struct call *call, const struct bc_graph *graph, const uint32_t *label);

#endif
