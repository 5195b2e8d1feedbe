#include "solve/decomposition.h"

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "solve/locality.h"

#include <string.h>

/* Joins the ends of every edge, with the lowest vertex of each component as its representative. */
static bool join_edges(const struct model *model, uint32_t *parent, struct meter *meter)
{
    for (uint32_t v = 0; v < model->vertices; v++) {
        parent[v] = v;
    }
    for (uint32_t row = 0; row < model->rows; row++) {
        uint32_t own = forest_find(parent, row);
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            if (model_weight(model, row, arc) > 0) {
                const uint32_t other = forest_find(parent, model->to[arc]);
                const uint32_t lower = own < other ? own : other;
                parent[own] = parent[other] = lower;
                own = lower;
            }
        }
        if (meter_charge(meter, 4 + 2 * model_degree(model, row))) {
            return false;
        }
    }
    return true;
}

/* Puts each part's vertices in a local order. `first` is by representative, which `part_of`
 * gives. */
static bool reorder_parts(struct decomposition *parts, const uint32_t *part_of,
                          const uint32_t *first, struct meter *meter)
{
    const uint32_t vertices = parts->model.vertices;
    struct arena scratch = meter_arena(meter);
    uint32_t *order = NEW(&scratch, uint32_t, vertices);
    uint32_t *placed = NEW_ZEROED(&scratch, uint32_t, vertices);
    if (meter_allocated(meter, &scratch) && bc__local_order(&parts->model, order, meter)) {
        for (uint32_t i = 0; i < vertices && !meter_charge(meter, 8); i++) {
            const uint32_t v = order[i];
            parts->place[v] = placed[part_of[v]]++;
            parts->vertex[first[part_of[v]] + parts->place[v]] = v;
        }
    }
    bc__arena_close(&scratch);
    return !meter_stopped(meter);
}

/* Fills `vertex`, `place` and the list of parts. */
static bool list_parts(struct decomposition *parts, uint32_t *parent, struct meter *meter)
{
    const struct model *model = &parts->model;
    uint32_t *end = parts->label;
    memset(end, 0, model->vertices * sizeof *end);
    for (uint32_t v = 0; v < model->vertices; v++) {
        parent[v] = parent[parent[v]];
        parts->place[v] = end[parent[v]]++;
        parts->count += parts->place[v] == 1;
    }
    parts->part = NEW_ZEROED(&parts->arena, struct component, parts->count);
    if (!meter_allocated(meter, &parts->arena)) {
        return false;
    }
    uint32_t *first = end;
    for (uint32_t v = 0, at = 0, count = 0; v < model->vertices; v++) {
        if (parent[v] == v) {
            if (end[v] > 1) {
                parts->part[count++] = (struct component){.first = at, .count = end[v]};
            }
            const uint32_t size = end[v];
            first[v] = at;
            at += size;
        }
        parts->vertex[first[parent[v]] + parts->place[v]] = v;
    }
    return !meter_charge(meter, 8 * (int64_t)model->vertices) &&
           (model->vertices < TUNED(small_model) || reorder_parts(parts, parent, first, meter));
}

/* Gives each class of twins its first member's cluster, and splits the clusters by parts. */
static void take_partition(struct decomposition *parts, const uint32_t *label)
{
    uint32_t *named_by = parts->scratch;
    uint32_t *old = parts->label;
    for (uint32_t v = parts->graph_vertices; v-- > 0;) {
        old[parts->merged[v]] = label[v];
    }
    for (uint32_t at = 0, end = 0; at < parts->model.vertices; at = end) {
        do {
            named_by[old[parts->vertex[end]]] = parts->vertex[end];
        } while (++end < parts->model.vertices && parts->place[parts->vertex[end]] > 0);
        for (uint32_t i = at; i < end; i++) {
            parts->label[parts->vertex[i]] = named_by[old[parts->vertex[i]]];
        }
    }
}

static bool measure_parts(struct decomposition *parts, struct meter *meter)
{
    const struct model *model = &parts->model;
    int64_t *value = NEW(&parts->arena, int64_t, model->vertices);
    if (!meter_allocated(meter, &parts->arena) ||
        !bc__cluster_values(model, parts->label, value, parts->scratch, meter)) {
        return false;
    }
    for (struct component *part = parts->part; part < parts->part + parts->count; part++) {
        for (uint32_t at = part->first; at < part->first + part->count; at++) {
            const uint32_t v = parts->vertex[at];
            part->value += value[v];
            part->size += 4 + model_degree(model, v);
            part->bound.value += v < model->rows ? bc__model_attraction(model, v) : 0;
            if (meter_charge(meter, 4 + model_degree(model, v))) {
                return false;
            }
        }
        if (part->count == 2) { /* one edge, or a biclique of twins */
            parts->label[parts->vertex[part->first]] = parts->vertex[part->first];
            parts->label[parts->vertex[part->first + 1]] = parts->vertex[part->first];
            part->value = part->bound.value;
        }
        part->bound.certified = meter->run->keeps_proof;
        part->finished = part->value == part->bound.value;
    }
    bc__release(&parts->arena, value);
    return true;
}

static bool build_model(struct decomposition *parts, const struct bc_graph *graph,
                        const struct objective *objective, struct meter *meter)
{
    const uint32_t vertices = graph->adjacency.rows + graph->adjacency.cols;
    struct arena *arena = &parts->arena;
    *parts = (struct decomposition){.arena = meter_arena(meter), .graph_vertices = vertices};
    parts->merged = NEW(arena, uint32_t, vertices);
    parts->vertex = NEW(arena, uint32_t, vertices);
    parts->place = NEW(arena, uint32_t, vertices);
    parts->label = NEW(arena, uint32_t, vertices);
    parts->scratch = NEW(arena, uint32_t, (graph->pin_count ? 2 : 1) * (size_t)vertices);
    return meter_allocated(meter, arena) &&
           bc__model_build(&parts->model, arena, graph, objective, meter);
}

bool bc__decompose(struct decomposition *parts, const struct bc_graph *graph,
                   const struct objective *objective, const uint32_t *label, struct meter *meter)
{
    if (!build_model(parts, graph, objective, meter) ||
        !bc__model_merge_twins(&parts->model, parts->merged, meter) ||
        !join_edges(&parts->model, parts->scratch, meter) ||
        !list_parts(parts, parts->scratch, meter)) {
        return false;
    }
    take_partition(parts, label);
    return measure_parts(parts, meter);
}

bool bc__keep_whole(struct decomposition *parts, const struct bc_graph *graph,
                    const struct constraints *constraints, const struct objective *objective,
                    const uint32_t *label, struct meter *meter)
{
    const struct bc_graph unpinned = {.adjacency = graph->adjacency, .weights = graph->weights};
    struct model *model = &parts->model;
    if (!build_model(parts, &unpinned, objective, meter)) {
        return false;
    }
    for (uint32_t v = 0; v < model->vertices; v++) {
        parts->merged[v] = parts->vertex[v] = parts->place[v] = v;
    }
    model->constraints = constraints;
    parts->part = NEW_ZEROED(&parts->arena, struct component, 1);
    if (!meter_allocated(meter, &parts->arena) ||
        (bc__binding(constraints, graph) == BINDS_CAP &&
         !bc__model_merge_twins(model, parts->merged, meter)) ||
        !bc__model_constrain(model, &parts->arena, constraints, parts->merged, meter) ||
        !bc__model_measure(model, meter)) {
        return false;
    }
    parts->count = 1;
    *parts->part =
        (struct component){.count = model->vertices,
                           .size = model_size(model),
                           .value = bc__model_floor(model),
                           .bound = {.value = model->worth, .certified = meter->run->keeps_proof}};
    bc__label_whole(parts, label);
    return true;
}

void bc__label_whole(struct decomposition *whole, const uint32_t *label)
{
    for (uint32_t v = whole->graph_vertices; v-- > 0;) {
        whole->label[whole->merged[v]] = label[v];
    }
    for (uint32_t v = 0; v < whole->model.vertices; v++) {
        whole->scratch[whole->label[v]] = v;
    }
    for (uint32_t v = 0; v < whole->model.vertices; v++) {
        whole->label[v] = whole->scratch[whole->label[v]];
    }
}

void bc__decomposition_free(struct decomposition *parts)
{
    for (uint32_t i = 0; parts->part && i < parts->count; i++) {
        bc__transcript_free(&parts->part[i].bound.certificate);
    }
    bc__arena_close(&parts->arena);
}

static bool is_broken(const struct pin *pin, const uint32_t *label)
{
    return (label[pin->row] == label[pin->col]) != pin->together;
}

/* Makes a cluster of each group at which a pin is broken. */
static void label_with_pins(const struct decomposition *parts, uint32_t *label)
{
    const struct model *model = &parts->model;
    const uint32_t vertices = model->vertices;
    enum { UNNAMED = -1, BROKEN = -2 };
    /* New numbers for the clusters, then for the groups. */
    int32_t *name = (int32_t *)parts->scratch;
    memset(name, 0xff, 2 * (size_t)vertices * sizeof *name);
    for (size_t i = 0; i < model->pin_count; i++) {
        if (is_broken(&model->pins[i], parts->label)) {
            name[vertices + model->group[model->pins[i].row]] = BROKEN;
            name[vertices + model->group[model->pins[i].col]] = BROKEN;
        }
    }
    int32_t clusters = 0;
    for (uint32_t v = 0; v < parts->graph_vertices; v++) {
        int32_t *own = &name[vertices + model->group[parts->merged[v]]];
        own = *own == UNNAMED ? &name[parts->label[parts->merged[v]]] : own;
        *own = *own < 0 ? clusters++ : *own;
        label[v] = (uint32_t)*own;
    }
}

void bc__decomposition_label_graph(const struct decomposition *parts, uint32_t *label)
{
    if (parts->model.pin_count > 0) {
        label_with_pins(parts, label);
        return;
    }
    for (uint32_t v = 0; v < parts->graph_vertices; v++) {
        label[v] = parts->label[parts->merged[v]];
    }
}
