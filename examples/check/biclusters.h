/* The certificate for a model with constraints: cases.c has its cases and prices, and biclusters.c
 * the search for a bicluster with a profit. */
#ifndef CHECK_BICLUSTERS_H
#define CHECK_BICLUSTERS_H

#include "check.h"

struct priced_cut {
    int64_t size, price, *member;
};

/* What a bicluster pays, and what it must keep. */
struct tariff {
    const struct model *model;
    struct constraints constraints; /* with the pins of the present case */
    int64_t one;                    /* the price of a weight of 1 */
    int64_t *price;
    struct priced_cut *cut;
    int64_t cuts;
    int64_t side; /* of the choices; the others are lanes */
};

enum state { UNDECIDED, TAKEN, DROPPED };

/* Reads the search through the biclusters that fit these states, and returns a cap on their
 * profit. */
int64_t check_bicluster_search(const struct tariff *tariff, const uint8_t *state);

#endif
