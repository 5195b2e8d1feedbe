/* Characters to and from UTF-8. */
#ifndef BC_BASE_UTF8_H
#define BC_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CHARACTER_BYTES = 4, REPLACEMENT = 0xfffd };
#define REPLACEMENT_UTF8 "\xef\xbf\xbd"

static inline bool is_surrogate(uint32_t unit)
{
    return unit >= 0xd800 && unit <= 0xdfff;
}

/* The character's length, or 0 if it is malformed. Text that ends in a 0 can have any `size`. */
static inline size_t get_utf8(const unsigned char *bytes, size_t size, uint32_t *code)
{
    const unsigned lead = bytes[0];
    if (lead < 0x80) {
        *code = lead;
        return 1;
    }
    const size_t length = 2U + (lead >= 0xe0) + (lead >= 0xf0);
    if (lead < 0xc2 || lead > 0xf4 || length > size) {
        return 0;
    }
    *code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    const uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    return *code >= least && *code <= 0x10ffff && !is_surrogate(*code) ? length : 0;
}

/* Returns the end of what it wrote. */
static inline char *put_utf8(char *out, uint32_t code)
{
    const unsigned more = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(more ? 0xff80U >> more | code >> 6 * more : code);
    for (unsigned i = more; i-- > 0;) {
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3f));
    }
    return out;
}

static inline bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

#endif
