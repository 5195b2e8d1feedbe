/* From any partition to one that keeps the constraints. */
#include "graph/breach.h"
#include "heuristic/fines.h"

#include <string.h>

enum { RISES = 6, RISE = 3 };

bool bc__is_settled(struct clustering *clustering, struct meter *meter)
{
    const struct model *model = clustering->model;
    uint32_t *label = clustering->label;
    if (model->constraints->pin_count > 0) {
        for (uint32_t v = 0; v < model->vertices; v++) {
            label[v] = label[clustering->fines->leader[v]];
        }
        bc__clustering_load(clustering, label);
    }
    return !meter_charge(meter, 4 * (int64_t)model->vertices) &&
           bc__find_breach(model->constraints, model->rows, model->vertices, label,
                           clustering->touched)
                   .kind == BREACH_NONE;
}

static void descend_all(struct clustering *clustering, struct meter *meter)
{
    memset(clustering->flag, 1, clustering->level.count);
    bc__descend(clustering, meter);
}

/* Only whole groups can merge clusters. */
static void raise_fines(struct clustering *clustering, struct meter *meter)
{
    struct fines *fines = clustering->fines;
    for (int rise = 0; rise < RISES && bc__breaches(clustering) > 0 && !meter_stopped(meter);
         rise++) {
        if (fines->biclusters > clustering->model->constraints->clusters.most) {
            bc__regroup(clustering, NULL, (struct cooling){0}, -1, meter);
        } else {
            descend_all(clustering, meter);
        }
        fines->rate = min_real(RISE * fines->rate, fines->top_rate);
    }
    fines->rate = fines->top_rate;
    descend_all(clustering, meter);
}

/* Where the top rate had to be cut short, the descent can undo the repair. */
static bool repair(struct clustering *clustering, struct meter *meter)
{
    const struct model *model = clustering->model;
    bool kept = false;
    for (int attempt = 0;
         attempt < 2 && !kept && !meter_charge(meter, 50 * (int64_t)model->vertices); attempt++) {
        struct arena scratch = meter_arena(meter);
        const bool repaired = bc__repair(model->constraints, model->rows, model->vertices,
                                         clustering->label, &scratch);
        meter_allocated(meter, &scratch);
        bc__arena_close(&scratch);
        if (!repaired) {
            break;
        }
        bc__clustering_load(clustering, clustering->label);
        if (attempt == 0) {
            descend_all(clustering, meter);
        }
        kept = bc__is_settled(clustering, meter);
    }
    return kept;
}

bool bc__settle(struct clustering *clustering, struct meter *meter)
{
    raise_fines(clustering, meter);
    return bc__is_settled(clustering, meter) || repair(clustering, meter);
}
