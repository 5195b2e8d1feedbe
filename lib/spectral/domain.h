/* Where a vertex's vector may lie. Without a cap on the count it is the unit ball.
 *
 * With a cap K, the constant column is e = (sqrt K, 0, ...), and a = <v, e> says how far v is in a
 * bicluster. Then |v|^2 <= a, which is a ball around e / 2, and a <= 1, or a = 1 if v is
 * assigned. */
#ifndef BC_SPECTRAL_DOMAIN_H
#define BC_SPECTRAL_DOMAIN_H

#include <math.h>
#include <stdbool.h>

struct domain {
    float root_cap; /* sqrt K, or 0 */
    bool assigned;
};

/* The nearest point of the domain: add `lean` to the first coordinate, and divide all by one more
 * than `overshoot`. Both are multipliers of the domain's constraints. */
struct projection {
    float overshoot, lean;
};

static inline float above_zero(float value)
{
    return value > 0 ? value : 0;
}

/* Of a vector with this first coordinate, and this sum of the other squares. */
static inline struct projection project(struct domain domain, float first, float rest)
{
    const float centre = domain.root_cap / 2;
    const float distance = sqrtf(above_zero(rest + (first - centre) * (first - centre)));
    if (centre == 0) {
        return (struct projection){above_zero(distance - 1), 0};
    }
    const float top = 1 / domain.root_cap;
    float overshoot = above_zero(distance / centre - 1);
    /* With one cluster, the ball only touches the plane a = 1. */
    if (top == 1 || (!domain.assigned && first + overshoot * centre <= top * (1 + overshoot))) {
        return (struct projection){overshoot, overshoot * centre};
    }
    overshoot = above_zero(sqrtf(above_zero(rest) / (1 - top * top)) - 1);
    return (struct projection){overshoot, top * (1 + overshoot) - first};
}

#endif
