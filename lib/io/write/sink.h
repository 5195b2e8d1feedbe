/* Where a writer's bytes go. The first failure is remembered, so that writers need no checks. */
#ifndef BC_IO_WRITE_SINK_H
#define BC_IO_WRITE_SINK_H

#include "base/memory.h"

#include <string.h>

struct sink {
    struct arena *arena;
    char *data;
    size_t used, capacity;
    int file;           /* a descriptor, or -1 */
    int error;          /* an errno, ENOMEM when the arena failed; 0 while all is well */
    bc_write_hook hook; /* with neither this nor a file, everything stays in `data` */
    void *user;
    bool borrowed; /* `data` is the caller's, and cannot grow */
};

struct sink bc__sink_open(struct arena *arena, int file);

/* Makes a sink that has a file or a hook work in the caller's bytes, and so allocate nothing. */
void bc__sink_borrow(struct sink *sink, char *room, size_t size);

/* Sends the rest to the file or the hook, or ends `data` with a 0 that `used` does not count. */
void bc__sink_finish(struct sink *sink);

void bc__put_overflow(struct sink *sink, const char *bytes, size_t count);

static inline void put_bytes(struct sink *sink, const char *bytes, size_t count)
{
    if (count < sink->capacity - sink->used) {
        memcpy(sink->data + sink->used, bytes, count);
        sink->used += count;
    } else {
        bc__put_overflow(sink, bytes, count);
    }
}

static inline void put_char(struct sink *sink, char byte)
{
    put_bytes(sink, &byte, 1);
}

static inline void put_text(struct sink *sink, const char *text)
{
    put_bytes(sink, text, strlen(text));
}

void bc__put_int(struct sink *sink, int64_t value);
void bc__put_real(struct sink *sink, double value);

/* Writes `pattern` with each '@' replaced by the next of the integers. */
void bc__put_pattern(struct sink *sink, const char *pattern, const int64_t *values);
#define PUT(sink, pattern, ...) bc__put_pattern(sink, pattern, (const int64_t[]){__VA_ARGS__})

#endif
