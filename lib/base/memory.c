#include "base/memory.h"

#include "base/system.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct heap {
    bc_allocator allocator; /* without functions for the C library's, which needs no lock */
    pthread_mutex_t lock;
    atomic_size_t references, live, peak, limit;
    atomic_bool limit_refused, allocator_refused;
};

struct heap *bc__heap_new(const bc_allocator *allocator)
{
    struct heap *heap =
        allocator ? allocator->allocate(allocator->user, sizeof *heap) : malloc(sizeof *heap);
    if (!heap) {
        return NULL;
    }
    *heap = (struct heap){.lock = PTHREAD_MUTEX_INITIALIZER, .references = 1, .limit = SIZE_MAX};
    if (allocator) {
        heap->allocator = *allocator;
    }
    return heap;
}

void bc__heap_release(struct heap *heap)
{
    if (atomic_fetch_sub(&heap->references, 1) > 1) {
        return;
    }
    pthread_mutex_destroy(&heap->lock);
    if (heap->allocator.release) {
        heap->allocator.release(heap->allocator.user, heap);
    } else {
        free(heap);
    }
}

void bc__heap_begin(struct heap *heap, size_t limit)
{
    heap->limit = limit;
    heap->peak = heap->live;
    heap->limit_refused = false;
    heap->allocator_refused = false;
}

bool bc__heap_limit_reached(const struct heap *heap)
{
    return heap->limit_refused && !heap->allocator_refused;
}

size_t bc__heap_peak(const struct heap *heap)
{
    return heap->peak;
}

static void *call_allocator(struct heap *heap, size_t bytes, bool zeroed)
{
    if (!heap->allocator.allocate) {
        void *memory = zeroed ? calloc(1, bytes) : malloc(bytes);
        bc__advise_huge_pages(memory, memory ? bytes : 0);
        return memory;
    }
    pthread_mutex_lock(&heap->lock);
    void *memory = heap->allocator.allocate(heap->allocator.user, bytes);
    pthread_mutex_unlock(&heap->lock);
    return memory && zeroed ? memset(memory, 0, bytes) : memory;
}

static struct block *take_block(struct heap *heap, size_t bytes, bool zeroed)
{
    const size_t total = sizeof(struct block) + bytes;
    const size_t live = atomic_fetch_add(&heap->live, total) + total;
    const bool allowed = live <= heap->limit;
    struct block *block = allowed ? call_allocator(heap, total, zeroed) : NULL;
    if (!block) {
        atomic_store(allowed ? &heap->allocator_refused : &heap->limit_refused, true);
        atomic_fetch_sub(&heap->live, total);
        return NULL;
    }
    size_t peak = heap->peak;
    while (peak < live && !atomic_compare_exchange_weak(&heap->peak, &peak, live)) {
    }
    block->bytes = bytes;
    return block;
}

static void return_block(struct heap *heap, struct block *block)
{
    atomic_fetch_sub(&heap->live, sizeof *block + block->bytes);
    if (!heap->allocator.release) {
        free(block);
        return;
    }
    pthread_mutex_lock(&heap->lock);
    heap->allocator.release(heap->allocator.user, block);
    pthread_mutex_unlock(&heap->lock);
}

struct arena bc__arena_open(struct heap *heap)
{
    atomic_fetch_add(&heap->references, 1);
    return (struct arena){.heap = heap};
}

void bc__arena_close(struct arena *arena)
{
    /* A copy, because the arena may lie in one of the blocks. */
    struct arena closing = *arena;
    *arena = (struct arena){0};
    while (closing.newest) {
        struct block *block = closing.newest;
        closing.newest = block->older;
        return_block(closing.heap, block);
    }
    if (closing.heap) {
        bc__heap_release(closing.heap);
    }
}

static void *allocate(struct arena *arena, size_t count, size_t size, bool zeroed)
{
    const bool fits = size == 0 || count <= (SIZE_MAX / 4) / size;
    struct block *block = fits ? take_block(arena->heap, count * size, zeroed) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    block->newer = NULL;
    if (arena->newest) {
        arena->newest->newer = block;
    }
    arena->newest = block;
    return block + 1;
}

void *bc__allocate(struct arena *arena, size_t count, size_t size)
{
    return allocate(arena, count, size, false);
}

void *bc__allocate_zeroed(struct arena *arena, size_t count, size_t size)
{
    return allocate(arena, count, size, true);
}

void bc__release(struct arena *arena, void *block)
{
    if (!block) {
        return;
    }
    struct block *header = (struct block *)block - 1;
    if (header->older) {
        header->older->newer = header->newer;
    }
    if (header->newer) {
        header->newer->older = header->older;
    } else {
        arena->newest = header->older;
    }
    return_block(arena->heap, header);
}

bool bc__reserve(struct arena *arena, void *pointer, size_t count, size_t size)
{
    void *old;
    memcpy(&old, pointer, sizeof old);
    const size_t bytes = old ? ((struct block *)old - 1)->bytes : 0;
    const size_t capacity = bytes / size;
    if (old && count <= capacity) {
        return true;
    }
    const size_t ample = capacity + capacity / 2 + 8;
    void *grown = bc__allocate(arena, count > ample ? count : ample, size);
    if (!grown) {
        return false;
    }
    if (old) {
        memcpy(grown, old, bytes);
        bc__release(arena, old);
    }
    memcpy(pointer, &grown, sizeof grown);
    return true;
}
