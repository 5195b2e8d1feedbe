/* The star cuts of proof/gram.h. With x a row's inner products and Y those of two columns, the cut
 * on columns a, b and c has the slack
 *
 *     1 - x(a) + on_row (x(b) - Y(a, b)) + on_row (x(c) - Y(a, c)) + Y(b, c)
 *
 * With a cap on the count, the 1 is the inner product of the centre and the constant column, which
 * can also be a, b or c. From a column a near to the row, b and then c are each the best of one
 * pass. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "spectral/relaxation.h"

#include <math.h>
#include <string.h>

struct cut_search {
    const struct relaxation *relaxation;
    const struct row_band *band;
    struct random random;
    uint32_t cuts; /* in band->spare */
    uint32_t seen_mask;
    int64_t work;
};

static inline float slack_of(struct star star, size_t size, const float *inner, const float *pair,
                             size_t cols, size_t constant)
{
    const float *centre = star.on_row > 0 ? pair + star.col[0] * cols : inner;
    float apart = inner[star.col[1]] - pair[star.col[0] * cols + star.col[1]];
    float slack = (constant == NO_COL ? 1 : centre[constant]) - inner[star.col[0]];
    if (size > 2) {
        apart += inner[star.col[2]] - pair[star.col[0] * cols + star.col[2]];
        slack += pair[star.col[1] * cols + star.col[2]];
    }
    return slack + star.on_row * apart;
}

static inline void push_cuts(const struct relaxation *relaxation, const struct row_band *band,
                             struct live_cut *cut, const struct live_cut *end, size_t size,
                             float *force)
{
    const size_t cols = relaxation->cols.padded;
    const size_t constant = constant_col(relaxation->layout);
    const float pace = relaxation->pace;
    for (; cut < end; cut++) {
        const size_t at = cut->row * cols;
        const float slack =
            slack_of(cut->star, size, band->inner + at, relaxation->pair, cols, constant);
        const float push = above_zero(cut->multiplier - cut->penalty * slack);
        cut->multiplier = follow(cut->multiplier, push, pace);
        push_star(cut->star, size, push, force + at, band->pair_force, cols, constant);
    }
}

int64_t bc__push_cuts(const struct relaxation *relaxation, const struct row_band *band,
                      uint32_t block, float *force)
{
    const struct row_block *own = &relaxation->block[block];
    push_cuts(relaxation, band, own->cut, own->cut + own->short_cuts, 2, force);
    push_cuts(relaxation, band, own->cut + own->short_cuts, own->cut + own->cuts, 3, force);
    return 7 * (int64_t)own->cuts - 3 * (int64_t)own->short_cuts;
}

/* Two cuts with one hash count as the same, which at worst loses one. */
static void keep_if_new(struct cut_search *search, const struct live_cut *cut)
{
    uint64_t hash = 2U * cut->row + (cut->star.on_row > 0);
    for (int i = 0; i < MAX_STAR_COLS; i++) {
        hash = hash << 16 | cut->star.col[i];
    }
    hash = hash_mix(hash);
    const uint32_t mark = (uint32_t)(hash >> 32) | 1;
    uint32_t *seen = search->band->seen;
    while (seen[hash & search->seen_mask] != 0 && seen[hash & search->seen_mask] != mark) {
        hash++;
    }
    if (seen[hash & search->seen_mask] == 0 && search->cuts < search->relaxation->block_room) {
        seen[hash & search->seen_mask] = mark;
        search->band->spare[search->cuts++] = *cut;
    }
    search->work += 8;
}

static void order_two(uint16_t *higher, uint16_t *lower)
{
    const uint16_t sum = (uint16_t)(*higher + *lower);
    *higher = *higher > *lower ? *higher : *lower;
    *lower = (uint16_t)(sum - *higher);
}

struct star bc__order_star(struct star star)
{
    for (uint32_t end = star_size(star); end > 1; end--) {
        for (uint32_t i = star.on_row > 0; i + 1 < end; i++) {
            order_two(&star.col[i], &star.col[i + 1]);
        }
    }
    return star;
}

static void add_cut(struct cut_search *search, size_t row, struct star star)
{
    const struct relaxation *relaxation = search->relaxation;
    const uint32_t size = star_size(star);
    const float attraction = block_side(relaxation)->state[row].attraction;
    float inverse = 0;
    for (uint32_t i = 0; i < size; i++) {
        const float weight = relaxation->weight[row * relaxation->cols.padded + star.col[i]];
        inverse += 1 / (float)max_real(attraction * relaxation->share[star.col[i]],
                                       TUNED(spectral_own) * weight);
    }
    const float penalty = (float)TUNED(spectral_cut_penalty) / (float)size;
    keep_if_new(search, &(struct live_cut){bc__order_star(star), (uint8_t)(row % BLOCK_ROWS), 0,
                                           penalty / inverse});
}

/* A third column makes a cut dearer, so it must add more violation than the two have. */
static void search_from(struct cut_search *search, size_t row, uint16_t a, int8_t on_row)
{
    const struct relaxation *relaxation = search->relaxation;
    const size_t cols = relaxation->cols.padded;
    const float *inner = search->band->inner + row % BLOCK_ROWS * cols;
    const float *pair = relaxation->pair;
    float *change = search->band->force; /* of the slack, by a further column */
    search->work += 16 + (int64_t)cols / 4;
    const uint16_t b =
        relaxation->loops->pick(change, on_row, inner, -on_row, pair + a * cols, a, cols);
    const uint16_t c = relaxation->loops->pick(change, 1, change, 1, pair + b * cols, a, cols);
    const float slack = slack_of((struct star){{a, b, NO_COL}, on_row}, 2, inner, pair, cols,
                                 constant_col(relaxation->layout));
    if (b >= relaxation->cols.count || b == a) {
        return;
    }
    if (c < relaxation->cols.count && c != a && c != b && change[c] < -fabsf(slack)) {
        add_cut(search, row, (struct star){{a, b, c}, on_row});
    } else if (slack < 0) {
        add_cut(search, row, (struct star){{a, b, NO_COL}, on_row});
    }
}

/* The first columns are evenly spaced along the sum of the row's squared inner products. */
static void search_row(struct cut_search *search, size_t row)
{
    const struct relaxation *relaxation = search->relaxation;
    const float *inner = search->band->inner + row % BLOCK_ROWS * relaxation->cols.padded;
    const float total = relaxation->loops->dot(inner, inner, relaxation->cols.padded);
    const float spacing = total / (float)TUNED(spectral_seeds) + FLT_EPSILON;
    float ahead = spacing * (float)random_unit(&search->random);
    for (uint32_t col = 0; col < relaxation->cols.count; col++) {
        ahead -= inner[col] * inner[col];
        if (ahead < 0) {
            search_from(search, row, (uint16_t)col, -1);
            if (!sides_are_joined(relaxation)) {
                search_from(search, row, (uint16_t)col, 1);
            }
            ahead = (float)max_real(ahead + spacing, spacing / 4);
        }
    }
    search->work += relaxation->cols.count;
}

/* Puts the cuts back by size. */
static void store_cuts(const struct cut_search *search, uint32_t index)
{
    const struct row_band *band = search->band;
    struct row_block *block = &search->relaxation->block[index];
    block->short_cuts = 0;
    block->cuts = search->cuts;
    for (uint32_t i = 0, last = block->cuts; i < block->cuts; i++) {
        const struct live_cut *cut = &band->spare[i];
        block->cut[star_size(cut->star) > 2 ? --last : block->short_cuts++] = *cut;
    }
}

int64_t bc__renew_cuts(const struct relaxation *relaxation, const struct row_band *band,
                       uint32_t block)
{
    const struct row_block *own = &relaxation->block[block];
    const size_t cols = relaxation->cols.padded;
    const int64_t most =
        min64(own->cuts + 2 * BLOCK_ROWS * (TUNED(spectral_seeds) + 2), relaxation->block_room);
    struct cut_search search = {.relaxation = relaxation,
                                .band = band,
                                .random = random_stream((uint64_t)relaxation->steps, 2 + block),
                                .seen_mask = (2U << bits_for(most)) - 1};
    memset(band->seen, 0, (search.seen_mask + 1) * sizeof *band->seen);
    for (const struct live_cut *cut = own->cut; cut < own->cut + own->cuts; cut++) {
        const float slack = slack_of(cut->star, star_size(cut->star), band->inner + cut->row * cols,
                                     relaxation->pair, cols, constant_col(relaxation->layout));
        if (cut->multiplier > cut->penalty * slack) {
            keep_if_new(&search, cut);
        }
    }
    const uint32_t turn = random_below(&search.random, BLOCK_ROWS); /* room may run out */
    for (uint32_t i = 0; i < BLOCK_ROWS && search.cuts < relaxation->block_room; i++) {
        const size_t row = (size_t)block * BLOCK_ROWS + (i + turn) % BLOCK_ROWS;
        if (row < block_side(relaxation)->vertices) {
            search_row(&search, row);
        }
    }
    store_cuts(&search, block);
    return search.work + 6 * (int64_t)search.cuts;
}
