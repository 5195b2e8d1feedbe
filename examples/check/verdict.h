/* What a check finds. */
#ifndef VERDICT_H
#define VERDICT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { EDITS, MODULARITY, EFFICACY };

struct quotient {
    int64_t over, under;
};

struct interval {
    int64_t least, most; /* in a verdict, a `most` of 0 is no limit */
};

struct verdict {
    int64_t version;
    int64_t rows, cols, edges, pins, objective, k;
    struct interval clusters, size[2]; /* as they were asked for; rows are side 0 */
    bool assigned[2];
    struct quotient parameter; /* modularity's resolution, or the efficacy that is tested */
    struct quotient score, bound;
    bool optimal;
    double unit;               /* only for show */
    int64_t bytes, part, root; /* how far the check has come; the last two are -1 outside one */
    const char *refusal;       /* NULL if the claim holds */
};

struct verdict check_proof(FILE *file);

#endif
