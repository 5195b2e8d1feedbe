/* Every form of the word loops against a count bit by bit. It is also built with BC_SIMDE. */
#include "base/random.h"
#include "graph/words.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* Several of the widest vectors with every tail, and a guard word after them. */
enum { MOST_WORDS = 40, GUARD = 0x5a5a };

static void check_form(enum cpu cpu, enum set_operation operation, const uint64_t *a,
                       const uint64_t *b, uint32_t words)
{
    uint64_t expected[MOST_WORDS + 1] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < 64 * words; i++) {
        const bool in_b = b[i / 64] >> i % 64 & 1;
        if (a[i / 64] >> i % 64 & 1 && in_b == (operation == SET_INTERSECTION)) {
            expected[i / 64] |= word_bit(i);
            count++;
        }
    }
    uint64_t out[MOST_WORDS + 1] = {0};
    out[words] = expected[words] = GUARD;
    assert_int_equal(bc__words_combine(cpu, operation, NULL, a, b, words), count);
    assert_int_equal(bc__words_combine(cpu, operation, out, a, b, words), count);
    assert_memory_equal(out, expected, sizeof out);
    memcpy(out, a, words * sizeof *a);
    assert_int_equal(bc__words_combine(cpu, operation, out, out, b, words), count);
    assert_memory_equal(out, expected, sizeof out);
}

static uint64_t word_of_kind(struct random *random, uint32_t kind)
{
    const uint64_t word = random_next(random);
    const uint64_t kinds[] = {0, UINT64_MAX, word, word & random_next(random)};
    return kinds[kind % 4];
}

static void all_forms_agree(void **state)
{
    (void)state;
    struct random random = {1};
    for (uint32_t i = 0; i < 16 * (MOST_WORDS + 1); i++) {
        uint64_t a[MOST_WORDS + 1];
        uint64_t b[MOST_WORDS + 1];
        for (uint32_t j = 0; j <= MOST_WORDS; j++) {
            a[j] = word_of_kind(&random, i);
            b[j] = word_of_kind(&random, i / 4);
        }
        for (enum cpu cpu = CPU_SCALAR; cpu <= bc__cpu_widest(); cpu++) {
            check_form(cpu, SET_INTERSECTION, a + 1, b, i / 16);
            check_form(cpu, SET_DIFFERENCE, a, b + 1, i / 16);
        }
    }
}

int main(void)
{
    static const char *const names[] = {"auto", "scalar", "avx2", "avx512"};
#if defined(BC_SIMDE)
    const char *const how = "runs through SIMDe";
#else
    const char *const how = "runs natively";
#endif
    for (enum cpu cpu = CPU_AVX2; cpu <= CPU_AVX512; cpu++) {
        print_message("%s: %s\n", names[cpu], cpu <= bc__cpu_widest() ? how : "cannot run here");
    }
    print_message("%s: runs natively\n", names[CPU_SCALAR]);
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_forms_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
