/* Pairs that must, or must not, share a cluster. */
#ifndef BC_GRAPH_PINS_H
#define BC_GRAPH_PINS_H

#include "graph/graph.h"

struct pin_list {
    size_t count;
    const uint32_t *one, *other; /* in range, and never one vertex twice */
    const uint8_t *together;
    uint32_t first[2]; /* the vertex that index 0 stands for, in `one` and in `other` */
};

/* Gives a graph those of `old`, which can be itself, and the new ones. Names a contradiction. */
bc_status bc__graph_set_pins(struct call *call, struct bc_graph *graph, const struct bc_graph *old,
                             const struct pin_list *more);

/* Labels each vertex with the first of the group that pins of any kind join it to. */
void bc__pin_groups(const struct bc_graph *graph, uint32_t *label);

/* A pin across the sides that the partition breaks, or NULL. breach.h checks the others too. */
const struct pin *bc__broken_pin(const struct bc_graph *graph, const uint32_t *label);
/* BC_ERROR_ARGUMENT, with a message that names the pin, if the partition breaks one. */
bc_status bc__check_pins(struct call *call, const struct bc_graph *graph, const uint32_t *label);

#endif
