/* The picture of a result: a heading and a legend above the matrix. */
#include "io/write/escape.h"
#include "io/write/picture.h"

enum {
    MARGIN = 20,
    LINE_HEIGHT = 20,
    SWATCH = 14,
    FONT = 13,
    HEADING_FONT = 17,
    LEAST_WIDTH = 540,
    MOST_NOTES = 3
};

struct heading {
    struct phrase verdict, note[MOST_NOTES];
    int64_t notes;
};

static void write_heading(const struct picture *picture, struct heading *out)
{
    const struct bc_result *result = picture->document->result;
    *out = (struct heading){bc__verdict(result),
                            {{""}, bc__input_size(result), picture->raster.note},
                            picture->raster.note.text[0] ? 3 : 2};
    bc__append(&out->note[0], "Settings: %s", bc__settings_in_words(result).text);
    bc__append(&out->note[1], "; %s", bc__account(result).text);
}

static int64_t heading_width(const struct heading *heading)
{
    int64_t width = bc__text_width(heading->verdict.text, SIZE_MAX, HEADING_FONT + 1);
    for (int64_t i = 0; i < heading->notes; i++) {
        width = most(width, bc__text_width(heading->note[i].text, SIZE_MAX, FONT));
    }
    return width;
}

static void put_heading(struct sink *sink, const struct heading *heading)
{
    PUT(sink, "<text x=\"@\" y=\"@\" font-size=\"@\" font-weight=\"bold\">", MARGIN, MARGIN + 14,
        HEADING_FONT);
    put_text(sink, heading->verdict.text);
    put_text(sink, "</text>\n");
    for (int64_t i = 0; i < heading->notes; i++) {
        PUT(sink, "<text x=\"@\" y=\"@\" fill=\"#555\">", MARGIN,
            MARGIN + 14 + (i + 1) * LINE_HEIGHT);
        bc__put_xml_text(sink, heading->note[i].text, SIZE_MAX);
        put_text(sink, "</text>\n");
    }
}

static void put_key(struct picture *picture, const struct key *key, const char *label, int64_t x,
                    int64_t y)
{
    struct sink *sink = picture->sink;
    if (key) {
        bc__draw_swatch(picture, key->mark, x, y, SWATCH);
    } else {
        PUT(sink,
            "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"none\" stroke=\"#000\" "
            "stroke-width=\"2\"/>",
            x + 1, y + 1, SWATCH - 2, SWATCH - 2);
    }
    PUT(sink, "<text x=\"@\" y=\"@\">", x + SWATCH + NAME_GAP, y + 12);
    put_text(sink, label);
    put_text(sink, "</text>\n");
}

/* Sets the keys, and last the outline's, in lines from `top` on. Returns where they end. */
static int64_t lay_out_legend(struct picture *picture, int64_t top, int64_t width, bool draw)
{
    const struct raster *raster = &picture->raster;
    int64_t x = MARGIN;
    for (unsigned i = 0; i <= raster->keys; i++) {
        const struct key *key = i < raster->keys ? &raster->key[i] : NULL;
        const char *label = key ? key->label : bc__vocabulary(picture->document->result)->cluster;
        const int64_t length = SWATCH + NAME_GAP + bc__text_width(label, SIZE_MAX, FONT);
        if (x > MARGIN && x + length > width - MARGIN) {
            x = MARGIN;
            top += LINE_HEIGHT;
        }
        if (draw) {
            put_key(picture, key, label, x, top);
        }
        x += length + SWATCH;
    }
    return top + LINE_HEIGHT;
}

void bc__write_svg(struct document *document)
{
    struct sink *sink = &document->sink;
    struct picture picture;
    struct heading heading;
    if (!bc__lay_out_picture(document, &picture)) {
        return;
    }
    write_heading(&picture, &heading);

    const int64_t left = MARGIN + (picture.rows.font ? picture.rows.longest + NAME_GAP : 0);
    const int64_t right = left + picture.cols.length + picture.number_width + 2 * NAME_GAP;
    const int64_t width = most(most(right, MARGIN + heading_width(&heading)) + MARGIN, LEAST_WIDTH);
    const int64_t legend_top = MARGIN + (heading.notes + 1) * LINE_HEIGHT + NAME_GAP;
    const int64_t top =
        lay_out_legend(&picture, legend_top, width, false) + 2 * NAME_GAP +
        (has_upright_col_names(&picture) ? picture.cols.font : picture.cols.longest);
    const int64_t height = top + picture.rows.length + LINE_HEIGHT + MARGIN;

    PUT(sink,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"@\" height=\"@\" viewBox=\"0 0 @ @\" "
        "role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"@\" "
        "fill=\"#111\">\n"
        "<title>The matrix, reordered into biclusters</title>\n"
        "<rect width=\"@\" height=\"@\" fill=\"#fff\"/>\n",
        width, height, width, height, FONT, width, height);
    put_heading(sink, &heading);
    lay_out_legend(&picture, legend_top, width, true);
    PUT(sink, "<g transform=\"translate(@ @)\">\n", left, top);
    bc__draw_matrix(&picture);
    put_text(sink, "</g>\n</svg>\n");
}
