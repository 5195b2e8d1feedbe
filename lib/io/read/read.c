/* Tells the format from the content, and runs its reader. */
#include "io/read/read.h"

#include "io/read/formats/formats.h"
#include "io/read/table/table.h"

/* How many lines that are no comments may stand above the line that marks a format. */
enum { TITLE_LINES = 8, AT_START = -1 };

static const struct {
    enum format format;
    int titles;
    bool (*opens)(struct span text);
    void (*read)(struct input *input, struct gathered *cells);
} formats[] = {
    {FORMAT_GRAPHML, AT_START, bc__opens_xml, bc__read_graphml},
    {FORMAT_BIOM, AT_START, bc__opens_json, bc__read_biom},
    {FORMAT_GML, AT_START, bc__opens_gml, bc__read_gml},
    {FORMAT_DL, AT_START, bc__opens_dl, bc__read_dl},
    {FORMAT_BURMEISTER, AT_START, bc__opens_burmeister, bc__read_burmeister},
    {FORMAT_MTX, TITLE_LINES, bc__opens_mtx, bc__read_mtx},
    {FORMAT_KONECT, 0, bc__opens_konect, bc__read_konect},
    {FORMAT_PAJEK, TITLE_LINES, bc__opens_pajek, bc__read_pajek},
    {FORMAT_MACHINE_PARTS, AT_START, NULL, bc__read_machine_parts},
};

enum { FORMATS = sizeof formats / sizeof *formats };

/* FORMAT_AUTO stands for a plain table. */
static enum format marked_format(struct span text)
{
    struct span line = span_trim(text);
    int titles = AT_START;
    do {
        for (size_t i = 0; i < FORMATS; i++) {
            if (formats[i].opens && titles <= formats[i].titles &&
                (titles == AT_START) == (formats[i].titles == AT_START) && formats[i].opens(line)) {
                return formats[i].format;
            }
        }
        titles += titles == AT_START || !is_filler(line);
    } while (titles <= TITLE_LINES && bc__cut_line(&text, &line));
    return FORMAT_AUTO;
}

static bool assigns_roles(const struct options *options)
{
    return lists_skips(options->skip_rows) || lists_skips(options->skip_columns) ||
           options->text_cells;
}

static bool has_table_options(const struct options *options)
{
    return assigns_roles(options) || options->header != ANSWER_AUTO ||
           options->row_names != ANSWER_AUTO || !is_auto(options->row_column) ||
           !is_auto(options->col_column);
}

static enum format detect(const struct input *input)
{
    struct reader *reader = input->reader;
    const struct span text = input_window(input);
    const enum format marked = marked_format(text);
    if (marked != FORMAT_AUTO || has_table_options(reader->options) || input->sheet) {
        return marked;
    }
    const enum likeness likeness = bc__like_machine_parts(text, input->ended);
    NOTICE_IF(reader, likeness == PLAUSIBLE, NO_LINE,
              "the first line was read as data; if it counts machines and parts, give "
              "--format machine-parts");
    return likeness == LIKE ? FORMAT_MACHINE_PARTS : FORMAT_AUTO;
}

static void gather(struct input *input, struct gathered *cells)
{
    struct reader *reader = input->reader;
    enum format format = (enum format)reader->options->format;
    if (format == FORMAT_NPY || (format == FORMAT_AUTO && bc__opens_npy(input))) {
        bc__read_npy(input, cells);
        return;
    }
    if (input->raw_size >= 4 && memcmp(input->raw, "PK\3\4", 4) == 0) {
        bc__unpack_sheet(input);
    } else {
        NOTICE_IF(reader, !is_auto(reader->options->sheet), NO_LINE,
                  "--sheet was ignored, as this is no workbook");
        bc__input_start_text(input, reader->options->encoding);
    }
    if (failed(reader)) {
        return;
    }
    format = format == FORMAT_AUTO ? detect(input) : format;
    size_t i = 0;
    while (i < FORMATS && formats[i].format != format) {
        i++;
    }
    (i < FORMATS ? formats[i].read : bc__read_plain)(input, cells);
}

bc_status bc__read_graph(struct call *call, const struct origin *origin, struct bc_graph **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct gathered cells = {.reader = &reader};
    struct input input;
    if (bc__input_open(&input, &reader, origin)) {
        gather(&input, &cells);
    }
    bc__input_close(&input);
    NOTICE_IF(&reader, !cells.roles && assigns_roles(reader.options), NO_LINE,
              "--skip-rows, --skip-columns and --text-cells were ignored, as this "
              "is no plain table");
    bc__gather_finish(&cells, out);
    bc__arena_close(&reader.arena);
    return reader.status;
}
