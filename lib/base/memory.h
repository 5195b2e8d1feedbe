/* All memory comes from a context's heap, through arenas that free their blocks together. */
#ifndef BC_BASE_MEMORY_H
#define BC_BASE_MEMORY_H

#include "biclust.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* The allocator and the memory limit. Any thread may use it. It lives until its maker has released
 * it and its last arena is closed, which is why handles can be freed in any order. */
struct heap;

struct heap *bc__heap_new(const bc_allocator *allocator);
void bc__heap_release(struct heap *heap);

/* Starts a call: sets the limit on live bytes, and forgets earlier failures and the peak. */
void bc__heap_begin(struct heap *heap, size_t limit);
/* Whether the limit, and never the allocator, has refused a block since bc__heap_begin(). */
bool bc__heap_limit_reached(const struct heap *heap);
size_t bc__heap_peak(const struct heap *heap);

/* One thread's blocks. A failure is remembered, so that many allocations need one check. An arena
 * can be moved by assignment, and so can live inside one of its own blocks. */
struct arena {
    struct heap *heap;
    struct block *newest;
    bool failed;
};

struct arena bc__arena_open(struct heap *heap);
/* Frees every block. A zeroed or closed arena can be closed again. */
void bc__arena_close(struct arena *arena);

/* NULL on failure or overflow alone, never for a count of 0. */
void *bc__allocate(struct arena *arena, size_t count, size_t size);
void *bc__allocate_zeroed(struct arena *arena, size_t count, size_t size);
/* Frees one block early; NULL is ignored. */
void bc__release(struct arena *arena, void *block);

/* Makes the array that `pointer` points to (NULL at first) hold at least `count` items. It grows
 * geometrically and keeps its contents; on failure it stays as it was. */
bool bc__reserve(struct arena *arena, void *pointer, size_t count, size_t size);

/* What stands before each array. */
struct block {
    alignas(max_align_t) struct block *older;
    struct block *newer;
    size_t bytes; /* without this header */
};

/* The same, with the common case inline. */
static inline bool reserve(struct arena *arena, void *pointer, size_t count, size_t size)
{
    const struct block *old;
    memcpy(&old, pointer, sizeof(void *));
    return (old && count <= old[-1].bytes / size) || bc__reserve(arena, pointer, count, size);
}

#define NEW(arena, type, count) ((type *)bc__allocate(arena, count, sizeof(type)))
#define NEW_ZEROED(arena, type, count) ((type *)bc__allocate_zeroed(arena, count, sizeof(type)))
#define RESERVE(arena, array, count) reserve(arena, &(array), count, sizeof *(array))

#endif
