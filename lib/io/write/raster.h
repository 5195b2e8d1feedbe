/* The reordered matrix, boiled down to a grid of marks that is small enough to draw. */
#ifndef BC_IO_WRITE_RASTER_H
#define BC_IO_WRITE_RASTER_H

#include "io/write/document.h"

enum ink { INK_KEPT, INK_INSERTED, INK_DELETED, INKS };
enum { SHADES = 4 };

struct mark {
    uint8_t ink;
    uint8_t shade; /* from 1, the faintest, to SHADES; 0 where nothing is drawn */
};

struct axis {
    uint32_t count;    /* of rows, or columns */
    uint32_t per_mark; /* how many of them share a mark */
    uint32_t marks;
    const uint32_t *order; /* the vertex at each place */
    uint32_t *place;       /* of each vertex */
};

struct raster {
    struct axis down, across;
    struct mark *mark; /* row after row */
};

/* False without memory. */
bool bc__rasterize(struct document *document, struct raster *out);

static inline bool raster_is_exact(const struct raster *raster)
{
    return raster->down.per_mark == 1 && raster->across.per_mark == 1;
}

#endif
