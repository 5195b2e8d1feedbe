/* Repair of the best partition, region by region. A region is a set of its clusters. It starts at a
 * cluster that is worth less than its prices, and grows along the clusters of the LP's solution, so
 * that it holds what a better partition would have to change. */
#include "base/arithmetic.h"
#include "solve/solver.h"

enum {
    MAX_REGIONS = 32,
    /* In vertices. The size then follows what can be proved with this much work for each. */
    FIRST_REGION_SIZE = 200,
    WORK_PER_VERTEX = 40000
};

struct repair {
    struct solver *solver;
    struct support support;
    struct random random;
    uint32_t *first, *next; /* the best partition's clusters as lists of vertices */
    uint32_t *label;        /* by vertex: its cluster's first vertex; then the repaired partition */
    uint32_t *place;        /* by vertex: its index in its region, or NOWHERE */
    uint32_t *queue, *vertex;
    double *loss; /* by cluster: summed up to it */
    uint32_t start[MAX_REGIONS + 1];
    uint32_t regions;
    uint64_t seed;
    int64_t budget;
    bool proved[MAX_REGIONS];
};

#define NOWHERE UINT32_MAX

static void list_clusters(struct repair *repair)
{
    const struct best *best = &repair->solver->best;
    const uint32_t vertices = best->model->vertices;
    memset(repair->first, 0xff, vertices * sizeof *repair->first);
    memset(repair->place, 0xff, vertices * sizeof *repair->place);
    for (uint32_t v = vertices; v-- > 0;) {
        repair->next[v] = repair->first[best->label[v]];
        repair->first[best->label[v]] = v;
        repair->loss[best->label[v]] += repair->solver->lp.master.price[v];
    }
    double sum = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        repair->label[v] = repair->first[best->label[v]];
    }
    for (uint32_t c = 0; c < vertices; c++) {
        sum += max_real(0, repair->loss[c] - (double)best->cluster_value[c]);
        repair->loss[c] = sum;
    }
}

/* A cluster, with odds by its loss. */
static uint32_t draw_cluster(struct repair *repair)
{
    uint32_t low = 0;
    uint32_t high = repair->solver->model.vertices - 1;
    const double draw = random_unit(&repair->random) * repair->loss[high];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (repair->loss[middle] > draw) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static uint32_t take_cluster(struct repair *repair, uint32_t v, uint32_t count)
{
    for (v = v == NOWHERE || repair->place[v] != NOWHERE ? NOWHERE : repair->label[v]; v != NOWHERE;
         v = repair->next[v]) {
        repair->place[v] = 0;
        repair->queue[count++] = v;
    }
    return count;
}

static uint32_t grow_region(struct repair *repair, uint32_t size, struct meter *meter)
{
    const struct support *support = &repair->support;
    const struct master *master = support->master;
    uint32_t count = take_cluster(repair, repair->first[draw_cluster(repair)], 0);
    for (int turn = 0; turn < 4; turn++) {
        for (uint32_t i = 0; i < count && count < size; i++) {
            const uint32_t v = repair->queue[i];
            for (size_t at = support->start[v]; at < support->start[v + 1]; at++) {
                const struct column *column = &master->column[support->column[at]];
                const bool follow = random_unit(&repair->random) < column->x * (1 + turn);
                for (uint32_t j = 0; follow && j < column->members && count < size; j++) {
                    count = take_cluster(repair, master->entry[column->start + j], count);
                }
                meter_charge(meter, 10 + follow * (int64_t)column->members);
            }
        }
    }
    return count;
}

static void add_region(struct repair *repair, uint32_t count)
{
    const uint32_t begin = repair->start[repair->regions];
    uint32_t size = 0;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t v = repair->queue[i];
            if (model_side(&repair->solver->model, v) == side) {
                repair->vertex[begin + size] = v;
                repair->place[v] = size++;
            }
        }
    }
    repair->start[++repair->regions] = begin + size;
}

static void solve_region(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    struct repair *repair = shared;
    const uint32_t *vertex = repair->vertex + repair->start[index];
    const uint32_t count = repair->start[index + 1] - repair->start[index];
    const int64_t until = meter->work + repair->budget;
    struct solver *part = bc__solver_new(&repair->solver->model, vertex, count, repair->place,
                                         repair->label, EFFORT_EXACT, repair->seed + index, meter);
    if (!part) {
        return;
    }
    bc__solver_run(part, until, meter);
    for (uint32_t v = 0; v < count; v++) {
        repair->label[vertex[v]] = vertex[part->best.label[v]];
    }
    repair->proved[index] = part->finished;
    bc__solver_free(part);
}

static void repair_once(struct repair *repair, struct side_work side, struct meter *meter)
{
    struct solver *solver = repair->solver;
    const uint32_t vertices = solver->model.vertices;
    list_clusters(repair);
    const uint32_t size = (uint32_t)min64(solver->region_size, vertices / 3);
    for (int draws = 0; draws < 4 * MAX_REGIONS && repair->regions < MAX_REGIONS &&
                        repair->start[repair->regions] < vertices - vertices / 4;
         draws++) {
        const uint32_t count = grow_region(repair, size, meter);
        if (count > 0) {
            add_region(repair, count);
        }
    }
    repair->budget = WORK_PER_VERTEX * (int64_t)size;
    /* Most regions need far less than their budget, so the last repair is the better guess. */
    const int64_t before = meter->work - solver->lp_work;
    bc__meter_share_beside(meter, repair->regions,
                           solver->last_repair_work ? solver->last_repair_work : repair->budget,
                           solve_region, repair, side);
    solver->last_repair_work = meter->work - solver->lp_work - before;
    if (meter_charge(meter, 10 * (int64_t)vertices)) {
        return;
    }
    const int64_t gain = bc__best_fuse(&solver->best, repair->label, meter);
    uint32_t proved = 0, large = 0;
    for (uint32_t i = 0; i < repair->regions; i++) {
        const bool full = repair->start[i + 1] - repair->start[i] >= size / 2;
        large += full;
        proved += full && repair->proved[i];
    }
    if (2 * proved > large && gain <= (int64_t)large / 8) {
        solver->region_size = size + size / 4;
    } else if (2 * proved < large) {
        solver->region_size = (uint32_t)max64(50, size - size / 8);
    }
    if (gain > 0) {
        bc__master_take_partition(&solver->lp.master, solver->best.label, false, meter);
    }
}

void bc__repair_regions(struct solver *solver, struct side_work side, struct meter *meter)
{
    const uint32_t vertices = solver->model.vertices;
    struct repair repair = {.solver = solver, .seed = random_next(&solver->lp.random)};
    struct arena *arena = &repair.support.arena;
    repair.random = random_stream(repair.seed, 0);
    solver->region_size = solver->region_size ? solver->region_size : FIRST_REGION_SIZE;
    if (bc__support_build(&repair.support, &solver->lp.master, meter)) {
        repair.first = NEW(arena, uint32_t, vertices);
        repair.next = NEW(arena, uint32_t, vertices);
        repair.label = NEW(arena, uint32_t, vertices);
        repair.place = NEW(arena, uint32_t, vertices);
        repair.queue = NEW(arena, uint32_t, vertices);
        repair.vertex = NEW(arena, uint32_t, vertices);
        repair.loss = NEW_ZEROED(arena, double, vertices);
        if (meter_allocated(meter, arena)) {
            repair_once(&repair, side, meter);
        }
    }
    bc__arena_close(arena);
}
