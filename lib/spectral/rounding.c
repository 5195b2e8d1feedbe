/* From the dual to integers: t is the root of p, Z is F over t, and GG' = q - Q - Z'Z. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "spectral/dual.h"

#include <math.h>
#include <string.h>

enum { DEPTH_BETWEEN_CHARGES = 1024 };

struct factoring {
    const struct spectral_dual *dual;
    const struct relaxation *relaxation;
    struct gram *gram;
    double unit;  /* of t, Z and G */
    float *upper; /* G' */
};

/* Also for a value that is not a number. */
static int32_t round_entry(double value)
{
    return fabs(value) < MAX_GRAM_ENTRY ? (int32_t)(value + copysign(0.5, value)) : MAX_GRAM_ENTRY;
}

/* Z takes the place of F. */
static void round_rows(void *shared, size_t block, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct factoring *self = shared;
    const struct side_vectors *rows = &self->relaxation->rows;
    const struct side_vectors *cols = &self->relaxation->cols;
    const size_t first = block * BLOCK_ROWS;
    const size_t end = (size_t)min64((int64_t)first + BLOCK_ROWS, rows->count);
    float *force = self->dual->force;
    for (size_t row = first; row < end; row++) {
        self->gram->root[row] =
            max32(1, round_entry(sqrt((double)self->dual->price[row]) * self->unit));
        self->relaxation->loops->scale(force + row * cols->padded,
                                       (float)(self->unit / self->gram->root[row]), cols->padded);
    }
    for (size_t col = 0; col < cols->count; col++) {
        int32_t *factor = self->gram->factor + col * (rows->count + cols->count);
        for (size_t row = first; row < end; row++) {
            factor[row] = round_entry(force[row * cols->padded + col] * self->unit + 0.5);
        }
    }
    meter_charge(meter, 2 * (int64_t)BLOCK_ROWS * cols->count);
}

static void round_cuts(const struct factoring *self, struct meter *meter)
{
    struct gram *gram = self->gram;
    for (uint32_t index = 0; index < self->relaxation->blocks && !meter_stopped(meter); index++) {
        const struct row_block *block = &self->relaxation->block[index];
        for (const struct live_cut *cut = block->cut; cut < block->cut + block->cuts; cut++) {
            const double multiplier = cut->multiplier * self->unit * self->unit;
            if (multiplier >= 1 && multiplier < 0x1p62) {
                gram->cut[gram->cuts++] = (struct gram_cut){
                    (int64_t)multiplier, index * BLOCK_ROWS + cut->row, cut->star};
            }
        }
        meter_charge(meter, 4 * (int64_t)block->cuts);
    }
}

/* Adds A'A to LANES rows of a square matrix, from their diagonal on. */
static void add_squares(const struct factoring *self, float *square, size_t col, const float *a,
                        size_t height, struct meter *meter)
{
    const size_t cols = self->relaxation->cols.padded;
    for (size_t first = 0; first < height && !meter_stopped(meter);
         first += DEPTH_BETWEEN_CHARGES) {
        const size_t depth = (size_t)min64((int64_t)(height - first), DEPTH_BETWEEN_CHARGES);
        const float *from = a + first * cols + col;
        self->relaxation->loops->multiply(&(struct product){LANES, cols - col, depth, from, 1, cols,
                                                            from, cols, square + col * cols + col,
                                                            cols, true});
        meter_charge(meter, 2 * product_work(LANES, cols - col, depth));
    }
}

static void add_row_squares(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct factoring *self = shared;
    add_squares(self, self->dual->pair_force, index * LANES, self->dual->force,
                self->relaxation->rows.count, meter);
}

/* Cholesky's method. False if the margin is too small, or on a stop. */
static bool factor_cols(const struct factoring *self, double margin, struct meter *meter)
{
    const struct side_vectors *cols = &self->relaxation->cols;
    const struct loops *loops = self->relaxation->loops;
    const float *price = self->dual->price + self->relaxation->rows.padded;
    for (size_t col = 0; col < cols->count; col++) {
        const size_t first = col / LANES * LANES;
        const size_t width = cols->padded - first;
        float *own = self->upper + col * cols->padded;
        if (col == first) {
            memcpy(own, self->dual->pair_force + col * cols->padded,
                   (size_t)LANES * cols->padded * sizeof *own);
            add_squares(self, self->upper, col, self->upper, col, meter);
        }
        for (size_t other = first; other < col; other++) {
            const float *theirs = self->upper + other * cols->padded;
            loops->add(own + first, theirs[col], theirs + first, width);
        }
        const double pivot = price[col] + margin * cols->state[col].attraction - own[col];
        if (!(pivot > 1e-20) || meter_charge(meter, 50 + (int64_t)width)) {
            return false;
        }
        memset(own + first, 0, (col - first) * sizeof *own);
        loops->scale(own + first, (float)(-1 / sqrt(pivot)), width);
        own[col] = (float)sqrt(pivot);
    }
    return true;
}

static void round_cols(const struct factoring *self, struct meter *meter)
{
    const struct side_vectors *cols = &self->relaxation->cols;
    const size_t rows = self->relaxation->rows.count;
    for (size_t col = 0; col < cols->count && !meter_charge(meter, 3 * (int64_t)col); col++) {
        int32_t *factor = self->gram->factor + col * (rows + cols->count) + rows;
        for (size_t other = 0; other <= col; other++) {
            factor[other] = round_entry(self->upper[other * cols->padded + col] * self->unit);
        }
    }
}

bool bc__dual_round(struct spectral_dual *dual, struct gram *gram, struct arena *arena, int shift,
                    struct meter *meter)
{
    const struct relaxation *relaxation = dual->relaxation;
    const size_t rows = relaxation->rows.count;
    const size_t cols = relaxation->cols.padded;
    *gram = (struct gram){.layout = relaxation->layout,
                          .root = NEW(arena, int32_t, rows),
                          .factor = NEW(arena, int32_t, (rows + cols) * cols),
                          .cut = NEW(arena, struct gram_cut, dual->cuts)};
    if (arena->failed) {
        return false;
    }
    /* Every block writes all over the factor, so the first would wait for all its pages at once. */
    for (size_t col = 0; col < cols && !meter_charge(meter, (int64_t)(rows + cols) / 4); col++) {
        memset(gram->factor + col * (rows + cols), 0, (rows + cols) * sizeof *gram->factor);
    }
    /* The relaxation's scratch is free between steps. */
    struct factoring self = {dual, relaxation, gram, sqrt(ldexp(relaxation->scale, shift)),
                             relaxation->pair_force};
    bc__meter_share(meter, (rows + BLOCK_ROWS - 1) / BLOCK_ROWS, (int64_t)(2 * rows * cols),
                    round_rows, &self);
    round_cuts(&self, meter);
    bc__meter_share(meter, cols / LANES, product_work(cols, cols, rows), add_row_squares, &self);
    /* The prices' error falls with the square of the rounds, which follow the steps. */
    double margin = FLT_EPSILON + 1 / (double)(1 + relaxation->steps * relaxation->steps);
    while (!factor_cols(&self, margin, meter)) {
        if (margin > 1 / FLT_EPSILON || meter_stopped(meter)) {
            return false;
        }
        margin *= 2;
    }
    round_cols(&self, meter);
    return !meter_stopped(meter);
}
