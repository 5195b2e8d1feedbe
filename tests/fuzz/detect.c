/* Gzip, the encodings, and the choice of a format and of a table's layout. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_graph("auto", data, size);
    return 0;
}
