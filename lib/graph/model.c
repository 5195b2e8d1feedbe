#include "graph/model.h"

#include "base/arithmetic.h"

int64_t bc__model_attraction(const struct model *model, uint32_t v)
{
    int64_t sum = 0;
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        sum += max64(0, model_weight(model, arc)) * model->mass[model->to[arc]];
    }
    return sum;
}

bool bc__model_measure(struct model *model, struct meter *meter)
{
    int64_t sum = 0;
    int64_t edges = 0;
    model->worth = 0;
    for (uint32_t v = 0; v < model->rows; v++) {
        model->worth += bc__model_attraction(model, v) * model->mass[v];
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            sum += max64(0, model_weight(model, arc));
            edges += model_weight(model, arc) > 0;
        }
        if (meter_charge(meter, 1 + model_degree(model, v))) {
            return false;
        }
    }
    model->typical_weight = edges > 0 ? sum / edges : 1;
    return true;
}

bool bc__model_induce(struct model *part, struct arena *arena, const struct model *whole,
                      const uint32_t *vertex, uint32_t count, const uint32_t *place,
                      struct meter *meter)
{
    size_t room = 0;
    for (uint32_t v = 0; v < count; v++) {
        if (meter_charge(meter, 1)) {
            return false;
        }
        room += (size_t)min64(model_degree(whole, vertex[v]), count);
    }
    *part = (struct model){.vertices = count,
                           .start = NEW(arena, size_t, (size_t)count + 1),
                           .to = NEW(arena, uint32_t, room),
                           .weight = NEW(arena, int64_t, whole->weight_mask ? room + 1 : 1),
                           .weight_mask = whole->weight_mask,
                           .mass = NEW(arena, uint32_t, count),
                           .insert_cost = whole->insert_cost};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    size_t arcs = 0;
    for (uint32_t v = 0; v < count; v++) {
        const uint32_t old = vertex[v];
        part->rows += old < whole->rows;
        part->mass[v] = whole->mass[old];
        part->start[v] = arcs;
        for (size_t arc = whole->start[old]; arc < whole->start[old + 1]; arc++) {
            const uint32_t u = place[whole->to[arc]];
            if (u < count && vertex[u] == whole->to[arc]) {
                part->weight[arcs & part->weight_mask] = model_weight(whole, arc);
                part->to[arcs++] = u;
            }
        }
        if (meter_charge(meter, 4 + model_degree(whole, old))) {
            return false;
        }
    }
    part->start[count] = arcs;
    return bc__model_measure(part, meter);
}
