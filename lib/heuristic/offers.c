#include "heuristic/offers.h"

#include <string.h>

static inline int16_t larger(int16_t a, int16_t b)
{
    return a > b ? a : b;
}

static void join(const struct offers *offers, uint32_t cluster, const int16_t *restrict weight)
{
    for (size_t tile = 0; tile < offers->tiles; tile++, weight += TILE) {
        int16_t *restrict offer = offers->offer + (tile * offers->lines + cluster) * TILE;
        for (int i = 0; i < TILE; i++) {
            offer[i] = (int16_t)(offer[i] + weight[i]);
        }
    }
}

/* With a weight w, a cluster's offer p ends as p + w. Against the best of the others, q, the vertex
 * gets w + max(p, q - w); and q is the top offer unless p is. */
static void weigh_tile(const int16_t *offer, uint32_t clusters, const int16_t *weight,
                       const int16_t *unit, uint32_t *value)
{
    int16_t top[TILE] = {0};
    int16_t second[TILE] = {0};
    int16_t if_top[TILE];
    int16_t least[TILE];
    for (const int16_t *line = offer; line < offer + (size_t)clusters * TILE; line += TILE) {
        for (int i = 0; i < TILE; i++) {
            second[i] = larger(second[i], line[i] < top[i] ? line[i] : top[i]);
            top[i] = larger(top[i], line[i]);
        }
    }
    for (int i = 0; i < TILE; i++) {
        if_top[i] = (int16_t)(second[i] - weight[i]);
        least[i] = (int16_t)(top[i] - weight[i]);
    }
    for (uint32_t c = 0; c <= clusters; c++, offer += TILE) {
        uint32_t sum = 0;
        for (int i = 0; i < TILE; i++) {
            const int16_t ahead = if_top[i];
            const int16_t behind = least[i];
            sum += (uint32_t)(larger(offer[i], offer[i] == top[i] ? ahead : behind) * unit[i]);
        }
        value[c] += sum;
    }
}

static void weigh(const struct offers *offers, uint32_t own, const int16_t *restrict weight,
                  uint32_t *value)
{
    memset(value, 0, (offers->clusters + 1) * sizeof *value);
    for (size_t tile = 0; tile < offers->tiles; tile++, weight += TILE) {
        int16_t *offer = offers->offer + tile * offers->lines * TILE;
        int16_t *restrict left = offer + (size_t)own * TILE;
        for (int i = 0; i < TILE; i++) {
            left[i] = (int16_t)(left[i] - weight[i]);
        }
        weigh_tile(offer, offers->clusters, weight, offers->unit + tile * TILE, value);
    }
}

const struct offer_loops *bc__offer_loops(enum cpu cpu)
{
    static const struct offer_loops scalar = {join, weigh};
#if HAVE_VECTOR_FORMS
    if (cpu == CPU_AVX2 || cpu == CPU_AVX512) {
        return cpu == CPU_AVX2 ? &bc__offer_loops_avx2 : &bc__offer_loops_avx512;
    }
#endif
    (void)cpu;
    return &scalar;
}

int64_t bc__sum_of_best_offers(const struct offers *offers)
{
    int64_t sum = 0;
    for (size_t tile = 0; tile < offers->tiles; tile++) {
        const int16_t *offer = offers->offer + tile * offers->lines * TILE;
        int16_t top[TILE] = {0};
        for (uint32_t c = 0; c < offers->clusters; c++, offer += TILE) {
            for (size_t i = 0; i < TILE; i++) {
                top[i] = larger(top[i], offer[i]);
            }
        }
        for (size_t i = 0; i < TILE; i++) {
            sum += (int64_t)top[i] * offers->unit[tile * TILE + i];
        }
    }
    return sum;
}
