/* Tests as tables: an input, and what reading it must give. */
#ifndef BC_TESTS_IO_READ_CASES_H
#define BC_TESTS_IO_READ_CASES_H

#include "biclust.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Options are "name=value" joined by spaces. A graph is drawn as "a,b|x,y|11/01": the names of the
 * rows and of the columns, then the cells. With weights, cells are numbers parted by spaces. */
struct reading {
    const char *text;
    const char *graph;
    const char *notice; /* a part of one; NULL if no notice may name the input */
    const char *options;
};

struct refusal {
    const char *text;
    const char *error; /* a part of it */
    const char *options;
};

#define CHECK_READINGS(cases) check_readings(cases, COUNT(cases))
#define CHECK_REFUSALS(status, cases) check_refusals(status, cases, COUNT(cases))

void check_readings(const struct reading *cases, size_t count);
void check_refusals(bc_status status, const struct refusal *cases, size_t count);

/* The same for bytes that can hold zeros. */
void check_reading(struct reading reading, size_t size);
void check_refusal(bc_status status, struct refusal refusal, size_t size);

bc_context *context_with(const char *options);
void assert_error_has(const bc_context *context, const char *part);

#endif
