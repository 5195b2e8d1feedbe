/* The cells of a worksheet, and the strings that the sheets of a workbook share. */
#include "io/read/workbook/workbook.h"

#if HAVE_MINIZIP
enum { MAX_ROWS = 1 << 20, MAX_COLS = 1 << 14 };

enum type { NUMBER, SHARED, BOOLEAN, ERROR_VALUE, TEXT };

struct sheet {
    struct reader *reader;
    struct grid *grid;
    const struct dates *dates;
    uint32_t shared; /* the number of shared strings */
    uint32_t row, col;
    enum type type;
    uint64_t style;
    char *text; /* of the open cell or string, which can come in several runs */
    size_t length;
    size_t formula; /* the bytes at the start of `text` that are one */
    bool phonetic;  /* within a guide to pronunciation, which is no part of the text */
    bool valued;    /* the cell has a saved value, if only an empty text */
    bool uncomputed, has_results, told_formula;
};

/* Such as B12. */
static bool parse_place(struct span text, uint32_t *row, uint32_t *col)
{
    uint64_t number = 0;
    for (*col = 0; text.length > 0 && *col <= MAX_COLS && *text.text >= 'A' && *text.text <= 'Z';
         text = span_after(text, 1)) {
        *col = *col * 26 + (uint32_t)(*text.text - 'A' + 1);
    }
    const bool sound = *col > 0 && span_to_count(text, &number) && number <= MAX_ROWS;
    *row = (uint32_t)number;
    return sound;
}

static void require_sound(const struct sheet *sheet, bool sound)
{
    REQUIRE(sheet->reader, sound, NO_LINE, "the sheet has a damaged cell; save the workbook again");
}

/* A row or a cell that does not give its place follows the last one. */
static void open_cell(struct sheet *sheet, const struct xml_tag *tag)
{
    const struct span place = attribute_of(tag, "r");
    const struct span type = attribute_of(tag, "t");
    sheet->type = type.length == 0 || *type.text == 'n'   ? NUMBER
                  : *type.text == 'b'                     ? BOOLEAN
                  : *type.text == 'e'                     ? ERROR_VALUE
                  : *type.text == 's' && type.length == 1 ? SHARED
                                                          : TEXT;
    sheet->style = 0;
    (void)span_to_count(attribute_of(tag, "s"), &sheet->style);
    sheet->length = sheet->formula = 0;
    sheet->valued = false;
    sheet->col++;
    require_sound(sheet, (place.length == 0 || parse_place(place, &sheet->row, &sheet->col)) &&
                             sheet->row > 0 && sheet->row <= MAX_ROWS && sheet->col <= MAX_COLS);
}

static void merge(struct sheet *sheet, struct span range)
{
    const struct span colon = bc__span_from(range, ":");
    uint32_t rows[2];
    uint32_t cols[2];
    if (colon.length > 0 && parse_place(span_between(range.text, colon.text), rows, cols) &&
        parse_place(span_after(colon, 1), rows + 1, cols + 1) && cols[0] <= cols[1] &&
        cols[1] <= MAX_COLS) {
        bc__grid_merge(sheet->grid, (struct grid_cell){rows[0], rows[1], (uint16_t)cols[0],
                                                       (uint16_t)cols[1], 0, 0, 0});
    }
}

static void open_element(void *user, const struct xml_tag *tag)
{
    struct sheet *sheet = user;
    uint64_t row;
    if (tag_is(tag, "c")) {
        open_cell(sheet, tag);
    } else if (tag_is(tag, "row")) {
        const bool placed = span_to_count(attribute_of(tag, "r"), &row) && row <= MAX_ROWS;
        sheet->row = placed ? (uint32_t)row : sheet->row + 1;
        sheet->col = 0;
    } else if (tag_is(tag, "mergeCell")) {
        merge(sheet, attribute_of(tag, "ref"));
    }
    sheet->phonetic |= tag_is(tag, "rPh");
}

enum { ESCAPE_BYTES = sizeof "_x000D_" - 1 };

/* The unit of UTF-16 that an escape at the start of the text stands for; 0 if there is none. */
static uint32_t escaped_unit(struct span text)
{
    uint32_t unit;
    return text.length >= ESCAPE_BYTES && memcmp(text.text, "_x", 2) == 0 &&
                   text.text[ESCAPE_BYTES - 1] == '_' &&
                   bc__span_to_code((struct span){text.text + 2, 4}, 16, &unit)
               ? unit
               : 0;
}

static void add_text(struct sheet *sheet, struct span text)
{
    if (!GROW(sheet->reader, sheet->text, sheet->length + text.length + 1)) {
        return;
    }
    char *out = sheet->text + sheet->length;
    while (text.length > 0) {
        uint32_t code = *text.text == '_' ? escaped_unit(text) : 0;
        const bool pair = is_surrogate(code);
        code = pair ? join_surrogates(code, escaped_unit(span_after(text, ESCAPE_BYTES))) : code;
        *out = *text.text;
        out = code ? put_utf8(out, code) : out + 1;
        text = span_after(text, code ? (size_t)ESCAPE_BYTES << pair : 1);
    }
    sheet->length = (size_t)(out - sheet->text);
}

static struct span text_from(const struct sheet *sheet, size_t first, size_t end)
{
    return first < end ? span_trim((struct span){sheet->text + first, end - first}) : span_of("");
}

static void tell_formula(struct sheet *sheet, uint32_t row, struct span formula)
{
    NOTICE_IF(sheet->reader, once(&sheet->told_formula), row,
              "the formula \"%.*s\" has no saved value, and was read as text; open "
              "the workbook in a spreadsheet and save it",
              QUOTE(formula));
}

static void close_cell(struct sheet *sheet)
{
    struct name_list *texts = &sheet->grid->texts;
    const struct span formula = text_from(sheet, 0, sheet->formula);
    struct span text = text_from(sheet, sheet->formula, sheet->length);
    char shown[SHOWN_BYTES];
    uint64_t index = texts->count;
    const bool placeholder = sheet->uncomputed && formula.length > 0 && bc__span_is(text, "0");
    sheet->has_results |= formula.length > 0 && text.length > 0 && !placeholder;
    if (formula.length > 0 && !sheet->valued) {
        tell_formula(sheet, sheet->row, text = formula);
    } else if (text.length == 0) {
        return;
    } else if (sheet->type == SHARED) {
        require_sound(sheet, span_to_count(text, &index) && index < sheet->shared);
        text = failed(sheet->reader) ? text : name_at(texts, (uint32_t)index);
    } else if (sheet->type == BOOLEAN) {
        text = span_of(bc__span_is(text, "0|false") ? "FALSE" : "TRUE");
    } else if (sheet->type == ERROR_VALUE && value_of(text).kind != VALUE_MISSING) {
        text = span_of("#N/A");
    } else if (sheet->type == NUMBER) {
        text = bc__shown_number(sheet->dates, sheet->style, text, shown);
    }
    const bool own = index == texts->count;
    if (text.length > 0 &&
        (!own || (bc__names_append(sheet->reader, texts, text) &&
                  (!placeholder || bc__names_append(sheet->reader, texts, formula))))) {
        bc__grid_add(sheet->grid, (struct grid_cell){sheet->row, sheet->row, (uint16_t)sheet->col,
                                                     (uint16_t)sheet->col, index & (MAX_NAMES - 1),
                                                     sheet->type != NUMBER, own && placeholder});
    }
}

static void close_element(void *user, const struct xml_tag *tag)
{
    struct sheet *sheet = user;
    if (tag_is(tag, "v") || (tag_is(tag, "t") && !sheet->phonetic)) {
        sheet->length = tag_is(tag, "v") ? sheet->formula : sheet->length;
        sheet->valued |= tag->text.length > 0 || sheet->type == TEXT;
        add_text(sheet, tag->text);
    } else if (tag_is(tag, "c") &&
               sheet->col > 0) { /* in a damaged sheet, a row can open inside it */
        close_cell(sheet);
    } else if (tag_is(tag, "f") && !sheet->valued) {
        add_text(sheet, span_of("="));
        add_text(sheet, tag->text);
        sheet->formula = sheet->length;
    } else if (tag_is(tag, "si")) {
        bc__names_append(sheet->reader, &sheet->grid->texts, text_from(sheet, 0, sheet->length));
        sheet->length = sheet->formula = 0;
    }
    sheet->phonetic &= !tag_is(tag, "rPh");
}

void bc__read_cells(struct archive *archive, const char *part, const struct dates *dates,
                    bool uncomputed, struct grid *grid)
{
    struct sheet sheet = {.reader = grid->reader,
                          .grid = grid,
                          .dates = dates,
                          .shared = grid->texts.count,
                          .uncomputed = uncomputed};
    bc__archive_parse(archive, part, (struct xml_handlers){&sheet, open_element, close_element});
    /* XlsxWriter saves 0 for each formula, unless it is given the results. */
    for (size_t i = 0; uncomputed && i < grid->count; i++) {
        struct grid_cell *cell = &grid->cells[i];
        if (cell->placeholder && sheet.has_results) {
            NOTICE(sheet.reader, cell->row,
                   "a formula's saved value of 0 may only hold its place; to be sure, open "
                   "the workbook in a spreadsheet and save it");
            return;
        }
        if (cell->placeholder) {
            tell_formula(&sheet, cell->row, name_at(&grid->texts, ++cell->text));
        }
    }
}
#endif
