/* What the fuzz targets of the readers share. */
#ifndef BC_TESTS_FUZZ_HARNESS_H
#define BC_TESTS_FUZZ_HARNESS_H

#include "biclust.h"

#include <stdbool.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless it holds. */
#define REQUIRE(condition) fuzz_require(condition, #condition)
void fuzz_require(bool holds, const char *condition);

/* A context whose limits keep every run small. */
bc_context *fuzz_context(void);

/* Checks that a read gave a handle or else a message that names the input "fuzz". */
void fuzz_check_status(const bc_context *context, bc_status status, const void *handle);

/* Reads the bytes as a graph three times: as they are, transposed, and with options that the bytes
 * choose. The first two must agree. */
void fuzz_graph(const char *format, const uint8_t *data, size_t size);

#endif
