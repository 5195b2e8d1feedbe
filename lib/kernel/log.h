/* The vertices that left a graph, in order, and the lift that gives them clusters again.
 * Edits of edges need no entry: taking one back keeps all labels and costs at most 1. */
#ifndef BC_KERNEL_LOG_H
#define BC_KERNEL_LOG_H

#include "base/memory.h"

#include <stdint.h>

#define NO_LABEL UINT32_MAX

struct reduction_log {
    struct arena *arena;
    uint32_t *word;
    size_t length; /* set it back to an earlier value to forget the entries since */
};

struct vertex_list {
    uint32_t *vertex;
    uint32_t count;
};

static inline void number_from_zero(uint32_t *array, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        array[i] = i;
    }
}

/* A twin class and the two layers around it: the paper's R, S = N(R) and X = N(S) - R. */
struct surroundings {
    struct vertex_list twins, shared, rivals;
};

/* Both are false without memory. The first takes a finished cluster, which is not empty; the
 * second a use of Rule 2 that kept the first `kept` twins. */
bool bc__log_cluster(struct reduction_log *log, struct vertex_list cluster);
bool bc__log_twins(struct reduction_log *log, const struct surroundings *around, uint32_t kept);

enum { LIFT_WORDS_PER_VERTEX = 4 };

/* `label` comes in with NO_LABEL for just the vertices that the log removed. All other labels,
 * before and after, are below `vertices`. */
void bc__log_lift(const struct reduction_log *log, uint32_t rows, uint32_t vertices,
                  uint32_t *label, uint32_t *scratch);

#endif
