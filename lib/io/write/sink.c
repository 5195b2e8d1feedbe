#include "io/write/sink.h"

#include "base/number.h"

#include <errno.h>
#include <unistd.h>

/* Large enough to make the cost of a system call vanish. */
enum { CHUNK_BYTES = 1 << 16 };

struct sink bc__sink_open(struct arena *arena, int file)
{
    return (struct sink){.arena = arena, .file = file};
}

static void drain(struct sink *sink)
{
    for (size_t sent = 0; sent < sink->used && !sink->error;) {
        const size_t left = sink->used - sent;
        const ssize_t count =
            write(sink->file, sink->data + sent, left < CHUNK_BYTES ? (unsigned)left : CHUNK_BYTES);
        if (count > 0) {
            sent += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            sink->error = count == 0 ? EIO : errno;
        }
    }
    sink->used = 0;
}

void bc__put_overflow(struct sink *sink, const char *bytes, size_t count)
{
    if (sink->file >= 0) {
        drain(sink);
    }
    if (sink->error) {
        return;
    }
    const size_t capacity = sink->used + count + CHUNK_BYTES;
    if (!RESERVE(sink->arena, sink->data, capacity)) {
        sink->error = ENOMEM;
        return;
    }
    sink->capacity = capacity;
    memcpy(sink->data + sink->used, bytes, count);
    sink->used += count;
}

void bc__sink_finish(struct sink *sink)
{
    if (sink->file >= 0) {
        drain(sink);
        return;
    }
    put_char(sink, '\0');
    sink->used -= sink->error ? 0 : 1;
}

void bc__put_int(struct sink *sink, int64_t value)
{
    char digits[NUMBER_BYTES];
    size_t first = sizeof digits;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (value < 0) {
        digits[--first] = '-';
    }
    put_bytes(sink, digits + first, sizeof digits - first);
}

void bc__put_real(struct sink *sink, double value)
{
    char text[NUMBER_BYTES];
    put_text(sink, bc__format_real(value, text));
}

void bc__put_pattern(struct sink *sink, const char *pattern, const int64_t *values)
{
    for (; *pattern; pattern++) {
        if (*pattern == '@') {
            bc__put_int(sink, *values++);
        } else {
            put_char(sink, *pattern);
        }
    }
}
