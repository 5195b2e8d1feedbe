/* A partition of a model that is being changed, and the moves that change it. */
#ifndef BC_HEURISTIC_CLUSTERING_H
#define BC_HEURISTIC_CLUSTERING_H

#include "base/arithmetic.h"
#include "base/random.h"
#include "graph/model.h"
#include "heuristic/repair.h"

struct node_masses {
    uint32_t mass[2]; /* by side */
};

/* What moves as one: the model's vertices, or groups of them. */
struct level {
    uint32_t count;
    const size_t *start;
    const uint32_t *to;
    const int64_t *gain;
    const struct node_masses *node;
    const uint32_t *twins;         /* NULL above the vertices */
    const struct headcount *heads; /* NULL without constraints */
};

struct cluster {
    int64_t tally; /* scratch; 0 between moves */
    uint32_t mass[2];
};

struct clustering {
    const struct model *model;
    struct level level;
    uint32_t *label;         /* by node; below the number of nodes */
    struct cluster *cluster; /* by label */
    uint32_t *size;          /* by label; a cluster can have members and no mass */
    uint32_t *unused, unused_count;
    uint32_t *touched; /* scratch, as are the next two: one entry for each vertex, and one more */
    int64_t *gain;
    uint32_t *queue; /* straight after `touched` */
    uint8_t *flag;   /* 0 between uses */
    struct random random;
    struct fines *fines; /* NULL without constraints */
};

/* Clusters in `touched`, a node's own first, with what it would gain there in `gain`. */
struct choices {
    uint32_t count, best; /* the best is the first of a tie, or `count` for a new cluster */
    int64_t top;
};

/* Temperatures are in typical weights. */
struct cooling {
    int64_t work;
    double heat;
    /* A node freezes sooner the more edges it has, so it gets this by their root. */
    double hub_heat;
};

/* moves.c */

bool bc__clustering_init(struct clustering *clustering, struct arena *arena,
                         const struct model *model, struct meter *meter);

/* Takes these labels, which may be its own; or with NULL puts every node alone. */
void bc__clustering_load(struct clustering *clustering, const uint32_t *label);

/* Moves nodes while that gains. It looks at those that `flag` marks, then near each move. */
void bc__descend(struct clustering *clustering, struct meter *meter);

/* From every node alone, each joins the group that it likes best unless another has joined it. A
 * group stays within a cluster of `home`, and of `fence`. Says whether any was formed. */
bool bc__form_groups(struct clustering *clustering, const uint32_t *home, const uint32_t *fence,
                     struct meter *meter);

/* Heat-bath sweeps of single moves. */
void bc__anneal(struct clustering *clustering, struct cooling cooling, struct meter *meter);

/* Draws one of the gains with odds of exp(gain / temperature), and overwrites them. */
uint32_t bc__heat_bath(int64_t *gain, uint32_t count, int64_t top, double coldness,
                       struct random *random);

/* levels.c. Moves groups of vertices, from single ones up to whole clusters, while that gains.
 * Groups are first formed only of vertices that `other`, which can be NULL, keeps together too. The
 * groups are annealed at `warm_level`, or sooner if `other` lets them grow no more; -1 is never. */
void bc__regroup(struct clustering *clustering, const uint32_t *other, struct cooling cooling,
                 int warm_level, struct meter *meter);

/* shake.c. Merges, splits or raids about this fraction of the clusters at random, and descends. */
void bc__shake(struct clustering *clustering, double fraction, struct meter *meter);

/* A number of clusters to deal the short side into: small ones are as likely as large ones. */
static inline uint32_t draw_few(struct random *random, const struct model *model)
{
    const uint32_t count = model_count(model, model_short_side(model));
    const struct range allowed =
        model->constraints ? model->constraints->clusters : (struct range){1, count};
    const uint32_t most = 2U << random_below(random, (uint32_t)bits_for(count));
    const uint32_t few = 1 + random_below(random, most < count ? most : count);
    return (uint32_t)max64(max64(1, allowed.least), min64(few, allowed.most));
}

static inline void clustering_leave(struct clustering *clustering, uint32_t v)
{
    struct cluster *own = &clustering->cluster[clustering->label[v]];
    own->mass[0] -= clustering->level.node[v].mass[0];
    own->mass[1] -= clustering->level.node[v].mass[1];
}

/* For a node that has left. */
static inline void clustering_join(struct clustering *clustering, uint32_t v, uint32_t label)
{
    const uint32_t old = clustering->label[v];
    clustering->cluster[label].mass[0] += clustering->level.node[v].mass[0];
    clustering->cluster[label].mass[1] += clustering->level.node[v].mass[1];
    if (label != old) {
        clustering->size[label]++;
        clustering->unused[clustering->unused_count] = old;
        clustering->unused_count += --clustering->size[old] == 0;
        clustering->label[v] = label;
    }
}

/* Adds to a cluster's tally, which is then twice the sum and odd, and lists it the first time. */
static inline uint32_t tally_gain(struct cluster *cluster, uint32_t *listed, uint32_t count,
                                  uint32_t label, int64_t gain)
{
    const int64_t tally = cluster[label].tally;
    listed[count] = label;
    cluster[label].tally = (tally + 2 * gain) | 1;
    return count + (tally == 0);
}

#endif
