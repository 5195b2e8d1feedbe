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

void bc__sink_borrow(struct sink *sink, char *room, size_t size)
{
    sink->data = room;
    sink->capacity = size;
    sink->borrowed = true;
}

/* How many bytes come before a UTF-8 character that may be unfinished. */
static size_t whole_characters(const struct sink *sink)
{
    for (size_t back = 1; back <= 3 && back <= sink->used; back++) {
        if ((unsigned char)sink->data[sink->used - back] >= 0xc0) {
            return sink->used - back;
        }
    }
    return sink->used;
}

static void hand_over(struct sink *sink, size_t count)
{
    const char next = sink->data[count];
    sink->data[count] = '\0';
    if (count > 0 && !sink->error && sink->hook(sink->user, sink->data, count) != 0) {
        sink->error = ECANCELED;
    }
    sink->data[count] = next;
    sink->used -= count;
    memmove(sink->data, sink->data + count, sink->used);
}

static void drain(struct sink *sink)
{
    if (sink->hook) {
        hand_over(sink, whole_characters(sink));
        return;
    }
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

static void put_in_pieces(struct sink *sink, const char *bytes, size_t count)
{
    while (count > 0 && !sink->error) {
        drain(sink);
        const size_t room = sink->capacity - sink->used - 1;
        const size_t piece = count < room ? count : room;
        memcpy(sink->data + sink->used, bytes, piece);
        sink->used += piece;
        bytes += piece;
        count -= piece;
    }
}

void bc__put_overflow(struct sink *sink, const char *bytes, size_t count)
{
    if (sink->borrowed) {
        put_in_pieces(sink, bytes, count);
        return;
    }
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
    if (sink->hook) {
        hand_over(sink, sink->used);
        return;
    }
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
