#include "proof/constrained/search.h"

#include "base/arithmetic.h"

/* A step that branches adds its vertex to the last. */
enum step { BOUND, RAISE_CAP, SPLIT, BRANCH };

#define NO_VERTEX UINT32_MAX

struct fork {
    uint32_t decided;
    uint32_t left_out; /* or NO_VERTEX after a split */
    int64_t low, high;
};

bool bc__bicluster_search_init(struct bicluster_search *search, const struct tariff *tariff,
                               struct meter *meter)
{
    *search = (struct bicluster_search){.arena = meter_arena(meter)};
    return bc__node_init(&search->node, &search->arena, tariff, meter);
}

void bc__bicluster_search_free(struct bicluster_search *search)
{
    bc__arena_close(&search->found.arena);
    bc__arena_close(&search->arena);
}

void bc__bicluster_search_begin(struct bicluster_search *search, int64_t cap,
                                struct transcript *transcript)
{
    bc__node_undo(&search->node, 0);
    search->node.low = 0;
    search->node.high = search->node.mass[UNDECIDED];
    search->forks = 0;
    search->under_way = true;
    search->cap = cap;
    search->transcript = transcript;
    transcribe(transcript, cap);
}

static void close_node(struct bicluster_search *search)
{
    search->under_way = search->forks > 0;
    if (search->under_way) {
        const struct fork fork = search->fork[--search->forks];
        bc__node_undo(&search->node, fork.decided);
        search->node.low = fork.low;
        search->node.high = fork.high;
        if (fork.left_out != NO_VERTEX) {
            bc__node_decide(&search->node, fork.left_out, DROPPED);
        }
    }
}

/* Goes on with v, or without a vertex with the lower part of the masses. */
static void divide(struct bicluster_search *search, uint32_t v, struct meter *meter)
{
    struct node *node = &search->node;
    if (!RESERVE(&search->arena, search->fork, search->forks + 16)) {
        bc__meter_fail(meter);
        return;
    }
    struct fork *fork = &search->fork[search->forks++];
    *fork = (struct fork){node->decided, v, node->low, node->high};
    if (v == NO_VERTEX) {
        node->high = node->low + (node->high - node->low) / 3;
        fork->low = node->high + 1;
        transcribe(search->transcript, SPLIT);
        transcribe(search->transcript, node->high);
    } else {
        transcribe(search->transcript, BRANCH + (int64_t)v);
        bc__node_decide(node, v, TAKEN);
    }
}

/* Decides each choice whose other way would take the bound down to the cap. */
static bool fix_choices(struct node *node, int64_t room)
{
    const uint32_t decided = node->decided;
    for (uint32_t i = 0; i < node->free_count; i++) {
        const int64_t surplus = node->surplus[i];
        if (max64(surplus, -surplus) >= room && node->state[node->free[i]] == UNDECIDED) {
            bc__node_decide(node, node->free[i], surplus > 0 ? TAKEN : DROPPED);
        }
    }
    return node->decided > decided;
}

/* With no choice free, takes the lanes that gain, and raises the cap to that bicluster's profit. */
static bool complete(struct bicluster_search *search, struct meter *meter)
{
    struct node *node = &search->node;
    const struct model *model = node->tariff->model;
    const struct range size = model->constraints->size[!node->side];
    const uint32_t *taken = &node->count[!node->side][TAKEN];
    const uint32_t first = model_first(model, !node->side);
    const uint32_t decided = node->decided;
    for (int ties = 0; ties < 2; ties++) {
        const uint32_t wanted = ties && node->per_lane <= 0 ? size.least : size.most;
        for (uint32_t u = first; u < first + model_count(model, !node->side); u++) {
            if (node->state[u] == UNDECIDED && *taken < wanted &&
                node->lane[u].height + ties > node->per_lane) {
                bc__node_decide(node, u, TAKEN);
            }
        }
    }
    uint32_t members = 0;
    int64_t profit = -bc__node_dues(node);
    int64_t value = 0;
    for (uint32_t i = 0; i < node->decided; i++) {
        const uint32_t v = node->key_mass[members] = node->trail[i];
        members += node->state[v] == TAKEN;
        if (node->state[v] == TAKEN && model_side(model, v) != node->side) {
            profit += node->lane[v].height;
            value += (node->lane[v].height + node->tariff->of_vertex[v]) >> node->tariff->shift;
        }
    }
    const bool gains =
        !node->contradiction && size.least <= *taken && *taken <= size.most && profit > search->cap;
    if (gains) {
        cluster_list_add(&search->found, node->key_mass, members, value, meter);
        search->cap = profit;
        transcribe(search->transcript, RAISE_CAP);
        transcribe(search->transcript, profit);
    }
    bc__node_undo(node, decided);
    meter_charge(meter, 3 * (int64_t)model->vertices);
    return gains;
}

/* The bound has missed only what pins and cuts do to the lanes. */
static uint32_t doubtful_lane(const struct node *node)
{
    const struct tariff *tariff = node->tariff;
    const uint32_t first = model_first(tariff->model, !node->side);
    uint32_t best = NO_VERTEX;
    int64_t most = INT64_MIN;
    for (uint32_t u = first; u < first + model_count(tariff->model, !node->side); u++) {
        bool bound = tariff->pin_start[u] < tariff->pin_start[u + 1];
        for (uint32_t at = tariff->cuts->start[u]; at < tariff->cuts->start[u + 1]; at++) {
            bound |= tariff->of_cut[tariff->cuts->at[at]] > 0;
        }
        const int64_t doubt = node->lane[u].height + (bound ? 0 : INT64_MIN / 2);
        if (node->state[u] == UNDECIDED && doubt > most) {
            best = u;
            most = doubt;
        }
    }
    return best;
}

static uint32_t most_credited(const struct node *node)
{
    uint32_t best = 0;
    for (uint32_t i = 1; i < node->free_count; i++) {
        best = node->credit[i] > node->credit[best] ? i : best;
    }
    return node->free[best];
}

static void take_step(struct bicluster_search *search, struct meter *meter)
{
    struct node *node = &search->node;
    if (!bc__node_tidy(node)) {
        close_node(search);
        return;
    }
    const int64_t bound = bc__node_bound(node, meter);
    transcribe(search->transcript, BOUND);
    transcribe(search->transcript, node->per_lane);
    transcribe(search->transcript, node->per_mass);
    transcribe(search->transcript, node->per_choice);
    if (bound <= search->cap) {
        close_node(search);
    } else if (node->free_count == 0) {
        if (!complete(search, meter)) {
            divide(search, doubtful_lane(node), meter);
        }
    } else if (!fix_choices(node, bound - search->cap)) {
        const bool wide = node->tariff->model->rate > 0 && node->high - node->low > node->low / 4;
        divide(search, wide ? NO_VERTEX : most_credited(node), meter);
    }
}

void bc__bicluster_search_go_on(struct bicluster_search *search, int64_t until, struct meter *meter)
{
    while (search->under_way && meter->work < until && !meter_charge(meter, 10)) {
        take_step(search, meter);
    }
}
