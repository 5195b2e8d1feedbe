#include "io/read/input/input.h"

size_t bc__decoder_start(struct decoder *decoder, enum encoding given, const unsigned char *bytes,
                         size_t size)
{
    enum encoding found = ENCODING_AUTO;
    size_t mark = 0;
    if (size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0) {
        mark = 3;
    } else if (size >= 2 &&
               (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0)) {
        found = bytes[0] == 0xff ? ENCODING_UTF16LE : ENCODING_UTF16BE;
        mark = 2;
    } else if (size >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] &&
               !bytes[0] != !bytes[1]) {
        found = bytes[0] ? ENCODING_UTF16LE : ENCODING_UTF16BE;
    }
    *decoder = (struct decoder){.encoding = given == ENCODING_AUTO ? found : given};
    return mark;
}

/* These give a character's length in bytes, or 0 if it is malformed. */

static size_t get_utf16(const unsigned char *bytes, size_t size, bool little, uint32_t *code)
{
    if (size < 2) {
        return 0;
    }
    *code = (uint32_t)get_bits(bytes, 2, !little);
    if (!is_surrogate(*code)) {
        return 2;
    }
    *code = size < 4 ? 0 : join_surrogates(*code, (uint32_t)get_bits(bytes + 2, 2, !little));
    return *code ? 4 : 0;
}

static size_t get_cp1252(unsigned char byte, uint32_t *code)
{
    /* Where it differs from Latin-1, from 0x80 on. */
    static const uint16_t extra[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    *code = byte >= 0x80 && byte < 0xa0 ? extra[byte - 0x80] : byte;
    return 1;
}

static bool is_utf16(const struct decoder *decoder)
{
    return decoder->encoding == ENCODING_UTF16LE || decoder->encoding == ENCODING_UTF16BE;
}

static size_t get_character(struct decoder *decoder, const unsigned char *bytes, size_t size,
                            uint32_t *code)
{
    if (is_utf16(decoder)) {
        return get_utf16(bytes, size, decoder->encoding == ENCODING_UTF16LE, code);
    }
    if (decoder->encoding == ENCODING_CP1252) {
        return get_cp1252(bytes[0], code);
    }
    const size_t length = get_utf8(bytes, size, code);
    if (length > 0 || decoder->encoding == ENCODING_UTF8) {
        return length;
    }
    if (!decoder->stray) {
        decoder->stray = decoder->out;
    }
    return get_cp1252(bytes[0], code);
}

/* Copies the leading bytes that need no change, eight at a time: ASCII but for NUL and CR. */
static size_t copy_plain(char *out, const unsigned char *bytes, size_t size)
{
    const uint64_t ones = 0x0101010101010101U;
    size_t done = 0;
    for (uint64_t word; size - done >= sizeof word; done += sizeof word) {
        memcpy(&word, bytes + done, sizeof word);
        if ((word | (word - ones) | ((word ^ ones * '\r') - ones)) & ones * 0x80) {
            break;
        }
        memcpy(out + done, &word, sizeof word);
    }
    for (; done < size && bytes[done] < 0x80 && bytes[done] != 0 && bytes[done] != '\r'; done++) {
        out[done] = (char)bytes[done];
    }
    return done;
}

size_t bc__decode(struct decoder *decoder, const unsigned char *bytes, size_t size, bool last)
{
    size_t done = 0;
    for (;;) {
        if (!is_utf16(decoder) && !decoder->after_return) {
            const size_t plain = copy_plain(decoder->out, bytes + done, size - done);
            decoder->out += plain;
            done += plain;
        }
        if (size - done < (last ? 1 : CHARACTER_BYTES)) {
            return done;
        }
        uint32_t code = 0;
        const size_t length = get_character(decoder, bytes + done, size - done, &code);
        if (length == 0) {
            decoder->fault =
                is_utf16(decoder) ? "this is not valid UTF-16" : "this is not valid UTF-8";
            return done;
        }
        if (code == 0) {
            decoder->fault = "a NUL byte, which text cannot hold";
            return done;
        }
        if (code != '\n' || !decoder->after_return) {
            decoder->out = put_utf8(decoder->out, code == '\r' ? '\n' : code);
        }
        decoder->after_return = code == '\r';
        done += length;
    }
}
