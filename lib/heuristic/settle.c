/* From any partition to one that keeps the constraints. */
#include "graph/breach.h"
#include "heuristic/fines.h"

#include <math.h>
#include <string.h>

/* Small steps let those go first that lose least. */
enum { RISES = 14 };
#define RISE 1.5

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

/* Under modularity the clusters' weights with a vertex sum to about 0, so merging costs little.
 * Otherwise it soon costs more than giving a cluster up. */
bool bc__press_merging(struct clustering *clustering)
{
    struct fines *fines = clustering->fines;
    if (fines->rate[WRONG_COUNT] >= fines->top_rate || clustering->model->has_unit_masses) {
        return false;
    }
    bc__scale_fine(clustering, WRONG_COUNT, 2);
    return true;
}

static bool repair(struct clustering *clustering, struct meter *meter)
{
    const struct model *model = clustering->model;
    struct arena scratch = meter_arena(meter);
    const bool repaired = !meter_charge(meter, 50 * (int64_t)model->vertices) &&
                          bc__cluster_values(model, clustering->label, clustering->gain,
                                             clustering->touched, meter) &&
                          bc__repair(model->constraints, model->rows, model->vertices,
                                     clustering->label, clustering->gain, &scratch);
    meter_allocated(meter, &scratch);
    bc__arena_close(&scratch);
    bc__clustering_load(clustering, clustering->label);
    return repaired;
}

/* Says whether any is owed. Single moves cannot choose well which clusters to give up, so too many
 * are left to the repair. */
static bool raise_fines(struct clustering *clustering, double factor)
{
    bool owed = false;
    for (enum offence offence = 0; offence < OFFENCES; offence++) {
        if (offence != WRONG_COUNT || !has_too_many(clustering)) {
            bc__scale_fine(clustering, offence, factor);
            owed |= bc__offenders(clustering, offence) > 0;
        }
    }
    return owed;
}

bool bc__settle(struct clustering *clustering, struct meter *meter)
{
    if (has_too_many(clustering)) {
        bc__regroup(clustering, NULL, (struct cooling){0}, -1, meter);
    }
    for (int rise = 0;
         rise < RISES && raise_fines(clustering, rise > 0 ? RISE : 1) && !meter_stopped(meter);
         rise++) {
        descend_all(clustering, meter);
    }
    /* Where the top rate had to be cut short, a descent can undo the first repair. */
    for (int repairs = 0; repairs < 2; repairs++) {
        raise_fines(clustering, INFINITY);
        descend_all(clustering, meter);
        if (bc__is_settled(clustering, meter)) {
            return true;
        }
        if (!repair(clustering, meter)) {
            return false;
        }
    }
    return bc__is_settled(clustering, meter);
}
