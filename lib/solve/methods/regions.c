/* Repair of the best partition: each region that the LP draws gets a solver of its own. */
#include "solve/methods/method.h"

struct repair {
    struct solver *solver;
    struct regions regions;
    int64_t budget;
    bool proved[MAX_REGIONS];
};

static void solve_region(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    struct repair *repair = shared;
    const struct regions *regions = &repair->regions;
    struct dual_bound bound = {.value = INT64_MAX};
    const struct solver_job job = {.whole = &repair->solver->model,
                                   .vertex = regions->vertex + regions->start[index],
                                   .place = regions->place,
                                   .count = regions->start[index + 1] - regions->start[index],
                                   .label = regions->label,
                                   .bound = &bound,
                                   .effort = EFFORT_REGION,
                                   .seed = regions->seed + index};
    const int64_t until = meter->work + repair->budget;
    struct solver *region = bc__solver_new(job, meter);
    if (!region) {
        return;
    }
    while (!region->finished && meter->work < until && !meter_stopped(meter)) {
        bc__solver_step(region, meter);
    }
    for (uint32_t v = 0; v < job.count; v++) {
        regions->label[job.vertex[v]] = job.vertex[region->elite.best.label[v]];
    }
    repair->proved[index] = region->finished;
    bc__solver_free(region);
}

static void repair_once(struct repair *repair, uint32_t size, struct method_turn turn,
                        struct meter *meter)
{
    struct solver *solver = repair->solver;
    const struct regions *regions = &repair->regions;
    repair->budget = TUNED(region_work_per_vertex) * (int64_t)size;
    /* Most regions need far less than their budget, so earlier repairs are the better guess. */
    bc__meter_share_beside(meter, regions->count, turn.work > 0 ? turn.work : repair->budget,
                           solve_region, repair, turn.side);
    if (meter_charge(meter, 10 * (int64_t)solver->model.vertices)) {
        return;
    }
    const int64_t before = best_value(solver);
    bc__elite_offer(&solver->elite, regions->label, true, meter);
    const int64_t gain = best_value(solver) - before;
    uint32_t proved = 0, large = 0;
    for (uint32_t i = 0; i < regions->count; i++) {
        const bool full = regions->start[i + 1] - regions->start[i] >= size / 2;
        large += full;
        proved += full && repair->proved[i];
    }
    if (2 * proved > large && gain / solver->model.typical_weight <= (int64_t)large / 8) {
        solver->region_size = size + size / 4;
    } else if (2 * proved < large) {
        solver->region_size = (uint32_t)max64(50, size - size / 8);
    }
    if (gain > 0) {
        bc__lp_take_partition(solver->lp, solver->elite.best.label, meter);
    }
}

int64_t bc__run_regions(struct solver *solver, struct method_turn turn, struct meter *meter)
{
    struct repair repair = {.solver = solver};
    solver->region_size = solver->region_size ? solver->region_size : TUNED(first_region_size);
    const uint32_t size = (uint32_t)min64(solver->region_size, solver->model.vertices / 3);
    if (bc__lp_draw_regions(solver->lp, size, &repair.regions, meter)) {
        repair_once(&repair, size, turn, meter);
    }
    bc__arena_close(&repair.regions.arena);
    return NO_BOUND;
}
