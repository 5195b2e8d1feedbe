/* A region starts at a cluster of the best partition that is worth less than its prices. It grows
 * along the clusters of the LP's solution, so that it holds what a better partition must change. */
#include "base/arithmetic.h"
#include "lp/state.h"
#include "lp/support.h"

struct region_grower {
    struct regions *regions;
    const struct best *best;
    struct support support;
    struct random random;
    uint32_t *first, *next; /* the best partition's clusters as lists of vertices */
    uint32_t *queue;
    double *loss; /* by cluster: summed up to it */
};

#define NOWHERE UINT32_MAX

static void list_clusters(struct region_grower *grower)
{
    const struct best *best = grower->best;
    const uint32_t vertices = best->model->vertices;
    memset(grower->first, 0xff, vertices * sizeof *grower->first);
    memset(grower->regions->place, 0xff, vertices * sizeof *grower->regions->place);
    for (uint32_t v = vertices; v-- > 0;) {
        grower->next[v] = grower->first[best->label[v]];
        grower->first[best->label[v]] = v;
        grower->loss[best->label[v]] += grower->support.master->price[v];
    }
    double sum = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        grower->regions->label[v] = grower->first[best->label[v]];
    }
    for (uint32_t c = 0; c < vertices; c++) {
        sum += max_real(0, grower->loss[c] - (double)best->cluster_value[c]);
        grower->loss[c] = sum;
    }
}

/* A cluster, with odds by its loss. */
static uint32_t draw_cluster(struct region_grower *grower)
{
    uint32_t low = 0;
    uint32_t high = grower->best->model->vertices - 1;
    const double draw = random_unit(&grower->random) * grower->loss[high];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (grower->loss[middle] > draw) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static uint32_t take_cluster(struct region_grower *grower, uint32_t v, uint32_t count)
{
    for (v = v == NOWHERE || grower->regions->place[v] != NOWHERE ? NOWHERE
                                                                  : grower->regions->label[v];
         v != NOWHERE; v = grower->next[v]) {
        grower->regions->place[v] = 0;
        grower->queue[count++] = v;
    }
    return count;
}

static uint32_t grow_region(struct region_grower *grower, uint32_t size, struct meter *meter)
{
    const struct support *support = &grower->support;
    const struct master *master = support->master;
    uint32_t count = take_cluster(grower, grower->first[draw_cluster(grower)], 0);
    for (int turn = 0; turn < 4; turn++) {
        for (uint32_t i = 0; i < count && count < size; i++) {
            const uint32_t v = grower->queue[i];
            for (size_t at = support->start[v]; at < support->start[v + 1]; at++) {
                const struct column *column = &master->column[support->column[at]];
                const bool follow = random_unit(&grower->random) < column->x * (1 + turn);
                for (uint32_t j = 0; follow && j < column->members && count < size; j++) {
                    count = take_cluster(grower, master->entry[column->start + j], count);
                }
                meter_charge(meter, 10 + follow * (int64_t)column->members);
            }
        }
    }
    return count;
}

static void add_region(struct region_grower *grower, uint32_t count)
{
    const uint32_t begin = grower->regions->start[grower->regions->count];
    uint32_t size = 0;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t v = grower->queue[i];
            if (model_side(grower->best->model, v) == side) {
                grower->regions->vertex[begin + size] = v;
                grower->regions->place[v] = size++;
            }
        }
    }
    grower->regions->start[++grower->regions->count] = begin + size;
}

static void draw_regions(struct region_grower *grower, uint32_t size, struct meter *meter)
{
    const struct regions *regions = grower->regions;
    const uint32_t vertices = grower->best->model->vertices;
    list_clusters(grower);
    for (int draws = 0; draws < 4 * MAX_REGIONS && regions->count < MAX_REGIONS &&
                        regions->start[regions->count] < vertices - vertices / 4;
         draws++) {
        const uint32_t count = grow_region(grower, size, meter);
        if (count > 0) {
            add_region(grower, count);
        }
    }
}

bool bc__lp_draw_regions(struct lp *lp, uint32_t size, struct regions *regions, struct meter *meter)
{
    const uint32_t vertices = lp->prover.cases.model.vertices;
    *regions = (struct regions){.arena = meter_arena(meter), .seed = random_next(&lp->random)};
    regions->vertex = NEW(&regions->arena, uint32_t, vertices);
    regions->place = NEW(&regions->arena, uint32_t, vertices);
    regions->label = NEW(&regions->arena, uint32_t, vertices);
    struct region_grower grower = {regions, &lp->job.elite->best,
                                   .random = random_stream(regions->seed, 0)};
    struct arena *scratch = &grower.support.arena;
    if (meter_allocated(meter, &regions->arena) &&
        bc__support_build(&grower.support, &lp->master, meter)) {
        grower.first = NEW(scratch, uint32_t, vertices);
        grower.next = NEW(scratch, uint32_t, vertices);
        grower.queue = NEW(scratch, uint32_t, vertices);
        grower.loss = NEW_ZEROED(scratch, double, vertices);
        if (meter_allocated(meter, scratch)) {
            draw_regions(&grower, size, meter);
        }
    }
    bc__arena_close(scratch);
    return !meter_charge(meter, 10 * (int64_t)vertices);
}
