#include "base/number.h"
#include "support/calls.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void integers_reach_both_limits(void **state)
{
    (void)state;
    int64_t value = 0;
    assert_true(bc__parse_int("9223372036854775807", 19, &value) && value == INT64_MAX);
    assert_true(bc__parse_int("-9223372036854775808", 20, &value) && value == INT64_MIN);
    assert_true(bc__parse_int("+0012x", 5, &value) && value == 12);
    assert_true(bc__parse_int("-0", 2, &value) && value == 0);
    const char *bad[] = {"",   "-",  "9223372036854775808", "-9223372036854775809", "1.0",
                         " 1", "1 ", "18446744073709551617"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(bc__parse_int(bad[i], strlen(bad[i]), &value));
    }
}

static void assert_reads_as_strtod(const char *text)
{
    double value = NAN;
    if (!bc__parse_real(text, strlen(text), '.', &value) || value != strtod(text, NULL)) {
        fail_msg("%s was read as %.17g", text, value);
    }
}

static void reals_are_rounded_correctly(void **state)
{
    (void)state;
    const char *good[] = {"0", ".5", "5.", "-1E+3", "0.000", "4.9e-324", "1e-999999999999", "1e23"};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        assert_reads_as_strtod(good[i]);
    }
    struct random random = {1};
    char text[1024];
    for (int i = 0; i < 20000; i++) {
        const double value = ldexp(random_unit(&random), (int)random_below(&random, 200) - 100);
        (void)snprintf(text, sizeof text, "%.*g", 1 + i % 20, value);
        assert_reads_as_strtod(text);
    }
    /* Halfway between two doubles, but for the last of 900 digits. */
    (void)snprintf(text, sizeof text, "9007199254740993.%0900d", 1);
    assert_reads_as_strtod(text);
}

static void only_whole_finite_decimals_are_reals(void **state)
{
    (void)state;
    double value = 0;
    const char *bad[] = {"", ".", "e5", "1e", "1e+", "1.2.3", "1,5", "inf", "nan", "0x10", "1e999"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(bc__parse_real(bad[i], strlen(bad[i]), '.', &value));
    }
    assert_true(bc__parse_real("1,5", 3, ',', &value) && value == 1.5);
    assert_false(bc__parse_real("1.5", 3, ',', &value));
}

static void writing_hides_the_error_of_a_product(void **state)
{
    (void)state;
    char text[NUMBER_BYTES];
    assert_string_equal(bc__format_real(3 * 0.1, text), "0.3");
    assert_string_equal(bc__format_real(-0.0, text), "0");
    assert_string_equal(bc__format_real(-1.25e-30, text), "-1.25e-30");
    assert_string_equal(bc__format_real(INFINITY, text), "inf");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_reach_both_limits),
        cmocka_unit_test(reals_are_rounded_correctly),
        cmocka_unit_test(only_whole_finite_decimals_are_reals),
        cmocka_unit_test(writing_hides_the_error_of_a_product),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
