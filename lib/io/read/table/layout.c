/* Tells a matrix from an edge list. docs/formats.md has the rules. */
#include "io/read/table/plain.h"

/* Edge lists of numbers have up to four columns: two ids, a weight and a time. */
enum { WIDE = 5, BIFORCE_COLUMNS = 5 };

static bool all_values(const struct signs *signs)
{
    return signs->value_columns + 1 == signs->width;
}

/* But for a few columns of notes at the right. */
static bool mostly_values(const struct columns *columns, const struct signs *signs)
{
    return signs->width >= WIDE && bc__holds_values(columns, 1) && bc__holds_values(columns, 2) &&
           2 * signs->value_columns > signs->width;
}

static bool has_index(const struct plain *plain)
{
    const struct columns *columns = &plain->columns;
    const struct signs *signs = &plain->signs;
    if (!signs->corner || signs->width < 3 || signs->text_first) {
        return false;
    }
    /* Frames that were joined keep their own numbers. */
    if (!signs->first.distinct) {
        return columns->at->body.kinds[VALUE_NUMBER] + 1 == plain->table.count &&
               !plain->table.short_header && !bc__holds_values(columns, 1);
    }
    return !bc__holds_values(columns, 1) || !bc__holds_values(columns, 2) ||
           (signs->width > 3 && signs->first.rising && signs->text_top &&
            (heading_means(&columns->at[3], MEANS_VALUE) ||
             bc__span_is(columns->at[3].heading, "0")) &&
            is_name(columns->at[1].top.kind) &&
            (signs->width == 4 || heading_means(&columns->at[1], MEANS_ROW_END)));
}

/* A line that is one field short can also be a title, or the size of a bare matrix. */
static bool short_header_is_title(const struct plain *plain)
{
    const struct table *table = &plain->table;
    const struct signs *signs = &plain->signs;
    const bool cells_first = signs->binary_first && !signs->first.rising;
    if (!signs->text_first && (cells_first || bc__is_size_line(table, table->records))) {
        return true;
    }
    const bool cells = all_values(signs) || mostly_values(&plain->columns, signs) ||
                       (signs->first.distinct && signs->value_columns > 1 && signs->heads_values);
    return !has_index(plain) &&
           !(signs->corner && cells && (signs->first.distinct || signs->width >= WIDE) &&
             (signs->first.distinct || signs->text_first));
}

static bool holds_sides(const struct column *column)
{
    return !column->body.magnitudes && tally_names(&column->body) == 0 &&
           column->body.kinds[VALUE_NUMBER] > 0;
}

static bool is_biforce(const struct columns *columns)
{
    const struct column *at = columns->at;
    return columns->count == BIFORCE_COLUMNS &&
           ((bc__span_is(at[1].heading, "lvl1") && bc__span_is(at[3].heading, "lvl2")) ||
            (holds_sides(&at[1]) && holds_sides(&at[3]) && !bc__holds_values(columns, 2)));
}

static enum format in_doubt(const struct plain *plain, enum format chosen)
{
    const bool matrix = chosen == FORMAT_MATRIX;
    NOTICE(plain->table.reader, NO_LINE, "read as %s; if it is %s, give --format %s",
           matrix ? "a matrix" : "an edge list", matrix ? "an edge list" : "a matrix",
           matrix ? "edges" : "matrix");
    return chosen;
}

static enum format format_of_named(const struct plain *plain, const struct columns *columns,
                                   const struct signs *signs)
{
    if (signs->width == 2) {
        const bool one_column = signs->first.distinct && signs->binary_rest && columns->any_number;
        return one_column && !plain->indexed ? in_doubt(plain, FORMAT_EDGES) : FORMAT_EDGES;
    }
    if (signs->edge_headings && (plain->indexed || !signs->first.distinct)) {
        return in_doubt(plain, FORMAT_EDGES);
    }
    if (signs->first.distinct && (!columns->at->top_recurs || signs->width >= WIDE)) {
        /* The second of three columns could hold names: ids, or "x" beside numbers. */
        const struct tally *second = &columns->at[1].body;
        const bool ids =
            signs->width == 3 &&
            (second->magnitudes || (second->kinds[VALUE_WORD] > 0 && columns->any_number));
        return ids ? in_doubt(plain, FORMAT_MATRIX) : FORMAT_MATRIX;
    }
    const bool marks = signs->binary_rest && signs->width > 3;
    return in_doubt(plain, marks || signs->width >= WIDE ? FORMAT_MATRIX : FORMAT_EDGES);
}

/* Whether each line has a name of its own, and then text that no other line has. As edges they
 * would share no end, so they rather are cells that list genes. */
static bool lists_genes(struct plain *plain, const struct columns *columns,
                        const struct signs *signs)
{
    const bool known = bc__span_is(columns->at->heading, "orthogroup|orthogroups");
    const size_t gaps = signs->width < 3 ? 0 : columns->at[1].body.kinds[VALUE_BLANK];
    if (signs->width < 3 || !signs->first.distinct || columns->any_number || !signs->text_top ||
        !(known || gaps)) {
        return false;
    }
    for (size_t c = 1; c < 3; c++) {
        if (!holds_text(&columns->at[c]) ||
            !bc__survey_names(&plain->table, &columns->at[c]).unique) {
            return false;
        }
    }
    REQUIRE(plain->table.reader, known, NO_LINE,
            "no name in the first columns occurs twice, and some are blank; give --text-cells if "
            "this is a matrix whose "
            "cells list genes or the like, or --format edges if each line is an edge");
    const struct column *last = &columns->at[signs->width - 1];
    NOTICE_IF(plain->table.reader, !bc__survey_names(&plain->table, last).unique, NO_LINE,
              "\"%.*s\" was read as a species, though its cells repeat; if it is none, give "
              "--skip-columns %" PRIu32,
              QUOTE(last->heading), last->place + 1);
    plain->cells->text_cells = plain->header.certain = true;
    return true;
}

/* A line for each observation starts with its time or its id, and has two names among its numbers.
 */
static bool is_log(const struct plain *plain, const struct columns *columns,
                   const struct signs *signs)
{
    return signs->width > signs->value_columns + 2 &&
           2 * signs->sparse_columns <= signs->value_columns &&
           (bc__holds_times(&plain->table, columns->at) ||
            heading_means(columns->at, MEANS_RECORD));
}

/* Text in a later column is an edge's other end, or annotates the rows of a matrix. In an edge list
 * that is worth solving, names repeat. */
static enum format format_with_text(struct plain *plain, const struct columns *columns,
                                    const struct signs *signs)
{
    const struct column *last = &columns->at[columns->count - 1];
    const bool timed = heading_means(last, MEANS_TIME) && signs->value_columns == 2;
    const size_t values = signs->value_columns - timed;
    const bool text_second = !bc__holds_values(columns, 1);
    if (lists_genes(plain, columns, signs)) {
        return FORMAT_MATRIX;
    }
    if (values > 1 && is_log(plain, columns, signs)) {
        return in_doubt(plain, FORMAT_EDGES);
    }
    if (mostly_values(columns, signs) && (signs->first.distinct || !signs->edge_headings)) {
        return signs->first.distinct ? FORMAT_MATRIX : in_doubt(plain, FORMAT_MATRIX);
    }
    const bool headed = signs->heads_values || plain->header.certain;
    const bool annotated =
        heading_means(last, MEANS_ANNOTATION) || heading_means(&columns->at[1], MEANS_ANNOTATION);
    if (signs->first.distinct && (headed || annotated) && !signs->edge_headings &&
        values + annotated > 1) {
        return values + annotated > 2 ? FORMAT_MATRIX : in_doubt(plain, FORMAT_MATRIX);
    }
    if (headed && !signs->edge_headings && values > 1 && text_second) {
        const bool sparse = values > 2 && 2 * signs->sparse_columns > values;
        const bool named =
            plain->table.count > 3 && bc__survey_names(&plain->table, &columns->at[1]).distinct;
        return in_doubt(plain, sparse || named ? FORMAT_MATRIX : FORMAT_EDGES);
    }
    /* A second column that mixes numbers and text may hold cells such as "<1" or "50%". */
    const bool like_cells = signs->width > 2 && signs->text_first && signs->first.distinct &&
                            (columns->at[1].body.kinds[VALUE_NUMBER] > 0 || values > 1);
    return like_cells ? in_doubt(plain, FORMAT_EDGES) : FORMAT_EDGES;
}

/* FORMAT_AUTO if it is ambiguous. */
static enum format format_of_numbers(const struct plain *plain, const struct signs *signs)
{
    const bool binary = signs->binary_rest && signs->binary_top && signs->binary_first;
    if (signs->width == 2) {
        return binary ? in_doubt(plain, signs->text_top ? FORMAT_EDGES : FORMAT_MATRIX)
                      : FORMAT_EDGES;
    }
    const bool listed = signs->width > 2 && signs->text_top && signs->edge_headings;
    const bool sparse = 2 * signs->sparse_columns > signs->value_columns;
    if (listed && !binary && (signs->width < WIDE || !(signs->first.distinct || sparse))) {
        return in_doubt(plain, FORMAT_EDGES);
    }
    if (binary || signs->width >= WIDE) {
        return listed && signs->width < WIDE ? in_doubt(plain, FORMAT_MATRIX) : FORMAT_MATRIX;
    }
    return signs->width > 2 && signs->text_top && signs->binary_rest && signs->first.distinct
               ? FORMAT_MATRIX
               : FORMAT_AUTO;
}

static enum format format_of_body(struct plain *plain, const struct columns *columns,
                                  const struct signs *signs)
{
    if (is_biforce(columns) && !plain->indexed) {
        return FORMAT_BIFORCE;
    }
    if (!all_values(signs)) {
        return format_with_text(plain, columns, signs);
    }
    if (plain->table.count == 1 && signs->text_top && signs->width < WIDE) {
        return FORMAT_EDGES;
    }
    return signs->text_first ? format_of_named(plain, columns, signs)
                             : format_of_numbers(plain, signs);
}

/* What follows the line numbers decides, and a matrix has no use for them. */
static enum format format_after_index(struct plain *plain)
{
    const struct columns rest = bc__columns_after_first(&plain->columns);
    const struct signs signs = bc__read_signs(&plain->table, &rest);
    if (format_of_body(plain, &rest, &signs) != FORMAT_MATRIX) {
        return FORMAT_EDGES;
    }
    if (signs.text_first) {
        plain->table.column_roles[plain->columns.at->place] = ROLE_ANNOTATION;
        plain->columns = rest;
        plain->signs = signs;
    }
    plain->header.certain = true;
    return FORMAT_MATRIX;
}

static enum format format_of(struct plain *plain)
{
    const struct options *options = plain->table.reader->options;
    const struct signs *signs = &plain->signs;
    if (chooses_columns(options)) {
        return FORMAT_EDGES;
    }
    if (plain->table.dialect.format != FORMAT_AUTO || options->text_cells) {
        return FORMAT_MATRIX;
    }
    if (plain->header.index_columns > 1) {
        /* Two levels and one value make a Series. */
        const size_t levels = plain->header.index_columns;
        const bool series = signs->width == levels + 1;
        const bool grouped =
            signs->width > levels && heading_means(&plain->columns.at[levels], MEANS_AGGREGATE);
        return series || grouped || signs->edge_headings ? FORMAT_EDGES : FORMAT_MATRIX;
    }
    const struct column *ends[2];
    if (options->row_names != ANSWER_YES && bc__find_marked_ends(plain, ends) == SURE) {
        return FORMAT_EDGES;
    }
    if (plain->indexed) {
        return format_after_index(plain);
    }
    /* Numbers alone can also be an edge list with line numbers, or below a title. */
    const bool unsure_corner = signs->first.rising || plain->table.short_header;
    if (signs->corner && unsure_corner && !signs->text_first && signs->width > 2 &&
        signs->width < WIDE && signs->text_top && !signs->binary_rest) {
        return in_doubt(plain, FORMAT_MATRIX);
    }
    if (signs->corner || options->row_names == ANSWER_YES || plain->header.index_columns == 1) {
        return FORMAT_MATRIX;
    }
    return format_of_body(plain, &plain->columns, signs);
}

static void survey(struct plain *plain)
{
    bc__columns_survey(&plain->table, &plain->columns);
    if (!failed(plain->table.reader)) {
        plain->signs = bc__read_signs(&plain->table, &plain->columns);
    }
}

enum format bc__choose_layout(struct plain *plain, enum format format)
{
    struct table *table = &plain->table;
    struct reader *reader = table->reader;
    const struct signs *signs = &plain->signs;
    survey(plain);
    /* Without its first column, a table cannot show that its header lacks that field. */
    if (!failed(reader) && table->short_header && reader->options->header != ANSWER_YES &&
        !plain->header.certain && !table->column_roles[0] && !reader->options->text_cells &&
        short_header_is_title(plain)) {
        bc__table_skip_title(table);
        survey(plain);
    }
    if (failed(reader)) {
        return format;
    }
    plain->indexed = has_index(plain) && plain->header.index_columns < 2;
    if (format == FORMAT_AUTO &&
        !(signs->width == 1 && signs->text_first && !table->dialect.unnamed_rows)) {
        format = format_of(plain);
    }
    REQUIRE(reader, format != FORMAT_AUTO || plain->columns.count > 1, table->records->line,
            "found a single column, which is no graph; name the --delimiter or the --format");
    REQUIRE(reader, format != FORMAT_AUTO, table->records->line,
            "%zu columns of numbers are ambiguous; give --format edges if each line is a row, "
            "a column and a value, or --format matrix if the numbers are cells",
            plain->columns.count);
    plain->indexed = format != FORMAT_MATRIX && signs->corner && signs->width > 2 &&
                     plain->header.index_columns < 2;
    return format;
}
