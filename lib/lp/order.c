#include "lp/order.h"

#include "base/arithmetic.h"
#include "base/tuning.h"

#include <stdlib.h>

/* Vertices sorted by their remaining degree, in buckets that give up their first place as
 * needed. */
struct buckets {
    uint32_t *vertex, *place, *degree;
    uint32_t *first; /* by degree */
};

static void fill_buckets(const struct model *model, const struct buckets *buckets)
{
    const uint32_t vertices = model->vertices;
    for (uint32_t v = 0; v < vertices; v++) {
        uint32_t degree = 0;
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            degree += model_weight(model, v, arc) > 0;
        }
        buckets->degree[v] = degree;
        buckets->first[buckets->degree[v]]++;
    }
    for (uint32_t degree = 1; degree < vertices; degree++) {
        buckets->first[degree] += buckets->first[degree - 1];
    }
    for (uint32_t v = vertices; v-- > 0;) {
        buckets->place[v] = --buckets->first[buckets->degree[v]];
        buckets->vertex[buckets->place[v]] = v;
    }
}

/* `removed` vertices have left, and stand before all the others. */
static void lower_degree(const struct buckets *buckets, uint32_t v, uint32_t removed)
{
    uint32_t *first = &buckets->first[buckets->degree[v]--];
    *first = *first > removed ? *first : removed;
    const uint32_t other = buckets->vertex[*first];
    buckets->vertex[buckets->place[v]] = other;
    buckets->place[other] = buckets->place[v];
    buckets->vertex[*first] = v;
    buckets->place[v] = (*first)++;
}

static int by_rising_key(const void *first, const void *second)
{
    return *(const uint64_t *)first < *(const uint64_t *)second ? -1 : 1;
}

static void sort_by_mass(const struct model *model, uint32_t *vertex, uint32_t count,
                         struct arena *scratch, struct meter *meter)
{
    uint64_t *key = NEW(scratch, uint64_t, count);
    if (!meter_allocated(meter, scratch)) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        key[i] = (uint64_t)model->mass[vertex[i]] << 32 | vertex[i];
    }
    qsort(key, count, sizeof *key, by_rising_key);
    for (uint32_t i = 0; i < count; i++) {
        vertex[i] = (uint32_t)key[i];
    }
}

bool bc__pricing_order(const struct model *model, uint32_t *order, bool *hub, bool sparse,
                       struct meter *meter)
{
    const uint32_t vertices = model->vertices;
    struct arena scratch = meter_arena(meter);
    const struct buckets buckets = {
        NEW(&scratch, uint32_t, vertices), NEW(&scratch, uint32_t, vertices),
        NEW(&scratch, uint32_t, vertices), NEW_ZEROED(&scratch, uint32_t, vertices)};
    if (meter_allocated(meter, &scratch)) {
        fill_buckets(model, &buckets);
    }
    uint32_t degeneracy = 0;
    for (uint32_t i = 0; i < vertices && !meter_stopped(meter); i++) {
        const uint32_t v = buckets.vertex[i];
        order[vertices - 1 - i] = v;
        degeneracy = buckets.degree[v] > degeneracy ? buckets.degree[v] : degeneracy;
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            if (buckets.place[model->to[arc]] > i && model_weight(model, v, arc) > 0) {
                lower_degree(&buckets, model->to[arc], i + 1);
            }
        }
        meter_charge(meter, 8 + 4 * model_degree(model, v));
    }
    const uint32_t long_side = model->rows < vertices - model->rows;
    const uint32_t long_count = model_count(model, long_side);
    const uint32_t short_count = vertices - long_count;
    if (!meter_stopped(meter) && (sparse || TUNED(dense_core_ratio) * degeneracy >= short_count)) {
        uint32_t next[2] = {0, long_count};
        for (uint32_t i = vertices; i-- > 0;) {
            order[next[model_side(model, buckets.vertex[i]) != long_side]++] = buckets.vertex[i];
        }
    }
    if (sparse && !meter_stopped(meter)) {
        sort_by_mass(model, order + long_count, short_count, &scratch, meter);
    }
    const int64_t usual = TUNED(hub_ratio) * max64(TUNED(hub_ratio), degeneracy);
    for (uint32_t v = 0; v < vertices && !meter_stopped(meter); v++) {
        hub[v] = !sparse && model_degree(model, v) > usual;
    }
    bc__arena_close(&scratch);
    return !meter_stopped(meter);
}
