/* Whatever a certificate holds, the bound that proof/gram.c draws from it is true. */
#include "spectral/fixture.h"

#include <inttypes.h>
#include <string.h>

static int64_t damaged(int64_t number, int64_t most, struct random *random)
{
    const int64_t choices[] = {0,
                               1,
                               -number,
                               number / 2,
                               number - number / 16,
                               number + number / 16,
                               most,
                               -most - 1,
                               most / 2,
                               most >> random_below(random, 31)};
    return choices[random_below(random, COUNT_OF(choices))];
}

static void damage_cut(struct gram_cut *cut, struct random *random)
{
    switch (random_below(random, 4)) {
    case 0:
        cut->multiplier = damaged(cut->multiplier % (INT64_MAX / 2), INT64_MAX, random);
        break;
    case 1:
        cut->row = random_below(random, 20);
        break;
    case 2:
        cut->star.on_row = (int8_t)damaged(cut->star.on_row, INT8_MAX, random);
        break;
    default:
        cut->star.col[random_below(random, MAX_STAR_COLS)] =
            (uint16_t)(random_below(random, 21) - 1);
    }
}

static void *copy_of(struct arena *arena, const void *from, size_t count, size_t size)
{
    return memcpy(bc__allocate(arena, count, size), from, count * size);
}

static int64_t bound_after_damage(struct fixture *fixture, struct gram gram, struct random *random)
{
    const struct model *model = &fixture->model;
    const uint32_t rows = gram.layout.rows;
    const uint32_t cols = gram.layout.cols;
    struct arena arena = meter_arena(&fixture->meter);
    gram.root = copy_of(&arena, gram.root, rows, sizeof *gram.root);
    gram.factor = copy_of(&arena, gram.factor, (size_t)(rows + cols) * cols, sizeof *gram.factor);
    gram.cut = copy_of(&arena, gram.cut, gram.cuts, sizeof *gram.cut);
    for (uint32_t left = 1 + random_below(random, 3); left > 0; left--) {
        const uint32_t part = random_below(random, gram.cuts > 0 ? 4 : 2);
        if (part < 2) {
            int32_t *entry = part == 0 && rows > 0
                                 ? &gram.root[random_below(random, rows)]
                                 : &gram.factor[random_below(random, (rows + cols) * cols)];
            *entry = (int32_t)damaged(*entry, INT32_MAX, random);
        } else {
            damage_cut(&gram.cut[random_below(random, (uint32_t)gram.cuts)], random);
        }
    }
    const int64_t bound = bc__gram_bound(model, &gram, &arena, &fixture->meter);
    bc__arena_close(&arena);
    return bound;
}

static void damage_only_weakens_the_bound(void **state)
{
    (void)state;
    const int cases = (int)(500 * test_scale()) + 1;
    int useful = 0;
    for (int seed = 0; seed < cases; seed++) {
        struct fixture fixture;
        struct gram gram;
        struct random random = random_stream((uint64_t)seed, 1);
        fixture_open_random(&fixture, (uint64_t)seed);
        if (seed % 5 >= 2) {
            fixture_cap(&fixture, 4, &random);
        }
        const int64_t best = best_value(&fixture.model);
        const int trials = find_certificate(&fixture, random_below(&random, 3), &gram) ? 100 : 0;
        for (int trial = 0; trial < trials; trial++) {
            const int64_t bound = bound_after_damage(&fixture, gram, &random);
            if (bound < best || bound > fixture.model.worth) {
                fail_msg("seed %d: a bound of %" PRId64 " on %" PRId64, seed, bound, best);
            }
            useful += bound < fixture.model.worth;
        }
        fixture_close(&fixture);
    }
    assert_true(useful > 5 * (cases - 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(damage_only_weakens_the_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
