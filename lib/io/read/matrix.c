/* A plain table as a matrix of cells. */
#include "io/read/plain.h"

static bool append_name(struct plain *plain, struct name_list *names, struct field field)
{
    struct span name;
    return bc__field_name(plain->table.reader, &plain->table.scratch, field, &name) &&
           bc__names_append(plain->table.reader, names, name);
}

static bool read_header(struct plain *plain, const struct record *header)
{
    struct splitter splitter = bc__table_fields(&plain->table, header);
    struct field field;
    if (plain->row_names && !plain->table.short_header) {
        bc__next_field(&splitter, &field);
    }
    for (uint32_t col = 0; col < plain->cells->cols; col++) {
        bc__next_field(&splitter, &field);
        if (!append_name(plain, &plain->cells->col_names, field)) {
            return false;
        }
    }
    return true;
}

static bool read_row(struct plain *plain, const struct record *record, uint32_t row)
{
    struct splitter splitter = bc__table_fields(&plain->table, record);
    struct field field;
    if (plain->row_names) {
        bc__next_field(&splitter, &field);
        if (!append_name(plain, &plain->cells->row_names, field)) {
            return false;
        }
    }
    for (uint32_t col = 0; col < plain->cells->cols; col++) {
        bc__next_field(&splitter, &field);
        if (!bc__gather_text(plain->cells, record->line, row, col, field.span, true)) {
            return false;
        }
    }
    return true;
}

/* Gives a notice on a name that repeats, and on a last one that suggests totals. */
static bool review_names(struct reader *reader, const struct name_list *names, const char *side)
{
    struct name_list seen = {0};
    for (uint32_t i = 0; i < names->count; i++) {
        const uint32_t first = bc__names_intern(reader, &seen, name_at(names, i));
        if (first == NO_NAME) {
            return false;
        }
        if (first != i) {
            bc__reader_notice(reader, NO_LINE,
                              "more than one %s is named \"%.*s\"; they are kept apart", side,
                              QUOTE(name_at(names, i)));
            break;
        }
    }
    bc__names_release(reader, &seen);
    if (names->count > 0 &&
        bc__span_is(name_at(names, names->count - 1), "total|totals|sum|grand total")) {
        bc__reader_notice(
            reader, NO_LINE,
            "the last %s, \"%.*s\", was read like the others; delete it if it holds totals", side,
            QUOTE(name_at(names, names->count - 1)));
    }
    return true;
}

/* Tables of microbial counts start with such a header as "#OTU ID". */
static const struct record *header_in_comment(const struct plain *plain)
{
    const struct table *table = &plain->table;
    if (!table->comment.text || table->reader->options->header == ANSWER_NO || !plain->row_names) {
        return NULL;
    }
    bc__reader_notice(table->reader, table->comment.line,
                      "\"%.*s\" was read as the header; if it is a comment, give --header no",
                      QUOTE(bc__record_line(table, &table->comment)));
    return &table->comment;
}

bool bc__read_matrix(struct plain *plain)
{
    static const char naming[2][2][28] = {{"without names", "with row names"},
                                          {"with column names", "with row and column names"}};
    const struct table *table = &plain->table;
    struct gathered *cells = plain->cells;
    const struct record *header = plain->header ? table->records : header_in_comment(plain);
    const struct record *body = table->records + plain->header;
    const size_t rows = table->count - plain->header;
    if (!bc__table_report_titles(table, header) ||
        !bc__gather_size(cells, NO_LINE, rows, table->width - plain->row_names) ||
        (header && !read_header(plain, header))) {
        return false;
    }
    for (uint32_t row = 0; row < rows; row++) {
        if (!read_row(plain, &body[row], row)) {
            return false;
        }
    }
    if (rows == 0) {
        bc__reader_notice(table->reader, header->line, "no rows follow this header");
    }
    bc__gather_describe(cells, "matrix", "matrix %s", naming[header != NULL][plain->row_names]);
    return review_names(table->reader, &cells->row_names, "row") &&
           review_names(table->reader, &cells->col_names, "column");
}
