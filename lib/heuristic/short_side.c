/* Given the short side's clusters, each long vertex just takes its best offer. Single moves cannot
 * use that: an item moves only if its baskets move along. So this takes one short vertex out, and
 * weighs every cluster for it with the whole long side answering.
 *
 * Of the constraints it knows only a cap on the count. Cluster 0 then holds those that are alone,
 * and its offers start so low that none is ever taken. */
#include "heuristic/short_side.h"

#include "base/tuning.h"
#include "heuristic/fines.h"

#include <math.h>
#include <string.h>

struct short_side {
    struct clustering *clustering; /* which lends its scratch */
    const struct offer_loops *loops;
    struct offers offers;
    struct movers vertices, groups;
    uint32_t *label; /* by mover */
    uint32_t *members, *value;
    uint32_t *record, *rival, *group; /* by short vertex */
    int64_t record_value;
    uint32_t most; /* clusters, with that of the lone ones; UINT32_MAX without a cap */
};

static uint32_t most_clusters(const struct model *model)
{
    const uint32_t count = model_count(model, model_short_side(model));
    return model->constraints && model->constraints->clusters.most < count
               ? model->constraints->clusters.most + 1
               : UINT32_MAX;
}

static bool is_capped(const struct short_side *side)
{
    return side->most < UINT32_MAX;
}

static int64_t visit_work(size_t tiles, uint32_t clusters)
{
    return 30 + (int64_t)(3 * tiles + 6) * (clusters + 4);
}

int64_t bc__short_side_work(const struct model *model)
{
    enum { MAX_SHORT_SIDE = 2000, MAX_CELLS = 1 << 23 };
    const uint32_t count = model_count(model, model_short_side(model));
    const bool fits =
        count <= MAX_SHORT_SIDE && long_tiles(model) <= MAX_CELLS / TILE / (count + 1);
    return fits ? TUNED(least_short_sweeps) * count *
                      visit_work(long_tiles(model),
                                 (uint32_t)min_real(2 * sqrt(count), most_clusters(model)))
                : -1;
}

static void join_cluster(struct short_side *side, const struct movers *movers, uint32_t u,
                         uint32_t cluster)
{
    side->loops->join(&side->offers, cluster, movers->weight + u * side->offers.tiles * TILE);
    side->label[u] = cluster;
    side->members[cluster]++;
    side->offers.clusters += cluster == side->offers.clusters;
}

/* The last cluster takes the number of one that is given up. */
static void close_cluster(struct short_side *side, uint32_t cluster)
{
    struct offers *offers = &side->offers;
    const uint32_t last = --offers->clusters;
    for (size_t tile = 0; tile < offers->tiles; tile++) {
        int16_t *line = offers->offer + tile * offers->lines * TILE;
        memmove(line + (size_t)cluster * TILE, line + (size_t)last * TILE, TILE * sizeof *line);
        memset(line + (size_t)last * TILE, 0, TILE * sizeof *line);
    }
    for (uint32_t u = 0; cluster < last && u < side->vertices.count; u++) {
        side->label[u] = side->label[u] == last ? cluster : side->label[u];
    }
    side->members[cluster] = side->members[last];
    side->members[last] = 0;
}

static void bathe(struct short_side *side, const struct movers *movers, uint32_t u, double coldness)
{
    const uint32_t own = side->label[u];
    const uint32_t choices =
        side->offers.clusters + (--side->members[own] > 0 && side->offers.clusters < side->most);
    int64_t *gain = side->clustering->gain;
    int64_t top = INT64_MIN;
    side->loops->weigh(&side->offers, own, movers->weight + u * side->offers.tiles * TILE,
                       side->value);
    for (uint32_t c = 0; c < choices; c++) {
        gain[c] = (int32_t)(side->value[c] - side->value[side->offers.clusters]);
        top = max64(top, gain[c]);
    }
    join_cluster(side, movers, u,
                 bc__heat_bath(gain, choices, top, coldness, &side->clustering->random));
    if (side->members[own] == 0) {
        close_cluster(side, own);
    }
}

static void open_outside(struct short_side *side)
{
    struct offers *offers = &side->offers;
    for (size_t at = 0; at < offers->tiles * TILE; at++) {
        offers->offer[at / TILE * offers->lines * TILE + at % TILE] = -MAX_OFFER;
    }
    side->members[0] = offers->clusters = 1;
}

/* Renumbers the labels, which are at most the model's number of vertices, and makes the offers. */
static void load(struct short_side *side, const struct movers *movers, struct meter *meter)
{
    uint32_t *name = side->clustering->touched;
    while (side->offers.clusters > 0) {
        close_cluster(side, side->offers.clusters - 1);
    }
    for (uint32_t u = 0; u < movers->count; u++) {
        name[side->label[u]] = UINT32_MAX;
    }
    if (is_capped(side)) {
        open_outside(side);
        name[0] = 0;
    }
    for (uint32_t u = 0; u < movers->count; u++) {
        uint32_t *own = &name[side->label[u]];
        *own = *own == UINT32_MAX ? side->offers.clusters % side->most : *own;
        join_cluster(side, movers, u, *own);
    }
    meter_charge(meter, movers->count * visit_work(side->offers.tiles, 0));
}

/* Starts from the labels. The heat is in each mover's own pull. It falls with the work done, since
 * a sweep's depends on the clusters. */
static void anneal(struct short_side *side, const struct movers *movers, double heat, int64_t work,
                   struct meter *meter)
{
    load(side, movers, meter);
    const int64_t start = meter->work;
    for (double done = 0; done < 1 && !meter_stopped(meter);) {
        done = (double)(meter->work - start + 1) / (double)(work + 1);
        /* Even steps in heat^(-1/4), which is near to geometric. */
        const double root =
            (1 - done) / sqrt(sqrt(heat)) + done / sqrt(sqrt(TUNED(short_final_heat)));
        for (uint32_t u = 0; u < movers->count && !meter_stopped(meter); u++) {
            bathe(side, movers, u, done < 1 ? root * root * root * root / movers->pull[u] : 32);
            meter_charge(meter, visit_work(side->offers.tiles, side->offers.clusters));
        }
        meter->statistics->anneal_sweeps++;
    }
}

/* The labels become the record if they are as good, and the loser is the rival. */
static void challenge_record(struct short_side *side)
{
    const size_t bytes = side->vertices.count * sizeof *side->label;
    const int64_t value = bc__sum_of_best_offers(&side->offers);
    const bool wins = value >= side->record_value;
    memcpy(side->rival, wins ? side->record : side->label, bytes);
    if (wins) {
        side->record_value = value;
        memcpy(side->record, side->label, bytes);
    }
}

static double draw_heat(struct short_side *side, double most)
{
    const double draw = 1 + 2 * random_unit(&side->clustering->random);
    return most / (draw * draw * draw * draw);
}

/* Anneals the groups on which the record and its rival agree. */
static void cross(struct short_side *side, int64_t work, struct meter *meter)
{
    const uint32_t count = side->vertices.count;
    uint32_t *first = side->clustering->queue;
    uint32_t groups = 0;
    for (uint32_t u = 0; u < count; u++) {
        uint32_t g = 0;
        while (g < groups && (side->record[first[g]] != side->record[u] ||
                              side->rival[first[g]] != side->rival[u])) {
            g++;
        }
        side->group[u] = g;
        side->label[g] = side->record[u];
        first[g] = g < groups ? first[g] : u;
        groups += g == groups;
        meter_charge(meter, g);
    }
    bc__group_movers(&side->groups, &side->vertices, side->group, groups, side->offers.tiles);
    anneal(side, &side->groups, draw_heat(side, TUNED(short_heat)), work / count * groups, meter);
    for (uint32_t u = count; u-- > 0;) {
        side->label[u] = side->label[side->group[u]];
    }
    anneal(side, &side->vertices, TUNED(short_final_heat), 1, meter);
    challenge_record(side);
}

/* Some models need one slow run, and others many quick ones. */
static void run_repeatedly(struct short_side *side, int64_t work, struct meter *meter)
{
    struct random *random = &side->clustering->random;
    const int64_t runs = work / bc__short_side_work(side->clustering->model);
    const int64_t run_work = work >> random_below(random, (uint32_t)bits_for(runs));
    for (const int64_t until = meter->work + work; meter->work < until && !meter_stopped(meter);) {
        const bool afresh = random_below(random, 2);
        const uint32_t few = draw_few(random, side->clustering->model);
        for (uint32_t u = 0; u < side->vertices.count; u++) {
            side->label[u] = afresh ? is_capped(side) + random_below(random, few) : side->record[u];
        }
        const double heat = draw_heat(side, TUNED(short_heat) / (afresh ? 1 : 3));
        anneal(side, &side->vertices, heat, run_work, meter);
        challenge_record(side);
        cross(side, run_work / 2, meter);
    }
}

/* The cluster whose offer a long vertex takes, or UINT32_MAX. */
static uint32_t best_offer(const struct offers *offers, uint32_t v)
{
    const int16_t *offer = offers->offer + v / TILE * offers->lines * TILE + v % TILE;
    uint32_t best = UINT32_MAX;
    int16_t top = 0;
    for (uint32_t c = 0; c < offers->clusters; c++, offer += TILE) {
        if (*offer > top) {
            top = *offer;
            best = c;
        }
    }
    return best;
}

/* The long side answers by the offers, and then once more by the true weights. */
static void give_labels(struct short_side *side, uint32_t first, struct meter *meter)
{
    struct clustering *clustering = side->clustering;
    const uint32_t count = side->vertices.count;
    uint32_t *name = clustering->touched;
    memcpy(side->label, side->record, count * sizeof *side->label);
    load(side, &side->vertices, meter);
    for (uint32_t u = 0; u < count; u++) {
        name[side->label[u]] = first + u;
    }
    for (uint32_t v = 0; v < clustering->level.count; v++) {
        clustering->flag[v] = v - first >= count;
        const uint32_t own = clustering->flag[v] ? best_offer(&side->offers, first ? v : v - count)
                                                 : side->label[v - first];
        clustering->label[v] = own == UINT32_MAX || (is_capped(side) && own == 0) ? v : name[own];
    }
    bc__clustering_load(clustering, clustering->label);
    if (is_capped(side) && !bc__pays_fines(clustering)) {
        bc__set_fines(clustering, INFINITY);
    }
    bc__descend(clustering, meter);
}

void bc__anneal_short_side(struct clustering *clustering, int64_t work, struct meter *meter)
{
    const struct model *model = clustering->model;
    const uint32_t first = model_first(model, model_short_side(model));
    const size_t count = model_count(model, model_short_side(model));
    struct arena arena = meter_arena(meter);
    struct short_side side = {.clustering = clustering,
                              .loops = bc__offer_loops(meter->run->cpu),
                              .label = NEW_ZEROED(&arena, uint32_t, count),
                              .members = NEW_ZEROED(&arena, uint32_t, count + 1),
                              .value = NEW(&arena, uint32_t, count + 1),
                              .record = NEW(&arena, uint32_t, count),
                              .rival = NEW(&arena, uint32_t, count),
                              .group = NEW(&arena, uint32_t, count),
                              .record_value = -1,
                              .most = most_clusters(model)};
    if (bc__round_weights(&side.offers, &side.vertices, &side.groups, &arena, model, meter)) {
        for (uint32_t u = 0; u < count; u++) {
            const uint32_t own = clustering->label[first + u];
            side.record[u] =
                is_capped(&side) ? (own + 1) * is_bicluster(clustering->fines->held[own]) : own;
        }
        if (random_below(&clustering->random, 2)) {
            memcpy(side.label, side.record, count * sizeof *side.record);
            anneal(&side, &side.vertices, 1, 0, meter);
            challenge_record(&side);
        }
        run_repeatedly(&side, work, meter);
    }
    if (!meter_stopped(meter)) {
        give_labels(&side, first, meter);
    }
    bc__arena_close(&arena);
}
