/* Whether a partition keeps the constraints and the pins. */
#ifndef BC_GRAPH_BREACH_H
#define BC_GRAPH_BREACH_H

#include "graph/graph.h"

enum breach_kind { BREACH_NONE, BREACH_PIN, BREACH_ALONE, BREACH_SIZE, BREACH_COUNT };

struct breach {
    enum breach_kind kind;
    struct vertex_pin pin;
    uint32_t vertex; /* that is alone, or whose side of its bicluster has the wrong size */
    uint32_t number; /* that size, or the count */
};

/* The first breach, in linear time. Each vertex counts as one, and the rows come first. Labels are
 * below `vertices`, and a cluster with one side is so many lone vertices. The scratch has two words
 * for each vertex. */
struct breach bc__find_breach(const struct constraints *constraints, uint32_t rows,
                              uint32_t vertices, const uint32_t *label, uint32_t *scratch);

/* Checks the call's options and all of the graph's pins. A breach is BC_ERROR_ARGUMENT, with a
 * message such as "the partition breaks a pin: ...". */
bc_status bc__check_partition(struct call *call, const struct bc_graph *graph,
                              const uint32_t *label);

#endif
