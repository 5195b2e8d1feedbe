/* A partition by name, without a graph. */
#ifndef BC_ANALYSIS_ROSTER_H
#define BC_ANALYSIS_ROSTER_H

#include "graph/graph.h"

#define UNMATCHED UINT32_MAX

enum { EITHER_SIDE = 2 };

struct member_entry {
    const char *name; /* one without a name goes by its number from 1 */
    uint32_t group;   /* one that is alone has its own */
    uint8_t side;     /* 0 for a row, 1 for a column, or EITHER_SIDE */
};

struct roster {
    struct member_entry *entry;
    uint32_t count, groups;
    const char **label; /* by group; NULL for one that was saved as in none */
    bool unnamed[2];    /* by side */
    bool from_zero;     /* the labels are the library's own numbers */
};

/* A graph's vertices; without labels. `cluster` can be NULL. False without memory. */
bool bc__roster_of(struct roster *out, struct arena *arena, const struct bc_graph *graph,
                   const uint32_t *cluster, uint32_t clusters);

/* For each entry of `sought`, that of `known` with its name and side, or UNMATCHED. Entries that
 * share a name are matched in order. Where one roster has no names, equally long sides are matched
 * by position. NULL without memory. */
uint32_t *bc__match(struct arena *arena, const struct roster *known, const struct roster *sought);

#endif
