/* The semidefinite relaxation in low rank: a vector for each vertex (domain.h), whose inner
 * products say how far two vertices share a cluster. They are at least 0, and obey the star cuts.
 * The method is an augmented Lagrangian in which vectors and multipliers move at every step.
 *
 * "Rows" and "columns" are as in proof/gram.h. Two rows are not constrained, so joining the sides
 * tightens the relaxation, at a price. Both are padded to a multiple of LANES with zero vectors
 * that weigh nothing. */
#ifndef BC_SPECTRAL_RELAXATION_H
#define BC_SPECTRAL_RELAXATION_H

#include "base/random.h"
#include "proof/gram.h"
#include "spectral/loops.h"

#include <float.h>

enum { BLOCK_ROWS = 2 * LANES };

struct live_cut {
    struct star star;
    uint8_t row; /* within its block */
    float multiplier, penalty;
};

struct row_block {
    struct live_cut *cut; /* those of two columns first */
    uint32_t short_cuts, cuts;
};

struct vertex_state {
    float attraction; /* the sum of its weights above 0 */
    float caution;    /* shortens its step, and grows while it swings to and fro */
    float swing;      /* the squared length of its last step */
    float value;      /* a running mean of what it adds to twice the bound */
    bool assigned;
};

struct side_vectors {
    uint32_t vertices, count, padded; /* the count includes a constant column */
    float *ahead, *point, *change;    /* as in `struct motion` */
    struct vertex_state *state;
};

struct gait {
    const struct loops *loops;
    size_t rank;
    float momentum, least_caution, root_cap;
};

/* The multipliers of a vertex's domain: of its length, and a force with the constant column. */
struct vertex_dual {
    float price, lean;
    float presence; /* its inner product with that column */
};

/* What it adds to twice the bound, with its part in the constant column's price. */
static inline float vertex_value(struct vertex_dual dual)
{
    return dual.price - (2 - dual.presence) * dual.lean;
}

/* A share of the blocks, with sums of its own so that threads cannot change their order. */
struct row_band {
    uint32_t first, end;
    float *inner, *force, *row_pull; /* for one block */
    float *col_pull;
    float *pair_force; /* of the cuts, each on either side of the diagonal */
    struct live_cut *spare;
    uint32_t *seen;
};

struct relaxation {
    const struct loops *loops;
    struct gram_layout layout;
    struct side_vectors rows, cols;
    uint32_t rank, most_rank, blocks, bands;
    uint32_t block_room; /* for cuts */
    float root_cap;      /* the length of the constant column, or 0 */
    double scale;        /* the model's weight that is 1 here */
    /* By row and then column, with each column. A lift keeps their inner product at 0 or more. */
    float *weight, *lift;
    float *share;             /* by column: its attraction over the model's worth */
    float *across;            /* the columns' vectors, transposed */
    float *pair, *pair_force; /* by two columns: their inner product, and their force */
    struct row_block *block;
    struct row_band *band;
    int64_t steps;
    double restraint; /* from 1 up: slows the multipliers and shortens the longest steps */
    float pace;       /* of the multipliers, in this step */
};

static inline bool sides_are_joined(const struct relaxation *relaxation)
{
    return relaxation->layout.side == JOINED_SIDES;
}

/* What the blocks are made of. If it is columns, each is the centre of its cuts. */
static inline const struct side_vectors *block_side(const struct relaxation *relaxation)
{
    return sides_are_joined(relaxation) ? &relaxation->cols : &relaxation->rows;
}

static inline size_t block_height(const struct relaxation *relaxation, size_t block)
{
    const size_t rest = block_side(relaxation)->padded - block * BLOCK_ROWS;
    return rest < BLOCK_ROWS ? rest : BLOCK_ROWS;
}

/* Adds `push` times the cut's coefficients to a row's forces and to those of two columns. */
static inline void push_star(struct star star, size_t size, float push, float *force,
                             float *pair_force, size_t cols, size_t constant)
{
    const float signed_push = star.on_row * push;
    force[star.col[0]] -= push;
    for (size_t i = 1; i < size; i++) {
        force[star.col[i]] += signed_push;
        pair_force[star.col[0] * cols + star.col[i]] -= signed_push;
    }
    if (size > 2) {
        pair_force[star.col[1] * cols + star.col[2]] += push;
    }
    if (constant != NO_COL) {
        (star.on_row > 0 ? pair_force + star.col[0] * cols : force)[constant] += push;
    }
}

/* Aligned to a cache line, and zeroed. */
float *bc__new_floats(struct arena *arena, size_t count);

struct side_vectors bc__new_side(struct arena *arena, uint32_t count, bool has_constant,
                                 uint32_t rank);

/* Adds a square matrix and its transpose to LANES rows of another. */
void bc__add_both_ways(float *to, const float *from, size_t first, size_t cols);

/* Noise of this length keeps unused coordinates from becoming subnormal, which is slow. */
#define TRACE_OF_NOISE 1e-4F

/* Adds noise of about this length to a vector. */
void bc__add_noise(float *vector, size_t rank, float length, struct random *random);

/* relaxation.c. The work of a step without cuts; -1 if the layout is too large. */
int64_t bc__relaxation_work(struct gram_layout layout, uint32_t rank);
/* False if the arena fails or the run stops. */
bool bc__relaxation_begin(struct relaxation *self, struct arena *arena, const struct model *model,
                          struct gram_layout layout, uint32_t rank, struct meter *meter);
/* Raises the rank, if there is room. */
void bc__relaxation_widen(struct relaxation *self, struct meter *meter);

/* join.c. Lets a new relaxation with joined sides go on from one without, of the same rank. */
void bc__relaxation_join(struct relaxation *self, const struct relaxation *apart,
                         struct meter *meter);

/* step.c. After a stop the relaxation is of no more use. */
void bc__relaxation_step(struct relaxation *self, struct meter *meter);

struct vertex_dual bc__move_vertex(const struct side_vectors *side, size_t v, float *pull,
                                   struct gait gait);

/* stars.c. Replaces a block's slack cuts with violated ones, given its inner products in
 * band->inner. Returns the work. */
int64_t bc__renew_cuts(const struct relaxation *relaxation, const struct row_band *band,
                       uint32_t block);
/* Moves the multipliers of a block's cuts, and adds to its forces and to band->pair_force. */
int64_t bc__push_cuts(const struct relaxation *relaxation, const struct row_band *band,
                      uint32_t block, float *force);
/* Gives a star its one form, in which the columns that are leaves fall. */
struct star bc__order_star(struct star star);

#endif
