/* Sets as runs of 64-bit words. */
#ifndef BC_GRAPH_WORDS_H
#define BC_GRAPH_WORDS_H

#include "base/cpu.h"

#include <stddef.h>
#include <stdint.h>

static inline uint32_t words_for(uint32_t members)
{
    return members / 64 + (members % 64 != 0);
}

static inline uint64_t word_bit(uint32_t member)
{
    return (uint64_t)1 << (member % 64);
}

/* Compilers turn this into one instruction where the target has it, and it needs no call where the
 * target has not. */
static inline uint32_t word_count(uint64_t word)
{
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (uint32_t)((word * 0x0101010101010101U) >> 56);
}

/* The word is not 0. */
static inline uint32_t word_lowest(uint64_t word)
{
#if defined(__GNUC__)
    return (uint32_t)__builtin_ctzll(word);
#else
    return word_count(~word & (word - 1));
#endif
}

/* A loop that jumps about in a large array asks for its data this many turns early. */
enum { PREFETCH_AHEAD = 16 };

/* A macro, because gcc drops a call to a function that does nothing else. */
#if defined(__GNUC__)
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

enum set_operation { SET_INTERSECTION, SET_DIFFERENCE };

static inline uint64_t word_combine(enum set_operation operation, uint64_t a, uint64_t b)
{
    return a & (operation == SET_DIFFERENCE ? ~b : b);
}

/* Counts the members of a that are, or are not, in b, and writes them to `out` unless it is NULL.
 * `out` can be a or b. Every form of `cpu` gives the same. */
uint32_t bc__words_combine(enum cpu cpu, enum set_operation operation, uint64_t *out,
                           const uint64_t *a, const uint64_t *b, uint32_t words);

#endif
