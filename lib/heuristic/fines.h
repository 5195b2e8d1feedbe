/* Under constraints the same moves are made, but each breach of a size, of `assign` or of the
 * count pays a fine. A low fine lets a search cross from one sound partition to another. */
#ifndef BC_HEURISTIC_FINES_H
#define BC_HEURISTIC_FINES_H

#include "heuristic/clustering.h"

#define NOWHERE UINT32_MAX

enum offence { WRONG_SIZE, WRONGLY_ALONE, WRONG_COUNT, OFFENCES };

struct fines {
    double rate[OFFENCES]; /* for each head, or each bicluster */
    double least_rate;
    double top_rate;        /* at which no gain and no pin is worth a fine */
    int64_t pin_weight;     /* likewise for a gain alone */
    const uint32_t *leader; /* by vertex */
    struct headcount *held; /* by label */
    uint32_t *host, *place; /* the clusters that a stranger may have reason to join; by label */
    uint32_t hosts;
    int64_t biclusters;
    int64_t misfits, strays; /* biclusters of a wrong size, and vertices that are wrongly alone */
    uint32_t wish; /* where the last node would have gone but for a fine; or its own cluster */
};

/* What a node that has left its cluster would lose to the masses of this one. */
static inline int64_t background_in(const struct clustering *clustering, uint32_t v, uint32_t label)
{
    const uint32_t *own = clustering->level.node[v].mass;
    const uint32_t *mass = clustering->cluster[label].mass;
    return clustering->model->rate * ((int64_t)own[0] * mass[1] + (int64_t)own[1] * mass[0]);
}

static inline bool has_too_many(const struct clustering *clustering)
{
    return clustering->fines->biclusters > clustering->model->constraints->clusters.most;
}

/* Gives the clustering its fines. Its level must then be tied, or be taken from one that is. */
bool bc__fines_init(struct clustering *clustering, struct arena *arena, struct meter *meter);

/* What bc__clustering_load(), a look at a node's choices, and a move must also do. */
void bc__fines_load(struct clustering *clustering);
struct choices bc__fine_choices(struct clustering *clustering, uint32_t v, struct choices choices);
void bc__fines_move(struct clustering *clustering, uint32_t v, uint32_t label);

/* swaps.c. Straight after a node has stayed: offers it a swap into the cluster that it wished
 * for. */
void bc__offer_swap(struct clustering *clustering, uint32_t v, double coldness,
                    struct meter *meter);

/* Sets all rates to a multiple of the least, or multiplies one. None passes the top rate. */
void bc__set_fines(struct clustering *clustering, double multiple);
void bc__scale_fine(struct clustering *clustering, enum offence offence, double factor);

/* After one of so many sweeps: a rate rises if it has too many offenders, and otherwise falls. The
 * more of the anneal is `done`, the fewer are too many. */
void bc__adapt_fines(struct clustering *clustering, int64_t sweeps, double done);

/* Takes over the tied level of another clustering of the model, and draws a rate to start at. */
void bc__draw_fines(struct clustering *clustering, const struct clustering *tied);

/* Pins are not counted. */
int64_t bc__offenders(const struct clustering *clustering, enum offence offence);
bool bc__pays_fines(const struct clustering *clustering);

/* ties.c. Hands the arcs and masses of those that are pinned together to their leader, and makes
 * each pin apart an arc of `pin_weight` below 0. The others' labels then mean nothing. */
bool bc__tie_pins(struct clustering *clustering, struct arena *arena, struct meter *meter);

/* settle.c. Raises the rates until the constraints are kept, or else repairs the partition; and
 * descends. Says whether they are kept, which they are unless there are pins or the run stops. */
bool bc__settle(struct clustering *clustering, struct meter *meter);

/* Where the nodes are whole clusters: raises the rate if more of them should merge, and says so. */
bool bc__press_merging(struct clustering *clustering);

/* Makes each vertex follow its leader, and says whether the constraints are then kept. */
bool bc__is_settled(struct clustering *clustering, struct meter *meter);

#endif
