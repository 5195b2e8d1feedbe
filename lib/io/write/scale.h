/* Sorts magnitudes into a few classes with round limits, for shades of one colour. */
#ifndef BC_IO_WRITE_SCALE_H
#define BC_IO_WRITE_SCALE_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_CLASSES = 6, BINS_PER_DOUBLING = 8, DOUBLINGS = 128 };

/* Starts zeroed, but for `unit`. */
struct histogram {
    double unit; /* what the magnitudes are multiplied by */
    double least, most;
    bool has_fractions;
    uint32_t count, bin[BINS_PER_DOUBLING * DOUBLINGS];
};

/* The magnitude is above 0, and between 2^-64 and 2^64. */
void bc__histogram_add(struct histogram *histogram, double magnitude);

/* Class i runs from limit[i] up to, but without, limit[i + 1]; the last one ends at `most`. */
struct shading {
    unsigned classes;
    double limit[MOST_CLASSES], most;
    bool whole;
};

/* Steps are equal, or for skewed values grow by a factor. With `trimmed`, a few extreme values do
 * not stretch them. */
struct shading bc__choose_shading(const struct histogram *histogram, unsigned classes,
                                  bool trimmed);

unsigned bc__class_of(const struct shading *shading, double value);

#endif
