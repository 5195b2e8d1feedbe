#include "heuristic/fines.h"

#include "base/tuning.h"

#include <math.h>
#include <string.h>

enum {
    STRANGE_CHOICES = 6, /* clusters that a node looks at without an arc to them */
    PARTNER_DRAWS = 8
};

#define MAX_FINE 0x1p60
#define NOWHERE UINT32_MAX

bool bc__fines_init(struct clustering *clustering, struct arena *arena, struct meter *meter)
{
    const struct model *model = clustering->model;
    const size_t room = (size_t)model->vertices + 1;
    struct fines *fines = clustering->fines = NEW(arena, struct fines, 1);
    const struct fines fresh = {.rate = (double)model->typical_weight,
                                .held = NEW(arena, struct headcount, room),
                                .host = NEW(arena, uint32_t, room),
                                .place = NEW(arena, uint32_t, room)};
    if (fines) {
        *fines = fresh;
    }
    return meter_allocated(meter, arena);
}

/* The heads that must come or go. A cluster that is too small can also be given up. */
static inline int64_t breaches_of(const struct range *size, struct headcount heads)
{
    if (!is_bicluster(heads)) {
        return heads.obliged;
    }
    const int64_t rows = heads.side[0];
    const int64_t cols = heads.side[1];
    const int64_t missing = max64(0, size[0].least - rows) + max64(0, size[1].least - cols);
    return max64(0, rows - size[0].most) + max64(0, cols - size[1].most) +
           min64(missing, min64(rows, cols) + heads.obliged);
}

/* A missing cluster counts as all its heads, so that opening one is a step towards it. */
static inline int64_t breaches_of_count(const struct constraints *constraints, int64_t count)
{
    return max64(0, count - constraints->clusters.most) +
           max64(0, constraints->clusters.least - count) *
               ((int64_t)constraints->size[0].least + constraints->size[1].least);
}

int64_t bc__breaches(const struct clustering *clustering)
{
    const struct fines *fines = clustering->fines;
    return fines->breaches + breaches_of_count(clustering->model->constraints, fines->biclusters);
}

static void set_heads(struct clustering *clustering, uint32_t label, struct headcount heads)
{
    struct fines *fines = clustering->fines;
    const struct range *size = clustering->model->constraints->size;
    const struct headcount old = fines->held[label];
    const bool hosts = is_bicluster(heads) || heads.obliged > 0;
    fines->breaches += breaches_of(size, heads) - breaches_of(size, old);
    fines->biclusters += is_bicluster(heads) - is_bicluster(old);
    fines->held[label] = heads;
    if (hosts && fines->place[label] == NOWHERE) {
        fines->host[fines->place[label] = fines->hosts++] = label;
    } else if (!hosts && fines->place[label] != NOWHERE) {
        const uint32_t last = fines->host[--fines->hosts];
        fines->host[fines->place[last] = fines->place[label]] = last;
        fines->place[label] = NOWHERE;
    }
}

void bc__fines_load(struct clustering *clustering)
{
    struct fines *fines = clustering->fines;
    const struct level *level = &clustering->level;
    memset(fines->held, 0, level->count * sizeof *fines->held);
    memset(fines->place, 0xff, level->count * sizeof *fines->place);
    fines->breaches = fines->biclusters = fines->hosts = 0;
    for (uint32_t v = 0; v < level->count; v++) {
        const uint32_t own = clustering->label[v];
        set_heads(clustering, own, heads_plus(fines->held[own], level->heads[v]));
    }
}

void bc__fines_move(struct clustering *clustering, uint32_t v, uint32_t label)
{
    const struct headcount *held = clustering->fines->held;
    const struct headcount heads = clustering->level.heads[v];
    const uint32_t own = clustering->label[v];
    if (label != own) {
        set_heads(clustering, own, heads_minus(held[own], heads));
        set_heads(clustering, label, heads_plus(held[label], heads));
    }
}

static int64_t background_in(const struct clustering *clustering, uint32_t v, uint32_t label)
{
    const uint32_t *own = clustering->level.node[v].mass;
    const uint32_t *mass = clustering->cluster[label].mass;
    return clustering->model->rate * ((int64_t)own[0] * mass[1] + (int64_t)own[1] * mass[0]);
}

static uint32_t add_strange_choices(struct clustering *clustering, uint32_t v, uint32_t count)
{
    const struct fines *fines = clustering->fines;
    uint32_t at =
        fines->hosts > STRANGE_CHOICES ? random_below(&clustering->random, fines->hosts) : 0;
    for (uint32_t i = 0; i < count; i++) {
        clustering->cluster[clustering->touched[i]].tally = 1;
    }
    const uint32_t known = count;
    for (uint32_t i = 0; i < STRANGE_CHOICES && i < fines->hosts; i++) {
        const uint32_t label = fines->host[at];
        at = at + 1 < fines->hosts ? at + 1 : 0;
        if (clustering->cluster[label].tally == 0) {
            clustering->touched[count] = label;
            clustering->gain[count++] = -background_in(clustering, v, label);
        }
    }
    for (uint32_t i = 0; i < known; i++) {
        clustering->cluster[clustering->touched[i]].tally = 0;
    }
    return count;
}

/* How the breaches change as a node joins a cluster, with `count` biclusters before. */
static inline int64_t breaches_by_joining(const struct constraints *constraints,
                                          struct headcount node, struct headcount cluster,
                                          int64_t count)
{
    const struct headcount joined = heads_plus(cluster, node);
    const bool opens = is_bicluster(joined) && !is_bicluster(cluster);
    return breaches_of(constraints->size, joined) - breaches_of(constraints->size, cluster) +
           (opens
                ? breaches_of_count(constraints, count + 1) - breaches_of_count(constraints, count)
                : 0);
}

struct choices bc__fine_choices(struct clustering *clustering, uint32_t v, struct choices choices)
{
    const struct constraints *constraints = clustering->model->constraints;
    struct fines *fines = clustering->fines;
    const struct headcount node = clustering->level.heads[v];
    const uint32_t own = fines->wish = clustering->label[v];
    const struct headcount left = heads_minus(fines->held[own], node);
    const int64_t others = fines->biclusters - is_bicluster(fines->held[own]) + is_bicluster(left);
    const int64_t staying = breaches_by_joining(constraints, node, left, others);
    const int64_t alone =
        breaches_by_joining(constraints, node, (struct headcount){{0, 0}, 0}, others);
    const uint32_t count = node.obliged > 0 || staying < alone || bc__breaches(clustering) > 0
                               ? add_strange_choices(clustering, v, choices.count)
                               : choices.count;
    int64_t *gain = clustering->gain;
    int64_t wished = INT64_MIN;
    choices = (struct choices){count, count, -1};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t label = clustering->touched[i];
        const int64_t breaches =
            i == 0 ? staying : breaches_by_joining(constraints, node, fines->held[label], others);
        if (breaches > staying && gain[i] > wished) {
            wished = gain[i];
            fines->wish = label;
        }
        const double fine = fines->rate * (double)(breaches - alone);
        gain[i] -= (int64_t)max_real(-MAX_FINE, min_real(fine, MAX_FINE));
        choices.best = gain[i] > choices.top ? i : choices.best;
        choices.top = max64(choices.top, gain[i]);
    }
    return choices;
}

/* By turns any node, and one that shares a neighbour with v. NOWHERE if none was found. */
static uint32_t draw_partner(struct clustering *clustering, uint32_t v, uint32_t label)
{
    const struct level *level = &clustering->level;
    for (int draw = 0; draw < PARTNER_DRAWS; draw++) {
        uint32_t u = draw % 2 ? random_below(&clustering->random, level->count) : v;
        for (int hop = 0; draw % 2 == 0 && hop < 2; hop++) {
            const uint32_t degree = (uint32_t)(level->start[u + 1] - level->start[u]);
            u = degree > 0 ? level->to[level->start[u] + random_below(&clustering->random, degree)]
                           : u;
        }
        if (clustering->label[u] == label &&
            memcmp(&level->heads[u], &level->heads[v], sizeof *level->heads) == 0) {
            return u;
        }
    }
    return NOWHERE;
}

/* What v gains in its partner's place. Both have left their clusters. */
static int64_t gain_by_swap(const struct clustering *clustering, uint32_t v, uint32_t partner,
                            struct meter *meter)
{
    const struct level *level = &clustering->level;
    const uint32_t from = clustering->label[v];
    const uint32_t to = clustering->label[partner];
    int64_t gain = background_in(clustering, v, from) - background_in(clustering, v, to);
    for (size_t arc = level->start[v]; arc < level->start[v + 1]; arc++) {
        const uint32_t label = clustering->label[level->to[arc]];
        gain +=
            level->to[arc] == partner ? 0 : ((label == to) - (label == from)) * level->gain[arc];
    }
    meter_charge(meter, 8 + (int64_t)(level->start[v + 1] - level->start[v]));
    return gain;
}

void bc__offer_swap(struct clustering *clustering, uint32_t v, double coldness, struct meter *meter)
{
    const uint32_t wish = clustering->fines->wish;
    uint32_t *label = clustering->label;
    if (wish == label[v]) {
        return;
    }
    const uint32_t u = draw_partner(clustering, v, wish);
    meter_charge(meter, 4 * PARTNER_DRAWS);
    if (u == NOWHERE) {
        return;
    }
    clustering_leave(clustering, v);
    clustering_leave(clustering, u);
    int64_t gain[2] = {0, gain_by_swap(clustering, v, u, meter) +
                              gain_by_swap(clustering, u, v, meter)};
    if (bc__heat_bath(gain, 2, max64(0, gain[1]), coldness, &clustering->random) == 1) {
        label[u] = label[v];
        label[v] = wish;
    }
    clustering_join(clustering, v, label[v]);
    clustering_join(clustering, u, label[u]);
}

void bc__adapt_fines(struct clustering *clustering, int64_t sweeps)
{
    struct fines *fines = clustering->fines;
    const double step = 1 + min_real(1, TUNED(fine_pace) / (double)sweeps);
    const double least = TUNED(least_fine) * (double)clustering->model->typical_weight;
    fines->rate = bc__breaches(clustering) > 0 ? min_real(fines->rate * step, fines->top_rate)
                                               : max_real(fines->rate / step, least);
}

void bc__draw_fines(struct clustering *clustering, const struct clustering *tied)
{
    clustering->level = tied->level;
    clustering->fines->leader = tied->fines->leader;
    clustering->fines->top_rate = tied->fines->top_rate;
    clustering->fines->rate = TUNED(least_fine) * (double)clustering->model->typical_weight *
                              (1 << random_below(&clustering->random, TUNED(fine_doublings)));
}
