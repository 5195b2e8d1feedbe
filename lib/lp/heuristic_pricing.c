#include "lp/heuristic_pricing.h"

#include "base/arithmetic.h"
#include "base/random.h"
#include "base/tuning.h"
#include "lp/toggle.h"

#include <math.h>

struct local_search {
    struct arena arena;
    const double *price;
    int64_t *tally; /* by vertex; 0 between uses */
    uint32_t *touched;
    uint32_t *member[2];
    struct toggler toggler;
    uint8_t *odd; /* by cut: whether the cluster holds an odd number of its vertices */
};

/* One side of a cluster, and the best answer to it. */
struct turn {
    uint32_t given, size; /* member[0..given) is the side, and member[given..size) the answer */
    int64_t value;
    double profit;
};

static double cut_charge(const struct master *master, const struct local_search *local, uint32_t v)
{
    const struct cuts *cuts = &master->cuts;
    double charge = 0;
    for (uint32_t at = cuts->start[v]; at < cuts->start[v + 1]; at++) {
        charge += local->odd[cuts->at[at]] * local->price[master->model->vertices + cuts->at[at]];
    }
    return charge;
}

static void flip_cuts(const struct cuts *cuts, uint8_t *odd, uint32_t v)
{
    for (uint32_t at = cuts->start[v]; at < cuts->start[v + 1]; at++) {
        odd[cuts->at[at]] ^= 1;
    }
}

static struct turn answer(const struct master *master, struct local_search *local, uint32_t *member,
                          uint32_t given, struct meter *meter)
{
    const struct model model = *master->model;
    const bool cuts = master->cuts.count > 0;
    int64_t *restrict tally = local->tally;
    uint32_t *restrict touched = local->touched;
    struct turn turn = {.given = given, .size = given};
    uint32_t count = 0;
    int64_t mass = 0;
    int64_t work = 20;
    for (uint32_t i = 0; i < given; i++) {
        const uint32_t v = member[i];
        mass += model.mass[v];
        turn.profit -= local->price[v];
        if (cuts) {
            turn.profit -= cut_charge(master, local, v);
            flip_cuts(&master->cuts, local->odd, v);
        }
        for (size_t arc = model.start[v], end = model.start[v + 1]; arc < end; arc++) {
            const uint32_t u = model.to[arc];
            touched[count] = u;
            count += tally[u] == 0;
            tally[u] = (tally[u] + 2 * model.gain[arc]) | 1;
        }
        work += 6 + model_degree(&model, v);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t u = touched[i];
        const int64_t value = (tally[u] >> 1) - model_background(&model, u, mass);
        double gain = (double)value - local->price[u];
        tally[u] = 0;
        if (cuts && gain > 0 && (gain -= cut_charge(master, local, u)) > 0) {
            flip_cuts(&master->cuts, local->odd, u);
        }
        member[turn.size] = u;
        turn.size += gain > 0;
        turn.value += (gain > 0) * value;
        turn.profit += max_real(gain, 0);
    }
    for (uint32_t i = 0; cuts && i < turn.size; i++) {
        flip_cuts(&master->cuts, local->odd, member[i]);
        work += 8 * (int64_t)(master->cuts.start[member[i] + 1] - master->cuts.start[member[i]]);
    }
    meter_charge(meter, work + 2 * (int64_t)count);
    return turn;
}

/* Climbs from the side in member[0]. */
static void climb(const struct master *master, struct local_search *local, uint32_t given,
                  struct cluster_list *found, struct meter *meter)
{
    const double least = least_profit(master->model);
    int now = 0;
    struct turn turn = answer(master, local, local->member[0], given, meter);
    while (turn.size > turn.given) {
        uint32_t *next = local->member[!now];
        memcpy(next, local->member[now] + turn.given, (turn.size - turn.given) * sizeof *next);
        const struct turn reply = answer(master, local, next, turn.size - turn.given, meter);
        if (reply.profit <= turn.profit + least || meter_stopped(meter)) {
            break;
        }
        turn = reply;
        now = !now;
    }
    if (turn.profit > least) {
        cluster_list_add(found, local->member[now], turn.size, turn.value, meter);
    }
}

static uint32_t any_neighbour(const struct model *model, uint32_t v, struct random *random)
{
    const uint32_t degree = (uint32_t)model_degree(model, v);
    return degree > 0 ? model->to[model->start[v] + random_below(random, degree)] : v;
}

/* One side of a column, less a few members, and with one more from nearby. */
static uint32_t vary_column(const struct master *master, const struct column *column,
                            uint32_t *member, struct random *random)
{
    const struct model *model = master->model;
    const uint32_t *entry = master->entry + column->start;
    const uint32_t extra =
        any_neighbour(model, entry[random_below(random, column->members)], random);
    const uint32_t side =
        random_below(random, 4) ? model_side(model, extra) : !model_side(model, extra);
    const uint32_t one_in = 2U << random_below(random, 4);
    uint32_t count = 0;
    for (uint32_t i = 0; i < column->members; i++) {
        member[count] = entry[i];
        count += random_below(random, one_in) > 0 && model_side(model, entry[i]) == side &&
                 entry[i] != extra;
    }
    member[count] = extra;
    return count + (model_side(model, extra) == side);
}

static bool prepare(struct local_search *local, const struct heuristic_pricing *pricing,
                    struct meter *meter)
{
    const struct master *master = pricing->master;
    struct arena *arena = &local->arena;
    const size_t room = (size_t)master->model->vertices + 1;
    if (!arena->heap) {
        *arena = meter_arena(meter);
        local->tally = NEW_ZEROED(arena, int64_t, room);
        local->touched = NEW(arena, uint32_t, room);
        local->member[0] = NEW(arena, uint32_t, room);
        local->member[1] = NEW(arena, uint32_t, room);
        if (pricing->toggles) {
            bc__toggler_init(&local->toggler, arena, master->model);
        }
    }
    if (RESERVE(arena, local->odd, master->cuts.count)) {
        memset(local->odd, 0, master->cuts.count);
    }
    return meter_allocated(meter, arena);
}

static void climb_from_seeds(void *shared, size_t task, uint32_t worker, struct meter *meter)
{
    struct heuristic_pricing *pricing = shared;
    const struct master *master = pricing->master;
    const struct model *model = master->model;
    struct local_search *local = &pricing->local[worker];
    struct random random = random_stream(pricing->stream, task);
    if (!prepare(local, pricing, meter)) {
        return;
    }
    local->price = pricing->price;
    const size_t end = pricing->seeds * (task + 1) / pricing->tasks;
    const size_t begin = pricing->seeds * task / pricing->tasks;
    /* Seeds at a hub can take far longer than was guessed. */
    const int64_t until =
        meter->work + TUNED(task_overrun) * (TUNED(task_work) + (int64_t)(pricing->work_per_seed *
                                                                          (double)(end - begin)));
    const int64_t before = meter->work;
    size_t i = begin;
    for (; i < end && meter->work < until && !meter_stopped(meter); i++) {
        const uint32_t seed = pricing->seed[i];
        uint32_t *member = local->member[0];
        uint32_t given;
        if (seed < model->vertices) {
            member[0] = seed;
            member[1] = any_neighbour(model, any_neighbour(model, seed, &random), &random);
            given = member[1] != seed && random_below(&random, 3) > 0 ? 2 : 1;
        } else {
            given = vary_column(master, &master->column[seed - model->vertices], member, &random);
        }
        if (pricing->toggles) {
            given = bc__toggle_side(&local->toggler, local->price, member, given, meter);
        }
        climb(master, local, given, &pricing->found[task], meter);
    }
    pricing->climbed += i - begin;
    pricing->work += meter->work - before;
}

static bool has_fallen(const struct heuristic_pricing *pricing, uint32_t v)
{
    return pricing->master->price[v] < pricing->climbed_at[v];
}

static void list_seeds(struct heuristic_pricing *pricing, bool everywhere)
{
    const struct master *master = pricing->master;
    const uint32_t vertices = master->model->vertices;
    pricing->seeds = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        pricing->seed[pricing->seeds] = v;
        pricing->seeds += everywhere || has_fallen(pricing, v);
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        const struct column *column = &master->column[i];
        bool fell = everywhere;
        for (uint32_t at = 0; column->x > 0 && !fell && at < column->members; at++) {
            fell = has_fallen(pricing, master->entry[column->start + at]);
        }
        pricing->seed[pricing->seeds] = vertices + i;
        pricing->seeds += column->x > 0 && fell;
    }
}

/* Keeps about `wanted` seeds, at random and in order. */
static void thin_seeds(struct heuristic_pricing *pricing, double wanted)
{
    const struct master *master = pricing->master;
    struct random random = random_stream(pricing->stream, MAX_PRICING_TASKS);
    const double share = wanted / (double)(pricing->seeds + 1);
    size_t kept = 0;
    for (size_t i = 0; i < pricing->seeds; i++) {
        const uint32_t seed = pricing->seed[i];
        if (random_unit(&random) < share) {
            pricing->seed[kept++] = seed;
            if (seed < master->model->vertices) {
                pricing->climbed_at[seed] = master->price[seed];
            }
        }
    }
    pricing->seeds = kept;
}

uint32_t bc__price_heuristically(struct heuristic_pricing *pricing, int64_t budget, bool everywhere,
                                 struct side_work side, struct meter *meter)
{
    struct master *master = pricing->master;
    if (!RESERVE(&master->arena, pricing->seed,
                 (size_t)master->model->vertices + master->columns) ||
        !RESERVE(&master->arena, pricing->price, master_rows(master))) {
        bc__meter_fail(meter);
        return 0;
    }
    memcpy(pricing->price, master->price, master_rows(master) * sizeof *pricing->price);
    pricing->stream++;
    list_seeds(pricing, everywhere);
    thin_seeds(pricing, 8 + (double)budget / pricing->work_per_seed);
    if (meter_charge(meter, 2 * (int64_t)master_rows(master) + master->columns)) {
        return 0;
    }
    const int64_t effort = (int64_t)(pricing->work_per_seed * (double)pricing->seeds);
    pricing->tasks =
        (size_t)min64(MAX_PRICING_TASKS, (pricing->seeds > 0) + effort / TUNED(task_work));
    pricing->climbed = 0;
    pricing->work = 0;
    bc__meter_share_beside(meter, pricing->tasks, effort, climb_from_seeds, pricing, side);
    if (pricing->climbed > 0) {
        pricing->work_per_seed =
            (pricing->work_per_seed + (double)pricing->work / (double)pricing->climbed) / 2;
    }
    uint32_t added = 0;
    for (size_t task = 0; task < pricing->tasks; task++) {
        added += bc__master_take(master, &pricing->found[task], meter);
    }
    return added;
}

void bc__heuristic_pricing_catch_up(struct heuristic_pricing *pricing)
{
    const struct master *master = pricing->master;
    for (uint32_t v = 0; v < master->model->vertices; v++) {
        if (pricing->climbed_at[v] == INFINITY) {
            pricing->climbed_at[v] = master->price[v];
        }
    }
}

bool bc__heuristic_pricing_init(struct heuristic_pricing *pricing, struct master *master,
                                struct cluster_list *found, uint64_t seed, struct meter *meter)
{
    const struct model *model = master->model;
    const uint32_t workers = bc__meter_workers(meter);
    const double degree = (double)model_size(model) / model->vertices;
    *pricing = (struct heuristic_pricing){
        .master = master,
        .found = found,
        .local = NEW_ZEROED(&master->arena, struct local_search, workers),
        .climbed_at = NEW(&master->arena, double, model->vertices),
        .work_per_seed = 10 * degree * degree,
        .toggles = !model->has_unit_masses,
        .stream = hash_mix(seed)};
    if (!meter_allocated(meter, &master->arena)) {
        return false;
    }
    pricing->workers = workers;
    for (uint32_t v = 0; v < model->vertices; v++) {
        pricing->climbed_at[v] = INFINITY;
    }
    return true;
}

void bc__heuristic_pricing_free(struct heuristic_pricing *pricing)
{
    for (uint32_t worker = 0; worker < pricing->workers; worker++) {
        bc__arena_close(&pricing->local[worker].arena);
    }
}
