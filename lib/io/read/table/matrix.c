/* A table as a matrix of cells. */
#include "io/read/table/plain.h"

static void read_row(struct plain *plain, const struct record *record, uint32_t row)
{
    struct table *table = &plain->table;
    const struct field *fields = bc__table_split(table, record);
    struct field labels[MAX_LEVELS];
    size_t count = 0;
    for (size_t c = place_of(table, ROLE_NAMES);
         c < table->width && count < MAX_LEVELS && table->column_roles[c] != ROLE_CELLS; c++) {
        if (table->column_roles[c] == ROLE_NAMES) {
            labels[count++] = fields[c];
        }
    }
    bc__append_joined(table, &plain->cells->row_names, labels, count);
    const bool zero_is_edge = table->reader->options->threshold < 0;
    for (uint32_t c = 0, col = 0; c < table->width; c++) {
        const struct span text = fields[c].span;
        if (table->column_roles[c] == ROLE_CELLS &&
            (text.length != 1 || *text.text != '0' || zero_is_edge)) {
            bc__gather_text(plain->cells, record->line, row, col, text, true);
        }
        col += table->column_roles[c] == ROLE_CELLS;
    }
    *line_role(table, record) = ROLE_CELLS;
}

/* A dash or a dot is a missing value, unless it is frequent and nothing else says absent, or it
 * stands against +. */
static char find_absent_sign(const struct plain *plain)
{
    enum { FREQUENT = 8 };
    const struct table *table = &plain->table;
    struct tally all = {0};
    size_t count = 0;
    for (size_t c = 0; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        const struct tally *body = &column->body;
        if (table->column_roles[column->place] == ROLE_CELLS) {
            all = (struct tally){
                .kinds[VALUE_MISSING] = all.kinds[VALUE_MISSING] + body->kinds[VALUE_MISSING],
                .kinds[VALUE_NUMBER] = all.kinds[VALUE_NUMBER] + body->kinds[VALUE_NUMBER],
                .zeros = all.zeros || body->zeros || body->negatives,
                .plus = all.plus || body->plus,
                .dash = all.dash || body->dash,
                .dot = all.dot || body->dot};
            count += table->count - 1;
        }
    }
    const bool signs = all.dash && all.plus && all.kinds[VALUE_NUMBER] == 0;
    if (table->dialect.absent || table->reader->options->missing != MISSING_REFUSE ||
        !(signs ||
          (all.dash != all.dot && !all.zeros && FREQUENT * all.kinds[VALUE_MISSING] >= count))) {
        return table->dialect.absent;
    }
    const char sign = all.dash ? '-' : '.';
    NOTICE(
        table->reader, NO_LINE,
        "\"%c\" was read as absent; if it is a missing value, say what that means with --missing",
        sign);
    return sign;
}

void bc__read_matrix(struct plain *plain)
{
    static const char naming[2][2][28] = {{"without names", "with row names"},
                                          {"with column names", "with row and column names"}};
    struct table *table = &plain->table;
    struct gathered *cells = plain->cells;
    const bool header = has_header(plain);
    const size_t rows = table->count - header;
    size_t cols = 0;
    for (size_t c = 0; c < table->width; c++) {
        cols += table->column_roles[c] == ROLE_CELLS;
    }
    cells->thousands = bc__thousands_mark(table, &plain->columns, ROLE_CELLS);
    cells->advice = "; --skip-rows and --skip-columns leave annotations out, --text-cells takes "
                    "any text for an edge, and --format lists for a column's name";
    cells->absent = find_absent_sign(plain);
    cells->blanks_missing = table->dialect.sized;
    bc__gather_size(cells, NO_LINE, rows, cols);
    if (header) {
        bc__name_columns(table, &plain->header, &cells->col_names);
    }
    for (uint32_t row = 0; row < rows && !failed(table->reader); row++) {
        read_row(plain, &table->records[header + row], row);
    }
    if (header && rows > 1 && cells->row_names.count > 0 &&
        name_at(&cells->row_names, 0).length == 0) {
        const size_t line = table->records[1].line;
        NOTICE(table->reader, line,
               "read as a row without a name; if it is part of the header, give "
               "--skip-rows %zu",
               line);
    }
    NOTICE_IF(table->reader, rows == 0, table->records->line, "no rows follow this header");
    DESCRIBE(cells, "matrix", "matrix %s",
             naming[header][place_of(table, ROLE_NAMES) < table->width]);
    bc__drop_totals(plain, true);
    bc__review_names(cells, false);
}
