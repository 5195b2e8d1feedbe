#include "proof/constrained/node.h"

#include "base/arithmetic.h"

enum { SLOPE_BITS = 8, WHOLE = 1 << SLOPE_BITS };

bool bc__node_init(struct node *node, struct arena *arena, const struct tariff *tariff,
                   struct meter *meter)
{
    const struct model *model = tariff->model;
    const uint32_t side = model_short_side(model);
    const size_t choices = model_count(model, side);
    *node = (struct node){.tariff = tariff,
                          .side = side,
                          .state = NEW_ZEROED(arena, uint8_t, model->vertices),
                          .trail = NEW(arena, uint32_t, model->vertices),
                          .count = {{model_count(model, 0)}, {model_count(model, 1)}},
                          .free = NEW(arena, uint32_t, choices),
                          .lane = NEW(arena, struct lane, model->vertices),
                          .credit = NEW(arena, int64_t, choices),
                          .surplus = NEW(arena, int64_t, choices),
                          .key = NEW(arena, int64_t, model->vertices),
                          .key_mass = NEW(arena, uint32_t, model->vertices)};
    for (size_t i = 0; i < choices; i++) {
        node->mass[UNDECIDED] += model->mass[model_first(model, side) + i];
    }
    return meter_allocated(meter, arena);
}

static void set_state(struct node *node, uint32_t v, enum vertex_state state)
{
    const struct model *model = node->tariff->model;
    const uint32_t side = model_side(model, v);
    const int64_t mass = side == node->side ? model->mass[v] : 0;
    node->count[side][node->state[v]]--;
    node->count[side][state]++;
    node->mass[node->state[v]] -= mass;
    node->mass[state] += mass;
    node->state[v] = (uint8_t)state;
}

static void demand(struct node *node, uint32_t v, enum vertex_state state)
{
    if (node->state[v] == UNDECIDED) {
        set_state(node, v, state);
        node->trail[node->decided++] = v;
    }
    node->contradiction |= node->state[v] != state;
}

void bc__node_decide(struct node *node, uint32_t v, enum vertex_state state)
{
    const struct tariff *tariff = node->tariff;
    uint32_t next = node->decided;
    for (demand(node, v, state); next < node->decided; next++) {
        const uint32_t u = node->trail[next];
        for (uint32_t at = tariff->pin_start[u]; at < tariff->pin_start[u + 1]; at++) {
            if (tariff->pin[at].together) {
                demand(node, tariff->pin[at].other, node->state[u]);
            } else if (node->state[u] == TAKEN) {
                demand(node, tariff->pin[at].other, DROPPED);
            }
        }
    }
}

void bc__node_undo(struct node *node, uint32_t decided)
{
    while (node->decided > decided) {
        set_state(node, node->trail[--node->decided], UNDECIDED);
    }
    node->contradiction = false;
}

bool bc__node_tidy(struct node *node)
{
    const struct model *model = node->tariff->model;
    const struct range *size = model->constraints->size;
    const uint32_t first = model_first(model, node->side);
    const uint32_t end = first + model_count(model, node->side);
    const int64_t chosen = node->count[node->side][TAKEN];
    const int64_t room = node->high - node->mass[TAKEN];
    node->picks = size[node->side].most - chosen;
    for (uint32_t v = first; v < end; v++) {
        if (node->state[v] == UNDECIDED && (model->mass[v] > room || node->picks <= 0)) {
            bc__node_decide(node, v, DROPPED);
        }
    }
    int64_t lightest = INT32_MAX;
    int64_t heaviest = 0;
    node->free_count = 0;
    for (uint32_t v = first; v < end; v++) {
        if (node->state[v] == UNDECIDED) {
            node->free[node->free_count++] = v;
            lightest = min64(lightest, model->mass[v]);
            heaviest = max64(heaviest, model->mass[v]);
        }
    }
    const int64_t needed = max64(0, size[node->side].least - chosen);
    node->low = max64(node->low, node->mass[TAKEN] + needed * lightest);
    node->high =
        min64(node->high, node->mass[TAKEN] + min64(node->mass[UNDECIDED], node->picks * heaviest));
    node->picks = lightest > 0 ? min64(node->picks, room / lightest) : node->picks;
    bool possible = !node->contradiction && node->low <= node->high;
    for (int side = 0; side < 2; side++) {
        const uint32_t *count = node->count[side];
        possible &=
            count[TAKEN] <= size[side].most && count[TAKEN] + count[UNDECIDED] >= size[side].least;
    }
    return possible;
}

int64_t bc__node_dues(const struct node *node)
{
    const struct tariff *tariff = node->tariff;
    const uint32_t first = model_first(tariff->model, node->side);
    int64_t dues = 0;
    for (uint32_t v = first; v < first + model_count(tariff->model, node->side); v++) {
        dues += node->state[v] == TAKEN ? tariff->of_vertex[v] : 0;
    }
    for (uint32_t c = 0; c < tariff->cuts->count; c++) {
        const struct cut *cut = &tariff->cuts->cut[c];
        int64_t held = 0;
        for (uint32_t i = 0; tariff->of_cut[c] > 0 && i < cut->size; i++) {
            held += node->state[cut->member[i]] == TAKEN;
        }
        dues += held / 2 * tariff->of_cut[c];
    }
    return dues;
}

/* Returns the number of arcs that it has visited. */
static int64_t weigh_lanes(struct node *node)
{
    const struct model *model = node->tariff->model;
    const int64_t unit = (int64_t)1 << node->tariff->shift;
    const uint32_t first = model_first(model, !node->side);
    const uint32_t end = first + model_count(model, !node->side);
    struct lane *lane = node->lane;
    int64_t arcs = 0;
    for (uint32_t u = first; u < end; u++) {
        const int64_t background = model_background(model, u, node->low) * unit;
        lane[u] = (struct lane){.height = -node->tariff->of_vertex[u] - background};
    }
    for (uint32_t i = 0, v = model_first(model, node->side); i < model_count(model, node->side);
         i++, v++) {
        const size_t last = node->state[v] == DROPPED ? model->start[v] : model->start[v + 1];
        for (size_t arc = model->start[v]; arc < last; arc++) {
            struct lane *own = &lane[model->to[arc]];
            const int64_t gain = model->gain[arc] * unit;
            if (node->state[v] == TAKEN) {
                own->height += gain;
            } else {
                own->rise += max64(gain, 0);
                own->fall += max64(-gain, 0);
                own->top = max64(own->top, gain);
            }
        }
        arcs += (int64_t)(last - model->start[v]);
    }
    for (uint32_t u = first; u < end; u++) {
        lane[u].rise = product_up_to(lane[u].top, node->picks, lane[u].rise);
    }
    return arcs;
}

/* A free lane adds max(0, height + x), which is convex and so below its chords. Returns the sum of
 * the lanes' profits if no choice is added. At the highest mass that is less by `relief`. */
static int64_t draw_chords(struct node *node, int64_t *relief)
{
    const struct model *model = node->tariff->model;
    const int64_t unit = (int64_t)1 << node->tariff->shift;
    const uint32_t first = model_first(model, !node->side);
    int64_t sum = 0;
    for (uint32_t u = first; u < first + model_count(model, !node->side); u++) {
        struct lane *lane = &node->lane[u];
        const int64_t height = lane->height - node->per_lane;
        if (node->state[u] == TAKEN || (node->state[u] == UNDECIDED && height > 0)) {
            const int64_t slide = model_background(model, u, node->high - node->low) * unit;
            const int64_t fall = lane->fall + slide;
            const bool sure = node->state[u] == TAKEN || height >= fall;
            lane->up = WHOLE;
            lane->down = sure ? WHOLE : height / ((fall >> SLOPE_BITS) + 1);
            *relief += (slide >> SLOPE_BITS) * lane->down;
            sum += height;
        } else if (node->state[u] == UNDECIDED && height + lane->rise > 0) {
            const int64_t step = lane->rise >> SLOPE_BITS;
            lane->up = step > 0 ? min64(WHOLE, (height + lane->rise) / step + 1) : WHOLE;
        }
    }
    return sum;
}

static void credit_choices(struct node *node)
{
    const struct model *model = node->tariff->model;
    const int64_t unit = (int64_t)1 << node->tariff->shift;
    for (uint32_t i = 0; i < node->free_count; i++) {
        const uint32_t v = node->free[i];
        int64_t credit = 0;
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            const struct lane *lane = &node->lane[model->to[arc]];
            const int64_t gain = model->gain[arc] * unit;
            credit += shift_up(gain, -SLOPE_BITS) * (gain > 0 ? lane->up : lane->down);
        }
        node->credit[i] = credit;
        node->surplus[i] = credit - node->tariff->of_vertex[v];
    }
}

static int64_t held_to(int64_t multiplier, int64_t multiplied)
{
    const int64_t most = MAX_MULTIPLE >> bits_for(multiplied);
    return max64(-most, min64(multiplier, most));
}

static int64_t times_size(int64_t multiplier, struct range size, int64_t counted)
{
    return multiplier * ((multiplier > 0 ? size.most : size.least) - counted);
}

int64_t bc__node_bound(struct node *node, struct meter *meter)
{
    const struct model *model = node->tariff->model;
    const struct range *size = model->constraints->size;
    const int64_t arcs = weigh_lanes(node);
    int64_t relief = 0;
    node->per_lane = held_to(bc__price_per_lane(node), model->vertices + size[!node->side].most);
    int64_t bound = draw_chords(node, &relief) - bc__node_dues(node);
    credit_choices(node);
    node->per_mass = held_to(bc__price_per_mass(node, relief), node->mass[UNDECIDED]);
    for (uint32_t i = 0; i < node->free_count; i++) {
        node->surplus[i] -= node->per_mass * model->mass[node->free[i]];
    }
    node->per_choice = held_to(bc__price_per_choice(node), model->vertices + size[node->side].most);
    for (uint32_t i = 0; i < node->free_count; i++) {
        node->surplus[i] -= node->per_choice;
        bound += max64(0, node->surplus[i]);
    }
    meter_charge(meter, 100 + 3 * arcs + 4 * (int64_t)model->vertices +
                            12 * (int64_t)node->free_count +
                            3 * (int64_t)node->tariff->cuts->count);
    meter->statistics->pricing_nodes++;
    return bound + times_size(node->per_lane, size[!node->side], 0) +
           times_size(node->per_choice, size[node->side], node->count[node->side][TAKEN]) +
           max64(node->per_mass * (node->low - node->mass[TAKEN]),
                 node->per_mass * (node->high - node->mass[TAKEN]) - relief);
}
