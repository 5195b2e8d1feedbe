/* The loops of the short side's annealing, in a form for each CPU. All give the same integers.
 *
 * A cluster's offer to a long vertex is the sum of their weights. The long vertices are cut into
 * tiles, and a tile has a line of offers for each cluster. Each vertex has a unit of its own, in
 * which no offer passes MAX_OFFER either way. */
#ifndef BC_HEURISTIC_OFFERS_H
#define BC_HEURISTIC_OFFERS_H

#include "base/cpu.h"

#include <stddef.h>
#include <stdint.h>

enum { TILE = 64, MAX_OFFER = INT16_MAX / 2, SUMS_PER_CLUSTER = 16 };

struct offers {
    size_t tiles, lines; /* lines in each tile; those past the clusters are 0 */
    uint32_t clusters;
    int16_t *offer;
    const int16_t *unit; /* by long vertex */
    uint32_t *sums;      /* scratch: SUMS_PER_CLUSTER for each line */
};

struct offer_loops {
    /* Adds a short vertex's weights to a cluster's offers. */
    void (*join)(const struct offers *offers, uint32_t cluster, const int16_t *weight);
    /* Takes them out of its own cluster's. Then, for each cluster and for a new one after them, it
     * writes the sum of the best offers if the vertex joined that: modulo 2^32, and less a
     *
     * constant. */
    void (*weigh)(const struct offers *offers, uint32_t own, const int16_t *weight,
                  uint32_t *value);
};

extern const struct offer_loops bc__offer_loops_avx2, bc__offer_loops_avx512;

const struct offer_loops *bc__offer_loops(enum cpu cpu);

int64_t bc__sum_of_best_offers(const struct offers *offers);

#endif
