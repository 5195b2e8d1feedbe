/* Random merges and splits of clusters, to leave a local optimum. */
#include "heuristic/clustering.h"

/* Writes the vertices that v reaches within its cluster to `queue`, and flags them. */
static uint32_t gather(struct clustering *clustering, uint32_t v, struct meter *meter)
{
    const struct model *model = clustering->model;
    uint32_t count = 0;
    clustering->queue[count++] = v;
    clustering->flag[v] = 1;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t member = clustering->queue[i];
        for (size_t arc = model->start[member]; arc < model->start[member + 1]; arc++) {
            const uint32_t u = model->to[arc];
            if (clustering->label[u] == clustering->label[v] && !clustering->flag[u]) {
                clustering->flag[u] = 1;
                clustering->queue[count++] = u;
            }
        }
        meter_charge(meter, 4 + model_degree(model, member));
    }
    return count;
}

/* Moves v's cluster, or only v's side of it, or a random half of it, to `target`. */
static void kick(struct clustering *clustering, uint32_t v, struct meter *meter)
{
    enum { MERGE, RAID, SPLIT, KINDS };
    const struct model *model = clustering->model;
    struct random *random = &clustering->random;
    const uint32_t kind = random_below(random, KINDS);
    const uint32_t pick = random_below(random, (uint32_t)model_degree(model, v));
    uint32_t target = clustering->label[model->to[model->start[v] + pick]];
    const uint32_t count = gather(clustering, v, meter);
    if (kind == SPLIT || target == clustering->label[v]) {
        if (clustering->unused_count == 0) {
            return;
        }
        target = clustering->unused[--clustering->unused_count];
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t u = clustering->queue[i];
        const bool beside = model_side(model, u) == model_side(model, v);
        if (u == v || kind == MERGE || (beside && (kind == RAID || random_below(random, 2)))) {
            clustering_leave(clustering, u);
            clustering_join(clustering, u, target);
        }
        /* The side that moved waits for the other to answer; or it would just move back. */
        clustering->flag[u] = !beside;
        for (size_t arc = model->start[u]; beside && arc < model->start[u + 1]; arc++) {
            clustering->flag[model->to[arc]] = 1;
        }
    }
}

void bc__shake(struct clustering *clustering, double fraction, struct meter *meter)
{
    const struct model *model = clustering->model;
    const uint32_t arcs = (uint32_t)model->start[model->vertices];
    const uint32_t clusters = model->vertices - clustering->unused_count;
    const uint32_t kicks = 1 + (uint32_t)(fraction * clusters);
    for (uint32_t i = 0; i < kicks && arcs > 0 && !meter_stopped(meter); i++) {
        kick(clustering, model->to[random_below(&clustering->random, arcs)], meter);
    }
    bc__descend(clustering, meter);
}
