/* An allocator that counts its blocks, and fails when told to. */
#ifndef BC_TESTS_SUPPORT_ALLOCATOR_H
#define BC_TESTS_SUPPORT_ALLOCATOR_H

#include "biclust.h"

#include <stdatomic.h>
#include <stdbool.h>

/* The counts are plain, so a thread sanitizer sees it if two threads get in at once. */
struct ledger {
    size_t calls, failures;
    size_t fail_at; /* the call to fail, from 1; 0 for none */
    bool keep_failing;
    size_t live_bytes, peak_bytes;
    atomic_bool busy, overlapped;
};

bc_allocator ledger_allocator(struct ledger *ledger);

#endif
