/* The reordered matrix, boiled down to a grid of coloured marks that is small enough to draw. The
 * SVG and the bindings' plots all show this. */
#ifndef BC_IO_WRITE_RASTER_H
#define BC_IO_WRITE_RASTER_H

#include "graph/blocks.h"
#include "io/write/account.h"
#include "io/write/scale.h"

enum style {
    STYLE_EDITS,   /* kept, inserted and deleted cells */
    STYLE_AMOUNTS, /* the edges, in shades of one colour */
    STYLE_SIGNED   /* every cell, in two */
};

enum edit_ink { INK_KEPT, INK_INSERTED, INK_DELETED, EDIT_INKS };
enum { SHADES = 4, MOST_INKS = 1 + EDIT_INKS * SHADES, MOST_KEYS = 2 * SHADES + 2 };

struct ink {
    const char *kind;
    char colour[sizeof "#rrggbb"];
    unsigned opacity; /* in percent */
};

struct mark {
    uint8_t ink; /* 0 is the ground */
    char sign;   /* '+' on an insertion, '-' on a deletion, or 0 */
};

struct key {
    struct mark mark;
    char label[2 * NUMBER_BYTES + 8];
};

struct axis {
    uint32_t count;    /* of rows, or columns */
    uint32_t per_mark; /* how many of them share a mark */
    uint32_t marks;
    uint32_t *order; /* the vertex at each place; the blocks lie as in the result's order */
};

struct raster {
    enum style style;
    bool graded; /* the edges' weights differ, and are shown */
    bool has_signs;
    struct axis down, across;
    struct mark *mark; /* row after row */
    struct shading shading;
    bool has_hue[2]; /* some mark is above 0, and some below */
    unsigned inks, keys;
    struct ink ink[MOST_INKS];
    struct key key[MOST_KEYS];
    struct phrase note; /* what the shades stand for; can be empty */
};

/* A side with no more members than this is named. */
enum { MOST_NAMES = 120 };

/* False without memory. */
bool bc__rasterize(struct document *document, struct raster *out);

/* Gives a raster that has its marks its inks, its keys and its note. */
void bc__make_legend(const struct bc_result *result, struct raster *raster);

static inline bool raster_is_exact(const struct raster *raster)
{
    return raster->down.per_mark == 1 && raster->across.per_mark == 1;
}

/* `shade` counts from 0, the faintest. Under STYLE_SIGNED, hue 1 is for values below 0. */
static inline uint8_t ink_of(unsigned hue, unsigned shade)
{
    return (uint8_t)(1 + hue * SHADES + shade);
}

#endif
