/* Proof files in memory. Nothing here needs a test framework, so the fuzz target can use it. */
#ifndef BC_TESTS_CHECK_BYTES_H
#define BC_TESTS_CHECK_BYTES_H

#include "check/verdict.h"

/* The numbers between a proof's first line and its last. Free `at`. */
struct numbers {
    int64_t *at;
    size_t count;
    int version;
};

struct verdict verdict_on(const void *bytes, size_t size);

/* For a file that has both lines. There is room for one more number. */
struct numbers numbers_of(const void *bytes, size_t size);
struct verdict verdict_on_numbers(struct numbers numbers);

#endif
