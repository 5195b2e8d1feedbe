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
    struct vertex_dual *vertex; /* by padded row and then column */
};

static double own_values(const struct side_vectors *side)
{
    double sum = 0;
    for (uint32_t v = 0; v < side->count; v++) {
        sum += side->state[v].value;
    }
    return sum;
}

/* Returns the cuts' constant part. */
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
                      force + (index * BLOCK_ROWS + cut->row) * cols, pair_force, cols,
                      constant_col(relaxation->layout));
            sum += cut->multiplier;
        }
        dual->cuts += block->cuts;
        meter_charge(meter, 4 * (int64_t)block->cuts);
    }
    for (size_t first = 0; first < cols && !meter_charge(meter, (int64_t)cols * LANES);
         first += LANES) {
        bc__add_both_ways(dual->pair_force, pair_force, first, cols);
    }
    return relaxation->layout.cap > 0 ? 0 : sum;
}

/* Turns a row's pull into the best vector for it: the nearest to the end of a very long step. */
static struct vertex_dual turn_row(const struct relaxation *relaxation, size_t row, float *pull)
{
    const struct vertex_state *state = &relaxation->rows.state[row];
    const float root_cap = relaxation->root_cap;
    const float curvature = FLT_EPSILON * state->attraction;
    relaxation->loops->scale(pull, 1 / curvature, LANES);
    const float first = pull[0];
    pull[0] = 0;
    const struct projection back = project((struct domain){root_cap, state->assigned}, first,
                                           relaxation->loops->dot(pull, pull, LANES));
    pull[0] = first + back.lean;
    relaxation->loops->scale(pull, 1 / (1 + back.overshoot), LANES);
    return (struct vertex_dual){(1 + back.overshoot) * curvature,
                                root_cap > 0 ? back.lean * curvature / root_cap : 0,
                                pull[0] * root_cap};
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
        for (size_t i = 0, row = block * BLOCK_ROWS; i < height && row < relaxation->rows.count;
             i++, row++) {
            pricing->vertex[row] = turn_row(relaxation, row, band->row_pull + i * rank);
        }
        loops->multiply(&(struct product){cols, rank, height, force, 1, cols, band->row_pull, rank,
                                          band->col_pull, rank, true});
        meter_charge(meter, product_work(2 * height, cols, rank) + 12 * (int64_t)height);
    }
}

static void price_cols(struct pricing *pricing, float momentum, struct meter *meter)
{
    const struct relaxation *relaxation = pricing->dual->relaxation;
    const struct gait gait = {relaxation->loops, LANES, momentum,
                              (float)TUNED(spectral_least_caution), relaxation->root_cap};
    struct vertex_dual *vertex = pricing->vertex + relaxation->rows.padded;
    float *pull = relaxation->band->col_pull;
    for (uint32_t i = 1; i < relaxation->bands; i++) {
        gait.loops->add(pull, 1, relaxation->band[i].col_pull, pricing->cols.count * gait.rank);
    }
    for (size_t col = 0; col < pricing->cols.vertices; col++) {
        vertex[col] = bc__move_vertex(&pricing->cols, col, pull + col * gait.rank, gait);
        bc__add_noise(pricing->cols.ahead + col * gait.rank, gait.rank,
                      TRACE_OF_NOISE * TRACE_OF_NOISE, &pricing->random);
    }
    for (size_t col = pricing->cols.vertices; col < pricing->cols.count; col++) {
        vertex[col].price = gait.root_cap * pull[col * gait.rank];
    }
    meter_charge(meter, pricing->cols.count * (int64_t)(48 + 4 * relaxation->bands));
}

/* Folds the relaxation's vectors into the lower rank. With a cap, each keeps its length and its
 * first coordinate. */
static void start_cols(struct pricing *pricing)
{
    const struct relaxation *relaxation = pricing->dual->relaxation;
    const struct loops *loops = relaxation->loops;
    const size_t kept = relaxation->layout.cap > 0;
    for (size_t col = 0; col < relaxation->cols.count; col++) {
        const float *point = relaxation->cols.point + col * relaxation->rank;
        float *ahead = pricing->cols.ahead + col * LANES;
        for (size_t k = kept; k < relaxation->rank; k++) {
            ahead[kept + k % (LANES - kept)] += point[k];
        }
        bc__add_noise(ahead + kept, LANES - kept, 1, &pricing->random);
        const float square =
            kept ? loops->dot(point, point, relaxation->rank) - point[0] * point[0] : 1;
        loops->scale(ahead, sqrtf(above_zero(square) / loops->dot(ahead, ahead, LANES)), LANES);
        ahead[0] = kept ? point[0] : ahead[0];
        pricing->cols.state[col] = relaxation->cols.state[col];
        pricing->cols.state[col].caution = 1;
        pricing->cols.state[col].swing = 0;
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

/* Returns what the vertices add to twice the bound. */
static double write_prices(const struct pricing *pricing)
{
    struct spectral_dual *dual = pricing->dual;
    const struct relaxation *relaxation = dual->relaxation;
    const size_t constant = constant_col(relaxation->layout);
    const size_t both = relaxation->rows.padded + relaxation->cols.count;
    double sum = 0;
    double leaning = 0;
    for (size_t v = 0; v < both; v++) {
        const struct vertex_dual vertex = pricing->vertex[v];
        dual->price[v] = vertex.price;
        sum += vertex_value(vertex);
        leaning += vertex.lean * vertex.presence;
        if (constant != NO_COL) {
            dual->force[v * relaxation->cols.padded + constant] += vertex.lean;
        }
    }
    if (constant != NO_COL) {
        dual->price[both - 1] = (float)((dual->price[both - 1] + leaning) / relaxation->layout.cap);
    }
    return sum;
}

bool bc__dual_find(struct spectral_dual *dual, struct arena *arena,
                   const struct relaxation *relaxation, struct meter *meter)
{
    const size_t cols = relaxation->cols.padded;
    const size_t both = relaxation->rows.padded + cols;
    *dual = (struct spectral_dual){.relaxation = relaxation,
                                   .force = bc__new_floats(arena, both * cols),
                                   .price = bc__new_floats(arena, both)};
    struct pricing pricing = {
        dual, bc__new_side(arena, relaxation->cols.count, relaxation->layout.cap > 0, LANES),
        random_stream((uint64_t)relaxation->steps, 0), NEW_ZEROED(arena, struct vertex_dual, both)};
    if (arena->failed) {
        return false;
    }
    dual->pair_force = dual->force + relaxation->rows.padded * cols;
    const double cuts = read_forces(dual, meter);
    find_prices(&pricing, meter);
    dual->estimate = (cuts + write_prices(&pricing) / 2) * relaxation->scale;
    dual->hope = (cuts + (own_values(&relaxation->rows) + own_values(&relaxation->cols)) / 2) *
                 relaxation->scale;
    return !meter_stopped(meter);
}
