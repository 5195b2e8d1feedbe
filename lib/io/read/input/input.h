/* From a file or memory to text: a source gives bytes, a decoder makes them UTF-8, and the input is
 * a window that slides over that, or grows to hold all of it. */
#ifndef BC_IO_READ_INPUT_H
#define BC_IO_READ_INPUT_H

#include "base/encoding.h"
#include "base/utf8.h"
#include "io/read/reader.h"

/* A path, or else memory. */
struct origin {
    const char *path;
    const void *data;
    size_t size;
    const char *name;
};

/* Few system calls, and still within the second-level cache. */
enum { CHUNK_BYTES = 1 << 16 };

struct source {
    struct reader *reader;
    int file;                    /* -1 for memory */
    unsigned char *chunk;        /* of a file */
    const unsigned char *unread; /* in `chunk` or in the caller's memory */
    size_t unread_bytes;
    struct gunzip *gunzip; /* NULL unless the bytes are gzipped */
    uint64_t size;         /* of all that will be delivered; 0 if that is not known */
    uint64_t delivered;
};

/* The source must be closed even if this fails. */
bool bc__source_open(struct source *source, struct reader *reader, const struct origin *origin);
void bc__source_close(struct source *source);

/* Fails for the limit on size. `when` is such as " once unpacked". */
bool bc__refuse_size(struct reader *reader, const char *when);

/* Gives fewer than `size` bytes only at the end or on failure. `size` is at most CHUNK_BYTES. */
size_t bc__source_read(struct source *source, unsigned char *out, size_t size);

enum { DECODED_GROWTH = 3 }; /* the most bytes of UTF-8 for one byte of input */

struct decoder {
    /* ENCODING_AUTO is UTF-8 in which any byte that does not fit is Windows-1252. */
    enum encoding encoding;
    bool after_return;
    char *out;         /* advances */
    const char *stray; /* the output for the first byte that did not fit; the caller clears it */
    const char *fault; /* why the decoder stopped, or NULL */
};

/* Takes the encoding from a byte-order mark, or from the zero bytes of UTF-16 without one, unless
 * it is given. Returns the length of the mark. */
size_t bc__decoder_start(struct decoder *decoder, enum encoding given, const unsigned char *bytes,
                         size_t size);

/* Returns the bytes used. Unless they are the `last`, a few may be left for the next call. */
size_t bc__decode(struct decoder *decoder, const unsigned char *bytes, size_t size, bool last);

/* Turns any encoding that iconv knows into UTF-8, for the decoder. */
struct recoder;

struct recoded {
    const unsigned char *bytes; /* whole characters, which last until the next call */
    size_t size;
    size_t used;       /* of the input; the rest must be offered again */
    const char *fault; /* why no more can be converted, or NULL */
};

/* The name is as iconv spells it. NULL on failure, which is also ignored on closing. */
struct recoder *bc__recoder_open(struct reader *reader, const char *name);
void bc__recoder_close(struct recoder *recoder);

struct recoded bc__recode(struct recoder *recoder, unsigned char *bytes, size_t size, bool last);

static inline uint64_t get_bits(const unsigned char *bytes, unsigned size, bool big_endian)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < size; i++) {
        bits = bits << 8 | bytes[big_endian ? i : size - 1 - i];
    }
    return bits;
}

/* 0 if the two are no pair. */
static inline uint32_t join_surrogates(uint32_t high, uint32_t low)
{
    const bool pair = (high & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00;
    return pair ? 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff)) : 0;
}

struct input {
    struct reader *reader;
    struct source source;
    unsigned char *raw; /* not yet decoded; at first the source's first chunk */
    size_t raw_size;
    struct decoder decoder;
    struct recoder *recoder; /* NULL unless iconv comes before the decoder */
    const char *path;        /* NULL for memory */
    bool sheet;              /* the text was made from a workbook's, with tabs */
    char *text;
    size_t at, end;  /* the unread part of `text`; at the source's end it ends in '\n' */
    size_t measured; /* no line that starts before this is too long */
    size_t line;     /* the number of the last line that was taken */
    bool drained;    /* the source has no more */
    bool ended;      /* and all of it is decoded */
    bool told_encoding;
};

/* Reads the first raw chunk, and refuses a binary format that is not read. The input must be closed
 * even if this fails. */
bool bc__input_open(struct input *input, struct reader *reader, const struct origin *origin);
void bc__input_close(struct input *input);
/* Closes its reader too, and gives the status. */
bc_status bc__input_finish(struct input *input);

/* False if the first bytes are those of a format that is not read. */
bool bc__refuse_foreign(struct reader *reader, struct span start);

/* Drops the first `used` raw bytes and reads on. */
void bc__input_more_raw(struct input *input, size_t used);

/* Decodes the first chunk, which is enough to tell the format. Refuses an empty input. `encoding`
 * is as the option takes it. */
bool bc__input_start_text(struct input *input, const char *encoding);

/* Makes a sheet's text, from the reader's arena, the whole input. It ends in a line feed. */
void bc__input_replace(struct input *input, char *text, size_t size);

/* Takes the next line, which lasts until the next call. False at the end and on failure. */
bool bc__input_line(struct input *input, struct span *line);

/* Adds to the window until it has that many bytes, or all. */
bool bc__input_fill(struct input *input, uint64_t bytes);

#define LOAD_ALL(input) bc__input_fill(input, UINT64_MAX)

static inline struct span input_window(const struct input *input)
{
    return (struct span){input->text + input->at, input->end - input->at};
}

/* The line of a place in the window. It takes linear time, so it is for messages. */
size_t bc__input_line_at(const struct input *input, const char *place);

/* A cursor over JSON (RFC 8259) in a loaded input. */
struct json {
    struct input *input;
    const char *at, *end;
    char *string; /* the last one that was read */
    bool lenient;
};

static inline struct json json_in(struct input *input, bool lenient)
{
    return (struct json){input, input->text + input->at, input->text + input->end, NULL, lenient};
}

/* Takes the character if it comes next. */
bool bc__json_take(struct json *json, char wanted);
/* Fails with "expected <what>" at the cursor. Returns false. */
bool bc__json_refuse(struct json *json, const char *what);

/* Steps to the next item of an array, or with `key` of an object, which it opens for the `first`.
 * False past its end, and on failure. */
bool bc__json_next(struct json *json, bool first, struct span *key);

/* The decoded string lasts until the next one is read. */
bool bc__json_string(struct json *json, struct span *out);
/* Gives the number's text, which can be Python's NaN or Infinity if the cursor is `lenient`. */
bool bc__json_number(struct json *json, struct span *out);
/* Either of the two. */
struct span bc__json_scalar(struct json *json);
/* Checks and passes one value of any kind. */
bool bc__json_skip(struct json *json);

#endif
