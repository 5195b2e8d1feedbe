/* Finds a matrix's header, its names and its annotations. The other columns hold cells. */
#include "io/read/table/plain.h"

/* So many numbers do not rise by chance. */
enum { LONG_RUN = 5 };

/* Whether a first record of numbers holds years or the like. */
static bool has_numeric_headings(const struct plain *plain)
{
    const struct columns *columns = &plain->columns;
    bool rising = true;
    bool steps = columns->count > 3;
    for (size_t c = 1; c < columns->count; c++) {
        uint64_t number;
        if (!span_to_count(columns->at[c].heading, &number)) {
            return false;
        }
        const double step = c > 1 ? columns->at[c].top.number - columns->at[c - 1].top.number : 1;
        rising &= step > 0;
        steps &= step == 1;
    }
    return plain->table.count > 1 && !plain->signs.binary_top &&
           (plain->signs.binary_rest || steps || (rising && columns->count > LONG_RUN));
}

static bool doubt_header(const struct table *table, bool header)
{
    NOTICE(table->reader, table->records->line,
           "\"%.*s\" was read as %s; if it is not, give --header %s",
           QUOTE(bc__record_line(table, table->records)), header ? "the header" : "a row of cells",
           header ? "no" : "yes");
    return header;
}

static bool find_header(const struct plain *plain)
{
    const struct table *table = &plain->table;
    const struct signs *signs = &plain->signs;
    if (plain->header.certain || signs->corner || signs->heads_values ||
        (signs->width == 1 && is_name(plain->columns.at->top.kind))) {
        return true;
    }
    if (signs->text_top) {
        return signs->value_columns == 0 || doubt_header(table, true);
    }
    /* Numbers alone are cells, even where pandas may have written 0,1,2 above them. */
    const bool like_headings =
        has_numeric_headings(plain) ||
        (heading_means(plain->columns.at, MEANS_ID) && !(signs->binary_top && signs->width > 3));
    return (signs->text_first || like_headings) &&
           doubt_header(table, like_headings && signs->text_first);
}

static bool find_row_names(const struct plain *plain, bool header)
{
    const struct signs *signs = &plain->signs;
    const struct column *first = plain->columns.at;
    if (plain->table.dialect.unnamed_rows) {
        return false;
    }
    if (signs->corner || (signs->text_first && !signs->ids_first) || plain->header.index_columns ||
        plain->table.dialect.format == FORMAT_MATRIX ||
        (header && bc__span_is(first->heading, "#OTU ID"))) {
        return true;
    }
    const bool binary = header ? !first->body.magnitudes : signs->binary_first;
    const bool before_label = signs->width > 2 && !bc__holds_values(&plain->columns, 1);
    const bool like_ids = signs->ids_first || signs->binary_rest || before_label ||
                          (signs->first.rising && plain->table.count > 3);
    const bool unlike_rest = plain->table.count >= LONG_RUN && !first->body.zeros &&
                             !first->body.punctuation &&
                             2 * signs->sparse_columns > signs->value_columns;
    if ((binary && !signs->ids_first) || !signs->first.distinct || signs->width == 1 ||
        !(like_ids || unlike_rest || header)) {
        return false;
    }
    /* Without a header the rule is that numbers alone are cells. */
    const bool names = like_ids && header;
    NOTICE(plain->table.reader, NO_LINE,
           "the first column was read as %s; if it is not, give --row-names %s",
           names ? "names" : "cells", names ? "no" : "yes");
    return names;
}

static uint8_t *role_of(const struct plain *plain, size_t column)
{
    return &plain->table.column_roles[plain->columns.at[column].place];
}

/* Among the cells, a column with any number in it has a slip, which is refused where it stands. */
static bool is_text(const struct plain *plain, size_t column, bool at_edge)
{
    const size_t *kinds = plain->columns.at[column].body.kinds;
    if (plain->cells->text_cells || kinds[VALUE_TEXT] == 0) {
        return false;
    }
    return kinds[VALUE_NUMBER] + kinds[VALUE_WORD] + kinds[VALUE_LETTER] == 0 ||
           ((at_edge || kinds[VALUE_NUMBER] == 0) && !bc__holds_values(&plain->columns, column) &&
            kinds[VALUE_TEXT] > kinds[VALUE_NUMBER]);
}

static bool is_like_cells(const struct plain *plain, size_t column)
{
    const struct column *at = &plain->columns.at[column];
    const size_t *kinds = at->body.kinds;
    const bool before_position =
        column + 1 < plain->columns.count && bc__means(at[1].heading, MEANS_POSITION);
    return kinds[VALUE_TEXT] == 0 && kinds[VALUE_NUMBER] + kinds[VALUE_WORD] > 0 &&
           (at->body.zeros || !at->body.magnitudes) && !before_position &&
           bc__means(at->heading, MEANS_EVERYDAY);
}

/* `beside` says that the next column towards the table's edge is an annotation. */
static bool is_headed_as_annotation(const struct plain *plain, size_t column, bool beside)
{
    const struct column *at = &plain->columns.at[column];
    /* A start and an end, of which only the start can be 0. */
    const bool range = column + 1 < plain->columns.count &&
                       bc__means(at[1].heading, MEANS_POSITION) && at[1].body.magnitudes &&
                       !at[1].body.zeros;
    return has_header(plain) && may_skip(plain->table.reader->options->skip_columns) &&
           ((bc__means(at->heading, MEANS_ANNOTATION) &&
             ((beside && column + 1 < plain->columns.count) || !is_like_cells(plain, column))) ||
            ((beside || range) && bc__means(at->heading, MEANS_POSITION)));
}

/* Annotations gather at both edges of the cells; those that are all text can stand anywhere. */
static void find_annotations(struct plain *plain, size_t first)
{
    const struct columns *columns = &plain->columns;
    size_t end = columns->count;
    bool beside = first > 0 && bc__means(columns->at->heading, MEANS_ANNOTATION);
    for (; first < end &&
           (columns->at[first].place < plain->header.index_columns || is_text(plain, first, true) ||
            is_headed_as_annotation(plain, first, beside));
         first++) {
        *role_of(plain, first) = ROLE_ANNOTATION;
        beside = true;
    }
    for (; end > first && (is_text(plain, end - 1, true) ||
                           is_headed_as_annotation(
                               plain, end - 1, end - 1 > first && is_text(plain, end - 2, true)));
         end--) {
        *role_of(plain, end - 1) = ROLE_ANNOTATION;
    }
    for (size_t c = first; c < end; c++) {
        *role_of(plain, c) = is_text(plain, c, false) ? ROLE_ANNOTATION : ROLE_CELLS;
    }
}

/* Where the first column repeats itself, as the outer level of an index does, the first label that
 * does not is the name. If there is none, the labels are joined. */
static void choose_names(struct plain *plain)
{
    const struct columns *columns = &plain->columns;
    size_t labels = 1;
    *role_of(plain, 0) = ROLE_NAMES;
    for (; !plain->signs.first.distinct && labels < columns->count && labels < MAX_LEVELS &&
           *role_of(plain, labels) == ROLE_ANNOTATION &&
           !bc__means(columns->at[labels].heading, MEANS_ANNOTATION) &&
           !bc__means(columns->at[labels].heading, MEANS_POSITION);
         labels++) {
        if (bc__survey_names(&plain->table, &columns->at[labels]).distinct) {
            *role_of(plain, 0) = ROLE_ANNOTATION;
            *role_of(plain, labels) = ROLE_NAMES;
            return;
        }
    }
    while (--labels > 0) {
        *role_of(plain, labels) = ROLE_NAMES;
    }
}

/* If only annotations hold anything, they are cells in a form that is to be refused. */
static bool leaves_cells(const struct plain *plain)
{
    for (size_t c = 0; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        if (*role_of(plain, c) == ROLE_CELLS &&
            (column->body.kinds[VALUE_BLANK] + 1 < plain->table.count || plain->table.count == 1)) {
            return true;
        }
    }
    return false;
}

static void tell_annotations(const struct plain *plain)
{
    const struct column *first = NULL;
    size_t count = 0;
    bool numbers = false;
    for (size_t c = plain->columns.count; c-- > 0;) {
        if (*role_of(plain, c) == ROLE_ANNOTATION) {
            first = &plain->columns.at[c];
            numbers |= first->body.kinds[VALUE_TEXT] == 0;
            count++;
        }
    }
    NOTICE_IF(plain->table.reader, first && plain->table.dialect.format == FORMAT_AUTO, NO_LINE,
              "left out %zu column%s as annotation, from column %" PRIu32
              " (\"%.*s\"); if there are cells among them, give %s",
              count, plural(count), first->place + 1, QUOTE(first->heading),
              numbers ? "--skip-columns none" : "--text-cells");
}

/* pandas writes its own numbers before those that reset_index() has made a column of. */
static void doubt_second_index(struct plain *plain)
{
    const struct column *second = &plain->columns.at[1];
    NOTICE_IF(plain->table.reader,
              plain->signs.corner && plain->signs.first.rising && plain->table.count > LONG_RUN &&
                  *role_of(plain, 1) == ROLE_CELLS &&
                  bc__survey_names(&plain->table, second).rising,
              NO_LINE,
              "the column \"%.*s\" was read as cells, though it rises like ids; if it "
              "names the rows, give --skip-columns 1 --row-names yes",
              QUOTE(second->heading));
}

/* A few columns of magnitudes beside many of 0 and 1 rather hold positions or counts. */
static void doubt_magnitudes(const struct plain *plain)
{
    const struct column *first = NULL;
    const struct column *last = NULL;
    size_t full = 0;
    size_t binary = 0;
    for (size_t c = 0; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        const bool cells = plain->table.column_roles[column->place] == ROLE_CELLS;
        binary += cells && !column->body.magnitudes;
        if (cells && column->body.magnitudes) {
            first = first ? first : column;
            last = column;
            full += !column->body.zeros;
        }
    }
    /* One alone may be a total, and is judged with those. */
    NOTICE_IF(plain->table.reader,
              full > 1 && full == (size_t)(last - first) + 1 && binary > full &&
                  plain->table.count > 3 && may_skip(plain->table.reader->options->skip_columns),
              NO_LINE,
              "the columns from \"%.*s\" to \"%.*s\" were read as cells, though all "
              "others hold only 0 and 1; "
              "if they describe the rows, give --skip-columns %" PRIu32 "-%" PRIu32,
              QUOTE(first->heading), QUOTE(last->heading), first->place + 1, last->place + 1);
}

void bc__find_matrix_roles(struct plain *plain)
{
    struct table *table = &plain->table;
    const struct options *options = table->reader->options;
    const bool header = options->header ? options->header == ANSWER_YES : find_header(plain);
    const bool named =
        options->row_names ? options->row_names == ANSWER_YES : find_row_names(plain, header);
    if (header) {
        *line_role(table, table->records) = ROLE_HEADER;
    }
    find_annotations(plain, named);
    const bool annotated = leaves_cells(plain);
    for (size_t c = named; !annotated && c < plain->columns.count; c++) {
        *role_of(plain, c) = ROLE_CELLS;
    }
    if (named) {
        choose_names(plain);
        doubt_second_index(plain);
    }
    doubt_magnitudes(plain);
    tell_annotations(plain);
    if (header) {
        bc__drop_repeated_headers(table);
    }
}
