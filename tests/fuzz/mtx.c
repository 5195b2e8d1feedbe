/* Matrix Market. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_graph("mtx", data, size);
    return 0;
}
