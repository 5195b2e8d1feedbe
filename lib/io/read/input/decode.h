/* From bytes in any supported encoding to UTF-8 whose lines end in '\n'. */
#ifndef BC_IO_READ_DECODE_H
#define BC_IO_READ_DECODE_H

#include "base/encoding.h"
#include "base/utf8.h"
#include "io/read/reader.h"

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

/* 0 if the two are no pair. */
static inline uint32_t join_surrogates(uint32_t high, uint32_t low)
{
    const bool pair = (high & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00;
    return pair ? 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff)) : 0;
}

#endif
