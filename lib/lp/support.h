/* The clusters that the master's solution uses, by vertex, and what can be read from them. */
#ifndef BC_LP_SUPPORT_H
#define BC_LP_SUPPORT_H

#include "base/random.h"
#include "lp/master.h"

/* A smaller x is noise, and one this close to 1 is whole. */
#define LEAST_FRACTION 0.01

struct support {
    struct arena arena;
    const struct master *master;
    size_t *start; /* v is in the columns column[start[v]] up to column[start[v + 1]] */
    uint32_t *column;
};

/* It holds until the master's pool changes. Close its arena even if this fails. */
bool bc__support_build(struct support *support, const struct master *master, struct meter *meter);

/* Takes clusters greedily, by x with some noise, and labels the vertices. False at a stop. */
bool bc__round_solution(const struct master *master, struct random *random, uint32_t *label,
                        struct meter *meter);

/* Finds up to `most` cuts that the solution breaks, and returns how many. */
uint32_t bc__separate(const struct support *support, struct random *random, struct cut *cut,
                      uint32_t most, struct meter *meter);

#endif
