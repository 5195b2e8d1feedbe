/* Merging the vertices of a model that have the same weights. */
#include "base/random.h"
#include "graph/model.h"

#include <string.h>

struct slot {
    uint32_t check;  /* the hash's upper half */
    uint32_t vertex; /* plus one; 0 is an empty slot */
};

static uint64_t hash_arcs(const struct model *model, uint32_t v)
{
    uint64_t hash = model_side(model, v);
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        hash += hash_mix(model->to[arc] ^ (uint64_t)model_weight(model, arc) * 0x100000001b3U);
    }
    return hash_mix(hash);
}

static bool are_twins(const struct model *model, uint32_t u, uint32_t v)
{
    const size_t degree = (size_t)model_degree(model, u);
    const size_t a = model->start[u];
    const size_t b = model->start[v];
    return model_side(model, u) == model_side(model, v) &&
           model_degree(model, u) == model_degree(model, v) &&
           memcmp(model->to + a, model->to + b, degree * sizeof *model->to) == 0 &&
           (!model->weight_mask ||
            memcmp(model->weight + a, model->weight + b, degree * sizeof *model->weight) == 0);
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

static bool keep_first_members(struct model *model, const bool *first, const uint32_t *merged,
                               struct meter *meter)
{
    uint32_t rows = 0;
    uint32_t classes = 0;
    size_t arcs = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        if (!first[v]) {
            model->mass[merged[v]]++;
            continue;
        }
        const size_t begin = model->start[v];
        const size_t end = model->start[v + 1];
        rows += v < model->rows;
        if (model->pin_count > 0) {
            model->group[classes] = merged[model->group[v]];
        }
        model->start[classes++] = arcs;
        for (size_t arc = begin; arc < end; arc++) {
            if (first[model->to[arc]]) {
                model->weight[arcs & model->weight_mask] = model_weight(model, arc);
                model->to[arcs++] = merged[model->to[arc]];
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
    done = done && find_classes(model, table, slots - 1, first, merged, meter) &&
           keep_first_members(model, first, merged, meter);
    bc__arena_close(&scratch);
    return done;
}
