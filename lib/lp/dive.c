/* From the LP's solution to a partition, by degrees. A copy of the master gives each cluster a
 * bonus that grows with its x, until all are whole. The best partition's clusters have a small
 * lead, so the result differs from it only where the LP sees a gain, and fusion can judge each
 * place apart. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "lp/state.h"
#include "lp/support.h"

enum { MAX_DIVES = 2 };

struct dive {
    struct master master; /* whose arena serves this too */
    double *value;        /* by column, without the bonus */
    double bonus;         /* of a whole cluster, at the end */
    uint32_t *label;      /* the result */
    struct random random;
};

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

/* Copies the clusters that are nearly tight. */
static void prepare_dive(struct dive *dive, const struct master *master, const uint32_t *best_label,
                         struct random random, struct meter *meter)
{
    const uint32_t vertices = master->model->vertices;
    const double typical = (double)master->model->typical_weight;
    struct master *copy = &dive->master;
    *dive = (struct dive){.master = {.arena = meter_arena(meter),
                                     .model = master->model,
                                     .cuts.count = master->cuts.count,
                                     .first_cut = master->first_cut,
                                     .must_cover = master->must_cover},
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
        return;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        size[best_label[v]]++;
    }
    /* Sparse graphs do best with a weak bonus and dense ones with a strong one. */
    const double root = 1 + 3 * random_unit(&dive->random);
    dive->bonus = TUNED(dive_bonus) * root * root * typical;
    for (uint32_t i = 0; i < master->columns && !meter_charge(meter, 20); i++) {
        struct column column = master->column[i];
        const uint32_t *entry = master->entry + column.start;
        const bool leads = is_cluster_of(entry, column.members, best_label, size);
        if (leads || column.x > 0 ||
            master_profit(master, &column) > -2 * TUNED(dive_bonus) * typical) {
            column.start = copy->entries;
            column.value +=
                dive->bonus * TUNED(dive_lead) * (leads + (random_unit(&dive->random) - 0.5) / 2);
            memcpy(copy->entry + column.start, entry, column.length * sizeof *entry);
            copy->entries += column.length;
            dive->value[copy->columns] = column.value;
            copy->column[copy->columns++] = column;
        }
    }
}

static void run_dive(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    struct dive *dive = (struct dive *)shared + index;
    struct master *master = &dive->master;
    bc__master_iterate(master, TUNED(dive_steps) / 4, TUNED(sweeps), meter);
    for (int step = 1; step <= TUNED(dive_steps) && !meter_stopped(meter); step++) {
        const double bonus = dive->bonus * step * step / (TUNED(dive_steps) * TUNED(dive_steps));
        for (uint32_t i = 0; i < master->columns; i++) {
            master->column[i].value = dive->value[i] + bonus * master->column[i].x;
        }
        meter_charge(meter, 2 * (int64_t)master->columns);
        bc__master_iterate(master, 1, TUNED(sweeps), meter);
    }
    bc__round_solution(master, &dive->random, dive->label, meter);
}

void bc__lp_dive(struct lp *lp, size_t count, struct side_work side, struct meter *meter)
{
    const uint32_t *best_label = lp->job.elite->best.label;
    const uint64_t seed = random_next(&lp->random);
    struct dive dive[MAX_DIVES] = {0};
    int64_t effort = 0;
    count = count < MAX_DIVES ? count : MAX_DIVES;
    bc__lp_take_partition(lp, best_label, meter);
    for (size_t i = 0; i < count && !meter_stopped(meter); i++) {
        prepare_dive(&dive[i], &lp->master, best_label, random_stream(seed, i), meter);
        effort += (int64_t)dive[i].master.entries * TUNED(dive_steps) * TUNED(sweeps);
    }
    bc__meter_share_beside(meter, count, effort, run_dive, dive, side);
    for (size_t i = 0; i < count; i++) {
        if (!meter_stopped(meter)) {
            bc__elite_offer(lp->job.elite, dive[i].label, true, meter);
        }
        bc__arena_close(&dive[i].master.arena);
    }
}
