/* Judges a result against a small matrix. It needs no test framework, so fuzzers can use it. */
#ifndef BC_TESTS_SUPPORT_VERDICT_H
#define BC_TESTS_SUPPORT_VERDICT_H

#include "support/small.h"

/* What is wrong with the answer to the question k, or NULL: its numbering, order, cost, edits,
 * bound and outcome are all checked. The answer need not be proved. */
const char *result_fault(const struct small *small, const bc_result *result, int64_t k,
                         int64_t optimum);

/* Whether the outcome is optimal, yes or no. */
int result_is_proved(const bc_result *result);

#endif
