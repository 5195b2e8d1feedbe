/* One step of the relaxation. The force on two vertices is their weight plus what the multipliers
 * push with, and each vector is pulled by the others in proportion to their forces. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "spectral/relaxation.h"

#include <math.h>
#include <string.h>

static bool renews_cuts(const struct relaxation *self)
{
    return self->steps > 0 && self->steps % TUNED(spectral_cut_period) == 0;
}

/* Multiplies up to the diagonal, and mirrors that. */
static void multiply_pairs(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct relaxation *self = shared;
    const size_t cols = self->cols.padded;
    const size_t first = cols - (index + 1) * LANES; /* the longest task first */
    float *pair = self->pair;
    self->loops->multiply(&(struct product){LANES, first + LANES, self->rank,
                                            self->cols.ahead + first * self->rank, self->rank, 1,
                                            self->across, cols, pair + first * cols, cols, false});
    for (size_t other = 0; other < first; other++) {
        for (size_t col = first; col < first + LANES; col++) {
            pair[other * cols + col] = pair[col * cols + other];
        }
    }
    for (size_t col = first; col < first + LANES; col++) {
        pair[col * cols + col] = col == constant_col(self->layout) ? (float)self->layout.cap : 1;
    }
    meter_charge(meter, product_work(LANES, first + LANES, self->rank + 32));
}

static void transpose_cols(const struct relaxation *self, struct meter *meter)
{
    const size_t cols = self->cols.padded;
    for (size_t first = 0; first < cols; first += LANES) {
        for (size_t k = 0; k < self->rank; k++) {
            for (size_t col = first; col < first + LANES; col++) {
                self->across[k * cols + col] = self->cols.ahead[col * self->rank + k];
            }
        }
    }
    meter_charge(meter, (int64_t)cols * self->rank / 2);
}

/* A step that is too long shows as one that undoes the last. */
struct vertex_dual bc__move_vertex(const struct side_vectors *side, size_t v, float *pull,
                                   struct gait gait)
{
    struct vertex_state *state = &side->state[v];
    const size_t at = v * gait.rank;
    const float curvature = state->caution * state->attraction;
    struct motion motion = {.rank = gait.rank,
                            .ahead = side->ahead + at,
                            .point = side->point + at,
                            .change = side->change + at,
                            .pull = pull,
                            .step = 1 / curvature,
                            .momentum = gait.momentum,
                            .domain = {gait.root_cap, state->assigned}};
    gait.loops->move(&motion);
    const float undone = -2 * motion.along_last / (motion.swing + state->swing + 1e-12F);
    const double rate = undone > 0 ? TUNED(spectral_caution_rise) : TUNED(spectral_caution_fall);
    const double caution = max_real(state->caution * (1 + rate * undone), gait.least_caution);
    state->caution = (float)min_real(caution, 1 / FLT_EPSILON);
    state->swing = motion.swing;
    return (struct vertex_dual){motion.back.overshoot * curvature,
                                gait.root_cap > 0 ? motion.back.lean * curvature / gait.root_cap
                                                  : 0,
                                side->point[at] * gait.root_cap};
}

static void move_vertex(const struct relaxation *self, const struct side_vectors *side, size_t v,
                        float *pull)
{
    const struct gait gait = {self->loops, self->rank, (float)TUNED(spectral_momentum),
                              (float)(TUNED(spectral_least_caution) * self->restraint),
                              self->root_cap};
    const float value = v < side->vertices ? vertex_value(bc__move_vertex(side, v, pull, gait))
                                           : self->root_cap * pull[0];
    side->state[v].value += self->pace * (value - side->state[v].value) + 0x1p-40F;
}

static int64_t step_block(const struct relaxation *self, const struct row_band *band,
                          uint32_t block)
{
    const size_t cols = self->cols.padded;
    const size_t rank = self->rank;
    const size_t first = (size_t)block * BLOCK_ROWS;
    const size_t height = block_height(self, block);
    const float *vectors = self->rows.ahead + first * rank;
    int64_t work = product_work(3 * height, cols, rank) + (int64_t)(height * (16 + rank / 3));
    self->loops->multiply(&(struct product){height, cols, rank, vectors, rank, 1, self->across,
                                            cols, band->inner, cols, false});
    if (renews_cuts(self)) {
        work += bc__renew_cuts(self, band, block);
    }
    for (size_t i = 0; i < height; i++) {
        const size_t at = (first + i) * cols;
        self->loops->lift(&(struct lifting){
            cols, band->inner + i * cols, self->weight + at, self->share,
            (float)TUNED(spectral_penalty) * self->rows.state[first + i].attraction, self->pace,
            self->lift + at, band->force + i * cols});
    }
    work += bc__push_cuts(self, band, block, band->force);
    self->loops->multiply(&(struct product){height, rank, self->cols.count, band->force, cols, 1,
                                            self->cols.ahead, rank, band->row_pull, rank, false});
    self->loops->multiply(&(struct product){cols, rank, height, band->force, 1, cols, vectors, rank,
                                            band->col_pull, rank, true});
    for (size_t i = 0; i < height && first + i < self->rows.count; i++) {
        move_vertex(self, &self->rows, first + i, band->row_pull + i * rank);
    }
    return work;
}

/* A column is no leaf of its own cuts, so it counts as far from itself. */
static int64_t cut_joined_block(const struct relaxation *self, const struct row_band *band,
                                uint32_t block)
{
    const size_t cols = self->cols.padded;
    const size_t first = (size_t)block * BLOCK_ROWS;
    const size_t height = block_height(self, block);
    memcpy(band->inner, self->pair + first * cols, height * cols * sizeof(float));
    for (size_t i = 0; i < height; i++) {
        band->inner[i * cols + first + i] = 0;
    }
    const int64_t work = renews_cuts(self) ? bc__renew_cuts(self, band, block) : 0;
    return work + bc__push_cuts(self, band, block, band->pair_force + first * cols) +
           (int64_t)(height * cols / 4);
}

static void step_band(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct relaxation *self = shared;
    const struct row_band *band = &self->band[index];
    const size_t cols = self->cols.padded;
    memset(band->pair_force, 0, cols * cols * sizeof(float));
    memset(band->col_pull, 0, cols * self->rank * sizeof(float));
    meter_charge(meter, (int64_t)(cols * cols / 8));
    for (uint32_t block = band->first; block < band->end && !meter_stopped(meter); block++) {
        meter_charge(meter, sides_are_joined(self) ? cut_joined_block(self, band, block)
                                                   : step_block(self, band, block));
    }
}

/* Adds up the bands' sums for some columns. */
static void gather_cols(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct relaxation *self = shared;
    const size_t cols = self->cols.padded;
    const size_t first = index * LANES;
    const struct row_band *sum = self->band;
    for (size_t col = first; col < first + LANES; col++) {
        for (const struct row_band *band = sum + 1; band < sum + self->bands; band++) {
            const size_t at = col * self->rank;
            self->loops->add(sum->col_pull + at, 1, band->col_pull + at, self->rank);
            self->loops->add(sum->pair_force + col * cols, 1, band->pair_force + col * cols, cols);
        }
    }
    meter_charge(meter, 2 * (int64_t)((cols + self->rank) * self->bands));
}

static void pull_cols(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct relaxation *self = shared;
    const size_t cols = self->cols.padded;
    const size_t first = index * LANES;
    for (size_t col = first; col < first + LANES; col++) {
        const size_t at = (self->rows.padded + col) * cols;
        self->loops->lift(
            &(struct lifting){cols, self->pair + col * cols, self->weight + at, self->share,
                              (float)TUNED(spectral_penalty) * self->cols.state[col].attraction,
                              self->pace, self->lift + at, self->pair_force + col * cols});
    }
    bc__add_both_ways(self->pair_force, self->band->pair_force, first, cols);
    const float *force = self->pair_force + first * cols;
    self->loops->multiply(
        &(struct product){LANES, self->rank, self->cols.count, force, cols, 1, self->cols.ahead,
                          self->rank, self->band->col_pull + first * self->rank, self->rank, true});
    meter_charge(meter, product_work(LANES, cols, self->rank + 48));
}

/* The noise also lets the vectors leave a subspace. */
static void move_cols(const struct relaxation *self, struct meter *meter)
{
    struct random random = random_stream((uint64_t)self->steps, 1);
    for (size_t col = 0; col < self->cols.count; col++) {
        const size_t at = col * self->rank;
        move_vertex(self, &self->cols, col, self->band->col_pull + at);
        if (renews_cuts(self) && col < self->cols.vertices) {
            bc__add_noise(self->cols.ahead + at, self->rank, TRACE_OF_NOISE, &random);
        }
    }
    meter_charge(meter, self->cols.count * (int64_t)(16 + self->rank / 2));
}

void bc__relaxation_step(struct relaxation *self, struct meter *meter)
{
    const size_t cols = self->cols.padded;
    /* A step is a string of shares, so threads are still awake for the small ones. */
    const int64_t effort = 2 * bc__relaxation_work(self->layout, self->rank);
    self->pace = (float)(TUNED(spectral_pace) / self->restraint);
    transpose_cols(self, meter);
    bc__meter_share(meter, cols / LANES, effort, multiply_pairs, self);
    bc__meter_share(meter, self->bands, effort, step_band, self);
    bc__meter_share(meter, cols / LANES, effort, gather_cols, self);
    bc__meter_share(meter, cols / LANES, effort, pull_cols, self);
    move_cols(self, meter);
    self->steps++;
    meter->statistics->spectral_steps++;
}
