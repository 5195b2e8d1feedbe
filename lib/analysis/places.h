/* A partition in which one vertex at a time weighs its places. */
#ifndef BC_ANALYSIS_PLACES_H
#define BC_ANALYSIS_PLACES_H

#include "analysis/arcs.h"
#include "graph/result.h"

#define ALONE UINT32_MAX
#define NOWHERE (UINT32_MAX - 1)

/* The cells that the vertex in hand lists in one cluster. */
struct bond {
    uint32_t listed, edges, gaps;
    int64_t edge_weight, gap_weight; /* both at least 0 */
};

struct cluster_totals {
    uint32_t count[2]; /* its rows, and its columns */
    uint32_t bound;    /* its members that are pinned together with another */
    int64_t mass[2];   /* their strengths under modularity, and otherwise their number */
};

struct places {
    const struct bc_graph *graph;
    struct objective objective;     /* of efficacy, only the kind counts */
    double unit;                    /* the score of 1 in an offer, but for efficacy */
    struct fraction efficacy;       /* edges inside, over edges and voids; not reduced */
    struct constraints constraints; /* as they were asked, without the pins */
    struct arcs arcs;
    uint32_t *label; /* by vertex; below `labels` */
    uint32_t labels, biclusters;
    int64_t *mass;
    struct cluster_totals *group; /* by label */
    const bool *newcomer;         /* by vertex, or NULL: its cells count for no one else */
    size_t *pin_start;            /* v's pins are pin[pin_start[v]] up to pin[pin_start[v + 1]] */
    struct partner *pin;
    uint32_t *by_mass[2]; /* for each side, the biclusters by the other side's rising mass */
    uint32_t ranked[2];

    uint32_t vertex;   /* in hand */
    struct bond *bond; /* by label */
    uint32_t *touched, touches;
    struct fraction rest; /* the efficacy if it were alone */
};

/* The weights of a result's question. Efficacy's are at its own level. False on overflow. */
bool bc__objective_of(const struct bc_result *result, struct objective *out);
/* Exactly, and so that more is better. */
struct fraction bc__exact_score(const struct bc_result *result, const struct objective *objective);
bc_status bc__fail_overflow(struct call *call);

/* Leaves the labels and the groups to be filled. False without memory. */
bool bc__places_open(struct places *places, struct arena *arena, const struct bc_graph *graph,
                     const struct objective *objective, struct constraints constraints,
                     uint32_t labels);
void bc__places_load(struct places *places, const struct bc_result *result);
/* Prepares bc__best_offer(), once the groups are filled. False without memory. */
bool bc__places_rank(struct places *places, struct arena *arena);

static inline bool is_bicluster(const struct places *places, uint32_t label)
{
    return places->group[label].count[0] > 0 && places->group[label].count[1] > 0;
}

static inline uint32_t side_of(const struct places *places, uint32_t v)
{
    return v >= places->arcs.rows;
}

/* The vertex's bicluster, or ALONE. */
static inline uint32_t place_of(const struct places *places, uint32_t v)
{
    return is_bicluster(places, places->label[v]) ? places->label[v] : ALONE;
}

/* Takes a vertex in hand, for all that follows. */
void bc__take_in_hand(struct places *places, uint32_t v);

/* Whether the pins and the constraints let it move alone to another label, or to ALONE. */
bool bc__move_allowed(const struct places *places, uint32_t to);

/* Ranks the places as the scores with it there do. */
struct fraction bc__offer(const struct places *places, uint32_t to);

/* The score that it loses by going to `to` instead of `from`. */
double bc__loss(const struct places *places, uint32_t from, uint32_t to);

/* The best place that is allowed, other than `but`: a bicluster, ALONE, or else NOWHERE. */
uint32_t bc__best_offer(const struct places *places, uint32_t but);

/* Moves it to a label. */
void bc__move(struct places *places, uint32_t to);

#endif
