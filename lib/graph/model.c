#include "graph/model.h"

#include "base/arithmetic.h"

#include <stdlib.h>
#include <string.h>

/* Weights this many binary places above the median are meant as "always", and are not typical. */
enum { OUTLIER_BITS = 5 };

int64_t bc__model_attraction(const struct model *model, uint32_t v)
{
    int64_t sum = 0;
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        sum += max64(0, model_weight(model, v, arc));
    }
    return sum;
}

static int by_rising_key(const void *first, const void *second)
{
    return *(const int64_t *)first < *(const int64_t *)second ? -1 : 1;
}

void bc__order_by_attraction(const struct model *model, uint32_t *order, int64_t *key)
{
    const uint32_t first = model_first(model, model_short_side(model));
    const uint32_t count = model_count(model, model_short_side(model));
    const int coarse = max32(0, bits_for(model->worth) - 30);
    for (uint32_t i = 0; i < count; i++) {
        key[i] = ((model->worth - bc__model_attraction(model, first + i)) >> coarse << 32) + i;
    }
    qsort(key, count, sizeof *key, by_rising_key);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = first + (uint32_t)key[i];
    }
}

int64_t bc__model_floor(const struct model *model)
{
    int64_t mass[2] = {0, 0};
    int64_t gain = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        mass[model_side(model, v)] += model->mass[v];
    }
    for (size_t arc = 0; arc < model->start[model->rows]; arc++) {
        gain += model->gain[arc];
    }
    return gain - model->rate * (mass[0] * mass[1]) - model->worth - 1;
}

bool bc__model_constrain(struct model *model, struct arena *arena,
                         const struct constraints *constraints, const uint32_t *merged,
                         struct meter *meter)
{
    struct constraints *copy = NEW(arena, struct constraints, 1);
    struct vertex_pin *pins = NEW(arena, struct vertex_pin, constraints->pin_count);
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    for (size_t i = 0; i < constraints->pin_count; i++) {
        const struct vertex_pin pin = constraints->pins[i];
        pins[i] =
            merged ? (struct vertex_pin){merged[pin.one], merged[pin.other], pin.together} : pin;
    }
    *copy = *constraints;
    copy->pins = pins;
    model->constraints = copy;
    return true;
}

int64_t bc__model_magnitude(const struct model *model)
{
    int64_t mass[2] = {0, 0};
    int64_t total = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        mass[model_side(model, v)] += model->mass[v];
    }
    for (size_t arc = 0; arc < model->start[model->rows]; arc++) {
        total += max64(model->gain[arc], -model->gain[arc]);
    }
    return total + model->rate * (max64(1, mass[0]) * max64(1, mass[1]));
}

/* Weights by their number of binary places. */
struct histogram {
    int64_t count[64], sum[64];
};

static int64_t mean_without_outliers(const struct histogram *histogram, int64_t edges)
{
    int64_t count = 0;
    int64_t sum = 0;
    for (int bits = 0, last = 63; bits <= last && count < edges; bits++) {
        count += histogram->count[bits];
        sum += histogram->sum[bits];
        last = 2 * count >= edges ? min32(last, bits + OUTLIER_BITS) : last;
    }
    return count > 0 ? sum / count : 1;
}

bool bc__model_measure(struct model *model, struct meter *meter)
{
    struct histogram histogram = {{0}, {0}};
    int64_t edges = 0;
    int64_t worth = 0;
    for (uint32_t v = 0; v < model->rows; v++) {
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            const int64_t weight = model_weight(model, v, arc);
            if (weight > 0) {
                const int64_t each =
                    divide_up(weight, (int64_t)model->twins[v] * model->twins[model->to[arc]]);
                histogram.count[bits_for(each)]++;
                histogram.sum[bits_for(each)] += each;
                worth += weight;
                edges++;
            }
        }
        if (meter_charge(meter, 1 + model_degree(model, v))) {
            return false;
        }
    }
    model->worth = worth;
    model->has_unit_masses =
        memcmp(model->mass, model->twins, model->vertices * sizeof *model->mass) == 0;
    model->typical_weight = mean_without_outliers(&histogram, edges);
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
                           .gain = NEW(arena, int64_t, room),
                           .mass = NEW(arena, uint32_t, 2 * (size_t)count),
                           .rate = whole->rate};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    part->twins = part->mass + count;
    size_t arcs = 0;
    for (uint32_t v = 0; v < count; v++) {
        const uint32_t old = vertex[v];
        part->rows += old < whole->rows;
        part->mass[v] = whole->mass[old];
        part->twins[v] = whole->twins[old];
        part->start[v] = arcs;
        for (size_t arc = whole->start[old]; arc < whole->start[old + 1]; arc++) {
            const uint32_t u = place[whole->to[arc]];
            if (u < count && vertex[u] == whole->to[arc]) {
                part->gain[arcs] = whole->gain[arc];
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

bool bc__cluster_values(const struct model *model, const uint32_t *label, int64_t *value,
                        uint32_t *mass, struct meter *meter)
{
    memset(value, 0, model->vertices * sizeof *value);
    memset(mass, 0, model->vertices * sizeof *mass);
    for (uint32_t col = model->rows; col < model->vertices && !meter_charge(meter, 1); col++) {
        mass[label[col]] += model->mass[col];
    }
    for (uint32_t row = 0; row < model->rows; row++) {
        int64_t sum = -model_background(model, row, mass[label[row]]);
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            sum += (label[model->to[arc]] == label[row]) * model->gain[arc];
        }
        value[label[row]] += sum;
        if (meter_charge(meter, 4 + model_degree(model, row))) {
            break;
        }
    }
    return !meter_stopped(meter);
}

/* A group loses the weights above 0 that leave it, and those below 0 inside it. Together they are
 * all of its weights above 0, less its value. */
bool bc__group_losses(const struct model *model, const uint32_t *group, int64_t *loss,
                      struct meter *meter)
{
    struct arena scratch = meter_arena(meter);
    uint32_t *mass = NEW(&scratch, uint32_t, model->vertices);
    if (meter_allocated(meter, &scratch) && bc__cluster_values(model, group, loss, mass, meter)) {
        for (uint32_t v = 0; v < model->vertices; v++) {
            loss[v] = -loss[v];
        }
    }
    bc__arena_close(&scratch);
    for (uint32_t row = 0; row < model->rows && !meter_charge(meter, model_degree(model, row));
         row++) {
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            const int64_t weight = max64(0, model_weight(model, row, arc));
            const uint32_t other = group[model->to[arc]];
            loss[group[row]] += weight;
            loss[other] += other != group[row] ? weight : 0;
        }
    }
    return !meter_stopped(meter);
}
