/* Carries vectors, multipliers and cuts over to a relaxation in which every vertex is a column. */
#include "base/tuning.h"
#include "spectral/relaxation.h"

#include <string.h>

static void copy_side(const struct relaxation *self, size_t first, const struct side_vectors *side)
{
    const size_t bytes = (size_t)side->vertices * self->rank * sizeof(float);
    memcpy(self->cols.point + first * self->rank, side->point, bytes);
    memcpy(self->cols.ahead + first * self->rank, side->point, bytes);
    memcpy(self->cols.state + first, side->state, side->vertices * sizeof *side->state);
}

/* `from` is the vertex's place among the rows and then columns. */
static void copy_lifts(const struct relaxation *self, size_t v, const struct relaxation *apart,
                       size_t from)
{
    const size_t cols = self->cols.padded;
    const float *lift = apart->lift + from * apart->cols.padded;
    for (size_t col = 0, u = apart->layout.first_col; col < apart->cols.vertices; col++, u++) {
        self->lift[v * cols + u] = self->lift[u * cols + v] = lift[col];
    }
}

/* A cut moves to the block of its centre, unless that is the constant column, if there is room. */
static void copy_cut(const struct relaxation *self, struct live_cut cut, uint32_t row,
                     struct gram_layout apart)
{
    for (uint32_t i = 0; i < star_size(cut.star); i++) {
        cut.star.col[i] =
            (uint16_t)(cut.star.col[i] == constant_col(apart) ? constant_col(self->layout)
                                                              : cut.star.col[i] + apart.first_col);
    }
    const bool moves = cut.star.on_row > 0 && cut.star.col[0] != constant_col(self->layout);
    const uint32_t centre = moves ? cut.star.col[0] : row;
    if (moves) {
        cut.star.col[0] = (uint16_t)row;
        cut.star.on_row = -1;
    }
    struct row_block *block = &self->block[centre / BLOCK_ROWS];
    if (block->cuts < self->block_room) {
        block->cut[block->cuts++] = (struct live_cut){bc__order_star(cut.star), centre % BLOCK_ROWS,
                                                      cut.multiplier, cut.penalty};
    }
}

/* The first step renews the cuts, which puts them in order. */
void bc__relaxation_join(struct relaxation *self, const struct relaxation *apart,
                         struct meter *meter)
{
    const struct gram_layout layout = apart->layout;
    self->steps = (apart->steps / TUNED(spectral_cut_period) + 1) * TUNED(spectral_cut_period);
    copy_side(self, layout.first_row, &apart->rows);
    copy_side(self, layout.first_col, &apart->cols);
    for (size_t row = 0; row < layout.rows && !meter_charge(meter, 2 * (int64_t)layout.cols);
         row++) {
        copy_lifts(self, layout.first_row + row, apart, row);
    }
    for (size_t col = 0;
         col < apart->cols.vertices && !meter_charge(meter, 2 * (int64_t)layout.cols); col++) {
        copy_lifts(self, layout.first_col + col, apart, apart->rows.padded + col);
    }
    for (uint32_t index = 0; index < apart->blocks && !meter_stopped(meter); index++) {
        const struct row_block *block = &apart->block[index];
        for (const struct live_cut *cut = block->cut; cut < block->cut + block->cuts; cut++) {
            copy_cut(self, *cut, layout.first_row + index * BLOCK_ROWS + cut->row, layout);
        }
        meter_charge(meter, 10 * (int64_t)block->cuts);
    }
}
