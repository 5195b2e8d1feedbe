/* The spectral bound's certificate, checked in integers. docs/spectral.md derives the rule.
 *
 * "Rows" are one of the model's sides here and "columns" the other, each numbered from 0. Or the
 * sides are joined: then there are no rows, all vertices are columns, and so is a cut's `row`.
 * With a cap on the count, a last, constant column lies in every cluster and weighs nothing. */
#ifndef BC_PROOF_GRAM_H
#define BC_PROOF_GRAM_H

#include "graph/model.h"
#include "proof/transcript.h"

enum {
    JOINED_SIDES = 2,
    MAX_STAR_COLS = 3,
    NO_COL = UINT16_MAX,
    /* For t, Z and G. */
    MAX_GRAM_ENTRY = 1 << 30
};

/* A cut on a row and two or three columns. One of them is the centre, with b = -1, and the others
 * have b = 1. Each cluster's sum s of b has s (s - 1) >= 0. */
struct star {
    uint16_t col[MAX_STAR_COLS]; /* the last can be NO_COL */
    int8_t on_row;               /* the row's b; if it is 1, the first column is the centre */
};

struct gram_cut {
    int64_t multiplier;
    uint32_t row;
    struct star star;
};

struct gram_layout {
    uint32_t side; /* of the columns, or JOINED_SIDES */
    uint32_t rows, cols;
    uint32_t first_row, first_col; /* in the model */
    uint32_t cap;                  /* on the number of biclusters, or 0 if none is used */
};

struct gram {
    struct gram_layout layout; /* from gram_layout(); the rest can be anything */
    int32_t *root;             /* t, by row */
    int32_t *factor; /* by column c, rows + cols numbers: its column of Z, then G(c, 0..c) */
    struct gram_cut *cut;
    size_t cuts;
};

/* Only a model with constraints can be `capped`. */
static inline struct gram_layout gram_layout(const struct model *model, uint32_t side, bool capped)
{
    const uint32_t cap = capped ? model->constraints->clusters.most : 0;
    if (side == JOINED_SIDES) {
        return (struct gram_layout){.side = side, .cols = model->vertices + (cap > 0), .cap = cap};
    }
    return (struct gram_layout){.side = side,
                                .rows = model_count(model, !side),
                                .cols = model_count(model, side) + (cap > 0),
                                .first_row = model_first(model, !side),
                                .first_col = model_first(model, side),
                                .cap = cap};
}

/* NO_COL without a cap. */
static inline uint32_t constant_col(struct gram_layout layout)
{
    return layout.cap > 0 ? layout.cols - 1 : NO_COL;
}

/* Whether the certificate counts on v being in a bicluster. */
static inline bool gram_assigns(struct gram_layout layout, const struct model *model, uint32_t v)
{
    return layout.cap > 0 && model->constraints->assigned[model_side(model, v)];
}

static inline uint32_t star_size(struct star star)
{
    return star.col[MAX_STAR_COLS - 1] == NO_COL ? MAX_STAR_COLS - 1 : MAX_STAR_COLS;
}

/* A weight of 1 is 2^this units. */
int bc__gram_shift(const struct model *model);

/* No partition of the model is worth more, whatever the certificate holds. Raises the entries of Z
 * that are too low. Returns model->worth if a number is out of range, the run stops, or the arena
 * has no room for scratch. */
int64_t bc__gram_bound(const struct model *model, struct gram *gram, struct arena *arena,
                       struct meter *meter);

/* For a certificate whose bound was below model->worth. */
void bc__gram_transcribe(const struct model *model, const struct gram *gram,
                         struct transcript *transcript, struct meter *meter);

#endif
