/* The layout of a result's picture. All lengths are whole pixels, which keeps every edge sharp. */
#ifndef BC_IO_WRITE_PICTURE_H
#define BC_IO_WRITE_PICTURE_H

#include "io/write/raster.h"

enum { NAME_CHARACTERS = 36, TOOLTIP_CHARACTERS = 300, NAME_GAP = 6, NUMBER_FONT = 12 };

struct side {
    const struct axis *axis;
    const struct names *names;
    int64_t pitch, length;
    int64_t font;    /* 0 where names do not fit */
    int64_t longest; /* name */
};

struct picture {
    struct document *document;
    struct sink *sink;
    struct raster raster;
    struct side rows, cols;
    int64_t number_width; /* of the longest cluster number */
};

/* False without memory. */
bool bc__lay_out_picture(struct document *document, struct picture *out);

/* The cells, the outlines and the names, with the first cell at (0, 0). */
void bc__draw_matrix(struct picture *picture);

/* A cell as the legend shows it. */
void bc__draw_swatch(struct picture *picture, struct mark mark, int64_t x, int64_t y, int64_t size);

/* Of its first `most_characters`. It errs on the wide side, as the viewer chooses the font. */
int64_t bc__text_width(const char *text, size_t most_characters, int64_t font);

static inline int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline bool has_upright_col_names(const struct picture *picture)
{
    return picture->cols.longest < picture->cols.pitch;
}

#endif
