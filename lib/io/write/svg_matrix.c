/* Draws the reordered matrix. */
#include "io/write/escape.h"
#include "io/write/picture.h"

/* An outline round anything thinner would only hide it. */
enum { THINNEST = 4 };

#define SIGNS_PATH "<path fill=\"none\" stroke=\"#111\" stroke-width=\"1.3\" d=\"M0 0"

/* Names that are cut short may look alike, so a tooltip has more. */
static void put_name(struct sink *sink, const char *name)
{
    if (!bc__put_xml_text(sink, name, NAME_CHARACTERS)) {
        put_text(sink, "<title>");
        bc__put_xml_text(sink, name, TOOLTIP_CHARACTERS);
        put_text(sink, "</title>");
    }
}

static void put_names(struct picture *picture, const struct side *side)
{
    struct sink *sink = picture->sink;
    const bool of_rows = side == &picture->rows;
    const bool turned = !of_rows && !has_upright_col_names(picture);
    PUT(sink, "<g font-size=\"@\"", side->font);
    put_text(sink, of_rows  ? " text-anchor=\"end\">\n"
                   : turned ? " transform=\"rotate(-90)\">\n"
                            : " text-anchor=\"middle\">\n");
    for (uint32_t place = 0; place < side->axis->count; place++) {
        const int64_t middle = place * side->pitch + side->pitch / 2;
        if (of_rows || turned) {
            PUT(sink, "<text x=\"@\" y=\"@\">", of_rows ? -NAME_GAP : NAME_GAP,
                middle + (side->font + 2) / 3);
        } else {
            PUT(sink, "<text x=\"@\" y=\"@\">", middle, -NAME_GAP);
        }
        const uint32_t index = side->axis->order[place];
        if (side->names->text) {
            put_name(sink, name_in(side->names, index));
        } else {
            bc__put_int(sink, index + 1);
        }
        put_text(sink, "</text>\n");
    }
    put_text(sink, "</g>\n");
}

/* Each run of equal marks is a stroke one mark thick, reached by a move from the run before. */
static void put_marks(struct picture *picture, unsigned wanted)
{
    const struct ink *ink = &picture->raster.ink[wanted];
    struct sink *sink = picture->sink;
    const uint32_t width = picture->raster.across.marks;
    bool opened = false;
    for (uint32_t y = 0; y < picture->raster.down.marks; y++) {
        const struct mark *line = picture->raster.mark + y * width;
        for (uint32_t x = 0, pen = 0; x < width; x++) {
            const uint32_t first = x;
            while (x < width && line[x].ink == wanted) {
                x++;
            }
            if (x == first) {
                continue;
            }
            if (!opened) {
                put_text(sink, "<path class=\"");
                put_text(sink, ink->kind);
                put_text(sink, "\" stroke=\"");
                put_text(sink, ink->colour);
                put_text(sink, "\" stroke-opacity=\"");
                bc__put_real(sink, ink->opacity / 100.0);
                put_text(sink, "\" d=\"");
                opened = true;
            }
            PUT(sink, pen ? "m@ @h@" : "\nM@ @h@", first - pen, pen ? 0 : y, x - first);
            pen = x;
        }
    }
    put_text(sink, opened ? "\"/>\n" : "");
}

static void put_cells(struct picture *picture)
{
    PUT(picture->sink,
        "<g transform=\"scale(@ @) translate(0 .5)\" fill=\"none\" "
        "shape-rendering=\"crispEdges\">\n",
        picture->cols.pitch, picture->rows.pitch);
    for (unsigned ink = 1; ink < picture->raster.inks; ink++) {
        put_marks(picture, ink);
    }
    put_text(picture->sink, "</g>\n");
}

/* Lines between whatever is named, for the eye to follow. */
static void put_grid(struct picture *picture)
{
    const struct side *rows = &picture->rows;
    const struct side *cols = &picture->cols;
    put_text(picture->sink, "<path stroke=\"#fff\" shape-rendering=\"crispEdges\" d=\"M0 0");
    for (uint32_t y = 1; rows->font && y < rows->axis->marks; y++) {
        PUT(picture->sink, "M0 @h@", y * rows->pitch, cols->length);
    }
    for (uint32_t x = 1; cols->font && x < cols->axis->marks; x++) {
        PUT(picture->sink, "M@ 0v@", x * cols->pitch, rows->length);
    }
    put_text(picture->sink, "\"/>\n");
}

/* A plus for an insertion and a minus for a deletion, so that colour is not the only cue. */
static void put_sign(struct sink *sink, char sign, int64_t x, int64_t y, int64_t size)
{
    const int64_t arm = size / 6 + 2;
    const int64_t half = size % 2 * 5;
    if (sign) {
        PUT(sink, "M@.@ @.@h@", x + size / 2 - arm, half, y + size / 2, half, 2 * arm);
    }
    if (sign == '+') {
        PUT(sink, "m-@-@v@", arm, arm, 2 * arm);
    }
}

static void put_signs(struct picture *picture)
{
    const struct raster *raster = &picture->raster;
    const int64_t pitch = picture->rows.pitch;
    put_text(picture->sink, SIGNS_PATH);
    for (uint32_t i = 0; i < raster->down.marks * raster->across.marks; i++) {
        put_sign(picture->sink, raster->mark[i].sign, i % raster->across.marks * pitch,
                 i / raster->across.marks * pitch, pitch);
    }
    put_text(picture->sink, "\"/>\n");
}

void bc__draw_swatch(struct picture *picture, struct mark mark, int64_t x, int64_t y, int64_t size)
{
    struct sink *sink = picture->sink;
    PUT(sink, "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"", x, y, size, size);
    put_text(sink, picture->raster.ink[mark.ink].colour);
    put_text(sink, "\"/>");
    if (mark.sign) {
        put_text(sink, SIGNS_PATH);
        put_sign(sink, mark.sign, x, y, size);
        put_text(sink, "\"/>");
    }
}

struct span {
    int64_t from, to;
};

static struct span span_of(const struct side *side, int64_t first, int64_t count)
{
    const int64_t end = first + count;
    const int64_t per_mark = side->axis->per_mark;
    return (struct span){(first + per_mark / 2) / per_mark * side->pitch,
                         (end + per_mark / 2) / per_mark * side->pitch};
}

static void put_outlines(struct picture *picture)
{
    PUT(picture->sink,
        "<path class=\"biclusters\" fill=\"none\" stroke=\"#000\" stroke-width=\"@\" "
        "d=\"M0 0",
        picture->rows.font || picture->cols.font || picture->raster.style == STYLE_SIGNED ? 2 : 1);
    for (struct bicluster block = {0}; bc__next_block(picture->document->result, &block);) {
        const struct span y = span_of(&picture->rows, block.top, block.rows);
        const struct span x = span_of(&picture->cols, block.left, block.cols);
        if (least(x.to - x.from, y.to - y.from) >= THINNEST) {
            PUT(picture->sink, "M@ @H@V@H@z", x.from, y.from, x.to, y.to, x.from);
        }
    }
    put_text(picture->sink, "\"/>\n");
}

/* A bar and a number for each block, right of its rows or below its columns, where they hide no
 * cell. A number that would touch the one before is left out. */
static void put_numbers(struct picture *picture, const struct side *side)
{
    struct sink *sink = picture->sink;
    const bool of_rows = side == &picture->rows;
    const int64_t edge = (of_rows ? picture->cols.length : picture->rows.length) + NAME_GAP - 2;
    const int64_t room = of_rows ? NUMBER_FONT - 1 : picture->number_width + 2;
    int64_t next = 0;
    PUT(sink, "<g class=\"numbers\" font-size=\"@\" font-weight=\"bold\"", NUMBER_FONT);
    put_text(sink, of_rows ? ">\n" : " text-anchor=\"middle\">\n");
    for (struct bicluster block = {0}; bc__next_block(picture->document->result, &block);) {
        const struct span span =
            of_rows ? span_of(side, block.top, block.rows) : span_of(side, block.left, block.cols);
        const int64_t middle = (span.from + span.to) / 2;
        const int64_t number = cluster_number(picture->document, block.cluster);
        if (span.to - span.from < THINNEST || middle < next) {
            continue;
        }
        next = middle + room;
        if (of_rows) {
            PUT(sink, "<path d=\"M@ @V@h2V@z\"/><text x=\"@\" y=\"@\">@</text>\n", edge,
                span.from + 1, span.to - 1, span.from + 1, edge + NAME_GAP, middle + 4, number);
        } else {
            PUT(sink, "<path d=\"M@ @H@v2H@z\"/><text x=\"@\" y=\"@\">@</text>\n", span.from + 1,
                edge, span.to - 1, span.from + 1, middle, edge + NUMBER_FONT + 3, number);
        }
    }
    put_text(sink, "</g>\n");
}

void bc__draw_matrix(struct picture *picture)
{
    PUT(picture->sink, "<rect width=\"@\" height=\"@\" fill=\"", picture->cols.length,
        picture->rows.length);
    put_text(picture->sink, picture->raster.ink[0].colour);
    put_text(picture->sink, "\"/>\n");
    put_cells(picture);
    put_grid(picture);
    if (picture->raster.has_signs) {
        put_signs(picture);
    }
    put_outlines(picture);
    put_numbers(picture, &picture->rows);
    put_numbers(picture, &picture->cols);
    if (picture->rows.font) {
        put_names(picture, &picture->rows);
    }
    if (picture->cols.font) {
        put_names(picture, &picture->cols);
    }
}
