/* Mixes of constraints and pins on small matrices, and their optima by trying every partition. */
#ifndef BC_TESTS_SUPPORT_MIX_H
#define BC_TESTS_SUPPORT_MIX_H

#include "support/exhaustive.h"
#include "support/small.h"

enum { MIX_PINS = 8, MIX_TEXT_BYTES = 160 };

#define MIX_OPEN UINT32_MAX

struct limits {
    uint32_t least, most; /* 0 and MIX_OPEN for no limit */
};

/* What is asked of a partition, beside the pins across the sides, which the matrix holds. */
struct mix {
    struct limits clusters, size[2];
    bool assigned[2];
    uint32_t pin_count;
    struct side_pin {
        int side;
        uint32_t one, other;
        bool together;
    } pin[MIX_PINS];
};

/* ---- mix.c, which uses nothing of the library ---- */

/* It asks for nothing. */
struct mix mix_none(void);
/* Any kinds of constraint, and often pins, which it also adds to the matrix. Some mixes are
 * impossible and some are a mere cap, but the pins never contradict each other. */
struct mix mix_random(struct random *random, struct small *small);

/* Any numbers can name the clusters. The pins across the sides count too. */
bool mix_is_kept(const struct mix *mix, const struct tall *tall, struct labels labels);

struct question {
    bc_objective objective;
    struct ratio resolution;
};

/* As the tall_*() functions give it; a cost is over 1. */
struct ratio mix_score(const struct tall *tall, struct question question, struct labels labels);

struct optimum {
    bool exists;
    struct ratio score;
    uint32_t rows[SMALL_SIDE], cols[SMALL_SIDE];
};

/* It tries 20,000 partitions of 4 x 5, and 600,000 of 5 x 6; fewer under a cap on the count. */
struct optimum mix_optimum(const struct mix *mix, const struct tall *tall,
                           struct question question);

/* Not turned, so it has at most TALL_COLS columns. */
struct tall tall_of(const struct small *small);

/* ---- mix_graph.c ---- */

/* All four options, for set_options(). Returns `text`. */
const char *mix_settings(const struct mix *mix, char text[MIX_TEXT_BYTES]);
/* small_graph() with the mix's pins. NULL if the library refuses it. */
bc_graph *mix_graph(bc_context *context, const struct small *small, const struct mix *mix);
/* The matrix, the options and all pins, on standard error. */
void mix_print(const struct small *small, const struct mix *mix);

#endif
