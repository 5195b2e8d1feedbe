/* Makes a partition keep the constraints by counting alone. */
#ifndef BC_HEURISTIC_REPAIR_H
#define BC_HEURISTIC_REPAIR_H

#include "base/memory.h"
#include "graph/constraints.h"

/* Of a vertex, of a group that moves as one, or of a cluster. */
struct headcount {
    uint32_t side[2];
    uint32_t obliged; /* those that may not be alone */
};

static inline bool is_bicluster(struct headcount heads)
{
    return heads.side[0] > 0 && heads.side[1] > 0;
}

static inline struct headcount heads_plus(struct headcount a, struct headcount b)
{
    return (struct headcount){{a.side[0] + b.side[0], a.side[1] + b.side[1]},
                              a.obliged + b.obliged};
}

static inline struct headcount heads_minus(struct headcount a, struct headcount b)
{
    return (struct headcount){{a.side[0] - b.side[0], a.side[1] - b.side[1]},
                              a.obliged - b.obliged};
}

/* Gives each vertex the leader of those that are pinned together with it, and each leader the heads
 * of its group. The others get none. */
void bc__count_heads(const struct constraints *constraints, uint32_t rows, uint32_t vertices,
                     uint32_t *leader, struct headcount *heads);

/* Keeps the biclusters as far as they fit: those of most `value`, which is by label, or with NULL
 * the largest. Without pins it always succeeds, unless the arena fails. If it does not, the labels
 * stay as they were. */
bool bc__repair(const struct constraints *constraints, uint32_t rows, uint32_t vertices,
                uint32_t *label, const int64_t *value, struct arena *scratch);

#endif
