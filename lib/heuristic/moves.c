/* Moves of single nodes: greedily, and at a temperature. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "heuristic/fines.h"

#include <math.h>
#include <string.h>

enum {
    VISIT_WORK = 16,
    MAX_VISITS =
        40, /* for each node of a descent: ties between huge weights could make many more */
    SHUFFLE_REACH = 4096 /* so that a large level is still read much as it lies */
};

bool bc__clustering_init(struct clustering *clustering, struct arena *arena,
                         const struct model *model, struct meter *meter)
{
    const size_t room = (size_t)model->vertices + 1;
    struct node_masses *node = NEW_ZEROED(arena, struct node_masses, room);
    uint32_t *words = NEW(arena, uint32_t, 5 * room);
    *clustering = (struct clustering){
        .model = model,
        .level = {model->vertices, model->start, model->to, model->gain, node, model->twins, NULL},
        .cluster = NEW(arena, struct cluster, room),
        .gain = NEW(arena, int64_t, room + 1),
        .flag = NEW_ZEROED(arena, uint8_t, room)};
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    clustering->label = words;
    clustering->size = words + room;
    clustering->unused = words + 2 * room;
    clustering->touched = words + 3 * room;
    clustering->queue = words + 4 * room;
    for (uint32_t v = 0; v < model->vertices; v++) {
        node[v].mass[model_side(model, v)] = model->mass[v];
    }
    return !model->constraints || bc__fines_init(clustering, arena, meter);
}

void bc__clustering_load(struct clustering *clustering, const uint32_t *label)
{
    const struct level *level = &clustering->level;
    memset(clustering->cluster, 0, level->count * sizeof *clustering->cluster);
    memset(clustering->size, 0, level->count * sizeof *clustering->size);
    for (uint32_t v = 0; v < level->count; v++) {
        const uint32_t own = clustering->label[v] = label ? label[v] : v;
        clustering->cluster[own].mass[0] += level->node[v].mass[0];
        clustering->cluster[own].mass[1] += level->node[v].mass[1];
        clustering->size[own]++;
    }
    clustering->unused_count = 0;
    for (uint32_t c = 0; c < level->count; c++) {
        clustering->unused[clustering->unused_count] = c;
        clustering->unused_count += clustering->size[c] == 0;
    }
    if (clustering->fines) {
        bc__fines_load(clustering);
    }
}

/* Takes v out of its cluster, and lists those next to it. With `home`, it looks only at neighbours
 * on its side of every border. */
static inline struct choices list_choices(struct clustering *clustering, uint32_t v,
                                          const uint32_t *home, const uint32_t *fence)
{
    const struct level level = clustering->level;
    const uint32_t *restrict label = clustering->label;
    struct cluster *restrict cluster = clustering->cluster;
    uint32_t *restrict touched = clustering->touched;
    int64_t *restrict gain = clustering->gain;
    clustering_leave(clustering, v);
    uint32_t count = tally_gain(cluster, touched, 0, label[v], 0);
    for (size_t arc = level.start[v], end = level.start[v + 1]; arc < end; arc++) {
        const uint32_t u = level.to[arc];
        if (!home || (home[u] == home[v] && fence[u] == fence[v])) {
            count = tally_gain(cluster, touched, count, label[u], level.gain[arc]);
        }
    }
    const int64_t by_col = clustering->model->rate * level.node[v].mass[0];
    const int64_t by_row = clustering->model->rate * level.node[v].mass[1];
    struct choices choices = {count, count, -1};
    for (uint32_t i = 0; i < count; i++) {
        struct cluster *choice = &cluster[touched[i]];
        gain[i] = (choice->tally >> 1) - by_col * choice->mass[1] - by_row * choice->mass[0];
        choice->tally = 0;
        choices.best = gain[i] > choices.top ? i : choices.best;
        choices.top = max64(choices.top, gain[i]);
    }
    return clustering->fines && !home ? bc__fine_choices(clustering, v, choices) : choices;
}

/* Says whether v has moved. */
static inline bool take_choice(struct clustering *clustering, uint32_t v, struct choices choices,
                               uint32_t choice, struct meter *meter)
{
    const size_t *start = clustering->level.start;
    const uint32_t own = clustering->label[v];
    const uint32_t label = choice < choices.count ? clustering->touched[choice]
                           : clustering->size[own] > 1
                               ? clustering->unused[--clustering->unused_count]
                               : own;
    if (clustering->fines) {
        bc__fines_move(clustering, v, label);
        meter->work += VISIT_WORK + 4 * choices.count;
    }
    clustering_join(clustering, v, label);
    meter_charge(meter, VISIT_WORK + 2 * (int64_t)(start[v + 1] - start[v]) + 2 * choices.count);
    return label != own;
}

/* Lists the flagged nodes in `queue`, shuffled. */
static uint32_t queue_nodes(struct clustering *clustering, struct meter *meter)
{
    uint32_t *queue = clustering->queue;
    uint32_t count = 0;
    for (uint32_t v = 0; v < clustering->level.count; v++) {
        if (clustering->flag[v]) {
            const uint32_t reach = (uint32_t)min64(count + 1, SHUFFLE_REACH);
            const uint32_t other = count - random_below(&clustering->random, reach);
            queue[count++] = queue[other];
            queue[other] = v;
        }
    }
    meter_charge(meter, clustering->level.count / 2);
    return count;
}

void bc__descend(struct clustering *clustering, struct meter *meter)
{
    const struct level *level = &clustering->level;
    uint32_t *queue = clustering->queue;
    uint8_t *waits = clustering->flag;
    uint32_t waiting = queue_nodes(clustering, meter);
    int64_t visits_left = MAX_VISITS * (int64_t)level->count;
    for (uint32_t head = 0, tail = waiting < level->count ? waiting : 0;
         waiting > 0 && visits_left-- > 0 && !meter_stopped(meter); waiting--) {
        const uint32_t v = queue[head];
        head = head + 1 < level->count ? head + 1 : 0;
        waits[v] = 0;
        const struct choices choices = list_choices(clustering, v, NULL, NULL);
        if (!take_choice(clustering, v, choices, choices.best, meter)) {
            continue;
        }
        for (size_t arc = level->start[v]; arc < level->start[v + 1]; arc++) {
            const uint32_t u = level->to[arc];
            if (!waits[u] && clustering->label[u] != clustering->label[v]) {
                waits[u] = 1;
                queue[tail] = u;
                tail = tail + 1 < level->count ? tail + 1 : 0;
                waiting++;
            }
        }
    }
    memset(waits, 0, level->count);
}

bool bc__form_groups(struct clustering *clustering, const uint32_t *home, const uint32_t *fence,
                     struct meter *meter)
{
    const uint32_t count = clustering->level.count;
    bool joined = false;
    bc__clustering_load(clustering, NULL);
    memset(clustering->flag, 1, count);
    queue_nodes(clustering, meter);
    memset(clustering->flag, 0, count);
    for (uint32_t i = 0; i < count && !meter_stopped(meter); i++) {
        const uint32_t v = clustering->queue[i];
        if (clustering->size[v] == 1) {
            const struct choices choices = list_choices(clustering, v, home, fence);
            joined |= take_choice(clustering, v, choices, choices.best, meter);
        }
    }
    return joined;
}

/* About 2^(16 - x), the same with every libm: it is exact where x is whole, and straight
 * between. */
static inline int64_t odds_of(double x)
{
    const uint32_t steps = (uint32_t)min_real(256 * x, 256 * 17);
    return (65536 - 128 * (steps & 255)) >> (steps >> 8);
}

uint32_t bc__heat_bath(int64_t *gain, uint32_t count, int64_t top, double coldness,
                       struct random *random)
{
    const double halvings = 1.4427 * coldness;
    int64_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        gain[i] = total += odds_of((double)(top - gain[i]) * halvings);
    }
    const int64_t draw = (int64_t)(random_unit(random) * (double)total);
    uint32_t choice = 0;
    for (uint32_t i = 0; i < count; i++) {
        choice += gain[i] <= draw;
    }
    return choice;
}

static void bathe(struct clustering *clustering, uint32_t v, double coldness, struct meter *meter)
{
    const struct choices choices = list_choices(clustering, v, NULL, NULL);
    const bool alone = clustering->size[clustering->label[v]] == 1;
    clustering->gain[choices.count] = 0;
    const uint32_t choice = bc__heat_bath(clustering->gain, choices.count + !alone,
                                          max64(0, choices.top), coldness, &clustering->random);
    if (!take_choice(clustering, v, choices, choice, meter) && clustering->fines) {
        bc__offer_swap(clustering, v, coldness, meter);
    }
}

void bc__anneal(struct clustering *clustering, struct cooling cooling, struct meter *meter)
{
    const struct level *level = &clustering->level;
    const int64_t sweep_work = 3 * (int64_t)level->start[level->count] + VISIT_WORK * level->count;
    const int64_t sweeps = cooling.work / sweep_work;
    for (int64_t sweep = 0; sweep < sweeps && !meter_stopped(meter); sweep++) {
        /* Even steps in 1 / sqrt(heat): close to geometric, and the same with every libm. */
        const double done = (double)(sweep + 1) / (double)sweeps;
        const double root = (1 - done) / sqrt(cooling.heat) + done / sqrt(TUNED(final_heat));
        const double coldness = root * root / (double)clustering->model->typical_weight;
        const double extra = cooling.hub_heat * (1 - done);
        for (uint32_t v = 0; v < level->count && !meter_stopped(meter); v++) {
            const double degree = (double)(level->start[v + 1] - level->start[v]);
            const double heat =
                (level->twins ? level->twins[v] : 1) * (extra > 0 ? 1 + extra * sqrt(degree) : 1);
            bathe(clustering, v, coldness / heat, meter);
        }
        if (clustering->fines) {
            bc__adapt_fines(clustering, sweeps, done);
        }
        meter->statistics->anneal_sweeps++;
    }
}
