/* A node stands for the biclusters that keep the constraints, with all vertices that are taken and
 * none that is dropped, whose choices have a mass from `low` to `high`. */
#include "biclusters.h"

#include <string.h>

enum step { BOUND, RAISE_CAP, SPLIT, BRANCH };
enum { WHOLE = 256 }; /* slopes are counted in these parts */

struct node {
    const struct tariff *tariff;
    uint8_t *state;
    int64_t low, high;
    bool empty;
    int64_t chosen, chosen_mass, picks; /* once it is tidy; `picks` more choices may fit */
};

struct lane {
    int64_t height, rise, fall, top, up, down;
};

static bool is_choice(const struct tariff *tariff, int64_t v)
{
    return (v >= tariff->model->rows) == tariff->side;
}

static bool is_free_choice(const struct node *node, int64_t v)
{
    return is_choice(node->tariff, v) && node->state[v] == UNDECIDED;
}

static bool demand(struct node *node, int64_t v, uint8_t state)
{
    const bool fresh = node->state[v] == UNDECIDED;
    node->state[v] = fresh ? state : node->state[v];
    node->empty |= node->state[v] != state;
    return fresh;
}

static void follow_pins(struct node *node)
{
    const struct constraints *constraints = &node->tariff->constraints;
    for (bool changed = true; changed && !node->empty;) {
        changed = false;
        for (int64_t i = 0; i < 2 * constraints->pin_count; i++) {
            const struct vertex_pin pin = constraints->pins[i / 2];
            const uint8_t state = node->state[i % 2 ? pin.one : pin.other];
            if (pin.together ? state != UNDECIDED : state == TAKEN) {
                changed |=
                    demand(node, i % 2 ? pin.other : pin.one, pin.together ? state : DROPPED);
            }
        }
    }
}

static void decide(struct node *node, int64_t v, uint8_t state)
{
    if (demand(node, v, state)) {
        follow_pins(node);
    }
}

/* Narrows the node by counting. False if it holds no bicluster. */
static bool tidy(struct node *node)
{
    const struct model *model = node->tariff->model;
    const struct interval *size = node->tariff->constraints.size;
    node->chosen = node->chosen_mass = 0;
    for (int64_t v = 0; v < model->vertices; v++) {
        const bool chosen = is_choice(node->tariff, v) && node->state[v] == TAKEN;
        node->chosen += chosen;
        node->chosen_mass = add(node->chosen_mass, chosen * model->mass[v]);
    }
    const int64_t room = node->high - node->chosen_mass;
    node->picks = size[node->tariff->side].most - node->chosen;
    for (int64_t v = 0; v < model->vertices; v++) {
        if (is_free_choice(node, v) && (model->mass[v] > room || node->picks <= 0)) {
            decide(node, v, DROPPED);
        }
    }
    int64_t count[2][3] = {{0}, {0}};
    int64_t lightest = INT32_MAX;
    int64_t heaviest = 0;
    int64_t free_mass = 0;
    for (int64_t v = 0; v < model->vertices; v++) {
        count[v >= model->rows][node->state[v]]++;
        if (is_free_choice(node, v)) {
            lightest = min(lightest, model->mass[v]);
            heaviest = max(heaviest, model->mass[v]);
            free_mass = add(free_mass, model->mass[v]);
        }
    }
    const int64_t needed = max(0, size[node->tariff->side].least - node->chosen);
    node->low = max(node->low, add(node->chosen_mass, times(needed, lightest)));
    node->high =
        min(node->high, add(node->chosen_mass, min(free_mass, times(node->picks, heaviest))));
    node->picks = lightest > 0 ? min(node->picks, room / lightest) : node->picks;
    for (int side = 0; side < 2; side++) {
        node->empty |= count[side][TAKEN] > size[side].most ||
                       count[side][TAKEN] + count[side][UNDECIDED] < size[side].least;
    }
    return !node->empty && node->low <= node->high;
}

static void weigh_lane(const struct node *node, int64_t u, struct lane *lane)
{
    const struct tariff *tariff = node->tariff;
    const struct model *model = tariff->model;
    lane->height = add(-tariff->price[u], -times(background(model, u, node->low), tariff->one));
    FOR_ARCS (arc, model, u) {
        const uint8_t state = node->state[arc->to];
        const int64_t gain = state == DROPPED ? 0 : times(gain_of(model, u, arc), tariff->one);
        if (state == TAKEN) {
            lane->height = add(lane->height, gain);
        } else {
            lane->rise = add(lane->rise, max(gain, 0));
            lane->fall = add(lane->fall, max(-gain, 0));
            lane->top = max(lane->top, gain);
        }
    }
    if (lane->top == 0 || node->picks <= lane->rise / lane->top) {
        lane->rise = lane->top * node->picks;
    }
}

/* A free lane adds max(0, height + x), which is convex. So the free choices' gains count by no more
 * than `up`, and their losses and their mass by no less than `down`. Returns what it adds without
 * them, and adds to `relief` what it loses at the highest mass. */
static int64_t draw_chords(const struct node *node, int64_t u, struct lane *lane, int64_t *relief)
{
    const struct tariff *tariff = node->tariff;
    if (node->state[u] == TAKEN || lane->height > 0) {
        const int64_t slide =
            times(background(tariff->model, u, node->high - node->low), tariff->one);
        const int64_t fall = add(lane->fall, slide);
        const bool sure = node->state[u] == TAKEN || lane->height >= fall;
        lane->up = WHOLE;
        lane->down = sure ? WHOLE : lane->height / (fall / WHOLE + 1);
        *relief = add(*relief, slide / WHOLE * lane->down);
        return lane->height;
    }
    if (lane->height + lane->rise > 0) {
        const int64_t step = lane->rise / WHOLE;
        lane->up = step > 0 ? min(WHOLE, (lane->height + lane->rise) / step + 1) : WHOLE;
    }
    return 0;
}

static int64_t credit_of(const struct tariff *tariff, int64_t v, const struct lane *lane)
{
    int64_t credit = 0;
    FOR_ARCS (arc, tariff->model, v) {
        const int64_t gain = times(gain_of(tariff->model, v, arc), tariff->one);
        const int64_t slope = gain > 0 ? lane[arc->to].up : lane[arc->to].down;
        credit = add(credit, times(divide_up(gain, WHOLE), slope));
    }
    return credit;
}

static int64_t cut_dues(const struct node *node)
{
    int64_t dues = 0;
    for (const struct priced_cut *cut = node->tariff->cut;
         cut < node->tariff->cut + node->tariff->cuts; cut++) {
        int64_t held = 0;
        for (int64_t i = 0; i < cut->size; i++) {
            held += node->state[cut->member[i]] == TAKEN;
        }
        dues = add(dues, times(held / 2, cut->price));
    }
    return dues;
}

/* The most that a multiplier gives back for the members beyond those that are counted. */
static int64_t refund(int64_t multiplier, struct interval size, int64_t counted)
{
    return times(multiplier, (multiplier > 0 ? size.most : size.least) - counted);
}

/* Bounds the profit. If that is above the cap, it decides each choice whose other way is not. */
static void take_bound(struct node *node, int64_t cap)
{
    const struct tariff *tariff = node->tariff;
    const struct model *model = tariff->model;
    const int64_t per_lane = read_number(-LARGEST, LARGEST);
    const int64_t per_mass = read_number(-LARGEST, LARGEST);
    const int64_t per_choice = read_number(-LARGEST, LARGEST);
    struct lane *lane = allocate(model->vertices, sizeof *lane);
    int64_t *surplus = allocate(model->vertices, sizeof *surplus);
    int64_t relief = 0;
    int64_t bound =
        add(-cut_dues(node), refund(per_lane, tariff->constraints.size[!tariff->side], 0));
    for (int64_t u = 0; u < model->vertices; u++) {
        if (!is_choice(tariff, u) && node->state[u] != DROPPED) {
            weigh_lane(node, u, &lane[u]);
            lane[u].height = add(lane[u].height, -per_lane);
            bound = add(bound, draw_chords(node, u, &lane[u], &relief));
        }
    }
    for (int64_t v = 0; v < model->vertices; v++) {
        if (is_free_choice(node, v)) {
            const int64_t price =
                add(add(tariff->price[v], per_choice), times(per_mass, model->mass[v]));
            surplus[v] = add(credit_of(tariff, v, lane), -price);
            bound = add(bound, max(0, surplus[v]));
        } else if (is_choice(tariff, v) && node->state[v] == TAKEN) {
            bound = add(bound, -tariff->price[v]);
        }
    }
    bound = add(bound, refund(per_choice, tariff->constraints.size[tariff->side], node->chosen));
    bound = add(bound, max(times(per_mass, node->low - node->chosen_mass),
                           add(times(per_mass, node->high - node->chosen_mass), -relief)));
    node->empty = bound <= cap;
    for (int64_t v = 0; v < model->vertices && !node->empty; v++) {
        if (is_free_choice(node, v) && bound - max(surplus[v], -surplus[v]) <= cap) {
            decide(node, v, surplus[v] > 0 ? TAKEN : DROPPED);
        }
    }
    release(lane);
}

/* Works on a copy of the states. With a vertex, that is taken first. */
static void check_node(struct node node, int64_t taken, int64_t *cap)
{
    const int64_t vertices = node.tariff->model->vertices;
    nest(1);
    node.state = copy(node.state, vertices, sizeof *node.state);
    if (taken >= 0) {
        decide(&node, taken, TAKEN);
    }
    for (bool open = tidy(&node); open;) {
        const int64_t step = read_number(BOUND, BRANCH + vertices - 1);
        if (step == BOUND) {
            const uint8_t *before = copy(node.state, vertices, sizeof *before);
            take_bound(&node, *cap);
            const bool same = !node.empty && memcmp(before, node.state, (size_t)vertices) == 0;
            release(before);
            if (same) {
                continue;
            }
        } else if (step == RAISE_CAP) {
            *cap = read_number(*cap, LARGEST);
        } else if (step == SPLIT) {
            struct node lower = node;
            lower.high = read_number(node.low, node.high - 1);
            node.low = lower.high + 1;
            check_node(lower, -1, cap);
        } else {
            check_node(node, step - BRANCH, cap);
            decide(&node, step - BRANCH, DROPPED);
        }
        open = tidy(&node);
    }
    release(node.state);
    nest(-1);
}

int64_t check_bicluster_search(const struct tariff *tariff, const uint8_t *state)
{
    struct node node = {tariff, .state = copy(state, tariff->model->vertices, sizeof *state)};
    for (int64_t v = 0; v < tariff->model->vertices; v++) {
        node.high = add(node.high, is_choice(tariff, v) * tariff->model->mass[v]);
    }
    int64_t cap = read_number(-LARGEST, LARGEST);
    follow_pins(&node);
    check_node(node, -1, &cap);
    release(node.state);
    return cap;
}
