#include "spectral/relaxation.h"

#include "base/arithmetic.h"
#include "base/tuning.h"

#include <math.h>
#include <string.h>

/* These keep the memory, with two certificates, under 600 MB. */
enum { MAX_COLS = 2064, MAX_CELLS = 1 << 23, MAX_CUTS = 1 << 21, MAX_RANK = 496, MAX_BANDS = 16 };

enum { LINE_BYTES = 64 };

_Static_assert((int)MAX_COLS <= (int)MAX_PICK, "pick() must reach every column");

/* Rows that lie a multiple of 2 kB apart would compete for the same lines of the cache. */
static uint32_t pad(uint32_t count)
{
    const uint32_t padded = (count + LANES - 1) / LANES * LANES;
    return padded > 0 && padded % 512 == 0 ? padded + LANES : padded;
}

static uint32_t fit_rank(uint32_t rank, uint32_t cols)
{
    return pad((uint32_t)min64(min64(rank, cols), MAX_RANK));
}

float *bc__new_floats(struct arena *arena, size_t count)
{
    float *floats = NEW_ZEROED(arena, float, count + LINE_BYTES / sizeof(float));
    return floats ? floats + -(uintptr_t)floats % LINE_BYTES / sizeof(float) : NULL;
}

void bc__add_both_ways(float *to, const float *from, size_t first, size_t cols)
{
    for (size_t start = 0; start < cols; start += LANES) {
        float turned[LANES][LANES];
        for (size_t j = 0; j < LANES; j++) {
            for (size_t i = 0; i < LANES; i++) {
                turned[i][j] = from[(start + j) * cols + first + i];
            }
        }
        for (size_t i = 0; i < LANES; i++) {
            const size_t at = (first + i) * cols + start;
            for (size_t j = 0; j < LANES; j++) {
                turned[i][j] = to[at + j] + (from[at + j] + turned[i][j]);
            }
            memcpy(to + at, turned[i], sizeof turned[i]);
        }
    }
}

void bc__add_noise(float *vector, size_t rank, float length, struct random *random)
{
    const float width = length * sqrtf(12 / (float)rank);
    for (size_t k = 0; k < rank; k++) {
        vector[k] += width * (float)(random_unit(random) - 0.5);
    }
}

int64_t bc__relaxation_work(struct gram_layout layout, uint32_t rank)
{
    const size_t rows = pad(layout.rows);
    const size_t cols = pad(layout.cols);
    if (cols == 0 || cols > MAX_COLS || rows > MAX_CELLS / cols) {
        return -1;
    }
    return product_work(3 * rows + 2 * cols, cols, fit_rank(rank, layout.cols));
}

struct side_vectors bc__new_side(struct arena *arena, uint32_t count, bool has_constant,
                                 uint32_t rank)
{
    const size_t numbers = (size_t)pad(count) * rank;
    return (struct side_vectors){.vertices = count - has_constant,
                                 .count = count,
                                 .padded = pad(count),
                                 .ahead = bc__new_floats(arena, numbers),
                                 .point = bc__new_floats(arena, numbers),
                                 .change = bc__new_floats(arena, numbers),
                                 .state = NEW_ZEROED(arena, struct vertex_state, pad(count))};
}

static void allocate_bands(struct relaxation *self, struct arena *arena)
{
    const size_t cols = self->cols.padded;
    self->blocks = (block_side(self)->padded + BLOCK_ROWS - 1) / BLOCK_ROWS;
    /* A band's sums should cost little beside its rows. */
    self->bands = (uint32_t)min64(min64(self->blocks, MAX_BANDS),
                                  2 + self->rows.padded / self->cols.padded / 2 * 2);
    self->block_room =
        (uint32_t)min64(TUNED(spectral_cuts_per_row) * BLOCK_ROWS, MAX_CUTS / self->blocks);
    self->block = NEW(arena, struct row_block, self->blocks);
    self->band = NEW(arena, struct row_band, self->bands);
    struct live_cut *cut = NEW(arena, struct live_cut, (size_t)self->blocks * self->block_room);
    for (uint32_t i = 0; !arena->failed && i < self->blocks; i++) {
        self->block[i] = (struct row_block){.cut = cut + (size_t)i * self->block_room};
    }
    for (uint32_t i = 0; !arena->failed && i < self->bands; i++) {
        self->band[i] = (struct row_band){
            .first = i * self->blocks / self->bands,
            .end = (i + 1) * self->blocks / self->bands,
            .inner = bc__new_floats(arena, BLOCK_ROWS * cols),
            .force = bc__new_floats(arena, BLOCK_ROWS * cols),
            .row_pull = bc__new_floats(arena, (size_t)BLOCK_ROWS * self->most_rank),
            .col_pull = bc__new_floats(arena, cols * self->most_rank),
            .pair_force = bc__new_floats(arena, cols * cols),
            .spare = NEW(arena, struct live_cut, self->block_room),
            .seen = NEW(arena, uint32_t, (size_t)4 * self->block_room)};
    }
}

static void allocate(struct relaxation *self, struct arena *arena)
{
    self->rows = bc__new_side(arena, self->layout.rows, false, self->most_rank);
    self->cols = bc__new_side(arena, self->layout.cols, self->layout.cap > 0, self->most_rank);
    const size_t cols = self->cols.padded;
    self->weight = bc__new_floats(arena, (self->rows.padded + cols) * cols);
    self->lift = bc__new_floats(arena, (self->rows.padded + cols) * cols);
    self->share = bc__new_floats(arena, cols);
    self->across = bc__new_floats(arena, self->most_rank * cols);
    self->pair = bc__new_floats(arena, cols * cols);
    self->pair_force = bc__new_floats(arena, cols * cols);
    allocate_bands(self, arena);
}

static void start_side(const struct relaxation *self, const struct side_vectors *side,
                       const struct model *model, uint32_t first, struct meter *meter)
{
    struct random random = random_stream(0, first);
    for (uint32_t i = 0; i < side->vertices && !meter_stopped(meter); i++) {
        const double attraction = (double)bc__model_attraction(model, first + i) / self->scale;
        /* A vertex that must join a cluster feels forces even if it has nothing to gain. */
        const bool assigned = gram_assigns(self->layout, model, first + i);
        side->state[i] =
            (struct vertex_state){.attraction = (float)max_real(attraction, assigned ? 1 : 1e-9),
                                  .caution = 1,
                                  .assigned = assigned};
        float *vector = side->ahead + (size_t)i * self->rank;
        bc__add_noise(vector, self->rank, 1, &random);
        vector[0] = self->root_cap > 0 ? 1 / self->root_cap : vector[0];
        memcpy(side->point + (size_t)i * self->rank, vector, self->rank * sizeof *vector);
        meter_charge(meter, model_degree(model, first + i) + self->rank);
    }
}

static void start_constant(const struct relaxation *self, const struct model *model)
{
    const size_t col = constant_col(self->layout);
    self->cols.ahead[col * self->rank] = self->cols.point[col * self->rank] = self->root_cap;
    self->cols.state[col].attraction =
        (float)TUNED(spectral_constant) * (float)model->vertices / (float)self->layout.cap;
}

/* No good partition joins a pair that costs more than one of its ends can gain, if that may
 * leave. */
static double most_loss(const struct vertex_state *state)
{
    return state->assigned ? state->attraction / FLT_EPSILON : state->attraction;
}

/* Greater losses are cut. Lifts start by cancelling what is unusually large in a negative
 * weight. */
static void read_weights(const struct relaxation *self, const struct model *model, uint32_t row)
{
    const uint32_t v = self->layout.first_row + row;
    const uint32_t first = model_first(model, !model_side(model, v));
    const uint32_t end = first + model_count(model, !model_side(model, v));
    const uint32_t first_col = self->layout.first_col;
    const struct vertex_state *state = &block_side(self)->state[row];
    const double shrink = 1 / self->scale;
    float *weight = self->weight + (size_t)row * self->cols.padded;
    float *lift = self->lift + (size_t)row * self->cols.padded;
    for (uint32_t u = first; u < end; u++) {
        weight[u - first_col] =
            (float)(shrink * (double)-model_background(model, v, model->mass[u]));
    }
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        weight[model->to[arc] - first_col] = (float)(shrink * (double)model_weight(model, v, arc));
    }
    for (uint32_t col = first - first_col; col < end - first_col; col++) {
        const double gain = min_real(most_loss(state), most_loss(&self->cols.state[col]));
        weight[col] = (float)max_real(weight[col], -gain);
        lift[col] = above_zero(-weight[col] - state->attraction * self->share[col]);
    }
}

bool bc__relaxation_begin(struct relaxation *self, struct arena *arena, const struct model *model,
                          struct gram_layout layout, uint32_t rank, struct meter *meter)
{
    *self = (struct relaxation){.loops = bc__loops(meter->run->cpu),
                                .layout = layout,
                                .restraint = 1,
                                .root_cap = sqrtf((float)layout.cap),
                                .rank = fit_rank(rank, layout.cols),
                                .most_rank = fit_rank(MAX_RANK, layout.cols),
                                .scale = (double)max64(model->worth, 1) / model->vertices};
    allocate(self, arena);
    if (arena->failed) {
        return false;
    }
    start_side(self, &self->rows, model, layout.first_row, meter);
    start_side(self, &self->cols, model, layout.first_col, meter);
    if (layout.cap > 0) {
        start_constant(self, model);
    }
    for (uint32_t col = 0; col < self->cols.count; col++) {
        self->share[col] = self->cols.state[col].attraction / (float)model->vertices;
    }
    for (uint32_t row = 0; row < block_side(self)->vertices && !meter_stopped(meter); row++) {
        read_weights(self, model, row);
        meter_charge(meter, 4 * (int64_t)self->cols.count);
    }
    return !meter_stopped(meter);
}

static void widen_vectors(float *vectors, size_t count, size_t rank, size_t wider,
                          struct meter *meter)
{
    for (size_t v = count; v-- > 0 && !meter_charge(meter, (int64_t)wider / 2);) {
        memmove(vectors + v * wider, vectors + v * rank, rank * sizeof *vectors);
        memset(vectors + v * wider + rank, 0, (wider - rank) * sizeof *vectors);
    }
}

void bc__relaxation_widen(struct relaxation *self, struct meter *meter)
{
    const uint32_t rank = self->rank;
    const uint32_t wider = fit_rank(rank + rank / 2, self->cols.count);
    if (wider == rank) {
        return;
    }
    const struct side_vectors *sides[] = {&self->rows, &self->cols};
    for (int i = 0; i < 2; i++) {
        widen_vectors(sides[i]->ahead, sides[i]->padded, rank, wider, meter);
        widen_vectors(sides[i]->point, sides[i]->padded, rank, wider, meter);
        widen_vectors(sides[i]->change, sides[i]->padded, rank, wider, meter);
    }
    struct random random = random_stream((uint64_t)self->steps, 0);
    const float length = sqrtf(1 - (float)rank / (float)wider); /* their share of a unit vector */
    for (size_t col = 0; col < self->cols.vertices; col++) {
        const size_t first = col * wider + rank;
        bc__add_noise(self->cols.point + first, wider - rank, length, &random);
        memcpy(self->cols.ahead + first, self->cols.point + first, (wider - rank) * sizeof(float));
    }
    self->rank = wider;
}
