/* The picture of a result. All lengths are whole pixels, which keeps every edge sharp. */
#include "io/write/escape.h"
#include "io/write/raster.h"

enum {
    MARGIN = 20,
    LINE_HEIGHT = 20,
    LEAST_WIDTH = 520,    /* for the title and the legend */
    MATRIX_LENGTH = 900,  /* what a side aims for: it fits a screen or a page */
    WIDEST_PITCH = 26,    /* from one mark to the next */
    NARROWEST_NAMED = 11, /* that a legible name still fits in */
    MOST_NAMES = 120,     /* a side grows past MATRIX_LENGTH to name this many */
    NAME_CHARACTERS = 36,
    NAME_GAP = 6,
    SWATCH = 14
};

/* Paul Tol's high-contrast scheme: distinct with any colour blindness, and in grey. */
static const struct {
    const char *colour, *label, *sign, *sign_colour;
} inks[INKS] = {
    [INK_KEPT] = {"#004488", "kept", NULL, NULL},
    [INK_INSERTED] = {"#ddaa33", "inserted", "m-3 0h6m-3-3v6", "#000"},
    [INK_DELETED] = {"#bb5566", "deleted", "m-3 0h6", "#fff"},
};
static const char *const opacities[SHADES] = {".35", ".55", ".78", "1"};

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
    int64_t left, top; /* of the matrix */
};

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static int64_t digits_in(uint64_t number)
{
    int64_t digits = 1;
    for (; number >= 10; number /= 10) {
        digits++;
    }
    return digits;
}

/* In hundredths of the font's size. It errs on the wide side, as the viewer chooses the font. */
static int64_t text_width(const char *text)
{
    int64_t width = 0;
    for (int shown = 0; *text && shown < NAME_CHARACTERS; shown++) {
        const uint32_t code = bc__next_character(&text);
        const bool ascii = code < 0x80;
        width += code >= 0x1100 || (ascii && strchr("MWmw@%", (int)code)) ? 100
                 : ascii && strchr(" .,:;'ijlI", (int)code)               ? 32
                 : !ascii || (code >= '<' && code <= 'Z')                 ? 74
                                                                          : 61;
    }
    return width;
}

static int64_t pitch_for(const struct axis *axis)
{
    const int64_t pitch = least(MATRIX_LENGTH / most(axis->marks, 1), WIDEST_PITCH);
    return axis->count <= MOST_NAMES ? most(pitch, NARROWEST_NAMED) : pitch;
}

static struct side lay_out_side(const struct axis *axis, const struct names *names, int64_t pitch)
{
    struct side side = {axis, names, pitch, pitch * axis->marks, 0, 0};
    if (axis->count > MOST_NAMES) {
        return side;
    }
    side.font = least(pitch - 1, 13);
    for (uint32_t i = 0; i < axis->count; i++) {
        const int64_t width = names->text ? text_width(name_in(names, i)) : 64 * digits_in(i + 1);
        side.longest = most(side.longest, (width * side.font + 99) / 100);
    }
    return side;
}

static void lay_out_sides(struct picture *picture)
{
    const struct raster *raster = &picture->raster;
    int64_t down = pitch_for(&raster->down);
    int64_t across = pitch_for(&raster->across);
    /* Cells are square, unless that would cost one side its names or most of its length. */
    const bool named_alike =
        (raster->down.count > MOST_NAMES) == (raster->across.count > MOST_NAMES);
    if (named_alike && raster_is_exact(raster)) {
        down = across = least(down, across);
    }
    const struct bc_graph *graph = picture->document->graph;
    picture->rows = lay_out_side(&raster->down, &graph->row_names, down);
    picture->cols = lay_out_side(&raster->across, &graph->col_names, across);
}

static bool has_upright_col_names(const struct picture *picture)
{
    return picture->cols.longest < picture->cols.pitch + 1;
}

static bool has_large_cells(const struct picture *picture)
{
    return picture->rows.font && picture->cols.font;
}

static void put_count(struct sink *sink, uint64_t count, const char *noun)
{
    PUT(sink, "@ ", (int64_t)count);
    put_text(sink, noun);
    put_text(sink, count == 1 ? "" : "s");
}

static void put_verdict(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    put_text(sink, "Cost ");
    bc__put_cost(document, result->cost);
    put_text(sink, ", lower bound ");
    bc__put_cost(document, result->bound);
    put_text(sink, result->cost == result->bound ? ": proved optimal" : "");
}

static void put_heading(struct picture *picture, uint32_t biclusters)
{
    struct sink *sink = picture->sink;
    const struct adjacency *graph = &picture->document->graph->adjacency;
    PUT(sink, "<text x=\"@\" y=\"@\" font-size=\"17\" font-weight=\"bold\">", MARGIN, MARGIN + 14);
    put_verdict(picture->document);
    PUT(sink, "</text>\n<text x=\"@\" y=\"@\" fill=\"#555\">", MARGIN, MARGIN + 14 + LINE_HEIGHT);
    put_count(sink, graph->rows, "row");
    put_text(sink, ", ");
    put_count(sink, graph->cols, "column");
    put_text(sink, ", ");
    put_count(sink, graph->edges, "edge");
    put_text(sink, "; ");
    put_count(sink, biclusters, "bicluster");
    put_text(sink, "</text>\n");
}

static void open_signs(struct sink *sink, enum ink ink)
{
    put_text(sink, "<path fill=\"none\" stroke-width=\"1.3\" stroke=\"");
    put_text(sink, inks[ink].sign_colour);
    put_text(sink, "\" d=\"");
}

/* At the centre of a cell, which is given in half pixels. */
static void put_sign(struct sink *sink, enum ink ink, int64_t x, int64_t y)
{
    PUT(sink, "M@.@ @.@", x / 2, x % 2 * 5, y / 2, y % 2 * 5);
    put_text(sink, inks[ink].sign);
}

static void put_legend(struct picture *picture, int64_t y)
{
    struct sink *sink = picture->sink;
    const struct bc_result *result = picture->document->result;
    const uint64_t counts[INKS] = {result->graph->adjacency.edges - result->deletions,
                                   result->insertions, result->deletions};
    int64_t x = MARGIN;
    for (enum ink ink = 0; ink < INKS; ink++) {
        PUT(sink, "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"", x, y, SWATCH, SWATCH);
        put_text(sink, inks[ink].colour);
        put_text(sink, "\"/>");
        if (inks[ink].sign && has_large_cells(picture)) {
            open_signs(sink, ink);
            put_sign(sink, ink, 2 * x + SWATCH, 2 * y + SWATCH);
            put_text(sink, "\"/>");
        }
        PUT(sink, "<text x=\"@\" y=\"@\">@ ", x + SWATCH + NAME_GAP, y + 12, (int64_t)counts[ink]);
        put_text(sink, inks[ink].label);
        put_text(sink, "</text>\n");
        x += 2 * SWATCH + NAME_GAP + 8 * digits_in(counts[ink]) +
             7 * (int64_t)strlen(inks[ink].label);
    }
    PUT(sink,
        "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"none\" stroke=\"#000\" "
        "stroke-width=\"2\"/><text x=\"@\" y=\"@\">bicluster</text>\n",
        x + 1, y + 1, SWATCH - 2, SWATCH - 2, x + SWATCH + NAME_GAP, y + 12);
}

static bool needs_note(const struct picture *picture)
{
    return !raster_is_exact(&picture->raster) || picture->document->graph->weights.start;
}

static void put_note(struct picture *picture, int64_t y)
{
    struct sink *sink = picture->sink;
    PUT(sink, "<text x=\"@\" y=\"@\" fill=\"#555\">", MARGIN, y);
    if (!raster_is_exact(&picture->raster)) {
        put_text(sink, "A mark covers ");
        put_count(sink, picture->raster.down.per_mark, "row");
        put_text(sink, " by ");
        put_count(sink, picture->raster.across.per_mark, "column");
        put_text(sink, ". ");
    }
    put_text(sink, picture->document->graph->weights.start ? "Darker means more weight."
                                                           : "Darker means more cells.");
    put_text(sink, "</text>\n");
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
            bc__put_xml_text(sink, name_in(side->names, index), NAME_CHARACTERS);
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
                put_text(sink, inks[wanted.ink].label);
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

static void put_signs(struct picture *picture, enum ink ink)
{
    const struct raster *raster = &picture->raster;
    open_signs(picture->sink, ink);
    put_text(picture->sink, "M0 0");
    for (uint32_t i = 0; i < raster->down.marks * raster->across.marks; i++) {
        if (raster->mark[i].shade && raster->mark[i].ink == ink) {
            put_sign(picture->sink, ink, (i % raster->across.marks * 2 + 1) * picture->cols.pitch,
                     (i / raster->across.marks * 2 + 1) * picture->rows.pitch);
        }
    }
    put_text(picture->sink, "\"/>\n");
}

struct span {
    int64_t from, to;
};

/* A cluster's members lie side by side, so the first of them tells where all are. */
static struct span span_of(const struct side *side, const struct members *members, uint32_t cluster)
{
    int64_t first = side->axis->count;
    for (uint32_t i = members->start[cluster]; i < members->start[cluster + 1]; i++) {
        first = least(first, side->axis->place[members->member[i]]);
    }
    const int64_t end = first + member_count(members, cluster);
    const int64_t per_mark = side->axis->per_mark;
    return (struct span){(first + per_mark / 2) / per_mark * side->pitch,
                         (end + per_mark / 2) / per_mark * side->pitch};
}

static void put_outlines(struct picture *picture, const struct members *rows,
                         const struct members *cols)
{
    /* An outline round anything thinner would only hide it. */
    const int64_t thinnest = 4;
    PUT(picture->sink,
        "<path class=\"biclusters\" fill=\"none\" stroke=\"#000\" stroke-width=\"@\" "
        "shape-rendering=\"crispEdges\" d=\"M0 0",
        has_large_cells(picture) ? 2 : 1);
    for (uint32_t cluster = 0; cluster < picture->document->result->clusters; cluster++) {
        const struct span y = span_of(&picture->rows, rows, cluster);
        const struct span x = span_of(&picture->cols, cols, cluster);
        if (least(x.to - x.from, y.to - y.from) >= thinnest) {
            PUT(picture->sink, "M@ @H@V@H@z", x.from, y.from, x.to, y.to, x.from);
        }
    }
    put_text(picture->sink, "\"/>\n");
}

static void put_matrix(struct picture *picture, const struct members *rows,
                       const struct members *cols)
{
    PUT(picture->sink,
        "<g transform=\"translate(@ @)\">\n<rect width=\"@\" height=\"@\" fill=\"#f2f3f5\"/>\n",
        picture->left, picture->top, picture->cols.length, picture->rows.length);
    put_cells(picture);
    put_grid(picture);
    if (has_large_cells(picture)) {
        put_signs(picture, INK_INSERTED);
        put_signs(picture, INK_DELETED);
    }
    put_outlines(picture, rows, cols);
    if (picture->rows.font) {
        put_names(picture, &picture->rows);
    }
    if (picture->cols.font) {
        put_names(picture, &picture->cols);
    }
    put_text(picture->sink, "</g>\n");
}

void bc__write_svg(struct document *document)
{
    struct picture picture = {.document = document, .sink = &document->sink};
    struct members rows;
    struct members cols;
    if (!bc__rasterize(document, &picture.raster) || !bc__list_members(document, &rows, &cols)) {
        return;
    }
    uint32_t biclusters = 0;
    for (uint32_t cluster = 0; cluster < document->result->clusters; cluster++) {
        biclusters += member_count(&rows, cluster) && member_count(&cols, cluster);
    }
    lay_out_sides(&picture);
    const int64_t legend_top = MARGIN + 2 * LINE_HEIGHT + NAME_GAP;
    const int64_t names_top = legend_top + (needs_note(&picture) ? 2 : 1) * LINE_HEIGHT + NAME_GAP;
    picture.left = MARGIN + (picture.rows.font ? picture.rows.longest + NAME_GAP : 0);
    picture.top = names_top + NAME_GAP +
                  (has_upright_col_names(&picture) ? picture.cols.font : picture.cols.longest);
    const int64_t width = most(picture.left + picture.cols.length + MARGIN, LEAST_WIDTH);
    const int64_t height = picture.top + picture.rows.length + MARGIN;

    PUT(picture.sink,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"@\" height=\"@\" viewBox=\"0 0 @ @\" "
        "role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
        "fill=\"#111\">\n"
        "<title>The matrix, reordered into biclusters. ",
        width, height, width, height);
    put_verdict(document);
    PUT(picture.sink, "</title>\n<rect width=\"@\" height=\"@\" fill=\"#fff\"/>\n", width, height);
    put_heading(&picture, biclusters);
    put_legend(&picture, legend_top);
    if (needs_note(&picture)) {
        put_note(&picture, legend_top + LINE_HEIGHT + 12);
    }
    put_matrix(&picture, &rows, &cols);
    put_text(picture.sink, "</svg>\n");
}
