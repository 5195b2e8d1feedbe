/* The optimum with at most so many biclusters, by a walk over the partitions of the short side.
 * Here a "row" is a vertex of that side. Given the rows' blocks, each column takes its best offer.
 *
 * A maximum of sums is at most the sum of the maxima. So the rows still to be placed add no more
 * than their own optimum, and the last row alone is solved first, then the last two, and so on. */
#ifndef BC_PROOF_WALK_H
#define BC_PROOF_WALK_H

#include "graph/model.h"
#include "proof/dual_bound.h"

enum { MAX_WALK_ROWS = 64, MAX_WALK_BLOCKS = 16 };

struct placing {
    int64_t value;
    uint8_t block[MAX_WALK_ROWS]; /* by row */
};

struct walk {
    struct arena arena;
    size_t rows, cols;
    size_t blocks; /* the most; if that is fewer than the rows, a row can also stay outside */
    uint32_t row_vertex[MAX_WALK_ROWS], first_col;
    int64_t *weight;                    /* rows x cols */
    size_t from;                        /* the rows from this one on have been solved */
    int64_t optimum[MAX_WALK_ROWS + 1]; /* no placing of the rows from each on is worth more */
    struct placing best;                /* of the rows from `from` on */
    int64_t last_work;
    struct dual_bound *bound;
    struct transcript certificate;
};

/* The number of blocks that a walk of this model needs, or 0 if it is too large for one. */
size_t bc__walk_blocks(const struct model *model);

/* `order` lists the short side. The walk starts zeroed; free it even if this fails. */
bool bc__walk_begin(struct walk *walk, const struct model *model, const uint32_t *order,
                    struct dual_bound *bound, struct meter *meter);
void bc__walk_free(struct walk *walk);

/* Solves one more row, side by side if `shared`. With the last it lowers the bound, though not
 * below `enough`. A stop leaves the walk only fit to be freed. */
void bc__walk_add_row(struct walk *walk, int64_t enough, bool shared, struct meter *meter);

/* The best placing, once all rows are solved, as a partition of the model. */
void bc__walk_label(const struct walk *walk, uint32_t *label);

#endif
