/* Draws the reordered matrix. */
#include "io/write/escape.h"
#include "io/write/picture.h"

/* Paul Tol's high-contrast scheme: distinct with any colour blindness, and in grey. */
static const struct {
    const char *colour, *name;
} inks[INKS] = {
    [INK_KEPT] = {"#004488", "kept"},
    [INK_INSERTED] = {"#ddaa33", "inserted"},
    [INK_DELETED] = {"#bb5566", "deleted"},
};
static const char *const opacities[SHADES] = {".3", ".53", ".77", "1"};

#define SIGNS_PATH "<path fill=\"none\" stroke=\"#111\" stroke-width=\"1.3\" d=\"M0 0"

const char *bc__ink_name(enum ink ink)
{
    return inks[ink].name;
}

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
static void put_marks(struct picture *picture, struct mark wanted)
{
    struct sink *sink = picture->sink;
    const uint32_t width = picture->raster.across.marks;
    bool opened = false;
    for (uint32_t y = 0; y < picture->raster.down.marks; y++) {
        const struct mark *line = picture->raster.mark + y * width;
        for (uint32_t x = 0, pen = 0; x < width; x++) {
            const uint32_t first = x;
            while (x < width && line[x].ink == wanted.ink && line[x].shade == wanted.shade) {
                x++;
            }
            if (x == first) {
                continue;
            }
            if (!opened) {
                put_text(sink, "<path class=\"");
                put_text(sink, inks[wanted.ink].name);
                put_text(sink, "\" stroke=\"");
                put_text(sink, inks[wanted.ink].colour);
                put_text(sink, "\" stroke-opacity=\"");
                put_text(sink, opacities[wanted.shade - 1]);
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
    for (unsigned ink = 0; ink < INKS; ink++) {
        for (unsigned shade = 1; shade <= SHADES; shade++) {
            put_marks(picture, (struct mark){(uint8_t)ink, (uint8_t)shade});
        }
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
static void put_sign(struct sink *sink, unsigned ink, int64_t x, int64_t y, int64_t size)
{
    const int64_t arm = size / 6 + 2;
    const int64_t half = size % 2 * 5;
    if (ink != INK_KEPT) {
        PUT(sink, "M@.@ @.@h@", x + size / 2 - arm, half, y + size / 2, half, 2 * arm);
    }
    if (ink == INK_INSERTED) {
        PUT(sink, "m-@-@v@", arm, arm, 2 * arm);
    }
}

static void put_signs(struct picture *picture)
{
    const struct raster *raster = &picture->raster;
    const int64_t pitch = picture->rows.pitch;
    put_text(picture->sink, SIGNS_PATH);
    for (uint32_t i = 0; i < raster->down.marks * raster->across.marks; i++) {
        if (raster->mark[i].shade) {
            put_sign(picture->sink, raster->mark[i].ink, i % raster->across.marks * pitch,
                     i / raster->across.marks * pitch, pitch);
        }
    }
    put_text(picture->sink, "\"/>\n");
}

void bc__draw_swatch(struct picture *picture, enum ink ink, int64_t x, int64_t y, int64_t size)
{
    struct sink *sink = picture->sink;
    PUT(sink, "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"", x, y, size, size);
    put_text(sink, inks[ink].colour);
    put_text(sink, "\"/>");
    if (has_large_cells(picture)) {
        put_text(sink, SIGNS_PATH);
        put_sign(sink, ink, x, y, size);
        put_text(sink, "\"/>");
    }
}

struct span {
    int64_t from, to;
};

/* A cluster's members lie side by side, so the first of them tells where all are. */
static struct span span_of(const struct side *side, uint32_t cluster)
{
    const struct members *members = &side->members;
    int64_t first = side->axis->count;
    for (uint32_t i = members->start[cluster]; i < members->start[cluster + 1]; i++) {
        first = least(first, side->axis->place[members->member[i]]);
    }
    const int64_t end = first + member_count(members, cluster);
    const int64_t per_mark = side->axis->per_mark;
    return (struct span){(first + per_mark / 2) / per_mark * side->pitch,
                         (end + per_mark / 2) / per_mark * side->pitch};
}

static void put_outlines(struct picture *picture)
{
    /* An outline round anything thinner would only hide it. */
    const int64_t thinnest = 4;
    PUT(picture->sink,
        "<path class=\"biclusters\" fill=\"none\" stroke=\"#000\" stroke-width=\"@\" "
        "shape-rendering=\"crispEdges\" d=\"M0 0",
        has_large_cells(picture) ? 2 : 1);
    for (uint32_t cluster = 0; cluster < picture->document->result->clusters; cluster++) {
        const struct span y = span_of(&picture->rows, cluster);
        const struct span x = span_of(&picture->cols, cluster);
        if (least(x.to - x.from, y.to - y.from) >= thinnest) {
            PUT(picture->sink, "M@ @H@V@H@z", x.from, y.from, x.to, y.to, x.from);
        }
    }
    put_text(picture->sink, "\"/>\n");
}

void bc__draw_matrix(struct picture *picture)
{
    PUT(picture->sink, "<rect width=\"@\" height=\"@\" fill=\"#f2f3f5\"/>\n", picture->cols.length,
        picture->rows.length);
    put_cells(picture);
    put_grid(picture);
    if (has_large_cells(picture)) {
        put_signs(picture);
    }
    put_outlines(picture);
    if (picture->rows.font) {
        put_names(picture, &picture->rows);
    }
    if (picture->cols.font) {
        put_names(picture, &picture->cols);
    }
}
