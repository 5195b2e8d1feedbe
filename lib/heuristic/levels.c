/* Moves of whole groups, level by level, as in the Leiden method. At each level the nodes move
 * between clusters; then each cluster is rebuilt from single nodes into groups that hold together,
 * and those groups are the next level's nodes. */
#include "heuristic/fines.h"

#include <string.h>

/* The clustering stands on the present level. */
struct hierarchy {
    struct clustering *clustering;
    struct arena level_arena;
    uint32_t *home;    /* by node: its cluster, while the clustering's labels are the groups */
    uint32_t *fence;   /* by node: those that differ in this are kept in separate groups */
    uint32_t *node_of; /* by vertex */
};

/* Numbers the groups in the order of their first nodes, and chains each one's nodes. */
static uint32_t list_groups(struct clustering *clustering, uint32_t *first, uint32_t *next)
{
    const uint32_t nodes = clustering->level.count;
    uint32_t *group = clustering->label;
    uint32_t *number = memset(clustering->touched, 0xff, nodes * sizeof *number);
    uint32_t count = 0;
    for (uint32_t v = 0; v < nodes; v++) {
        uint32_t *own = &number[group[v]];
        next[v] = *own == UINT32_MAX ? UINT32_MAX : first[*own];
        *own = *own == UINT32_MAX ? count++ : *own;
        first[group[v] = *own] = v;
    }
    return count;
}

/* The level whose nodes are the groups, which list_groups() has chained. */
static struct level contract(struct clustering *clustering, uint32_t groups, struct arena *arena,
                             struct meter *meter)
{
    const struct level low = clustering->level;
    const uint32_t *first = clustering->unused;
    const uint32_t *next = clustering->queue;
    struct cluster *cluster = clustering->cluster;
    size_t *start = NEW_ZEROED(arena, size_t, (size_t)groups + 1);
    uint32_t *to = NEW(arena, uint32_t, low.start[low.count] + 1);
    int64_t *gain = NEW(arena, int64_t, low.start[low.count]);
    struct node_masses *node = NEW_ZEROED(arena, struct node_masses, groups);
    struct headcount *heads = low.heads ? NEW_ZEROED(arena, struct headcount, groups) : NULL;
    meter_allocated(meter, arena);
    for (uint32_t g = 0; g < groups && !meter_stopped(meter); g++) {
        uint32_t count = 0;
        cluster[g].tally = 1;
        for (uint32_t v = first[g]; v != UINT32_MAX; v = next[v]) {
            node[g].mass[0] += low.node[v].mass[0];
            node[g].mass[1] += low.node[v].mass[1];
            if (heads) {
                heads[g] = heads_plus(heads[g], low.heads[v]);
            }
            for (size_t arc = low.start[v]; arc < low.start[v + 1]; arc++) {
                count = tally_gain(cluster, to + start[g], count, clustering->label[low.to[arc]],
                                   low.gain[arc]);
            }
            meter_charge(meter, 16 + 3 * (int64_t)(low.start[v + 1] - low.start[v]));
        }
        cluster[g].tally = 0;
        start[g + 1] = start[g] + count;
        for (size_t arc = start[g]; arc < start[g + 1]; arc++) {
            gain[arc] = cluster[to[arc]].tally >> 1;
            cluster[to[arc]].tally = 0;
        }
    }
    return (struct level){groups, start, to, gain, node, NULL, heads};
}

/* A stop leaves it on its level. */
static void go_up(struct hierarchy *hierarchy, struct meter *meter)
{
    struct clustering *clustering = hierarchy->clustering;
    const uint32_t vertices = clustering->model->vertices;
    const uint32_t *first = clustering->unused;
    const uint32_t groups = list_groups(clustering, clustering->unused, clustering->queue);
    struct arena arena = meter_arena(meter);
    const struct level high = contract(clustering, groups, &arena, meter);
    if (meter_charge(meter, vertices)) {
        bc__arena_close(&arena);
        return;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        hierarchy->node_of[v] = clustering->label[hierarchy->node_of[v]];
    }
    /* No group's number is above that of its nodes, so these can be written in place. */
    uint32_t *name = memset(clustering->size, 0xff, clustering->level.count * sizeof *name);
    for (uint32_t g = 0; g < groups; g++) {
        uint32_t *own = &name[hierarchy->home[first[g]]];
        hierarchy->home[g] = *own = *own == UINT32_MAX ? g : *own;
        hierarchy->fence[g] = hierarchy->fence[first[g]];
    }
    bc__arena_close(&hierarchy->level_arena);
    hierarchy->level_arena = arena;
    clustering->level = high;
}

/* Leaves the top level's clusters in `home`. */
static void climb(struct hierarchy *hierarchy, bool fenced, struct cooling cooling, int warm_level,
                  struct meter *meter)
{
    struct clustering *clustering = hierarchy->clustering;
    for (int level = 0; !meter_stopped(meter); level++) {
        const uint32_t count = clustering->level.count;
        bc__clustering_load(clustering, hierarchy->home);
        if (level == warm_level) {
            bc__anneal(clustering, cooling, meter);
        }
        memset(clustering->flag, 1, count);
        bc__descend(clustering, meter);
        memcpy(hierarchy->home, clustering->label, count * sizeof *hierarchy->home);
        const bool crowded = clustering->fines && has_too_many(clustering);
        if (bc__form_groups(clustering, hierarchy->home, hierarchy->fence, meter)) {
            go_up(hierarchy, meter);
        } else if (fenced) {
            fenced = false;
            warm_level = warm_level > level ? level + 1 : -1;
            memset(hierarchy->fence, 0, count * sizeof *hierarchy->fence);
        } else if (!crowded || !bc__press_merging(clustering)) {
            return;
        }
    }
}

void bc__regroup(struct clustering *clustering, const uint32_t *other, struct cooling cooling,
                 int warm_level, struct meter *meter)
{
    const struct level ground = clustering->level;
    const size_t vertices = ground.count;
    struct arena scratch = meter_arena(meter);
    uint32_t *room = NEW(&scratch, uint32_t, 3 * vertices);
    if (meter_allocated(meter, &scratch)) {
        struct hierarchy hierarchy = {clustering, {0}, room, room + vertices, room + 2 * vertices};
        for (uint32_t v = 0; v < vertices; v++) {
            hierarchy.home[v] = clustering->label[v];
            hierarchy.fence[v] = other ? other[v] : 0;
            hierarchy.node_of[v] = v;
        }
        climb(&hierarchy, other != NULL, cooling, warm_level, meter);
        for (uint32_t v = 0; v < vertices; v++) {
            clustering->label[v] = hierarchy.home[hierarchy.node_of[v]];
        }
        clustering->level = ground;
        bc__clustering_load(clustering, clustering->label);
        bc__arena_close(&hierarchy.level_arena);
    }
    bc__arena_close(&scratch);
}
