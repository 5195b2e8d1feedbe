#include "base/random.h"
#include "spectral/loops.h"
#include "support/calls.h"

#include <string.h>

enum { MOST_SIDE = 5 * LANES, MOST_DEPTH = 600, ROOM = MOST_SIDE * MOST_DEPTH };

static float left[ROOM], right[ROOM], out[ROOM], expected[ROOM];

static void fill(float *numbers, size_t count, struct random *random)
{
    for (size_t i = 0; i < count; i++) {
        numbers[i] = (float)(2 * random_unit(random) - 1);
    }
}

static void multiply_plainly(const struct product *product, float *to)
{
    for (size_t row = 0; row < product->height; row++) {
        for (size_t col = 0; col < product->width; col++) {
            float *sum = &to[row * product->out_down + col];
            *sum = product->adds ? *sum : 0;
            for (size_t k = 0; k < product->depth; k++) {
                *sum += product->left[row * product->left_down + k * product->left_across] *
                        product->right[k * product->right_down + col];
            }
        }
    }
}

static void products_are_right(void **state)
{
    (void)state;
    struct random random = {1};
    fill(left, ROOM, &random);
    fill(right, ROOM, &random);
    for (int trial = 0; trial < 60; trial++) {
        const bool transposed = random_below(&random, 2);
        const struct product product = {.height = TILE_ROWS * (1 + random_below(&random, 5)),
                                        .width = LANES * (1 + random_below(&random, 5)),
                                        .depth = trial < 4 ? 0 : random_below(&random, MOST_DEPTH),
                                        .left = left,
                                        .left_down = transposed ? 1 : MOST_DEPTH,
                                        .left_across = transposed ? MOST_SIDE : 1,
                                        .right = right,
                                        .right_down = MOST_SIDE,
                                        .out = out,
                                        .out_down = MOST_SIDE,
                                        .adds = trial % 2};
        const size_t cells = (product.height + 1) * MOST_SIDE;
        memcpy(expected, left, cells * sizeof *left);
        multiply_plainly(&product, expected);
        for (enum cpu cpu = CPU_SCALAR; cpu <= bc__cpu_widest(); cpu++) {
            memcpy(out, left, cells * sizeof *left);
            bc__loops(cpu)->multiply(&product);
            for (size_t i = 0; i < cells; i++) {
                assert_float_equal(out[i], expected[i], 1e-3);
            }
        }
    }
}

static void pick_finds_the_least_that_is_not_barred(void **state)
{
    (void)state;
    struct random random = {2};
    for (int trial = 0; trial < 100; trial++) {
        const uint32_t count = LANES * (1 + random_below(&random, 3));
        const uint32_t barred = random_below(&random, count);
        fill(left, count, &random);
        fill(right, count, &random);
        for (enum cpu cpu = CPU_SCALAR; cpu <= bc__cpu_widest(); cpu++) {
            const uint32_t least = bc__loops(cpu)->pick(out, 1, left, -1, right, barred, count);
            assert_int_not_equal(least, barred);
            for (uint32_t i = 0; i < count; i++) {
                assert_float_equal(out[i], left[i] - right[i], 1e-6);
                assert_true(i == barred || out[least] < out[i] + 1e-4);
            }
        }
    }
}

/* Runs each loop on the results of the others. */
static void run_all(const struct loops *loops, float *numbers, size_t count)
{
    float *part[] = {numbers, numbers + count, numbers + 2 * count, numbers + 3 * count};
    memcpy(numbers, left, 4 * count * sizeof *left);
    const struct domain domain = {sqrtf((float)(count / LANES % 5)), count / LANES % 2};
    memcpy(part[3], right, count * sizeof *right);
    struct motion motion = {count, part[0], part[1], part[2], part[3], 0.3F,
                            0.8F,  domain,  {0, 0},  0,       0};
    loops->move(&motion);
    loops->add(part[0], motion.swing + motion.along_last, part[1], count);
    loops->scale(part[1], motion.back.overshoot + loops->dot(part[0], part[2], count), count);
    loops->lift(&(struct lifting){count, part[0], part[1], right, 3, 0.1F, part[2], part[3]});
    loops->multiply(&(struct product){4, LANES, count / LANES, part[0], 1, 2, part[1], LANES,
                                      numbers + 4 * count, LANES, false});
}

static void all_forms_give_the_same_bits(void **state)
{
    (void)state;
    struct random random = {3};
    for (size_t count = LANES; count <= 20 * (size_t)LANES; count += LANES) {
        fill(left, 4 * count, &random);
        fill(right, count, &random);
        run_all(bc__loops(CPU_SCALAR), expected, count);
        for (enum cpu cpu = CPU_AVX2; cpu <= bc__cpu_widest(); cpu++) {
            run_all(bc__loops(cpu), out, count);
            assert_memory_equal(out, expected, 4 * (count + LANES) * sizeof *out);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(products_are_right),
                                       cmocka_unit_test(pick_finds_the_least_that_is_not_barred),
                                       cmocka_unit_test(all_forms_give_the_same_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
