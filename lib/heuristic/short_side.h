/* Annealing on the short side alone, with the weights rounded to 16 bits. */
#ifndef BC_HEURISTIC_SHORT_SIDE_H
#define BC_HEURISTIC_SHORT_SIDE_H

#include "heuristic/clustering.h"
#include "heuristic/offers.h"

/* The least work that is of any use; -1 if the model is too large. */
int64_t bc__short_side_work(const struct model *model);

/* The result can be worse than the start. */
void bc__anneal_short_side(struct clustering *clustering, int64_t work, struct meter *meter);

/* The short side's vertices, or groups of them. */
struct movers {
    uint32_t count;
    int16_t *weight; /* a line for each tile, mover by mover */
    double *pull;    /* the sum of a mover's weights above 0, in the unit of the sums of offers */
};

static inline size_t long_tiles(const struct model *model)
{
    return ((size_t)model_count(model, !model_short_side(model)) + TILE - 1) / TILE;
}

/* short_weights.c. The first also makes room for the offers and the groups. False at a stop. */
bool bc__round_weights(struct offers *offers, struct movers *vertices, struct movers *groups,
                       struct arena *arena, const struct model *model, struct meter *meter);
void bc__group_movers(struct movers *groups, const struct movers *vertices, const uint32_t *group,
                      uint32_t count, size_t tiles);

#endif
