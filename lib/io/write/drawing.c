/* The picture as lines of fields between tabs, for a program that draws with its own tools.
 * docs/pictures.md lists the lines. */
#include "io/write/escape.h"
#include "io/write/raster.h"

static void put_line(struct sink *sink, const char *kind, const char *text)
{
    put_text(sink, kind);
    put_char(sink, '\t');
    bc__put_plain_text(sink, text, SIZE_MAX);
    put_char(sink, '\n');
}

static void put_colour(struct sink *sink, const struct ink *ink)
{
    static const char hex[] = "0123456789abcdef";
    const unsigned alpha = ink->opacity * 255 / 100;
    put_char(sink, '\t');
    put_text(sink, ink->colour);
    put_char(sink, hex[alpha >> 4]);
    put_char(sink, hex[alpha & 15]);
}

static void put_legend(struct sink *sink, const struct raster *raster)
{
    put_text(sink, "inks");
    for (unsigned i = 0; i < raster->inks; i++) {
        put_colour(sink, &raster->ink[i]);
    }
    put_text(sink, "\nkinds");
    for (unsigned i = 0; i < raster->inks; i++) {
        put_char(sink, '\t');
        put_text(sink, raster->ink[i].kind);
    }
    put_char(sink, '\n');
    for (const struct key *key = raster->key; key < raster->key + raster->keys; key++) {
        PUT(sink, "key\t@\t", key->mark.ink);
        put_line(sink, (const char[]){key->mark.sign, '\0'}, key->label);
    }
}

static void put_order(struct sink *sink, const char *kind, const struct axis *axis)
{
    put_text(sink, kind);
    for (uint32_t place = 0; axis->count <= MOST_NAMES && place < axis->count; place++) {
        PUT(sink, "\t@", axis->order[place]);
    }
    put_char(sink, '\n');
}

static void put_marks(struct sink *sink, const struct raster *raster)
{
    const struct mark *mark = raster->mark;
    for (uint32_t y = 0; y < raster->down.marks; y++) {
        put_text(sink, "marks\t");
        for (uint32_t x = 0; x < raster->across.marks; x++) {
            put_char(sink, (char)('a' + mark++->ink));
        }
        put_char(sink, '\n');
    }
    for (uint32_t i = 0; i < raster->down.marks * raster->across.marks; i++) {
        if (raster->mark[i].sign) {
            PUT(sink, raster->mark[i].sign == '+' ? "sign\t@\t@\t+\n" : "sign\t@\t@\t-\n",
                i / raster->across.marks, i % raster->across.marks);
        }
    }
}

void bc__write_drawing(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    struct raster raster;
    if (!bc__rasterize(document, &raster)) {
        return;
    }
    put_line(sink, "title", bc__verdict(result).text);
    put_line(sink, "settings", bc__settings_in_words(result).text);
    put_line(sink, "account", bc__account(result).text);
    put_line(sink, "note", raster.note.text);
    PUT(sink, "size\t@\t@\t@\t@\n", raster.down.count, raster.across.count, raster.down.per_mark,
        raster.across.per_mark);
    put_legend(sink, &raster);
    put_order(sink, "rows", &raster.down);
    put_order(sink, "cols", &raster.across);
    for (struct bicluster block = {0}; bc__next_block(result, &block);) {
        PUT(sink, "block\t@\t@\t@\t@\t@\n", cluster_number(document, block.cluster), block.top,
            block.left, block.rows, block.cols);
    }
    put_marks(sink, &raster);
}
