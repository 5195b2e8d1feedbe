/* The edges that some optimal partitions keep and others cut. */
#ifndef BC_ANALYSIS_TIES_H
#define BC_ANALYSIS_TIES_H

#include "analysis/inquiry.h"
#include "analysis/places.h"

enum edge_state { EDGE_NONE, EDGE_DOUBTED, EDGE_TIED, EDGE_FIRM };

struct ties {
    const uint32_t *optimum; /* by vertex */
    uint8_t *state;          /* an edge_state by cell */
    size_t tied, doubted;
};

static inline void note_tie(struct ties *ties, size_t cell)
{
    if (ties->state[cell] == EDGE_DOUBTED) {
        ties->state[cell] = EDGE_TIED;
        ties->tied++;
        ties->doubted--;
    }
}

/* The places have a label for every vertex and one more, and the optimum's objective; their
 * partition is lost. The ties are proved if none is left doubted. */
bc_status bc__find_ties(struct inquiry *inquiry, struct places *places,
                        const struct bc_result *optimum, struct ties *ties);

/* Makes random moves that cost nothing, and notes each edge that they change. */
void bc__walk(struct places *places, struct ties *ties, struct meter *meter);

#endif
