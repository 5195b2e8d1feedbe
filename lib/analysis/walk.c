/* Most ties need no solve: single moves lead from one optimum to many others. */
#include "analysis/analysis.h"
#include "analysis/ties.h"
#include "base/arithmetic.h"
#include "base/random.h"

/* Sweeps without a new tie, after which a solve is the cheaper way to find the next. */
enum { PATIENCE = 12 };

struct plateau {
    struct places *places;
    struct ties *ties;
    struct random random;
    uint32_t *spare, spares; /* the labels that no vertex has */
};

static bool is_free(const struct places *places, struct fraction now, uint32_t to)
{
    const struct fraction then = bc__offer(places, to);
    return (now.under == then.under
                ? now.over == then.over
                : compare_products(now.over, then.under, then.over, now.under) == 0) &&
           bc__move_allowed(places, to);
}

/* What is left of a bicluster that lost one side is alone, though it still shares a label. */
static bool can_be_joined(const struct places *places, uint32_t label)
{
    const uint32_t *count = places->group[label].count;
    return is_bicluster(places, label) || count[0] + count[1] == 1;
}

/* One of the places that are as good as its own, which is among them. */
static uint32_t draw_place(struct plateau *walk, uint32_t own)
{
    const struct places *places = walk->places;
    const struct fraction now = bc__offer(places, own);
    uint32_t drawn = own;
    uint32_t seen = 1;
    for (uint32_t i = 0; i <= places->touches; i++) {
        const uint32_t to = i < places->touches ? places->touched[i] : ALONE;
        if (to != own && (to == ALONE || can_be_joined(places, to)) && is_free(places, now, to) &&
            random_below(&walk->random, ++seen) == 0) {
            drawn = to;
        }
    }
    return seen > 1 ? drawn : NOWHERE;
}

static void move(struct plateau *walk, uint32_t v, uint32_t to)
{
    struct places *places = walk->places;
    const struct arcs *arcs = &places->arcs;
    const uint32_t from = places->label[v];
    for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
        const uint32_t label = places->label[arcs->to[arc]];
        if (label == from || label == to) {
            note_tie(walk->ties, arcs->cell[arc]);
        }
    }
    bc__move(places, to == ALONE ? walk->spare[--walk->spares] : to);
    if (places->group[from].count[0] + places->group[from].count[1] == 0) {
        walk->spare[walk->spares++] = from;
    }
}

/* Says whether any vertex had a choice. */
static bool sweep(struct plateau *walk, struct meter *meter)
{
    struct places *places = walk->places;
    bool loose = false;
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        const size_t degree = places->arcs.start[v + 1] - places->arcs.start[v];
        if (meter_charge(meter, 4 + 2 * (int64_t)degree)) {
            return false;
        }
        bc__take_in_hand(places, v);
        const uint32_t own = place_of(places, v);
        const uint32_t to = degree > 0 ? draw_place(walk, own) : NOWHERE;
        loose |= to != NOWHERE;
        if (to != NOWHERE && to != own) {
            move(walk, v, to);
        } else if (!can_be_joined(places, places->label[v])) {
            move(walk, v, ALONE);
        }
    }
    return loose;
}

void bc__walk(struct places *places, struct ties *ties, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct plateau walk = {places, ties,
                           random_stream((uint64_t)meter->run->call->options.seed, ties->tied),
                           NEW(&arena, uint32_t, places->labels), 0};
    for (uint32_t label = 0; walk.spare && label < places->labels; label++) {
        if (places->group[label].count[0] + places->group[label].count[1] == 0) {
            walk.spare[walk.spares++] = label;
        }
    }
    for (int idle = 0; meter_allocated(meter, &arena) && idle < PATIENCE && ties->doubted > 0;) {
        const size_t before = ties->tied;
        idle = !sweep(&walk, meter) ? PATIENCE : ties->tied > before ? 0 : idle + 1;
    }
    bc__arena_close(&arena);
}

static bool moves_freely(const struct places *places, uint32_t own)
{
    const uint32_t to = bc__best_offer(places, own);
    return to != NOWHERE && is_free(places, bc__offer(places, own), to) &&
           ((own != ALONE && places->bond[own].edges > 0) ||
            (to != ALONE && places->bond[to].edges > 0));
}

bool bc__count_free_movers(struct heap *heap, const struct bc_result *result, uint32_t movers[2])
{
    struct arena arena = bc__arena_open(heap);
    struct objective objective;
    struct places places;
    bool counted = bc__objective_of(result, &objective) &&
                   bc__places_open(&places, &arena, result->graph, &objective,
                                   bc__result_constraints(result), result->clusters);
    if (counted) {
        bc__places_load(&places, result);
        counted = bc__places_rank(&places, &arena);
    }
    movers[0] = movers[1] = 0;
    for (uint32_t v = 0; counted && v < places.arcs.vertices; v++) {
        bc__take_in_hand(&places, v);
        movers[side_of(&places, v)] += moves_freely(&places, place_of(&places, v));
    }
    bc__arena_close(&arena);
    return counted;
}
