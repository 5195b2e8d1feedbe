/* The inner loops of the spectral bound. Every form does the same operations on each number in the
 * same order, and none fuses a multiplication with an addition, so all give the same bits. */
#ifndef BC_SPECTRAL_LOOPS_H
#define BC_SPECTRAL_LOOPS_H

#include "base/cpu.h"
#include "spectral/domain.h"

#include <stddef.h>
#include <stdint.h>

enum {
    LANES = 16, /* every length here is a multiple of this, but for a product's height and depth */
    TILE_ROWS = 4,
    MAX_PICK = 1 << 12
};

/* out = left * right, or out += left * right. The height is a multiple of TILE_ROWS. */
struct product {
    size_t height, width, depth;
    const float *left;
    size_t left_down, left_across; /* swapping these transposes it */
    const float *right;
    size_t right_down;
    float *out;
    size_t out_down;
    bool adds;
};

/* The constraints that one vector's inner products be at least 0. */
struct lifting {
    size_t count;
    const float *inner, *weight;
    const float *share; /* a constraint's penalty is its share of `penalty` */
    float penalty, pace;
    float *lift;  /* the multipliers, which move at `pace` towards what is added to `weight` */
    float *force; /* gets the sum */
};

/* A step of Nesterov's method. */
struct motion {
    size_t rank;
    float *ahead; /* where the pull was measured: beyond the point, by its momentum */
    float *point;
    float *change; /* the last step, from `ahead` to the next point */
    float *pull;   /* it is used up */
    float step, momentum;
    struct domain domain;
    /* Results: the way back into the domain, and the new change times itself and the last. */
    struct projection back;
    float swing, along_last;
};

struct loops {
    void (*multiply)(const struct product *product);
    void (*lift)(const struct lifting *lifting);
    void (*move)(struct motion *motion);
    float (*dot)(const float *a, const float *b, size_t count);
    /* to += factor * from */
    void (*add)(float *to, float factor, const float *from, size_t count);
    void (*scale)(float *to, float factor, size_t count);
    /* to = x * a + y * b. Returns the place of about the least entry, leaving out `barred`, if all
     * are within 8 of 0. The count is at most MAX_PICK. */
    uint16_t (*pick)(float *to, float x, const float *a, float y, const float *b, uint32_t barred,
                     size_t count);
};

/* Of a product, with a pass over its largest matrix. */
static inline int64_t product_work(size_t height, size_t width, size_t depth)
{
    return (int64_t)((uint64_t)height * width * (depth + 8) / 36);
}

/* A running mean of multipliers. It reaches 0 without passing through the slow subnormals. */
static inline float follow(float mean, float latest, float pace)
{
    return above_zero(mean + pace * (latest - mean) - 0x1p-40F);
}

extern const struct loops bc__loops_scalar, bc__loops_avx2, bc__loops_avx512;

const struct loops *bc__loops(enum cpu cpu);

#endif
