#include "support/allocator.h"

#include <stdlib.h>
#include <string.h>

union header {
    size_t bytes;
    max_align_t alignment;
};

static void enter(struct ledger *ledger)
{
    if (atomic_exchange_explicit(&ledger->busy, true, memory_order_relaxed)) {
        ledger->overlapped = true;
    }
}

static void leave(struct ledger *ledger)
{
    atomic_store_explicit(&ledger->busy, false, memory_order_relaxed);
}

static void *allocate(void *user, size_t bytes)
{
    struct ledger *ledger = user;
    enter(ledger);
    const bool fails = ++ledger->calls == ledger->fail_at ||
                       (ledger->keep_failing && ledger->fail_at && ledger->failures);
    union header *header = fails ? NULL : malloc(sizeof *header + bytes);
    ledger->failures += !header;
    if (header) {
        header->bytes = bytes;
        memset(header + 1, 0xa5, bytes); /* so that nothing can count on zeroes */
        ledger->live_bytes += bytes;
        if (ledger->live_bytes > ledger->peak_bytes) {
            ledger->peak_bytes = ledger->live_bytes;
        }
    }
    leave(ledger);
    return header ? header + 1 : NULL;
}

static void release(void *user, void *block)
{
    struct ledger *ledger = user;
    union header *header = (union header *)block - 1;
    enter(ledger);
    ledger->live_bytes -= header->bytes;
    free(header);
    leave(ledger);
}

bc_allocator ledger_allocator(struct ledger *ledger)
{
    return (bc_allocator){sizeof(bc_allocator), ledger, allocate, release};
}
