/* Where sizes are tight, two like nodes change places. That changes no fine. */
#include "heuristic/fines.h"

#include <string.h>

enum { PARTNER_DRAWS = 8 };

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
