#include "heuristic/best.h"

#include "base/arithmetic.h"
#include "graph/breach.h"

#include <string.h>

bool bc__best_init(struct best *best, struct arena *arena, const struct model *model,
                   struct meter *meter)
{
    const size_t vertices = model->vertices;
    *best = (struct best){.model = model,
                          .label = NEW(arena, uint32_t, vertices),
                          .cluster_value = NEW(arena, int64_t, vertices),
                          .other_value = NEW(arena, int64_t, vertices),
                          .parent = NEW(arena, uint32_t, 2 * vertices),
                          .fresh = NEW(arena, uint32_t, 2 * vertices),
                          .lead = NEW(arena, int64_t, 2 * vertices)};
    return meter_allocated(meter, arena);
}

bool bc__best_recount(struct best *best, struct meter *meter)
{
    if (!bc__cluster_values(best->model, best->label, best->cluster_value, best->fresh, meter)) {
        return false;
    }
    best->value = 0;
    for (uint32_t c = 0; c < best->model->vertices; c++) {
        best->value += best->cluster_value[c];
    }
    const struct model *model = best->model;
    best->missing = model->constraints && bc__find_breach(model->constraints, model->rows,
                                                          model->vertices, best->label, best->fresh)
                                                  .kind != BREACH_NONE;
    best->value = best->missing ? bc__model_floor(model) : best->value;
    return true;
}

/* Sets `lead`, at each region's representative, to how far the other partition is ahead there. */
static bool compare_regions(struct best *best, const uint32_t *other, struct meter *meter)
{
    const uint32_t vertices = best->model->vertices;
    for (uint32_t c = 0; c < 2 * vertices && !meter_charge(meter, 1); c++) {
        best->parent[c] = c;
        best->lead[c] = 0;
    }
    for (uint32_t v = 0; v < vertices && !meter_charge(meter, 8); v++) {
        best->parent[forest_find(best->parent, vertices + other[v])] =
            forest_find(best->parent, best->label[v]);
    }
    best->offered_value = 0;
    for (uint32_t c = 0; c < vertices && !meter_charge(meter, 8); c++) {
        best->offered_value += best->other_value[c];
        best->lead[forest_find(best->parent, c)] -= best->cluster_value[c];
        best->lead[forest_find(best->parent, vertices + c)] += best->other_value[c];
    }
    return !meter_stopped(meter);
}

/* Whole clusters keep their sizes and their pins, so only the count is in doubt. */
static bool regions_keep_count(struct best *best, const uint32_t *other)
{
    const struct model *model = best->model;
    uint32_t *sides = memset(best->fresh, 0, 2 * (size_t)model->vertices * sizeof *sides);
    uint32_t count = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        const bool newer = best->lead[forest_find(best->parent, best->label[v])] >= 0;
        uint32_t *own = &sides[newer ? model->vertices + other[v] : best->label[v]];
        count += v >= model->rows && *own == 1;
        *own |= 1U << model_side(model, v);
    }
    return in_range(model->constraints->clusters, count);
}

int64_t bc__best_fuse(struct best *best, const uint32_t *other, struct meter *meter)
{
    const uint32_t vertices = best->model->vertices;
    if (!bc__cluster_values(best->model, other, best->other_value, best->fresh, meter) ||
        !compare_regions(best, other, meter)) {
        return 0;
    }
    if (best->model->constraints && (best->missing || !regions_keep_count(best, other))) {
        for (uint32_t c = 0; c < 2 * vertices; c++) {
            best->lead[c] = best->offered_value - best->value;
        }
        best->missing = false;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        const bool newer = best->lead[forest_find(best->parent, best->label[v])] >= 0;
        best->label[v] = newer ? vertices + other[v] : best->label[v];
    }
    int64_t *value = best->lead;
    memcpy(value, best->cluster_value, vertices * sizeof *value);
    memcpy(value + vertices, best->other_value, vertices * sizeof *value);
    memset(best->cluster_value, 0, vertices * sizeof *value);
    memset(best->fresh, 0xff, 2 * (size_t)vertices * sizeof *best->fresh);
    const int64_t before = best->value;
    best->value = 0;
    for (uint32_t v = 0, clusters = 0; v < vertices; v++) {
        const uint32_t c = best->label[v];
        if (best->fresh[c] == UINT32_MAX) {
            best->value += value[c];
            best->cluster_value[clusters] = value[c];
            best->fresh[c] = clusters++;
        }
        best->label[v] = best->fresh[c];
    }
    meter_charge(meter, 8 * (int64_t)vertices);
    return best->value - before;
}
