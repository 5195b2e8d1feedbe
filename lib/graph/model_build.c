/* From a graph, with its weights and pins, to the model of an objective. This is the door at which
 * the limits of model.h are established. */
#include "base/arithmetic.h"
#include "graph/model.h"

#include <string.h>

/* The graph's own weights come to MAX_TOTAL_COST at most, and these to as much again. */
#define MAX_PIN_WEIGHTS (MAX_MODEL_SUM - MAX_TOTAL_COST)

struct builder {
    struct model *model;
    const struct bc_graph *graph;
    const struct objective *objective;
    bool lists_all;
    uint32_t *neighbour; /* scratch for one row */
};

/* The rate of the other objectives is chosen to fit. An insertion cost can be too high only if
 * under half of the pairs are left unlisted, so listing them all at most doubles the arcs. */
bool bc__model_lists_all(const struct bc_graph *graph, const struct objective *objective)
{
    const int64_t pairs = (int64_t)graph->adjacency.rows * graph->adjacency.cols;
    return objective->kind == BC_OBJECTIVE_EDITS && !graph->weights.mass &&
           product_up_to(objective->rate, pairs, INT64_MAX) > MAX_MODEL_SUM;
}

static bool list_edges(const struct builder *builder, struct meter *meter)
{
    struct model *model = builder->model;
    const int64_t gain = bc__objective_gain(builder->objective, 1);
    for (uint32_t v = 0; v < model->vertices; v++) {
        const size_t first = model->start[v];
        const uint32_t degree =
            bc__adjacency_list(&builder->graph->adjacency, v, model->to + first);
        model->start[v + 1] = first + degree;
        for (uint32_t i = 0; i < degree; i++) {
            model->gain[first + i] = gain;
        }
        if (meter_charge(meter, 4 + (int64_t)degree)) {
            return false;
        }
    }
    return true;
}

/* Lists the row's pairs that have a gain or a pin, in rising order. Returns the next row's pin. */
static size_t list_row(const struct builder *builder, uint32_t row, size_t pin)
{
    struct model *model = builder->model;
    const struct objective *objective = builder->objective;
    struct row_cells cells = bc__graph_row(builder->graph, row, builder->neighbour);
    size_t arc = model->start[row];
    for (uint32_t v = model->rows;; v++) {
        const uint32_t listed = cells.count > 0 ? model->rows + *cells.col : model->vertices;
        const bool has_pin = pin < model->pin_count && model->pins[pin].row == row;
        const uint32_t pinned = has_pin ? model->pins[pin].col : model->vertices;
        v = builder->lists_all ? v : (uint32_t)min64(listed, pinned);
        if (v == model->vertices) {
            break;
        }
        const int64_t gain =
            v == listed ? bc__objective_gain(objective, row_cells_next(&cells)) : 0;
        const uint32_t *mass = v == listed ? builder->graph->weights.mass : NULL;
        model->to[arc] = v;
        model->gain[arc] = gain - (objective->rate - model->rate) +
                           (mass ? model->rate * ((int64_t)mass[row] * mass[v] - 1) : 0);
        arc += model->gain[arc] != 0 || v == pinned;
        pin += v == pinned;
    }
    model->start[row + 1] = arc;
    return pin;
}

static bool list_rows(const struct builder *builder, struct meter *meter)
{
    size_t pin = 0;
    for (uint32_t row = 0; row < builder->model->rows && !meter_stopped(meter); row++) {
        pin = list_row(builder, row, pin);
        meter_charge(meter, 4 + model_degree(builder->model, row));
    }
    return !meter_stopped(meter);
}

/* Under modularity a vertex's mass is its strength. */
static bool set_masses(const struct builder *builder, struct meter *meter)
{
    struct model *model = builder->model;
    const struct objective *objective = builder->objective;
    const uint32_t *given = builder->graph->weights.mass;
    const bool by_strength = objective->kind == BC_OBJECTIVE_MODULARITY;
    for (uint32_t v = 0; v < model->vertices; v++) {
        model->twins[v] = 1;
        model->mass[v] = given ? given[v] : !by_strength;
    }
    for (uint32_t row = 0; by_strength && row < model->rows; row++) {
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            const int64_t gain = model->gain[arc];
            const uint32_t weight =
                gain == objective->gain ? 1 : (uint32_t)(gain / objective->gain);
            model->mass[row] += weight;
            model->mass[model->to[arc]] += weight;
        }
        if (meter_charge(meter, 1 + model_degree(model, row))) {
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

/* Making a group a cluster of its own keeps all of its pins and breaks no other. A pin weighs more
 * than the groups at its ends can lose by that, so mending it in that way always gains. A partition
 * that keeps the pins keeps its cost. */
static bool weigh_pins(struct model *model, struct meter *meter)
{
    struct arena scratch = meter_arena(meter);
    int64_t *loss = NEW(&scratch, int64_t, model->vertices);
    join_groups(model);
    bool fits =
        meter_allocated(meter, &scratch) && bc__group_losses(model, model->group, loss, meter);
    int64_t total = 0;
    size_t arc = 0;
    for (size_t i = 0; fits && i < model->pin_count; i++) {
        const struct pin *pin = &model->pins[i];
        while (arc < model->start[pin->row] || model->to[arc] != pin->col) {
            arc++;
        }
        const int64_t force =
            1 + loss[model->group[pin->row]] + (pin->together ? 0 : loss[model->group[pin->col]]);
        const int64_t change =
            (pin->together ? force : -force) - model_weight(model, pin->row, arc);
        model->gain[arc] += change;
        model->offset += pin->together ? change : 0;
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
            model->gain[back] = model->gain[arc];
        }
        if (meter_charge(meter, 4 + 2 * model_degree(model, row))) {
            return false;
        }
    }
    return true;
}

bool bc__model_build(struct model *model, struct arena *arena, const struct bc_graph *graph,
                     const struct objective *objective, struct meter *meter)
{
    const struct adjacency *adjacency = &graph->adjacency;
    const uint32_t vertices = graph_vertices(graph);
    const bool plain = graph_is_plain(graph);
    const struct builder builder = {model, graph, objective, bc__model_lists_all(graph, objective),
                                    NEW(arena, uint32_t, plain ? 0 : adjacency->cols)};
    const size_t listed =
        graph->weights.start ? graph->weights.start[adjacency->rows] : (size_t)adjacency->edges;
    const size_t cells =
        builder.lists_all ? (size_t)adjacency->rows * adjacency->cols : listed + graph->pin_count;
    *model = (struct model){.rows = adjacency->rows,
                            .vertices = vertices,
                            .start = NEW_ZEROED(arena, size_t, (size_t)vertices + 1),
                            .to = NEW(arena, uint32_t, 2 * cells + 1),
                            .gain = NEW(arena, int64_t, 2 * cells + 1),
                            .mass = NEW(arena, uint32_t, vertices),
                            .twins = NEW(arena, uint32_t, vertices),
                            .rate = builder.lists_all ? 0 : objective->rate,
                            .offset = objective->offset,
                            .pins = NEW(arena, struct pin, graph->pin_count),
                            .pin_count = graph->pin_count,
                            .group = NEW(arena, uint32_t, graph->pin_count ? vertices : 0)};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    if (plain) {
        return list_edges(&builder, meter) && set_masses(&builder, meter);
    }
    for (size_t i = 0; i < model->pin_count; i++) {
        model->pins[i] = graph->pins[i];
        model->pins[i].col += model->rows;
    }
    return list_rows(&builder, meter) && set_masses(&builder, meter) &&
           (model->pin_count == 0 || weigh_pins(model, meter)) && mirror_rows(model, meter);
}
