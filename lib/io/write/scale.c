#include "io/write/scale.h"

#include <math.h>

/* Values are skewed if the top of the scale is this many times their median. */
#define SKEWED 5
/* Covers the error of a product with a unit such as 0.1. */
#define SLACK (1 + 1e-9)

enum { BINS = BINS_PER_DOUBLING * DOUBLINGS, BIN_OF_ONE = BINS / 2 };

void bc__histogram_add(struct histogram *histogram, double magnitude)
{
    const double value = magnitude * histogram->unit;
    const double bin = floor(log2(magnitude) * BINS_PER_DOUBLING) + BIN_OF_ONE;
    histogram->bin[(int)fmin(fmax(bin, 0), BINS - 1)]++;
    histogram->least = histogram->count++ ? fmin(histogram->least, value) : value;
    histogram->most = fmax(histogram->most, value);
    histogram->has_fractions |= value != floor(value);
}

static double quantile(const struct histogram *histogram, double share)
{
    int bin = 0;
    for (uint32_t seen = histogram->bin[0]; seen < share * histogram->count;) {
        seen += histogram->bin[++bin];
    }
    const double value = exp2((bin + 0.5 - BIN_OF_ONE) / BINS_PER_DOUBLING) * histogram->unit;
    return fmin(fmax(value, histogram->least), histogram->most);
}

/* To a multiple of the power of ten at or below `step`. */
static double round_off(double value, double step)
{
    const double power = pow(10, floor(log10(step)));
    return round(value / power) * power;
}

struct shading bc__choose_shading(const struct histogram *histogram, unsigned classes, bool trimmed)
{
    struct shading shading = {1, {histogram->least}, histogram->most, !histogram->has_fractions};
    const double top = trimmed ? quantile(histogram, 0.99) : histogram->most;
    const double bottom = shading.whole ? histogram->least : quantile(histogram, 0.1);
    const bool skewed = top > SKEWED * quantile(histogram, 0.5);
    for (unsigned i = 1; i < classes && top > bottom; i++) {
        const double part = (double)i / classes;
        const double exact =
            skewed ? bottom * pow(top / bottom, part) : bottom + (top - bottom) * part;
        double limit = round_off(exact, skewed ? exact : (top - bottom) / classes);
        limit = shading.whole ? ceil(limit / SLACK) : limit;
        if (limit > shading.limit[shading.classes - 1] * SLACK &&
            limit <= histogram->most * SLACK) {
            shading.limit[shading.classes++] = limit;
        }
    }
    return shading;
}

unsigned bc__class_of(const struct shading *shading, double value)
{
    unsigned level = 0;
    while (level + 1 < shading->classes && value * SLACK >= shading->limit[level + 1]) {
        level++;
    }
    return level;
}
