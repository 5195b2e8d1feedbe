/* cmocka, and calls to the library that fail the test if they go wrong. */
#ifndef BC_TESTS_SUPPORT_CALLS_H
#define BC_TESTS_SUPPORT_CALLS_H

#include "support/verdict.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Settings look like "engine=lp kernel=no". */
void set_options(bc_context *context, const char *settings);
bc_context *context_with(const char *settings);

void assert_ok(bc_context *context, bc_status status);
void assert_refused(bc_context *context, bc_status status, bc_status expected, const char *words);
void assert_notice(const bc_context *context, const char *words);

/* A square of random cells, the same for the same arguments. */
bc_graph *random_square(bc_context *context, uint32_t side, double density);
/* Far too hard for any engine to prove, and large enough for a solve to start its threads. */
bc_graph *hard_graph(bc_context *context);

bc_result *solved(bc_context *context, const bc_graph *graph, int64_t k);

/* On failure these print the matrix and the settings. */
void assert_sound(const struct small *small, const bc_result *result, int64_t k, int64_t optimum,
                  const char *settings);
/* The same partition, cost and bound. */
void assert_same_answer(const bc_graph *graph, const bc_result *one, const bc_result *other);
/* Minimises, and asks for k = optimum and one less. Only the heuristic may leave one unproved. */
void assert_solves(bc_context *context, const struct small *small, int64_t optimum,
                   const char *settings);

/* The factor on a seeded test's number of cases: BICLUST_TEST_SCALE, or 1. */
double test_scale(void);

#endif
