/* No cluster in a chain is worth more than two edges for every three of its vertices. */
#include "solve/chains.h"

/* Where to start a walk along the model, or UINT32_MAX if it is no chain. */
static uint32_t chain_start(const struct model *model)
{
    uint32_t start = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        bool plain = model_degree(model, v) <= 2 && model->mass[v] == 1 && model->twins[v] == 1;
        for (size_t arc = model->start[v]; plain && arc < model->start[v + 1]; arc++) {
            plain = model_weight(model, v, arc) == model->rate;
        }
        if (!plain) {
            return UINT32_MAX;
        }
        start = model_degree(model, v) == 1 ? v : start;
    }
    return start;
}

bool bc__solve_chain(struct best *best, struct meter *meter)
{
    const struct model *model = best->model;
    uint32_t v = model->vertices > 4 ? chain_start(model) : UINT32_MAX;
    if (v == UINT32_MAX) {
        return false;
    }
    struct arena scratch = meter_arena(meter);
    uint32_t *label = NEW(&scratch, uint32_t, model->vertices);
    meter_allocated(meter, &scratch);
    for (uint32_t i = 0, before = v; i < model->vertices && !meter_charge(meter, 20); i++) {
        const uint32_t first = model->to[model->start[v]];
        const uint32_t next = first != before ? first : model->to[model->start[v + 1] - 1];
        label[v] = i / 3;
        before = v;
        v = next;
    }
    if (!meter_stopped(meter)) {
        bc__best_fuse(best, label, meter);
    }
    bc__arena_close(&scratch);
    return !meter_stopped(meter);
}
