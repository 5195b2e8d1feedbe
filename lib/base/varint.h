/* Numbers in packed handles and proof files: seven bits to a byte, the lowest first. */
#ifndef BC_BASE_VARINT_H
#define BC_BASE_VARINT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VARINT_BYTES = 10 };

/* The sign goes into the lowest bit, which keeps small negative numbers short. */
static inline uint64_t fold_sign(int64_t number)
{
    return number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
}

static inline int64_t unfold_sign(uint64_t bits)
{
    return bits & 1 ? -(int64_t)(bits >> 1) - 1 : (int64_t)(bits >> 1);
}

/* Returns the number of bytes. */
static inline size_t put_varint(uint64_t bits, uint8_t *byte)
{
    size_t count = 0;
    for (; bits >= 0x80; bits >>= 7) {
        byte[count++] = (uint8_t)(bits | 0x80);
    }
    byte[count++] = (uint8_t)bits;
    return count;
}

/* False, with `*next` at the end or VARINT_BYTES on, if the number does not end before that. */
static inline bool take_varint(const uint8_t **next, const uint8_t *end, uint64_t *bits)
{
    *bits = 0;
    for (unsigned shift = 0; shift < 64 && *next < end; shift += 7) {
        const uint8_t byte = *(*next)++;
        *bits |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) {
            return true;
        }
    }
    return false;
}

#endif
