/* Gives the components their turns. Small ones that are due together take them side by side, each
 * on one thread; any other has all the threads.
 *
 * Under constraints the whole graph is one more component, and only its partitions are answers. The
 * others ignore the constraints: they give a second bound, and partitions to start from. */
#include "solve/components.h"

#include "base/arithmetic.h"
#include "base/tuning.h"

#include <math.h>

/* How much less the free components get once their bound can no longer be the lower. */
enum { OUTBID_RATIO = 16 };

struct level_search {
    struct components *components;
    struct decomposition *parts;
    struct incumbent *best;
    struct component **open, **batch;
    size_t open_count, batch_count;
    int64_t open_size, batch_work;
    int64_t value, dual_bound; /* over all parts */
    int64_t gap;               /* before the present turns */
    int64_t next_report;
    bool hasty; /* there are so many small parts that each first gets a mere partition */
    bool over;

    struct decomposition whole; /* its `part` is NULL without constraints */
    uint32_t *offer;            /* scratch for a partition of the graph */
    int64_t floor;              /* of its values */
    int64_t offered_value;      /* of the free partition that it saw last */
    struct account offers;
};

static const struct decomposition *home_of(const struct level_search *search,
                                           const struct component *part)
{
    return part == search->whole.part ? &search->whole : search->parts;
}

static bool lacks_partition(const struct level_search *search)
{
    return search->best->cost == INT64_MAX;
}

/* What every partition that keeps the constraints costs, by the whole graph's own bound. */
static int64_t whole_bound(const struct level_search *search)
{
    return search->whole.part ? search->whole.model.offset - search->whole.part->bound.value : 0;
}

static int64_t present_cost(const struct level_search *search)
{
    const struct component *whole = search->whole.part;
    if (!whole) {
        return search->parts->model.offset - search->value;
    }
    return whole->value > search->floor ? search->whole.model.offset - whole->value : INT64_MAX;
}

static bool open_part(const struct level_search *search, struct component *part, enum effort effort,
                      struct meter *meter)
{
    const struct decomposition *parts = home_of(search, part);
    if (!part->solver) {
        const uint64_t seed = hash_mix((uint64_t)meter->run->call->options.seed) + part->first;
        const struct solver_job job = {.whole = &parts->model,
                                       .vertex = parts->vertex + part->first,
                                       .place = parts->place,
                                       .count = part->count,
                                       .label = parts->label,
                                       .bound = &part->bound,
                                       .effort = effort,
                                       .seed = seed,
                                       .started =
                                           part->account.turns > 0 || part == search->whole.part,
                                       .elder = effort == EFFORT_QUICK ? NULL : part->elder};
        part->elder = job.elder ? NULL : part->elder;
        part->solver = bc__solver_new(job, meter);
    }
    return part->solver != NULL;
}

static void take_partition(const struct level_search *search, struct component *part)
{
    const struct best *best = &part->solver->elite.best;
    const struct decomposition *parts = home_of(search, part);
    const uint32_t *vertex = parts->vertex + part->first;
    const bool differs = best->value > part->value || part == search->whole.part;
    for (uint32_t v = 0; differs && v < part->count; v++) {
        parts->label[vertex[v]] = vertex[best->label[v]];
    }
    part->value = best->value;
}

/* With the others at their bounds, this value leaves the cost above k. */
static int64_t cutoff_of(const struct level_search *search, const struct component *part)
{
    const bool whole = part == search->whole.part;
    const int64_t others = whole ? 0 : search->dual_bound - part->bound.value;
    const int64_t least = whole ? search->floor : 0;
    const int64_t k = search->best->k;
    return k == BC_MINIMIZE || lacks_partition(search)
               ? least
               : max64(least, home_of(search, part)->model.offset - others - 1 -
                                  min64(k, 3 * MAX_MODEL_SUM));
}

/* At least one step, and more for up to `work`. */
static void take_turn(const struct level_search *search, struct component *part, enum effort effort,
                      int64_t work, struct meter *meter)
{
    const int64_t start = meter->work;
    const int64_t gap = part->bound.value - part->value;
    const int64_t cutoff = cutoff_of(search, part);
    if (!open_part(search, part, effort, meter)) {
        return;
    }
    struct solver *solver = part->solver;
    solver->cutoff = cutoff;
    do {
        bc__solver_step(solver, meter);
    } while (!solver->finished && part->bound.value > cutoff &&
             (!solver->started || meter->work - start < work) && !meter_stopped(meter));
    take_partition(search, part);
    part->finished = part->value >= part->bound.value ||
                     (solver->finished && effort == search->components->effort);
    account_for_turn(&part->account, meter->work - start,
                     (double)(gap - (part->bound.value - part->value)) / (double)search->gap);
    /* A quick solver has learnt only its partition. */
    if (effort == EFFORT_QUICK || (part->finished && part != search->whole.part &&
                                   (work > 0 || !search->components->has_levels))) {
        bc__solver_free(solver);
        part->solver = NULL;
    }
}

static void count_parts(struct component *const *part, size_t count, int64_t *value,
                        int64_t *dual_bound)
{
    *value = *dual_bound = 0;
    for (size_t i = 0; i < count; i++) {
        *value += part[i]->value;
        *dual_bound += part[i]->bound.value;
    }
}

/* Labelling and counting the graph take a pass over it, so unless `now` they wait for more work. */
static void report(struct level_search *search, bool now, struct meter *meter)
{
    struct incumbent *best = search->best;
    const struct component *whole = search->whole.part;
    const int64_t offset = search->parts->model.offset;
    const int64_t bound =
        max64(max64(best->bound, offset - search->dual_bound), whole_bound(search));
    int64_t cost = present_cost(search);
    search->components->impossible = whole && whole->bound.value <= search->floor;
    if (cost < best->cost && (now || meter->work >= search->next_report)) {
        bc__decomposition_label_graph(whole ? &search->whole : search->parts, best->label);
        search->next_report = meter->work + 8 * model_size(&search->parts->model);
    } else {
        cost = best->cost;
    }
    if (cost < best->cost || bound > best->bound) {
        search->over = incumbent_update(best, cost, bound) || search->over;
    }
    search->over = search->over || search->components->impossible || meter_stopped(meter);
}

static void take_small_turn(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct level_search *search = shared;
    struct component *part = search->batch[index];
    const bool quick = search->hasty && part->account.turns == 0;
    take_turn(search, part, quick ? EFFORT_QUICK : search->components->effort,
              quick ? 0 : TUNED(turn_work) / 4, meter);
}

/* Side by side, or with `leads` a single one. */
static void take_turns(struct level_search *search, struct component **part, size_t count,
                       bool leads, struct meter *meter)
{
    int64_t value[2];
    int64_t dual_bound[2];
    search->gap = search->dual_bound - search->value;
    count_parts(part, count, &value[0], &dual_bound[0]);
    if (leads) {
        take_turn(search, *part, search->components->effort, 0, meter);
    } else {
        bc__meter_share(meter, count, search->batch_work, take_small_turn, search);
        search->batch_count = 0;
        search->batch_work = 0;
    }
    count_parts(part, count, &value[1], &dual_bound[1]);
    search->value += value[1] - value[0];
    search->dual_bound += dual_bound[1] - dual_bound[0];
    report(search, false, meter);
}

/* The whole graph has no first partition of its own, but repairs that of the free components. */
static void offer_free_partition(struct level_search *search, struct meter *meter)
{
    struct component *part = search->whole.part;
    const int64_t start = meter->work;
    search->offered_value = search->value;
    bc__decomposition_label_graph(search->parts, search->offer);
    bc__label_whole(&search->whole, search->offer);
    bc__elite_offer(&part->solver->elite, search->whole.label, true, meter);
    take_partition(search, part);
    account_for_turn(&search->offers, meter->work - start, 0);
    part->finished = part->finished || part->value >= part->bound.value;
    report(search, true, meter);
}

static void take_whole_turn(struct level_search *search, struct meter *meter)
{
    struct component *part = search->whole.part;
    search->gap = max64(1, part->bound.value - part->value);
    take_turn(search, part, search->components->effort, 0, meter);
    report(search, part->finished, meter);
}

/* A part that is most of what is left has nothing to run beside. */
static bool is_small(const struct level_search *search, const struct component *part)
{
    return part->size < TUNED(small_model) && 2 * part->size < search->open_size;
}

static double due_of(const struct level_search *search, const struct component *part)
{
    const bool outbid =
        search->whole.part && search->parts->model.offset - search->value < whole_bound(search);
    return turn_is_due_at(&part->account, 0, TUNED(favoured_share) + part->account.gain) *
           (outbid ? OUTBID_RATIO : 1);
}

/* The whole graph has a share for each free component. */
static double whole_share(const struct level_search *search)
{
    return TUNED(favoured_share) * (double)(search->open_count + (search->open_count == 0));
}

static double due_of_whole(const struct level_search *search)
{
    const struct component *part = search->whole.part;
    return !part || part->finished
               ? INFINITY
               : turn_is_due_at(&part->account, 2, whole_share(search) + part->account.gain);
}

/* The costs of 1 and 2 put the first offer after the free components' first turns, and before the
 * whole graph's. */
static double due_of_offer(const struct level_search *search)
{
    return search->whole.part && search->value > search->offered_value
               ? turn_is_due_at(&search->offers, 1, whole_share(search))
               : INFINITY;
}

/* Strikes out the finished parts, and says when the next turn is due. */
static double survey(struct level_search *search)
{
    double due = INFINITY;
    size_t kept = 0;
    search->open_size = 0;
    for (size_t i = 0; i < search->open_count; i++) {
        if (!search->open[i]->finished) {
            search->open_size += search->open[i]->size;
            due = min_real(due, due_of(search, search->open[i]));
            search->open[kept++] = search->open[i];
        }
    }
    search->open_count = kept;
    return min_real(due, min_real(due_of_offer(search), due_of_whole(search)));
}

/* All that are nearly due go in one pass, since there can be very many. */
static void take_due_turns(struct level_search *search, double due, struct meter *meter)
{
    if (due_of_offer(search) <= due) {
        offer_free_partition(search, meter);
        return;
    }
    if (due_of_whole(search) <= due) {
        take_whole_turn(search, meter);
        return;
    }
    for (size_t i = 0; i < search->open_count && !search->over; i++) {
        struct component *part = search->open[i];
        if (due_of(search, part) > 2 * due) {
            continue;
        }
        if (!is_small(search, part)) {
            take_turns(search, &part, 1, true, meter);
            continue;
        }
        search->batch[search->batch_count++] = part;
        search->batch_work +=
            part->solver ? TUNED(turn_work) / 4 : 2 * TUNED(opening_work) * part->size;
        if (search->batch_work >= 2 * TUNED(turn_work)) {
            take_turns(search, search->batch, search->batch_count, false, meter);
        }
    }
    if (search->batch_count > 0 && !search->over) {
        take_turns(search, search->batch, search->batch_count, false, meter);
    }
}

static void list_parts(struct level_search *search)
{
    struct components *components = search->components;
    int64_t small_size = 0;
    for (uint32_t i = 0; i < search->parts->count; i++) {
        struct component *part = search->open[search->open_count++] = &search->parts->part[i];
        search->value += part->value;
        search->dual_bound += part->bound.value;
        small_size += part->size < TUNED(small_model) ? part->size : 0;
        if (i < components->elders && components->elder[i] &&
            components->elder[i]->model.vertices == part->count) {
            part->elder = components->elder[i];
            components->elder[i] = NULL;
        }
    }
    search->hasty = 2 * TUNED(opening_work) * small_size > TUNED(turn_work);
}

static void free_elders(struct components *components)
{
    while (components->elders > 0) {
        bc__solver_free(components->elder[--components->elders]);
    }
}

/* The next level bids with half of the work before this one, so that all cost little more than the
 * last. */
static void search_level(struct level_search *search, int64_t work_before, struct meter *meter)
{
    struct components *components = search->components;
    const struct account unopened = {0};
    list_parts(search);
    free_elders(components);
    for (double due; !search->over && (due = survey(search)) < INFINITY;) {
        if (components->outdated &&
            turn_is_due_at(&unopened, work_before / 2, TUNED(favoured_share)) < due) {
            break;
        }
        take_due_turns(search, due, meter);
    }
    report(search, true, meter);
    for (; components->elders < search->parts->count; components->elders++) {
        const struct component *part = &search->parts->part[components->elders];
        components->elder[components->elders] = part->solver ? part->solver : part->elder;
    }
}

bool bc__components_begin(struct components *components, struct run *run)
{
    if (!bc__team_begin(&components->meter, run)) {
        return false;
    }
    components->arena = bc__arena_open(run->call->heap);
    return true;
}

/* Its solver has a copy of the arcs, so these can go. */
static bool open_whole(struct level_search *search, const struct objective *objective,
                       struct meter *meter)
{
    struct components *components = search->components;
    struct decomposition *whole = &search->whole;
    if (!bc__keep_whole(whole, components->graph, components->constraints, objective,
                        search->best->label, meter)) {
        return false;
    }
    if (components->whole_elder && components->whole_elder->model.vertices == whole->part->count) {
        whole->part->elder = components->whole_elder;
    } else {
        bc__solver_free(components->whole_elder);
    }
    search->floor = whole->part->value;
    search->offered_value = INT64_MIN;
    search->offer = NEW(&whole->arena, uint32_t, whole->graph_vertices);
    meter_allocated(meter, &whole->arena);
    const bool opened = open_part(search, whole->part, components->effort, meter);
    components->whole_elder = whole->part->solver;
    bc__release(&whole->arena, whole->model.to);
    bc__release(&whole->arena, whole->model.gain);
    whole->model.to = NULL;
    whole->model.gain = NULL;
    return opened;
}

void bc__components_solve(struct components *components, const struct objective *objective,
                          struct incumbent *best, struct decomposition *parts)
{
    struct meter *meter = &components->meter;
    const int64_t work_before = meter->work;
    components->has_levels = objective->kind == BC_OBJECTIVE_EFFICACY;
    if (!bc__decompose(parts, components->graph, objective, best->label, meter)) {
        bc__decomposition_free(parts);
        *parts = (struct decomposition){0};
        return;
    }
    struct component **room = NEW(&components->arena, struct component *, 2 * (size_t)parts->count);
    RESERVE(&components->arena, components->elder, parts->count);
    meter->run->statistics.components = parts->count;
    struct level_search search = {components, parts, best, .open = room};
    if (meter_allocated(meter, &components->arena) &&
        (!components->constraints || open_whole(&search, objective, meter))) {
        search.batch = room + parts->count;
        search_level(&search, work_before, meter);
        if (search.whole.part && whole_bound(&search) > parts->model.offset - search.dual_bound) {
            const struct decomposition beaten = *parts;
            *parts = search.whole;
            search.whole = beaten;
        }
    }
    bc__decomposition_free(&search.whole);
    bc__release(&components->arena, room);
}

bool bc__components_end(struct components *components)
{
    free_elders(components);
    bc__solver_free(components->whole_elder);
    bc__arena_close(&components->arena);
    return bc__team_end(&components->meter);
}
