/* The relaxation's own prices are too noisy to be worth proving. With the forces held fixed, the
 * best prices come from a problem with no constraint but the vectors' lengths, which a few rounds
 * in the lowest rank, LANES, solve: each vector turns to its pull, and its price is the pull's
 * length. */
#include "spectral/dual.h"

#include "base/arithmetic.h"
#include "base/tuning.h"

#include <math.h>
#include <string.h>

struct pricing {
    struct spectral_dual *dual;
    struct side_vectors cols;
    struct random random;
};

static double own_prices(const struct side_vectors *side)
{
    double sum = 0;
    for (uint32_t v = 0; v < side->count; v++) {
        sum += side->state[v].price;
    }
    return sum;
}

/* Returns the sum of the cuts' multipliers. */
static double read_forces(struct spectral_dual *dual, struct meter *meter)
{
    const struct relaxation *relaxation = dual->relaxation;
    const size_t cols = relaxation->cols.padded;
    const size_t both = relaxation->rows.padded + cols;
    for (size_t v = 0; v < both && !meter_charge(meter, (int64_t)cols); v++) {
        memcpy(dual->force + v * cols, relaxation->weight + v * cols, cols * sizeof(float));
        relaxation->loops->add(dual->force + v * cols, 1, relaxation->lift + v * cols, cols);
    }
    float *pair_force = memset(relaxation->pair_force, 0, cols * cols * sizeof(float));
    float *force = sides_are_joined(relaxation) ? pair_force : dual->force;
    double sum = 0;
    for (size_t index = 0; index < relaxation->blocks && !meter_stopped(meter); index++) {
        const struct row_block *block = &relaxation->block[index];
        for (const struct live_cut *cut = block->cut; cut < block->cut + block->cuts; cut++) {
            push_star(cut->star, star_size(cut->star), cut->multiplier,
                      force + (index * BLOCK_ROWS + cut->row) * cols, pair_force, cols);
            sum += cut->multiplier;
        }
        dual->cuts += block->cuts;
        meter_charge(meter, 4 * (int64_t)block->cuts);
    }
    for (size_t first = 0; first < cols && !meter_charge(meter, (int64_t)cols * LANES);
         first += LANES) {
        bc__add_both_ways(dual->pair_force, pair_force, first, cols);
    }
    return sum;
}

/* Returns the length that it had. */
static float normalise(const struct loops *loops, float *vector, size_t rank)
{
    const float length = sqrtf(loops->dot(vector, vector, rank)) + 1e-15F;
    loops->scale(vector, 1 / length, rank);
    return length;
}

/* Turns a band's rows, and adds up their pull on the columns. The band also takes a share of Q. */
static void price_rows(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct pricing *pricing = shared;
    const struct spectral_dual *dual = pricing->dual;
    const struct relaxation *relaxation = dual->relaxation;
    const struct loops *loops = relaxation->loops;
    const struct row_band *band = &relaxation->band[index];
    const size_t cols = relaxation->cols.padded;
    const size_t rank = LANES;
    const size_t from = index * (cols / TILE_ROWS) / relaxation->bands * TILE_ROWS;
    const size_t share = (index + 1) * (cols / TILE_ROWS) / relaxation->bands * TILE_ROWS - from;
    memset(band->col_pull, 0, cols * rank * sizeof(float));
    loops->multiply(&(struct product){share, rank, cols, dual->pair_force + from * cols, cols, 1,
                                      pricing->cols.ahead, rank, band->col_pull + from * rank, rank,
                                      false});
    meter_charge(meter, product_work(share, cols, rank));
    const size_t end = sides_are_joined(relaxation) ? 0 : band->end;
    for (size_t block = band->first; block < end && !meter_stopped(meter); block++) {
        const size_t height = block_height(relaxation, block);
        const float *force = dual->force + block * BLOCK_ROWS * cols;
        loops->multiply(&(struct product){height, rank, relaxation->cols.count, force, cols, 1,
                                          pricing->cols.ahead, rank, band->row_pull, rank, false});
        for (size_t i = 0; i < height; i++) {
            dual->price[block * BLOCK_ROWS + i] = normalise(loops, band->row_pull + i * rank, rank);
        }
        loops->multiply(&(struct product){cols, rank, height, force, 1, cols, band->row_pull, rank,
                                          band->col_pull, rank, true});
        meter_charge(meter, product_work(2 * height, cols, rank) + 8 * (int64_t)height);
    }
}

static void price_cols(struct pricing *pricing, float momentum, struct meter *meter)
{
    const struct relaxation *relaxation = pricing->dual->relaxation;
    const struct gait gait = {relaxation->loops, LANES, momentum,
                              (float)TUNED(spectral_least_caution)};
    float *price = pricing->dual->price + relaxation->rows.padded;
    float *pull = relaxation->band->col_pull;
    for (uint32_t i = 1; i < relaxation->bands; i++) {
        gait.loops->add(pull, 1, relaxation->band[i].col_pull, pricing->cols.count * gait.rank);
    }
    for (size_t col = 0; col < pricing->cols.count; col++) {
        price[col] = bc__move_vertex(&pricing->cols, col, pull + col * gait.rank, gait);
        bc__add_noise(pricing->cols.ahead + col * gait.rank, gait.rank,
                      TRACE_OF_NOISE * TRACE_OF_NOISE, &pricing->random);
    }
    meter_charge(meter, pricing->cols.count * (int64_t)(48 + 4 * relaxation->bands));
}

/* Folds the relaxation's vectors into the lower rank. */
static void start_cols(struct pricing *pricing)
{
    const struct relaxation *relaxation = pricing->dual->relaxation;
    for (size_t col = 0; col < relaxation->cols.count; col++) {
        float *ahead = pricing->cols.ahead + col * LANES;
        for (size_t k = 0; k < relaxation->rank; k++) {
            ahead[k % LANES] += relaxation->cols.point[col * relaxation->rank + k];
        }
        bc__add_noise(ahead, LANES, 1, &pricing->random);
        normalise(relaxation->loops, ahead, LANES);
        pricing->cols.state[col] = (struct vertex_state){
            .attraction = relaxation->cols.state[col].attraction, .caution = 1};
    }
}

static void find_prices(struct pricing *pricing, struct meter *meter)
{
    const struct relaxation *relaxation = pricing->dual->relaxation;
    const int64_t effort = 2 * bc__relaxation_work(relaxation->layout, LANES);
    const int64_t rounds =
        TUNED(spectral_first_proof) + relaxation->steps / TUNED(spectral_steps_per_round);
    start_cols(pricing);
    for (int64_t round = 0; round < rounds && !meter_stopped(meter); round++) {
        bc__meter_share(meter, relaxation->bands, effort, price_rows, pricing);
        price_cols(pricing, (float)round / (float)(round + 3), meter);
    }
}

bool bc__dual_find(struct spectral_dual *dual, struct arena *arena,
                   const struct relaxation *relaxation, struct meter *meter)
{
    const size_t cols = relaxation->cols.padded;
    const size_t both = relaxation->rows.padded + cols;
    *dual = (struct spectral_dual){.relaxation = relaxation,
                                   .force = bc__new_floats(arena, both * cols),
                                   .price = bc__new_floats(arena, both)};
    struct pricing pricing = {dual, bc__new_side(arena, relaxation->cols.count, LANES),
                              random_stream((uint64_t)relaxation->steps, 0)};
    if (arena->failed) {
        return false;
    }
    dual->pair_force = dual->force + relaxation->rows.padded * cols;
    const double cuts = read_forces(dual, meter);
    find_prices(&pricing, meter);
    double prices = 0;
    for (size_t v = 0; v < both; v++) {
        prices += dual->price[v];
    }
    dual->estimate = (cuts + prices / 2) * relaxation->scale;
    dual->hope = (cuts + (own_prices(&relaxation->rows) + own_prices(&relaxation->cols)) / 2) *
                 relaxation->scale;
    return !meter_stopped(meter);
}
