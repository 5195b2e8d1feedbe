/* A node stands for the biclusters that keep the constraints, hold all vertices that are TAKEN and
 * none that is DROPPED, and whose choices have a mass from `low` to `high`. The choices are the
 * short side's vertices, and the lanes the long side's. Nothing here needs a bicluster to be
 * connected.
 *
 * How large the numbers get. The gains add up to 2^58 at most, as prices, and the background to
 * 2^57. The vertices' prices are held to 2^59 together, and the cuts' to 2^58. Each of the three
 * multipliers, times all that it can multiply, is held to 2^58, and counts twice. So every sum is
 * below 2^62. */
#ifndef BC_PROOF_CONSTRAINED_NODE_H
#define BC_PROOF_CONSTRAINED_NODE_H

#include "graph/model.h"
#include "proof/cuts.h"

#define MAX_MULTIPLE ((int64_t)1 << 58)

/* What a bicluster pays, and the pins that it must keep. */
struct tariff {
    const struct model *model;
    const struct cuts *cuts;
    int shift; /* a weight of 1 is a price of 2^shift */
    int64_t *of_vertex, *of_cut;
    uint32_t *pin_start;    /* v's pins are pin[pin_start[v]] up to pin[pin_start[v + 1]] */
    struct vertex_pin *pin; /* each is there twice, with either end as `one` */
};

enum vertex_state { UNDECIDED, TAKEN, DROPPED };

struct lane {
    int64_t height;     /* its profit with the choices that are in, at the lowest mass */
    int64_t rise, fall; /* the most that the free choices can add to that, and take from it */
    int64_t top;        /* its highest gain with one of them */
    int64_t up, down;   /* the slopes of its chords, in 256ths */
};

struct node {
    const struct tariff *tariff;
    uint32_t side; /* of the choices */
    uint8_t *state;
    uint32_t *trail, decided; /* the vertices that are not free, in the order of their decisions */
    uint32_t count[2][3];     /* by side and state */
    int64_t mass[3];          /* of the choices, by state */
    int64_t low, high;
    bool contradiction;

    /* Of the last bound. */
    uint32_t *free, free_count; /* the free choices */
    int64_t picks;              /* how many of them fit */
    struct lane *lane;          /* by vertex */
    int64_t *credit, *surplus;  /* by place in `free` */
    int64_t per_lane, per_mass, per_choice;

    int64_t *key; /* scratch, as is the next */
    uint32_t *key_mass;
};

/* All vertices start free. */
bool bc__node_init(struct node *node, struct arena *arena, const struct tariff *tariff,
                   struct meter *meter);

/* Decides on v, and on all that the pins then demand. */
void bc__node_decide(struct node *node, uint32_t v, enum vertex_state state);
/* Keeps only the first decisions, at which there was no contradiction. */
void bc__node_undo(struct node *node, uint32_t decided);

/* Narrows the node by counting, and lists the free choices. False if it holds no bicluster. */
bool bc__node_tidy(struct node *node);

/* No bicluster of a tidy node has a higher profit. With a free choice whose surplus is below 0, or
 * without one whose surplus is above, the bound is lower by that much. */
int64_t bc__node_bound(struct node *node, struct meter *meter);

/* What the choices that are in pay, with the cuts of all that are in. */
int64_t bc__node_dues(const struct node *node);

/* multipliers.c. Any values would give a true bound; these give a low one. */
int64_t bc__price_per_lane(struct node *node);
int64_t bc__price_per_mass(struct node *node, int64_t relief);
int64_t bc__price_per_choice(struct node *node);

#endif
