/* Small helpers for the solvers' integers. */
#ifndef BC_BASE_ARITHMETIC_H
#define BC_BASE_ARITHMETIC_H

#include <stdint.h>

static inline int64_t min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int32_t min32(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t max32(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* Unlike fmin() and fmax(), these are one instruction. */
static inline double min_real(double a, double b)
{
    return a < b ? a : b;
}

static inline double max_real(double a, double b)
{
    return a > b ? a : b;
}

/* value * 2^bits for a value of either sign, rounded down if `bits` is negative. */
static inline int64_t shift_down(int64_t value, int bits)
{
    return bits >= 0 ? value * ((int64_t)1 << bits) : value >> -bits;
}

/* The same, rounded up. */
static inline int64_t shift_up(int64_t value, int bits)
{
    return -shift_down(-value, bits);
}

/* The least b with value < 2^b. */
static inline int bits_for(int64_t value)
{
    int bits = 0;
    for (int step = 32; step > 0; step /= 2) {
        if (value >> step > 0) {
            value >>= step;
            bits += step;
        }
    }
    return bits + (value > 0);
}

/* The representative of x in a union-find forest, halving the path to it. */
static inline uint32_t forest_find(uint32_t *parent, uint32_t x)
{
    while (parent[x] != x) {
        parent[x] = parent[parent[x]];
        x = parent[x];
    }
    return x;
}

#endif
