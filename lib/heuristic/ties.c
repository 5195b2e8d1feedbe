/* The pins of a constrained model, as the moves see them. */
#include "base/tuning.h"
#include "heuristic/fines.h"

struct tied_arcs {
    size_t *end;  /* by node: the arcs so far */
    uint32_t *to; /* NULL while they are only counted */
    int64_t *gain;
};

static void add_arc(struct tied_arcs arcs, uint32_t from, uint32_t to, int64_t gain)
{
    if (from != to && arcs.to) {
        arcs.to[arcs.end[from]] = to;
        arcs.gain[arcs.end[from]] = gain;
    }
    arcs.end[from] += from != to;
}

static void add_arcs(const struct clustering *clustering, struct tied_arcs arcs,
                     struct meter *meter)
{
    const struct model *model = clustering->model;
    const uint32_t *leader = clustering->fines->leader;
    const int64_t apart = -clustering->fines->pin_weight;
    for (uint32_t v = 0; v < model->vertices && !meter_charge(meter, 4 + model_degree(model, v));
         v++) {
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            add_arc(arcs, leader[v], leader[model->to[arc]], model->gain[arc]);
        }
    }
    for (size_t i = 0; i < model->constraints->pin_count; i++) {
        const struct vertex_pin pin = model->constraints->pins[i];
        add_arc(arcs, leader[pin.one], leader[pin.other], apart);
        add_arc(arcs, leader[pin.other], leader[pin.one], apart);
    }
}

static bool tie_level(struct clustering *clustering, struct arena *arena, struct meter *meter)
{
    const struct model *model = clustering->model;
    const size_t room = model->start[model->vertices] + 2 * model->constraints->pin_count;
    size_t *start = NEW_ZEROED(arena, size_t, (size_t)model->vertices + 2);
    struct node_masses *node = NEW_ZEROED(arena, struct node_masses, model->vertices);
    uint32_t *to = NEW(arena, uint32_t, room);
    int64_t *gain = NEW(arena, int64_t, room);
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    add_arcs(clustering, (struct tied_arcs){start + 2, NULL, NULL}, meter);
    for (uint32_t v = 0; v < model->vertices; v++) {
        start[v + 2] += start[v + 1];
        node[clustering->fines->leader[v]].mass[model_side(model, v)] += model->mass[v];
    }
    if (!meter_stopped(meter)) {
        add_arcs(clustering, (struct tied_arcs){start + 1, to, gain}, meter);
    }
    clustering->level.start = start;
    clustering->level.to = to;
    clustering->level.gain = gain;
    clustering->level.node = node;
    return !meter_stopped(meter);
}

bool bc__tie_pins(struct clustering *clustering, struct arena *arena, struct meter *meter)
{
    const struct model *model = clustering->model;
    const int64_t pins = (int64_t)model->constraints->pin_count;
    uint32_t *leader = NEW(arena, uint32_t, model->vertices);
    struct headcount *heads = NEW(arena, struct headcount, model->vertices);
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    bc__count_heads(model->constraints, model->rows, model->vertices, leader, heads);
    clustering->level.heads = heads;
    struct fines *fines = clustering->fines;
    fines->leader = leader;
    /* All pins together weigh no more than the model may. */
    fines->pin_weight =
        min64(model->worth - bc__model_floor(model), MAX_MODEL_SUM / max64(1, pins));
    fines->least_rate = TUNED(least_fine) * (double)model->typical_weight;
    fines->top_rate = (double)fines->pin_weight * (double)(pins + 2);
    return pins == 0 || tie_level(clustering, arena, meter);
}
