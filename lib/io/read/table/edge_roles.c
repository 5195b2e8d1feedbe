/* Finds an edge list's two ends and its header. All but them and the value are annotations. */
#include "io/read/table/plain.h"

enum part { ROW, COL, VALUE, PARTS };

/* So many equal fields are no coincidence. */
enum { CONSTANT_LINES = 3 };

/* A log says when and where in no more columns than these, before it says who. */
enum { MAX_CIRCUMSTANCES = 32 };

struct choice {
    struct plain *plain;
    const struct columns *columns;
    const struct column *part[PARTS]; /* NULL while open, and for no value */
    bool doubtful;                    /* an end that no option names has a rival */
};

static bool is_free(const struct choice *choice, const struct column *column)
{
    return column != choice->part[ROW] && column != choice->part[COL] &&
           column != choice->part[VALUE] &&
           !(choice->plain->indexed && column == choice->columns->at);
}

static void apply_option(struct choice *choice, enum part part, const char *flag, const char *text)
{
    struct plain *plain = choice->plain;
    const struct table *table = &plain->table;
    const struct span option = span_of(text);
    uint64_t place;
    if (is_auto(text) || (part == VALUE && strcmp(text, "none") == 0)) {
        return;
    }
    if (span_to_count(option, &place) && place >= 1 && place <= table->width) {
        place--;
    } else if (part == VALUE && plain->dictionaries) {
        place = choice->columns->at[choice->columns->count - 1].place;
    } else {
        plain->header.certain = true;
        place = bc__find_heading(bc__table_split(table, table->records), table->width, option);
    }
    for (size_t c = 0; c < choice->columns->count; c++) {
        if (choice->columns->at[c].place == place) {
            choice->part[part] = &choice->columns->at[c];
            return;
        }
    }
    REQUIRE(table->reader, place >= table->width, NO_LINE, "%s \"%.*s\" is left out", flag,
            QUOTE(option));
    REFUSE(table->reader, table->records->line,
           "%s \"%.*s\" is neither a number from 1 to %" PRIu32 " nor a heading in \"%.*s\"", flag,
           QUOTE(option), table->width, QUOTE(bc__record_line(table, table->records)));
}

/* By the first field that is known, and by the last unless that is not. */
static bool fields_are(const struct table *table, const struct column *column,
                       bool (*test)(struct span))
{
    const struct record *record = &table->records[table->count - 1];
    if (table->count > 1 && !test(column->sample)) {
        return false;
    }
    const struct span last = bc__table_field(table, record, column->place).span;
    return test(last) ||
           (table->count > 1 && (last.length == 0 || value_of(last).kind == VALUE_MISSING));
}

bool bc__holds_times(const struct table *table, const struct column *column)
{
    return heading_means(column, MEANS_TIME) || fields_are(table, column, bc__is_time);
}

static bool is_relation(struct span text)
{
    return bc__means(text, MEANS_RELATION);
}

/* Whether a column rather says when, where, how or how often the two ends met. */
static bool is_circumstance(const struct plain *plain, const struct column *column)
{
    const struct tally *body = &column->body;
    const bool first = column == plain->columns.at;
    const bool headed = column->top.kind == VALUE_TEXT && !column->top_recurs;
    const bool flag = body->kinds[VALUE_TEXT] == 0 && !body->magnitudes && body->zeros;
    return bc__holds_times(&plain->table, column) || heading_means(column, MEANS_KIND) ||
           (!first && fields_are(&plain->table, column, is_relation)) ||
           (!holds_text(column) && heading_means(column, MEANS_VALUE)) ||
           (headed && !heading_means(column, MEANS_ID) &&
            (flag || (!holds_text(column) &&
                      (body->punctuation || heading_means(column, MEANS_SUMMARY))))) ||
           (first && plain->signs.first.rising && heading_means(column, MEANS_COUNTER)) ||
           (first && plain->signs.first.distinct && heading_means(column, MEANS_RECORD)) ||
           (!body->varies && plain->table.count + column->top_recurs > CONSTANT_LINES);
}

/* Whether it could be an end in place of a circumstance. */
static bool is_rival(const struct choice *choice, const struct column *column)
{
    const struct plain *plain = choice->plain;
    const bool related = column == choice->columns->at + 2 &&
                         fields_are(&plain->table, column - 1, is_relation) &&
                         (!holds_text(column - 2) || column->body.kinds[VALUE_NUMBER] == 0);
    return is_free(choice, column) && 3 * column->body.kinds[VALUE_BLANK] < plain->table.count &&
           !(plain->dictionaries && column + 1 == choice->columns->at + choice->columns->count) &&
           (related || ((holds_text(column) || heading_means(column, MEANS_ID)) &&
                        !is_circumstance(plain, column)));
}

/* A value stands after its two ends, whatever they hold: "plant,date,visits,observer". */
static bool has_value_third(const struct plain *plain)
{
    const struct column *first = plain->columns.at + plain->indexed;
    const size_t count = plain->columns.count - plain->indexed;
    return count > 2 && bc__can_be_value(first + 2) &&
           (heading_means(first + 2, MEANS_VALUE) || first[2].top.kind == VALUE_NUMBER) &&
           !heading_means(plain->columns.at, MEANS_COUNTER) &&
           !(count > 4 && bc__holds_times(&plain->table, first) && holds_text(first + 3) &&
             holds_text(first + 4));
}

static void choose_ends(struct choice *choice)
{
    struct plain *plain = choice->plain;
    const struct column *end = choice->columns->at + choice->columns->count;
    const struct column *named = choice->part[ROW] ? choice->part[ROW] : choice->part[COL];
    const struct column *marked[2];
    if (!(choice->part[ROW] && choice->part[COL]) &&
        bc__find_marked_ends(plain, marked) != UNMARKED) {
        choice->doubtful = true;
        plain->header.certain |= !named && bc__span_is(marked[0]->heading, "source");
        for (size_t i = 0; i < 2; i++) {
            if (is_free(choice, marked[i]) && (!named || named == marked[!i])) {
                choice->part[choice->part[ROW] ? COL : ROW] = marked[i];
            }
        }
    }
    const bool settled = has_value_third(plain);
    for (const struct column *column = choice->columns->at; column < end; column++) {
        const size_t open = (size_t)!choice->part[ROW] + !choice->part[COL];
        if (open == 0 || !is_free(choice, column)) {
            continue;
        }
        size_t rivals = 0;
        const bool passed = !settled && is_circumstance(plain, column);
        for (const struct column *later = column + 1;
             passed && later < end && rivals < open && later - column <= MAX_CIRCUMSTANCES;
             later++) {
            rivals += is_rival(choice, later);
        }
        choice->doubtful |= rivals >= open;
        /* After an end that an option names, the other is simply the first column left. */
        if (rivals < open || (named && column > named)) {
            choice->part[choice->part[ROW] ? COL : ROW] = column;
        }
    }
}

static void choose_columns(struct choice *choice)
{
    struct plain *plain = choice->plain;
    struct reader *reader = plain->table.reader;
    const struct options *options = reader->options;
    const struct column **part = choice->part;
    const struct column *last = &choice->columns->at[choice->columns->count - 1];
    plain->dictionaries = choice->columns->count > 2 && (bc__span_starts(last->heading, "{'") ||
                                                         bc__span_is(last->heading, "{}"));
    REQUIRE(reader, !plain->dictionaries || choice->columns->count == 3 || chooses_columns(options),
            plain->table.records->line,
            "more than two names stand before the {...}; if names hold the delimiter, have "
            "networkx write another one");
    apply_option(choice, ROW, "--row-column", options->row_column);
    apply_option(choice, COL, "--col-column", options->col_column);
    apply_option(choice, VALUE, "--value-column", options->value_column);
    choose_ends(choice);
    REQUIRE(reader, part[ROW] && part[COL], plain->table.records->line,
            "an edge list needs two columns of names; is the --delimiter right?");
    if (!failed(reader) && is_auto(options->value_column)) {
        part[VALUE] = plain->dictionaries ? last : bc__choose_value(plain, part[ROW], part[COL]);
        plain->value_guessed = part[VALUE] && !plain->dictionaries;
    }
    if (part[ROW] == part[COL] || part[ROW] == part[VALUE] || part[COL] == part[VALUE]) {
        bc__reader_report(
            reader, BC_ERROR_ARGUMENT, NO_LINE,
            "--row-column, --col-column and --value-column must name different columns");
    }
}

/* Text above numbers. Names can be numbers too, so there it takes numbers alone. */
static bool top_differs_in_kind(const struct choice *choice)
{
    for (size_t c = 0; c < choice->columns->count; c++) {
        const struct column *column = &choice->columns->at[c];
        const size_t *kinds = column->body.kinds;
        const size_t names = tally_names(&column->body);
        if (column == choice->part[ROW] || column == choice->part[COL]) {
            if ((is_name(column->top.kind) || column->top.kind == VALUE_WORD) &&
                kinds[VALUE_NUMBER] > 0 && names + kinds[VALUE_WORD] == 0) {
                return true;
            }
        } else if (is_name(column->top.kind) && !choice->plain->dictionaries &&
                   (names < kinds[VALUE_NUMBER] || (names == 0 && kinds[VALUE_WORD] > 0))) {
            return true;
        }
    }
    return false;
}

/* Text that never occurs again. pandas heads an unnamed column of values with 0. */
static bool top_stands_apart(const struct choice *choice)
{
    const struct plain *plain = choice->plain;
    for (size_t c = 0; c < choice->columns->count; c++) {
        const struct column *column = &choice->columns->at[c];
        const enum value_kind kind = column->top.kind;
        const bool end = column == choice->part[ROW] || column == choice->part[COL];
        if (column == choice->part[VALUE]) {
            if (!is_name(kind) && !(bc__span_is(column->heading, "0") &&
                                    !(plain->signs.first.distinct && column->body.zeros))) {
                return false;
            }
        } else if (column->top_recurs ? end || is_name(kind)
                   : end              ? !is_name(kind) && kind != VALUE_WORD
                         : is_relation(column->heading) || bc__is_time(column->heading)) {
            return false;
        }
    }
    return !plain->dictionaries;
}

static bool find_header(const struct choice *choice)
{
    struct plain *plain = choice->plain;
    const struct table *table = &plain->table;
    if (table->reader->options->header != ANSWER_AUTO) {
        return table->reader->options->header == ANSWER_YES;
    }
    if (plain->header.certain || plain->indexed) {
        return true;
    }
    plain->header_by_kind = top_differs_in_kind(choice);
    if (plain->header_by_kind || !top_stands_apart(choice)) {
        return plain->header_by_kind;
    }
    const struct column *value = choice->part[VALUE];
    const bool like_edge = value && value->top.kind == VALUE_NUMBER && plain->signs.first.distinct;
    const bool header = !choice->columns->top_repeats && !like_edge;
    NOTICE(table->reader, table->records->line,
           "\"%.*s\" was read as %s; if it is %s, give --header %s",
           QUOTE(bc__record_line(table, table->records)), header ? "a header" : "an edge",
           header ? "an edge" : "a header", header ? "no" : "yes");
    return header;
}

/* Columns that were left out by no option may be the ones that the user meant. */
static void tell_ignored(const struct choice *choice, const struct column *first, size_t count)
{
    const struct plain *plain = choice->plain;
    const bool like_lists = !plain->signs.heads_values;
    NOTICE(plain->table.reader, NO_LINE,
           "took the names from columns %" PRIu32 " and %" PRIu32 " and ignored %zu "
           "other column%s, from column %" PRIu32 " (\"%.*s\"); --row-column, "
           "--col-column and --value-column choose otherwise%s",
           choice->part[ROW]->place + 1, choice->part[COL]->place + 1, count, plural(count),
           first->place + 1, QUOTE(first->heading),
           like_lists ? ", and --format lists or --text-cells reads every column" : "");
}

void bc__find_edge_roles(struct plain *plain)
{
    struct table *table = &plain->table;
    struct choice choice = {.plain = plain, .columns = &plain->columns};
    choose_columns(&choice);
    if (failed(table->reader)) {
        return;
    }
    const struct column *ignored = NULL;
    size_t count = 0;
    for (size_t c = plain->columns.count; c-- > 0;) {
        const struct column *column = &plain->columns.at[c];
        table->column_roles[column->place] = column == choice.part[ROW]     ? ROLE_ROW_END
                                             : column == choice.part[COL]   ? ROLE_COL_END
                                             : column == choice.part[VALUE] ? ROLE_VALUE
                                                                            : ROLE_ANNOTATION;
        ignored = is_free(&choice, column) ? column : ignored;
        count += is_free(&choice, column);
    }
    if (ignored && (choice.doubtful || !chooses_columns(table->reader->options))) {
        tell_ignored(&choice, ignored, count);
    }
    if (find_header(&choice)) {
        *line_role(table, table->records) = ROLE_HEADER;
        bc__drop_repeated_headers(table);
    }
}
