/* Every engine, with and without the kernel, against exhaustive search. */
#include "support/calls.h"

#include <stdio.h>

static const char *const engines[] = {"auto", "lp", "heuristic", "refined", "basic"};
enum { ENGINES_WITH_WEIGHTS = 3 };

static void assert_engines_agree(bc_context *context, const struct small *small, size_t count)
{
    const int64_t optimum = small_optimum(small);
    for (size_t i = 0; optimum < INT64_MAX && i < 2 * count; i++) {
        char settings[64];
        (void)snprintf(settings, sizeof settings, "engine=%s kernel=%d", engines[i / 2],
                       i % 2 == 0);
        assert_solves(context, small, optimum, settings);
    }
}

static int rows_rise(uint32_t rows, uint32_t cols, uint64_t bits)
{
    const uint64_t row = ((uint64_t)1 << cols) - 1;
    for (; rows > 1; rows--, bits >>= cols) {
        if ((bits & row) > (bits >> cols & row)) {
            return 0;
        }
    }
    return 1;
}

/* Up to the order of the rows, unless the test is scaled up; a sample if it is scaled down. */
static void all_graphs_up_to_4_by_4(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct random random = {3};
    for (uint32_t shape = 0; shape < 25; shape++) {
        const uint32_t rows = shape / 5;
        const uint32_t cols = shape % 5;
        for (uint64_t bits = 0; bits >> (rows * cols) == 0; bits++) {
            if (test_scale() > 1 ||
                (rows_rise(rows, cols, bits) && random_unit(&random) < test_scale())) {
                const struct small small = small_from_bits(rows, cols, bits);
                assert_engines_agree(context, &small, COUNT_OF(engines));
            }
        }
    }
    bc_context_free(context);
}

static void random_and_twin_rich_graphs_up_to_7_by_10(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    for (unsigned seed = 0; seed < 2000 * test_scale(); seed++) {
        struct random random = random_stream(seed, 0);
        const uint32_t rows = 3 + random_below(&random, 5);
        const uint32_t cols = 3 + random_below(&random, 8);
        const struct small small =
            seed % 2 ? small_twin_rich(&random, rows, cols)
                     : small_random(&random, rows, cols, 0.15 + 0.7 * random_unit(&random));
        assert_ok(context, bc_option_set_int(context, "seed", seed));
        assert_engines_agree(context, &small, COUNT_OF(engines));
    }
    bc_context_free(context);
}

static void weights_and_pins_up_to_6_by_8(void **state)
{
    (void)state;
    const uint32_t largest[] = {1, 2, 5, 100, 1000000, 2000000000};
    bc_context *context = context_with("");
    for (unsigned seed = 0; seed < 2000 * test_scale(); seed++) {
        struct random random = random_stream(seed, 1);
        const uint32_t rows = 1 + random_below(&random, 6);
        const uint32_t cols = 2 + random_below(&random, 7);
        struct small small = seed % 7 ? small_weighted(&random, rows, cols, largest[seed % 7 - 1])
                                      : small_twin_rich(&random, rows, cols);
        small_add_pins(&small, &random, seed % 2 ? 1 + random_below(&random, 8) : 0);
        assert_ok(context, bc_option_set_int(context, "seed", seed));
        assert_engines_agree(context, &small, ENGINES_WITH_WEIGHTS);
    }
    bc_context_free(context);
}

static void the_papers_own_trees(void **state)
{
    (void)state;
    bc_context *context = context_with("branch_bounds=no");
    struct random random = {1};
    for (unsigned i = 0; i < 100 * test_scale(); i++) {
        const struct small small = small_random(&random, 4, 6, 0.5);
        const int64_t optimum = small_optimum(&small);
        assert_solves(context, &small, optimum, "engine=basic kernel=no");
        assert_solves(context, &small, optimum, "engine=refined kernel=yes");
    }
    bc_context_free(context);
}

/* The oracle takes a short cut; this tries every labelling. */
static void exhaustive_search_is_right(void **state)
{
    (void)state;
    enum { ROWS = 3, COLS = 3, LABELS = 5, LABELLINGS = 5 * 5 * 5 * 5 * 5 * 5 };
    struct random random = {2};
    for (uint32_t i = 0; i < 100; i++) {
        struct small small = small_weighted(&random, ROWS, COLS, 4);
        small_add_pins(&small, &random, i % 8);
        int64_t least = INT64_MAX;
        for (uint32_t code = 0; code < LABELLINGS; code++) {
            uint32_t label[ROWS + COLS];
            for (uint32_t v = 0, rest = code; v < ROWS + COLS; v++, rest /= LABELS) {
                label[v] = rest % LABELS;
            }
            const int64_t cost = small_cost(&small, label, label + ROWS);
            least = cost < least ? cost : least;
        }
        assert_int_equal(small_optimum(&small), least);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_graphs_up_to_4_by_4),
        cmocka_unit_test(random_and_twin_rich_graphs_up_to_7_by_10),
        cmocka_unit_test(weights_and_pins_up_to_6_by_8),
        cmocka_unit_test(the_papers_own_trees),
        cmocka_unit_test(exhaustive_search_is_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
