#include "io/read/gather.h"

#include "graph/cells.h"

enum {
    PLACE_BYTES = 2 * QUOTED_BYTES + 32,
    LEAST_CELL_BYTES = 4 /* "1 1\n" */
};

void bc__gather_size(struct gathered *cells, size_t line, uint64_t rows, uint64_t cols)
{
    const uint64_t limit = (uint64_t)cells->reader->options->max_vertices;
    if (rows > limit || cols > limit - rows) {
        bc__reader_report(cells->reader, BC_ERROR_LIMIT, line,
                          "%" PRIu64 " rows and %" PRIu64 " columns are past the limit of %" PRIu64
                          " vertices; --max-vertices raises it",
                          rows, cols, limit);
    } else if (!failed(cells->reader)) {
        cells->rows = (uint32_t)rows;
        cells->cols = (uint32_t)cols;
    }
}

static void make_room(struct gathered *cells, size_t line, uint64_t count, uint64_t room)
{
    struct reader *reader = cells->reader;
    const uint64_t limit = (uint64_t)reader->options->max_edges;
    const size_t capacity = (size_t)(room < limit ? room : limit);
    if (count > limit) {
        bc__reader_report(reader, BC_ERROR_LIMIT, line,
                          "more cells than the limit of %" PRIu64 " edges; --max-edges raises it",
                          limit);
    } else if (capacity > cells->capacity && !failed(reader) &&
               GROW(reader, cells->row, capacity) && GROW(reader, cells->col, capacity) &&
               (!cells->value || GROW(reader, cells->value, capacity))) {
        cells->capacity = capacity;
    }
}

void bc__gather_expect(struct gathered *cells, size_t line, uint64_t count, uint64_t input_bytes)
{
    const uint64_t possible = input_bytes / LEAST_CELL_BYTES;
    make_room(cells, line, count, count < possible ? count : possible);
}

static const char *place_of(const struct gathered *cells, uint32_t row, uint32_t col,
                            char place[PLACE_BYTES])
{
    char numbers[2][LABEL_BYTES];
    const struct span row_label = bc__label_of(&cells->row_names, row, numbers[0]);
    const struct span col_label = bc__label_of(&cells->col_names, col, numbers[1]);
    (void)snprintf(place, PLACE_BYTES, "row %.*s, column %.*s", QUOTE(row_label), QUOTE(col_label));
    return place;
}

static void refuse_missing(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                           struct span text)
{
    char place[PLACE_BYTES];
    REQUIRE(cells->reader, cells->reader->options->missing != MISSING_REFUSE, line,
            "%s is missing (%.*s); say what that means with --missing absent, present or free",
            place_of(cells, row, col, place), QUOTE(text));
}

void bc__gather(struct gathered *cells, size_t line, uint32_t row, uint32_t col, double value)
{
    const size_t count = cells->count;
    if (__builtin_isnan(value)) {
        refuse_missing(cells, line, row, col, span_of("NaN"));
    }
    if (count == cells->capacity) {
        make_room(cells, line, (uint64_t)count + 1, 2 * (uint64_t)count + 64);
    }
    if (value != MARK && !cells->value && GROW(cells->reader, cells->value, cells->capacity)) {
        for (size_t i = 0; i < count; i++) {
            cells->value[i] = MARK;
        }
    }
    if (failed(cells->reader)) {
        return;
    }
    cells->row[count] = row;
    cells->col[count] = col;
    if (cells->value) {
        cells->value[count] = value;
    }
    cells->count++;
}

static void note_decimal_mark(struct gathered *cells, size_t line, struct value value)
{
    size_t *first = &cells->point_line;
    if (value.point == ',' || value.grouping == '.') {
        first = value.may_group ? &cells->grouped_line : &cells->comma_line;
    }
    if (*first == NO_LINE) {
        *first = line;
    }
}

struct value bc__gather_parse(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                              struct span text)
{
    struct value value = value_of(text);
    if ((value.point || value.grouping) && !(cells->typed && text.text[text.length] != '"')) {
        if (value.may_group && value.point == cells->thousands) {
            value.number = round(value.number * 1000);
        } else {
            note_decimal_mark(cells, line, value);
        }
    }
    if (value.kind == VALUE_NUMBER) {
        return value;
    }
    if (cells->absent && sign_of(text) == cells->absent) {
        value = (struct value){.kind = VALUE_WORD, .number = 0};
    } else if (cells->text_cells && is_name(value.kind)) {
        value = (struct value){.kind = VALUE_WORD, .number = MARK};
    } else if (value.kind == VALUE_MISSING ||
               (value.kind == VALUE_BLANK && cells->blanks_missing)) {
        refuse_missing(cells, line, row, col, text.length ? text : span_of("blank"));
        value = (struct value){.kind = VALUE_MISSING, .number = (double)NAN};
    }
    char place[PLACE_BYTES];
    REQUIRE(cells->reader, value.kind != VALUE_TEXT, line, "%s holds \"%.*s\", which is not %s%s",
            place_of(cells, row, col, place), QUOTE(text),
            is_digit(text.text[0]) ? "a plain finite number; write it without units"
                                   : "a finite number, a mark (x, TRUE, yes) or a blank",
            cells->advice ? cells->advice : "");
    return value;
}

void bc__gather_text(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                     struct span text, bool dense)
{
    const struct value value = bc__gather_parse(cells, line, row, col, text);
    if (!value_is_absent(value)) {
        (dense ? gather_dense : bc__gather)(cells, line, row, col, value.number);
    }
}

uint32_t bc__read_index(struct reader *reader, size_t line, struct span word, const char *what,
                        uint64_t count)
{
    uint64_t index = 0;
    REQUIRE(reader, word.length > 0, line, "the %s index is missing", what);
    REQUIRE(reader, span_to_count(word, &index), line,
            "\"%.*s\" is no %s index, which is a whole number from 1", QUOTE(word), what);
    REQUIRE(reader, index > 0, line, "the %s index is 0, but indices start at 1", what);
    REQUIRE(reader, index <= count, line,
            "the %s index %" PRIu64 " is past the %" PRIu64 " announced", what, index, count);
    return failed(reader) ? 0 : (uint32_t)(index - 1);
}

/* Whether 1,500 is 1.5 or 1500 changes nothing while only signs count. */
static void check_decimal_marks(struct gathered *cells)
{
    const size_t comma_line = cells->comma_line ? cells->comma_line : cells->grouped_line;
    if (comma_line && magnitudes_count(cells->reader->options)) {
        REQUIRE(cells->reader, !cells->point_line, comma_line,
                "a number has a comma, but one on line %zu has a point; use one decimal mark "
                "and no thousands separators",
                cells->point_line);
        REQUIRE(cells->reader, cells->comma_line || cells->comma_is_decimal, comma_line,
                "the comma in a number may mark decimals or thousands; use a decimal point and no "
                "thousands separators");
    }
}

void bc__gather_finish(struct gathered *cells, struct bc_graph **out)
{
    struct reader *reader = cells->reader;
    check_decimal_marks(cells);
    REQUIRE(reader,
            (!cells->row_names.count || cells->row_names.count == cells->rows) &&
                (!cells->col_names.count || cells->col_names.count == cells->cols),
            NO_LINE, "its names are not as many as its rows and columns");
    if (failed(reader)) {
        return;
    }
    const bool swap = reader->options->transpose;
    const struct name_list *row_names = swap ? &cells->col_names : &cells->row_names;
    const struct name_list *col_names = swap ? &cells->row_names : &cells->col_names;
    const struct cells listed = {.rows = swap ? cells->cols : cells->rows,
                                 .cols = swap ? cells->rows : cells->cols,
                                 .count = cells->count,
                                 .row = swap ? cells->col : cells->row,
                                 .col = swap ? cells->row : cells->col,
                                 .value = cells->value,
                                 .summed = cells->summed,
                                 .row_names = {row_names->text, row_names->start},
                                 .col_names = {col_names->text, col_names->start}};
    reader->status = bc__graph_from_cells(reader->call, &listed, out);
    if (failed(reader)) {
        return;
    }
    struct bc_graph *graph = *out;
    graph->format = cells->format;
    (void)snprintf(graph->description, sizeof graph->description, "%.140s%s", cells->description,
                   swap ? ", transposed" : "");
    char *roles = cells->roles ? NEW(&graph->arena, char, strlen(cells->roles) + 1) : NULL;
    if (roles) {
        graph->roles = memcpy(roles, cells->roles, strlen(cells->roles) + 1);
    } else if (cells->roles) {
        bc__graph_release(graph);
        *out = NULL;
        out_of_memory(reader);
    }
}
