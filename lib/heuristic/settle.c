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

bool bc__has_too_many(const struct clustering *clustering)
{
    return clustering->fines->biclusters > clustering->model->constraints->clusters.most;
}

/* Under modularity the clusters' weights with a vertex sum to about 0, so merging costs little.
 * Otherwise it soon costs more than giving a cluster up. */
bool bc__press_merging(struct clustering *clustering)
{
    struct fines *fines = clustering->fines;
    if (fines->rate >= fines->top_rate ||
        bc__model_has_unit_masses(clustering->model)) {
        return false;
    }
    fines->rate = min_real(2 * fines->rate, fines->top_rate);
    return true;
}

static bool repair(struct clustering *clustering, struct meter *meter)
{
    const struct model *model = clustering->model;
    struct arena scratch = meter_arena(meter);
    const bool repaired =
        !meter_charge(meter, 50 * (int64_t)model->vertices) &&
        bc__cluster_values(model, clustering->label, clustering->gain, clustering->touched, meter) &&
        bc__repair(model->constraints, model->rows, model->vertices, clustering->label,
                   clustering->gain, &scratch);
    meter_allocated(meter, &scratch);
    bc__arena_close(&scratch);
    bc__clustering_load(clustering, clustering->label);
    return repaired;
}

bool bc__settle(struct clustering *clustering, struct meter *meter)
{
    struct fines *fines = clustering->fines;
    if (bc__has_too_many(clustering)) {
        bc__regroup(clustering, NULL, (struct cooling){0}, -1, meter);
    }
    for (int rise = 0; rise < RISES && bc__breaches(clustering) > 0 && !bc__has_too_many(clustering) && !meter_stopped(meter);
         rise++) {
        descend_all(clustering, meter);
        fines->rate = min_real(RISE * fines->rate, fines->top_rate);
    }
    fines->rate = fines->top_rate;
    for (int attempt = 0; attempt < 2; attempt++) {
        if (!bc__has_too_many(clustering)) {
            descend_all(clustering, meter);
        }
        if (bc__is_settled(clustering, meter)) {
            return true;
        }
        /* The second is for a top rate that had to be cut short, and let the descent go wrong. */
        if (!repair(clustering, meter)) {
            return false;
        }
    }
    return true;
}
