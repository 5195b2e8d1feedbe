#include "io/write/picture.h"

#include "io/write/escape.h"

enum {
    MATRIX_LENGTH = 900,  /* what a side aims for: it fits a screen or a page */
    WIDEST_PITCH = 28,    /* from one mark to the next */
    NARROWEST_NAMED = 11, /* that a legible name still fits in */
    LARGEST_FONT = 12
};

int64_t bc__text_width(const char *text, size_t most_characters, int64_t font)
{
    int64_t width = 0; /* in hundredths of the font's size */
    for (size_t shown = 0; *text && shown < most_characters; shown++) {
        const uint32_t code = bc__next_character(&text);
        const bool ascii = code < 0x80;
        width += code >= 0x1100 || (ascii && strchr("MWmw@%", (int)code)) ? 100
                 : ascii && strchr(" .,:;'ijlI", (int)code)               ? 32
                 : !ascii || (code >= '<' && code <= 'Z')                 ? 74
                                                                          : 61;
    }
    return (width * font + 99) / 100;
}

static int64_t number_width(uint64_t number, int64_t font)
{
    return (64 * digits_in(number) * font + 99) / 100;
}

/* A side grows past MATRIX_LENGTH to keep its names. */
static int64_t pitch_for(const struct axis *axis)
{
    const int64_t pitch = least(MATRIX_LENGTH / most(axis->marks, 1), WIDEST_PITCH);
    return axis->count <= MOST_NAMES ? most(pitch, NARROWEST_NAMED) : pitch;
}

static struct side lay_out_side(const struct axis *axis, const struct names *names, int64_t pitch)
{
    struct side side = {
        .axis = axis, .names = names, .pitch = pitch, .length = pitch * axis->marks};
    if (axis->count > MOST_NAMES) {
        return side;
    }
    side.font = least(pitch - 1, LARGEST_FONT);
    for (uint32_t i = 0; i < axis->count; i++) {
        side.longest = most(side.longest, names->text ? bc__text_width(name_in(names, i),
                                                                       NAME_CHARACTERS, side.font)
                                                      : number_width(i + 1, side.font));
    }
    return side;
}

bool bc__lay_out_picture(struct document *document, struct picture *out)
{
    *out = (struct picture){.document = document, .sink = &document->sink};
    if (!bc__rasterize(document, &out->raster)) {
        return false;
    }
    const struct raster *raster = &out->raster;
    int64_t down = pitch_for(&raster->down);
    int64_t across = pitch_for(&raster->across);
    /* Cells are square, unless that would cost one side its names or most of its length. */
    const bool named_alike =
        (raster->down.count > MOST_NAMES) == (raster->across.count > MOST_NAMES);
    if (named_alike && raster_is_exact(raster)) {
        down = across = least(down, across);
    }
    out->rows = lay_out_side(&raster->down, &document->graph->row_names, down);
    out->cols = lay_out_side(&raster->across, &document->graph->col_names, across);
    for (struct bicluster block = {0}; bc__next_block(document->result, &block);) {
        const uint64_t number = (uint64_t)cluster_number(document, block.cluster);
        out->number_width = most(out->number_width, number_width(number, NUMBER_FONT));
    }
    return true;
}
