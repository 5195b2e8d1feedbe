/* Merging the vertices of a model whose weights are in proportion. */
#include "base/arithmetic.h"
#include "base/random.h"
#include "graph/model.h"

#include <string.h>

struct slot {
    uint32_t check;  /* the hash's upper half */
    uint32_t vertex; /* plus one; 0 is an empty slot */
};

static uint64_t hash_arcs(const struct model *model, uint32_t v)
{
    const int64_t mass = max64(1, model->mass[v]);
    uint64_t hash = model_side(model, v);
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        hash +=
            hash_mix(model->to[arc] ^ (uint64_t)divide_up(model->gain[arc], mass) * 0x100000001b3U);
    }
    return hash_mix(hash);
}

/* A vertex without mass has no arcs, unless it is pinned; and those stay single. */
static bool are_twins(const struct model *model, uint32_t u, uint32_t v)
{
    const size_t degree = (size_t)model_degree(model, u);
    const size_t a = model->start[u];
    const size_t b = model->start[v];
    bool alike = model_side(model, u) == model_side(model, v) &&
                 model_degree(model, u) == model_degree(model, v) &&
                 memcmp(model->to + a, model->to + b, degree * sizeof *model->to) == 0;
    if (alike && model->mass[u] == model->mass[v]) {
        return memcmp(model->gain + a, model->gain + b, degree * sizeof *model->gain) == 0;
    }
    for (size_t i = 0; alike && i < degree; i++) {
        alike = compare_products(model->gain[a + i], model->mass[v], model->gain[b + i],
                                 model->mass[u]) == 0;
    }
    return alike;
}

/* Numbers the classes in the order of their first members, which `first` marks. It comes in marking
 * the vertices that must stay single. */
static bool find_classes(const struct model *model, struct slot *table, size_t mask, bool *first,
                         uint32_t *merged, struct meter *meter)
{
    uint32_t classes = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        const uint64_t hash = hash_arcs(model, v);
        const uint32_t check = (uint32_t)(hash >> 32);
        size_t at = hash & mask;
        while (table[at].vertex &&
               (table[at].check != check || !are_twins(model, table[at].vertex - 1, v))) {
            at = (at + 1) & mask;
        }
        if (!first[v] && !table[at].vertex) {
            table[at] = (struct slot){check, v + 1};
            first[v] = true;
        }
        merged[v] = first[v] ? classes++ : merged[table[at].vertex - 1];
        if (meter_charge(meter, 8 + model_degree(model, v))) {
            return false;
        }
    }
    return true;
}

/* Adds the other members' gains to the first member's, whose arcs lie in the same order. */
static bool pool_gains(struct model *model, const bool *first, const uint32_t *merged,
                       size_t *leader, struct meter *meter)
{
    for (uint32_t v = 0; v < model->vertices && !meter_charge(meter, 1); v++) {
        if (first[v]) {
            leader[merged[v]] = v;
            continue;
        }
        const size_t u = leader[merged[v]];
        model->mass[u] += model->mass[v];
        model->twins[u] += model->twins[v];
        for (size_t i = 0; i < model->start[v + 1] - model->start[v]; i++) {
            model->gain[model->start[u] + i] += model->gain[model->start[v] + i];
        }
        meter_charge(meter, model_degree(model, v));
    }
    return !meter_stopped(meter);
}

/* Arcs rise, so the one to a class's first member comes before those to the others. */
static bool keep_first_members(struct model *model, const bool *first, const uint32_t *merged,
                               size_t *arc_to, struct meter *meter)
{
    uint32_t rows = 0;
    uint32_t classes = 0;
    size_t arcs = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        if (!first[v]) {
            continue;
        }
        const size_t begin = model->start[v];
        const size_t end = model->start[v + 1];
        rows += v < model->rows;
        if (model->pin_count > 0) {
            model->group[classes] = merged[model->group[v]];
        }
        model->mass[classes] = model->mass[v];
        model->twins[classes] = model->twins[v];
        model->start[classes++] = arcs;
        for (size_t arc = begin; arc < end; arc++) {
            const uint32_t u = merged[model->to[arc]];
            if (first[model->to[arc]]) {
                arc_to[u] = arcs;
                model->gain[arcs] = model->gain[arc];
                model->to[arcs++] = u;
            } else {
                model->gain[arc_to[u]] += model->gain[arc];
            }
        }
        if (meter_charge(meter, 4 + (int64_t)(end - begin))) {
            return false;
        }
    }
    model->rows = rows;
    model->vertices = classes;
    model->start[classes] = arcs;
    for (size_t i = 0; i < model->pin_count; i++) {
        model->pins[i].row = merged[model->pins[i].row];
        model->pins[i].col = merged[model->pins[i].col];
    }
    return true;
}

bool bc__model_merge_twins(struct model *model, uint32_t *merged, struct meter *meter)
{
    size_t slots = 4;
    while (slots < (size_t)model->vertices + model->vertices / 2 + 1) {
        slots *= 2;
    }
    struct arena scratch = meter_arena(meter);
    struct slot *table = NEW_ZEROED(&scratch, struct slot, slots);
    bool *first = NEW_ZEROED(&scratch, bool, model->vertices);
    bool done = meter_allocated(meter, &scratch);
    for (size_t i = 0; done && i < model->pin_count; i++) {
        first[model->pins[i].row] = true;
        first[model->pins[i].col] = true;
    }
    for (size_t i = 0; done && model->constraints && i < model->constraints->pin_count; i++) {
        first[model->constraints->pins[i].one] = true;
        first[model->constraints->pins[i].other] = true;
    }
    done = done && find_classes(model, table, slots - 1, first, merged, meter);
    bc__release(&scratch, table);
    if (done && memchr(first, false, model->vertices)) {
        size_t *by_class = NEW(&scratch, size_t, model->vertices);
        done = meter_allocated(meter, &scratch) &&
               pool_gains(model, first, merged, by_class, meter) &&
               keep_first_members(model, first, merged, by_class, meter);
    }
    bc__arena_close(&scratch);
    return done;
}
