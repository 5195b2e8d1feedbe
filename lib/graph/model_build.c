/* From a graph, with its weights and pins, to a model. */
#include "base/arithmetic.h"
#include "graph/model.h"

#include <string.h>

/* With the graph's own costs, this keeps every sum of weights below 2^58. */
#define MAX_PIN_WEIGHTS ((int64_t)1 << 56)

static bool list_edges(struct model *model, const struct adjacency *graph, struct meter *meter)
{
    model->weight[0] = 1;
    for (uint32_t v = 0; v < model->vertices; v++) {
        const uint32_t degree = bc__adjacency_list(graph, v, model->to + model->start[v]);
        model->start[v + 1] = model->start[v] + degree;
        if (meter_charge(meter, 4 + (int64_t)degree)) {
            return false;
        }
    }
    return true;
}

/* The columns that a row lists, with their weights. */
static size_t list_row(const struct bc_graph *graph, uint32_t row, uint32_t *to, int64_t *weight)
{
    const struct weights *weights = &graph->weights;
    if (!weights->start) {
        const size_t count = bc__adjacency_list(&graph->adjacency, row, to);
        for (size_t i = 0; i < count; i++) {
            weight[i] = 1;
        }
        return count;
    }
    size_t count = 0;
    for (size_t cell = weights->start[row]; cell < weights->start[row + 1]; cell++) {
        to[count] = graph->adjacency.rows + weights->col[cell];
        weight[count++] = weights->weight[cell];
    }
    return count;
}

/* Lists each row's cells and pinned pairs in rising order. The cells are first written further on,
 * leaving room for the pins, and then merged forward. */
static bool list_weighted_rows(struct model *model, const struct bc_graph *graph,
                               struct meter *meter)
{
    size_t pin = 0;
    for (uint32_t row = 0; row < model->rows; row++) {
        size_t last_pin = pin;
        while (last_pin < model->pin_count && model->pins[last_pin].row == row) {
            last_pin++;
        }
        size_t out = model->start[row];
        size_t in = out + (last_pin - pin);
        const size_t end = in + list_row(graph, row, model->to + in, model->weight + in);
        while (in < end || pin < last_pin) {
            if (in == end || (pin < last_pin && model->pins[pin].col < model->to[in])) {
                model->to[out] = model->pins[pin++].col;
                model->weight[out++] = -model->insert_cost;
            } else {
                pin += pin < last_pin && model->pins[pin].col == model->to[in];
                model->to[out] = model->to[in];
                model->weight[out++] = model->weight[in++];
            }
        }
        model->start[row + 1] = out;
        if (meter_charge(meter, 4 + model_degree(model, row))) {
            return false;
        }
    }
    return true;
}

static void join_groups(struct model *model)
{
    for (uint32_t v = 0; v < model->vertices; v++) {
        model->group[v] = v;
    }
    for (size_t i = 0; i < model->pin_count; i++) {
        if (model->pins[i].together) {
            model->group[forest_find(model->group, model->pins[i].row)] =
                forest_find(model->group, model->pins[i].col);
        }
    }
    for (uint32_t v = 0; v < model->vertices; v++) {
        model->group[v] = forest_find(model->group, v);
    }
}

/* Making a group a cluster of its own keeps all of its pins and breaks no other. This is the most
 * that doing so can lose, by group. A pin weighs more than the losses of the groups at its ends, so
 * mending it in that way always gains. */
static void bound_group_losses(const struct model *model, int64_t *loss, uint32_t *cols)
{
    for (uint32_t v = model->rows; v < model->vertices; v++) {
        cols[model->group[v]]++;
    }
    for (uint32_t row = 0; row < model->rows; row++) {
        const uint32_t own = model->group[row];
        int64_t unlisted = cols[own];
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            const uint32_t other = model->group[model->to[arc]];
            if (other == own) {
                loss[own] += max64(0, -model->weight[arc]);
                unlisted--;
            } else {
                loss[own] += max64(0, model->weight[arc]);
                loss[other] += max64(0, model->weight[arc]);
            }
        }
        loss[own] += unlisted * model->insert_cost;
    }
}

/* Adds the pins' weights to the rows' arcs, and says by how much that moves a partition's cost. */
static bool weigh_pins(struct model *model, int64_t *hidden_cost, struct meter *meter)
{
    struct arena scratch = meter_arena(meter);
    int64_t *loss = NEW_ZEROED(&scratch, int64_t, model->vertices);
    uint32_t *cols = NEW_ZEROED(&scratch, uint32_t, model->vertices);
    bool fits = meter_allocated(meter, &scratch);
    if (fits) {
        join_groups(model);
        bound_group_losses(model, loss, cols);
    }
    int64_t total = 0;
    size_t arc = 0;
    for (size_t i = 0; fits && i < model->pin_count; i++) {
        const struct pin *pin = &model->pins[i];
        while (arc < model->start[pin->row] || model->to[arc] != pin->col) {
            arc++;
        }
        const int64_t force =
            1 + loss[model->group[pin->row]] + (pin->together ? 0 : loss[model->group[pin->col]]);
        *hidden_cost += max64(0, pin->together ? -model->weight[arc] : model->weight[arc]);
        model->weight[arc] = pin->together ? force : -force;
        total += force;
        fits = total <= MAX_PIN_WEIGHTS;
    }
    meter->run->pins_overflow = total > MAX_PIN_WEIGHTS;
    bc__arena_close(&scratch);
    return fits;
}

static bool mirror_rows(struct model *model, struct meter *meter)
{
    /* start[col + 1] first counts the arcs before the column, then moves on as they are written. */
    const size_t arcs = model->start[model->rows];
    for (size_t arc = 0; arc < arcs; arc++) {
        model->start[model->to[arc] + 1]++;
    }
    size_t before = arcs;
    for (uint32_t col = model->rows; col < model->vertices; col++) {
        const size_t degree = model->start[col + 1];
        model->start[col + 1] = before;
        before += degree;
    }
    for (uint32_t row = 0; row < model->rows; row++) {
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            const size_t back = model->start[model->to[arc] + 1]++;
            model->to[back] = row;
            model->weight[back] = model->weight[arc];
        }
        if (meter_charge(meter, 4 + 2 * model_degree(model, row))) {
            return false;
        }
    }
    return true;
}

bool bc__model_build(struct model *model, struct arena *arena, const struct bc_graph *graph,
                     struct meter *meter)
{
    const struct adjacency *adjacency = &graph->adjacency;
    const uint32_t vertices = adjacency->rows + adjacency->cols;
    const bool plain = graph_is_plain(graph);
    const size_t cells =
        graph->weights.start ? graph->weights.start[adjacency->rows] : (size_t)adjacency->edges;
    const size_t arcs = 2 * (cells + graph->pin_count);
    *model = (struct model){.rows = adjacency->rows,
                            .vertices = vertices,
                            .start = NEW_ZEROED(arena, size_t, (size_t)vertices + 1),
                            .to = NEW(arena, uint32_t, arcs),
                            .weight = NEW(arena, int64_t, plain ? 1 : arcs),
                            .weight_mask = plain ? 0 : SIZE_MAX,
                            .mass = NEW(arena, uint32_t, vertices),
                            .insert_cost = graph->weights.insert_cost,
                            .pins = NEW(arena, struct pin, graph->pin_count),
                            .pin_count = graph->pin_count,
                            .group = NEW(arena, uint32_t, graph->pin_count ? vertices : 0)};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        model->mass[v] = 1;
    }
    if (plain) {
        model->worth = (int64_t)adjacency->edges;
        model->typical_weight = 1;
        return list_edges(model, adjacency, meter);
    }
    for (size_t i = 0; i < model->pin_count; i++) {
        model->pins[i] = graph->pins[i];
        model->pins[i].col += model->rows;
    }
    int64_t hidden_cost = 0;
    if (!list_weighted_rows(model, graph, meter) ||
        (model->pin_count > 0 && !weigh_pins(model, &hidden_cost, meter)) ||
        !mirror_rows(model, meter) || !bc__model_measure(model, meter)) {
        return false;
    }
    model->worth += hidden_cost;
    return true;
}
