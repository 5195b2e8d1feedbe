#include "lp/dive.h"

#include "base/arithmetic.h"
#include "lp/support.h"

/* In typical weights. Sparse graphs do best with a weak bonus and dense ones with a strong one, so
 * each dive draws its own. */
#define NEARLY_TIGHT 0.3
#define LEAST_BONUS 0.15
#define BONUS_SPREAD 3.0
/* As shares of the bonus. */
#define LEAD 0.08
#define NOISE 0.04

enum { CALM_STEPS = 8, BONUS_STEPS = 32 };

static double *copy_rows(struct master *to, const double *from, struct meter *meter)
{
    double *rows = NEW(&to->arena, double, master_rows(to));
    meter_charge(meter, master_rows(to));
    return rows ? memcpy(rows, from, master_rows(to) * sizeof *rows) : NULL;
}

static bool is_cluster_of(const uint32_t *member, uint32_t count, const uint32_t *label,
                          const uint32_t *size)
{
    bool same = size[label[member[0]]] == count;
    for (uint32_t i = 1; same && i < count; i++) {
        same = label[member[i]] == label[member[0]];
    }
    return same;
}

bool bc__dive_init(struct dive *dive, const struct master *master, const uint32_t *best_label,
                   struct random random, struct meter *meter)
{
    const uint32_t vertices = master->model->vertices;
    const double typical = (double)master->model->typical_weight;
    struct master *copy = &dive->master;
    *dive = (struct dive){.master = {.arena = meter_arena(meter),
                                     .model = master->model,
                                     .cuts.count = master->cuts.count},
                          .random = random};
    copy->price = copy_rows(copy, master->price, meter);
    copy->centre = copy_rows(copy, master->centre, meter);
    copy->held = copy_rows(copy, master->held, meter);
    copy->stiffness = copy_rows(copy, master->stiffness, meter);
    copy->column = NEW(&copy->arena, struct column, master->columns);
    copy->active = NEW(&copy->arena, uint32_t, master->columns);
    copy->entry = NEW(&copy->arena, uint32_t, master->entries);
    dive->value = NEW(&copy->arena, double, master->columns);
    uint32_t *size = dive->label = NEW_ZEROED(&copy->arena, uint32_t, vertices);
    if (!meter_allocated(meter, &copy->arena)) {
        return false;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        size[best_label[v]]++;
    }
    const double root = 1 + BONUS_SPREAD * random_unit(&dive->random);
    dive->bonus = LEAST_BONUS * root * root * typical;
    for (uint32_t i = 0; i < master->columns && !meter_charge(meter, 20); i++) {
        struct column column = master->column[i];
        const uint32_t *entry = master->entry + column.start;
        const bool leads = is_cluster_of(entry, column.members, best_label, size);
        if (leads || column.x > 0 || master_profit(master, &column) > -NEARLY_TIGHT * typical) {
            column.start = copy->entries;
            column.value +=
                dive->bonus * (leads * LEAD + NOISE * (random_unit(&dive->random) - 0.5));
            memcpy(copy->entry + column.start, entry, column.length * sizeof *entry);
            copy->entries += column.length;
            dive->value[copy->columns] = column.value;
            copy->column[copy->columns++] = column;
        }
    }
    return !meter_stopped(meter);
}

void bc__dive(struct dive *dive, struct meter *meter)
{
    struct master *master = &dive->master;
    bc__master_iterate(master, CALM_STEPS, USUAL_SWEEPS, meter);
    for (int step = 1; step <= BONUS_STEPS && !meter_stopped(meter); step++) {
        const double bonus = dive->bonus * step * step / (BONUS_STEPS * BONUS_STEPS);
        for (uint32_t i = 0; i < master->columns; i++) {
            master->column[i].value = dive->value[i] + bonus * master->column[i].x;
        }
        meter_charge(meter, 2 * (int64_t)master->columns);
        bc__master_iterate(master, 1, USUAL_SWEEPS, meter);
    }
    bc__round_solution(master, &dive->random, dive->label, meter);
}
