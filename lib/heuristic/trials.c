#include "heuristic/trials.h"

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "heuristic/fines.h"
#include "heuristic/short_side.h"

#include <limits.h>
#include <math.h>
#include <string.h>

bool bc__trial_prepare(struct trial *trial, struct elite *elite, int64_t work, struct meter *meter)
{
    struct clustering *clustering = &trial->clustering;
    if (!trial->arena.heap) {
        trial->arena = meter_arena(meter);
        trial->other = NEW(&trial->arena, uint32_t, elite->best.model->vertices);
        bc__clustering_init(clustering, &trial->arena, elite->best.model, meter);
    }
    if (meter_stopped(meter) || !bc__elite_draw(elite, clustering->label, trial->other, meter)) {
        return false;
    }
    clustering->random.state = random_next(&elite->clustering.random);
    trial->work = work;
    if (clustering->fines) {
        bc__draw_fines(clustering, &elite->clustering);
    }
    bc__clustering_load(clustering, clustering->label);
    return true;
}

static void regroup(struct clustering *clustering, const uint32_t *other, struct meter *meter)
{
    bc__regroup(clustering, other, (struct cooling){0}, -1, meter);
}

static void build_levels(struct clustering *clustering, struct meter *meter)
{
    bc__clustering_load(clustering, NULL);
    for (int pass = 0; pass < TUNED(fresh_passes); pass++) {
        regroup(clustering, NULL, meter);
    }
}

static void anneal_briefly(struct clustering *clustering, struct meter *meter)
{
    const int64_t work = TUNED(first_work) * model_size(clustering->model);
    bc__anneal(clustering, (struct cooling){work, 0.7, 0}, meter);
}

void bc__find_first_partition(struct elite *elite, struct meter *meter)
{
    struct clustering *clustering = &elite->clustering;
    bc__clustering_load(clustering, NULL);
    if (clustering->model->has_unit_masses) {
        anneal_briefly(clustering, meter);
    } else {
        regroup(clustering, NULL, meter);
    }
}

void bc__polish_best_partition(struct elite *elite, struct meter *meter)
{
    struct clustering *clustering = &elite->clustering;
    bc__clustering_load(clustering, elite->best.label);
    anneal_briefly(clustering, meter);
    for (int pass = 1; pass < TUNED(fresh_passes); pass++) {
        regroup(clustering, NULL, meter);
    }
}

/* Between `low` and `high`, and more often low. */
static struct cooling draw_cooling(struct trial *trial, double low, double high, double hub_heat)
{
    struct random *random = &trial->clustering.random;
    const double draw = random_unit(random);
    return (struct cooling){trial->work, low + (high - low) * draw * draw,
                            hub_heat * max_real(0, 3 * random_unit(random) - 1)};
}

/* Improves the trial's two partitions, each by the groups on which both agree. */
static void cross(struct trial *trial, struct meter *meter)
{
    struct clustering *clustering = &trial->clustering;
    uint32_t *own = clustering->label;
    if (clustering->fines && !meter_stopped(meter)) {
        bc__settle(clustering, meter);
    }
    regroup(clustering, NULL, meter);
    regroup(clustering, trial->other, meter);
    clustering->label = trial->other;
    trial->other = own;
    regroup(clustering, own, meter);
    regroup(clustering, NULL, meter);
}

/* A fresh partition is crossed with the first parent. */
static void set_parent_aside(struct trial *trial)
{
    memcpy(trial->other, trial->clustering.label,
           trial->clustering.level.count * sizeof *trial->other);
}

void bc__try_annealing(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    bc__clustering_load(&trial->clustering, NULL);
    bc__anneal(&trial->clustering, draw_cooling(trial, 0.5, TUNED(top_heat), TUNED(hub_heat)),
               meter);
    cross(trial, meter);
}

/* Deals the short side into a few clusters, and flags the long side, which is left alone. */
static void deal_short_side(struct clustering *clustering)
{
    const struct model *model = clustering->model;
    const uint32_t dealt = model_short_side(model);
    const uint32_t few = draw_few(&clustering->random, model);
    for (uint32_t v = 0; v < model->vertices; v++) {
        clustering->flag[v] = model_side(model, v) != dealt;
        clustering->label[v] = clustering->flag[v] ? v
                                                   : model_first(model, dealt) +
                                                         random_below(&clustering->random, few);
    }
    bc__clustering_load(clustering, clustering->label);
}

void bc__try_few_clusters(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    deal_short_side(&trial->clustering);
    bc__descend(&trial->clustering, meter);
    bc__anneal(&trial->clustering, draw_cooling(trial, 0.4, TUNED(top_heat), TUNED(hub_heat)),
               meter);
    cross(trial, meter);
}

void bc__try_reheating(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    bc__anneal(&trial->clustering, draw_cooling(trial, 0.2, 1, TUNED(hub_heat) / 2), meter);
    cross(trial, meter);
}

void bc__try_levels(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    build_levels(&trial->clustering, meter);
    cross(trial, meter);
}

void bc__try_crossing(struct trial *trial, struct meter *meter)
{
    struct cooling cooling = draw_cooling(trial, 0.2, TUNED(top_heat), TUNED(hub_heat));
    cooling.work = min64(cooling.work, 100 * model_size(trial->clustering.model));
    bc__regroup(&trial->clustering, trial->other, cooling, INT_MAX, meter);
    cross(trial, meter);
}

void bc__try_groups(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    const int level = 1 + (int)random_below(&trial->clustering.random, 3);
    bc__regroup(&trial->clustering, NULL,
                draw_cooling(trial, 0.2, TUNED(top_heat), TUNED(hub_heat)), level, meter);
    cross(trial, meter);
}

void bc__try_short_side(struct trial *trial, struct meter *meter)
{
    set_parent_aside(trial);
    bc__anneal_short_side(&trial->clustering, trial->work, meter);
    cross(trial, meter);
}

void bc__try_shaking(struct trial *trial, struct meter *meter)
{
    struct clustering *clustering = &trial->clustering;
    const struct model *model = clustering->model;
    const int64_t until = meter->work + trial->work;
    struct arena scratch = meter_arena(meter);
    struct best best;
    set_parent_aside(trial);
    if (bc__best_init(&best, &scratch, model, meter)) {
        memcpy(best.label, clustering->label, model->vertices * sizeof *best.label);
        bc__best_recount(&best, meter);
        while (meter->work < until && !meter_stopped(meter)) {
            const double draw = random_unit(&clustering->random);
            bc__shake(clustering, 0.05 * draw * draw, meter);
            bc__best_fuse(&best, clustering->label, meter);
            bc__clustering_load(clustering, best.label);
        }
    }
    bc__arena_close(&scratch);
    regroup(clustering, NULL, meter);
}
