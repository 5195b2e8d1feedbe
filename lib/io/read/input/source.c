#include "io/read/input/input.h"

#include "io/files.h"

#include <errno.h>
#include <unistd.h>

#if HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif

static bool fail_system(struct source *source, const char *action)
{
    char text[CAUSE_BYTES];
    return FAIL_AS(source->reader, BC_ERROR_IO, NO_LINE, "cannot %s it: %s", action,
                   bc__error_text(errno, text));
}

bool bc__refuse_size(struct reader *reader, const char *when)
{
    return FAIL_AS(reader, BC_ERROR_LIMIT, NO_LINE,
                   "larger than the limit of %" PRId64 " bytes%s; --max-input-bytes raises it",
                   reader->options->max_input_bytes, when);
}

static bool within_limit(struct source *source, uint64_t size)
{
    return size <= (uint64_t)source->reader->options->max_input_bytes ||
           bc__refuse_size(source->reader, source->gunzip ? " once decompressed" : "");
}

/* Whether any stored bytes are unread, after fetching more if need be. */
static bool have_unread(struct source *source)
{
    if (source->unread_bytes > 0 || source->file < 0) {
        return source->unread_bytes > 0;
    }
    source->unread = source->chunk;
    while (source->unread_bytes < CHUNK_BYTES) {
        const ssize_t count = read(source->file, source->chunk + source->unread_bytes,
                                   (unsigned)(CHUNK_BYTES - source->unread_bytes));
        if (count > 0) {
            source->unread_bytes += (size_t)count;
        } else if (count == 0) {
            /* Closed at once, as a terminal would wait if it were asked again. */
            bc__source_close(source);
            break;
        } else if (errno != EINTR) {
            return fail_system(source, "read");
        }
    }
    return source->unread_bytes > 0;
}

static void consume(struct source *source, size_t count)
{
    source->unread += count;
    source->unread_bytes -= count;
}

static size_t read_stored(struct source *source, unsigned char *out, size_t size)
{
    size_t done = 0;
    while (done < size && have_unread(source)) {
        const size_t count =
            size - done < source->unread_bytes ? size - done : source->unread_bytes;
        memcpy(out + done, source->unread, count);
        consume(source, count);
        done += count;
    }
    return done;
}

#if HAVE_ZLIB
struct gunzip {
    z_stream stream;
    bool between_members;
};

static void *zlib_allocate(void *arena, uInt count, uInt size)
{
    return bc__allocate(arena, count, size);
}

static void zlib_release(void *arena, void *block)
{
    bc__release(arena, block);
}

/* The arena frees all that zlib holds, so inflateEnd() is never needed. */
static bool start_gunzip(struct source *source)
{
    enum { GZIP_WRAPPER = 16 };
    struct arena *arena = &source->reader->arena;
    if (!GROW(source->reader, source->gunzip, 1)) {
        return false;
    }
    *source->gunzip = (struct gunzip){
        .stream = {.zalloc = zlib_allocate, .zfree = zlib_release, .opaque = arena}};
    source->size = 0;
    return inflateInit2(&source->gunzip->stream, MAX_WBITS + GZIP_WRAPPER) == Z_OK ||
           out_of_memory(source->reader);
}

static bool inflate_some(struct source *source)
{
    struct gunzip *gunzip = source->gunzip;
    z_stream *stream = &gunzip->stream;
    if (gunzip->between_members && source->unread[0] == 0) {
        consume(source, 1); /* padding, which gzip allows too */
        return true;
    }
    stream->next_in = source->unread;
    stream->avail_in =
        source->unread_bytes < CHUNK_BYTES ? (uInt)source->unread_bytes : CHUNK_BYTES;
    const int outcome = inflate(stream, Z_NO_FLUSH);
    consume(source, (size_t)(stream->next_in - source->unread));
    gunzip->between_members = outcome == Z_STREAM_END;
    if (outcome == Z_MEM_ERROR) {
        return out_of_memory(source->reader);
    }
    return outcome == Z_OK || (outcome == Z_STREAM_END && inflateReset(stream) == Z_OK) ||
           FAIL(source->reader, NO_LINE, "the gzip data is damaged (%s)",
                stream->msg ? stream->msg : "no detail");
}

static size_t read_gzipped(struct source *source, unsigned char *out, size_t size)
{
    z_stream *stream = &source->gunzip->stream;
    stream->next_out = out;
    stream->avail_out = (uInt)size;
    while (stream->avail_out > 0 && have_unread(source) && inflate_some(source)) {
    }
    if (stream->avail_out > 0 && !source->gunzip->between_members) {
        bc__reader_report(source->reader, BC_ERROR_FORMAT, NO_LINE, "the gzip data is cut short");
    }
    return size - stream->avail_out;
}
#else
static bool start_gunzip(struct source *source)
{
    return FAIL_AS(source->reader, BC_ERROR_UNSUPPORTED, NO_LINE,
                   "it is gzipped, and this build has no zlib; decompress it first");
}
#endif

static bool open_file(struct source *source, const char *path)
{
    struct stat about;
    source->file = bc__open(path, O_RDONLY, 0);
    if (source->file < 0 || fstat(source->file, &about) != 0) {
        return fail_system(source, "open");
    }
    source->size = S_ISREG(about.st_mode) ? (uint64_t)about.st_size : 0;
    return GROW(source->reader, source->chunk, CHUNK_BYTES);
}

bool bc__source_open(struct source *source, struct reader *reader, const struct origin *origin)
{
    *source = (struct source){.reader = reader,
                              .file = -1,
                              .unread = origin->data,
                              .unread_bytes = origin->size,
                              .size = origin->size};
    if (origin->path && !open_file(source, origin->path)) {
        return false;
    }
    if (have_unread(source) && source->unread_bytes >= 2 &&
        memcmp(source->unread, "\x1f\x8b", 2) == 0) {
        return start_gunzip(source);
    }
    return reader->status == BC_OK && within_limit(source, source->size);
}

void bc__source_close(struct source *source)
{
    if (source->file >= 0) {
        (void)close(source->file);
        source->file = -1;
    }
}

size_t bc__source_read(struct source *source, unsigned char *out, size_t size)
{
#if HAVE_ZLIB
    const size_t count =
        source->gunzip ? read_gzipped(source, out, size) : read_stored(source, out, size);
#else
    const size_t count = read_stored(source, out, size);
#endif
    source->delivered += count;
    return within_limit(source, source->delivered) && source->reader->status == BC_OK ? count : 0;
}
