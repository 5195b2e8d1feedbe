#include "heuristic/short_side.h"

#include <math.h>
#include <string.h>

enum {
    HUGE_RATIO = 1000, /* in typical weights: more would leave no bits for the others */
    CACHE_LINE = 64
};

static int16_t *new_lines(struct arena *arena, size_t lines)
{
    int16_t *room = NEW_ZEROED(arena, int16_t, lines * TILE + CACHE_LINE);
    return room ? room + -(uintptr_t)room % CACHE_LINE / sizeof *room : NULL;
}

/* Writes a long vertex's weights, and returns the sum of their sizes. */
static double read_weights(const struct model *model, uint32_t v, double *weight)
{
    const uint32_t first = model_first(model, model_short_side(model));
    const uint32_t count = model_count(model, model_short_side(model));
    const double forbidding = 2 * (double)bc__model_attraction(model, v);
    const double huge = HUGE_RATIO * (double)model->typical_weight * model->twins[v];
    double total = 0;
    for (uint32_t u = 0; u < count; u++) {
        weight[u] = -(double)model_background(model, v, model->mass[first + u]);
    }
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        weight[model->to[arc] - first] = (double)model_weight(model, v, arc);
    }
    for (uint32_t u = 0; u < count; u++) {
        const double limit = min_real(forbidding, huge * model->twins[first + u]);
        weight[u] = max_real(-limit, min_real(weight[u], limit));
        total += fabs(weight[u]);
    }
    return total;
}

/* The common unit keeps each long vertex's own within 16 bits too, and any gain within 31. */
static double common_unit(const struct model *model, double steps, double *weight,
                          struct meter *meter)
{
    const uint32_t side = !model_short_side(model);
    double total = 0;
    double common = 1;
    for (uint32_t v = 0; v < model_count(model, side) && !meter_stopped(meter); v++) {
        const double own = read_weights(model, model_first(model, side) + v, weight);
        total += own;
        common = max_real(common, own / steps / (INT16_MAX - 1));
        meter_charge(meter, 2 * (int64_t)model_count(model, !side));
    }
    return max_real(common, total / 0x1p29);
}

bool bc__round_weights(struct offers *offers, struct movers *vertices, struct movers *groups,
                       struct arena *arena, const struct model *model, struct meter *meter)
{
    const uint32_t side = !model_short_side(model);
    const uint32_t count = model_count(model, !side);
    const size_t tiles = long_tiles(model);
    const size_t lines = (size_t)count + 1;
    int16_t *unit = new_lines(arena, tiles);
    double *weight = NEW(arena, double, count);
    *offers = (struct offers){tiles, lines,
                              0,     new_lines(arena, tiles * lines),
                              unit,  NEW(arena, uint32_t, SUMS_PER_CLUSTER * lines)};
    *vertices = (struct movers){count, new_lines(arena, tiles * count), NEW(arena, double, count)};
    *groups = (struct movers){0, new_lines(arena, tiles * count), NEW(arena, double, count)};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    const double steps = MAX_OFFER - count; /* with room for rounding */
    const double common = common_unit(model, steps, weight, meter);
    for (uint32_t u = 0; u < count; u++) {
        vertices->pull[u] = 1;
    }
    for (uint32_t v = 0; v < model_count(model, side) && !meter_charge(meter, 3 * count); v++) {
        const double total = read_weights(model, model_first(model, side) + v, weight);
        unit[v] = (int16_t)(1 + total / steps / common);
        const double scale = 1 / (common * unit[v]);
        for (uint32_t u = 0; u < count; u++) {
            const int rounded = (int)(weight[u] * scale + (MAX_OFFER + 0.5)) - MAX_OFFER;
            vertices->weight[u * tiles * TILE + v] = (int16_t)rounded;
            vertices->pull[u] += max32(0, rounded) * unit[v];
        }
    }
    return !meter_stopped(meter);
}

void bc__group_movers(struct movers *groups, const struct movers *vertices, const uint32_t *group,
                      uint32_t count, size_t tiles)
{
    const size_t length = tiles * TILE;
    groups->count = count;
    memset(groups->weight, 0, count * length * sizeof *groups->weight);
    memset(groups->pull, 0, count * sizeof *groups->pull);
    for (uint32_t u = 0; u < vertices->count; u++) {
        const int16_t *restrict from = vertices->weight + u * length;
        int16_t *restrict to = groups->weight + group[u] * length;
        for (size_t v = 0; v < length; v++) {
            to[v] = (int16_t)(to[v] + from[v]);
        }
        groups->pull[group[u]] = max_real(groups->pull[group[u]], vertices->pull[u]);
    }
}
