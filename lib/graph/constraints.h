/* What a partition must keep. A bicluster has a row and a column; any other vertex is alone. */
#ifndef BC_GRAPH_CONSTRAINTS_H
#define BC_GRAPH_CONSTRAINTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct range {
    uint32_t least, most;
};

/* Two vertices of any sides. Together: both in one bicluster. Apart: not so. */
struct vertex_pin {
    uint32_t one, other;
    bool together;
};

/* The ranges are as tight as counting makes them, so a size is at least 1 and none is unbounded. */
struct constraints {
    struct range clusters;
    struct range size[2]; /* by side, of each bicluster */
    bool assigned[2];     /* by side: none may be alone */
    /* All of the graph's, those across the sides too. */
    const struct vertex_pin *pins;
    size_t pin_count;
};

#endif
