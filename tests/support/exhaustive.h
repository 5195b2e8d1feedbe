/* The three scores from their definitions, and their optima by trying every partition of a few
 * columns. Nothing here uses the library. */
#ifndef BC_TESTS_SUPPORT_EXHAUSTIVE_H
#define BC_TESTS_SUPPORT_EXHAUSTIVE_H

#include <stdbool.h>
#include <stdint.h>

enum { TALL_ROWS = 256, TALL_COLS = 16 };

/* The magnitudes of the weights sum to less than 2^62. */
struct tall {
    uint32_t rows, cols;
    int64_t weight[TALL_ROWS][TALL_COLS];
    int8_t pin[TALL_ROWS][TALL_COLS]; /* 1 together, -1 apart */
};

struct labels {
    const uint32_t *rows, *cols;
};

struct ratio {
    int64_t over, under;
};

bool tall_keeps_pins(const struct tall *tall, struct labels labels);

int64_t tall_cost(const struct tall *tall, struct labels labels);
/* INT64_MAX if the pins contradict each other. The other optima need pins that do not. */
int64_t tall_least_cost(const struct tall *tall);

/* Writes each pair's share of the modularity, and returns their common denominator. */
int64_t weigh_for_modularity(const struct tall *tall, struct ratio resolution, struct tall *shares);
/* Every modularity of one matrix at one resolution has the same `under`. */
struct ratio tall_modularity(const struct tall *tall, struct ratio resolution,
                             struct labels labels);
struct ratio tall_best_modularity(const struct tall *tall, struct ratio resolution);

struct ratio tall_efficacy(const struct tall *tall, struct labels labels);
struct ratio tall_best_efficacy(const struct tall *tall);

/* For two modularities as above, or two efficacies. */
bool ratio_below(struct ratio a, struct ratio b);

#endif
