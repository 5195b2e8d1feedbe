/* The lines above and below a table that are no part of it. */
#include "io/read/table/columns.h"

void bc__table_skip_title(struct table *table)
{
    *line_role(table, table->records++) = ROLE_TITLE;
    table->count--;
    table->titles++;
    table->short_header = false;
}

/* Such as "Exported:" or "Date,2019-01-01", padded by a spreadsheet or not. */
static bool is_detail(const struct table *table, const struct record *record,
                      const struct record *below)
{
    const struct span first = bc__table_field(table, record, record->margin).span;
    return record->used < below->used || record->width != below->width ||
           first.text[first.length - 1] == ':' ||
           (record->used - record->margin == 1 && below->used - below->margin > 1);
}

static bool has_words(const struct table *table, const struct record *record)
{
    return bc__has_kind(table, record, 1, record->used, ~0U << VALUE_LETTER);
}

void bc__table_skip_details(struct table *table)
{
    size_t details = 0;
    for (size_t gap = 1; gap <= MAX_TITLES && gap + 1 < table->count; gap++) {
        const struct record *below = &table->records[gap];
        if (below->after_gap && has_words(table, below)) {
            size_t i = 0;
            while (i < gap && is_detail(table, &table->records[i], below) &&
                   (table->records[i].used - table->records[i].margin <= 2 ||
                    table->delimiter == SPACES)) {
                i++;
            }
            details = i == gap ? gap : details;
        }
    }
    for (; details > 0; details--) {
        bc__table_skip_title(table);
    }
}

static enum value_kind kind_at(const struct table *table, const struct record *record,
                               size_t column)
{
    return value_of(bc__table_field(table, record, column).span).kind;
}

static bool is_lone_text(const struct table *table, const struct record *record)
{
    return record->used == record->margin + 1 &&
           kind_at(table, record, record->margin) == VALUE_TEXT;
}

/* Whether the record's first line has that text. */
static bool has_text(const struct table *table, const struct record *record, const char *text)
{
    return bc__span_from(bc__record_line(table, record), text).length > 0;
}

/* A title can split into as many fields as an edge list has: "Visits, June" or "Visits 2019". */
static bool is_prose(const struct table *table)
{
    const struct record *record = table->records;
    if (table->count < 3 || record->width > 2 || kind_at(table, record, 0) != VALUE_TEXT ||
        !has_words(table, record + 1)) {
        return false;
    }
    bool prose = table->delimiter == SPACES
                     ? kind_at(table, record, 1) == VALUE_NUMBER
                     : table->delimiter == ',' && has_text(table, record, ", ");
    for (size_t i = 1; prose && i < table->count && i <= MAX_TITLES; i++) {
        prose = table->delimiter == SPACES ? kind_at(table, record + i, 1) != VALUE_NUMBER
                                           : !has_text(table, record + i, ", ");
    }
    return prose || (table->delimiter == SPACES && record[1].after_gap);
}

/* Whether the record has text in every column but the first, and a number below the last. */
static bool heads_numbers(const struct table *table, const struct record *record)
{
    return !bc__has_kind(table, record, record->margin + 1, record->used,
                         1U << VALUE_BLANK | 1U << VALUE_NUMBER) &&
           is_name(kind_at(table, record, record->used - 1)) &&
           kind_at(table, record + 1, record->used - 1) == VALUE_NUMBER;
}

/* A title in several cells, or merged cells that group the headings, leave gaps above them. */
static bool has_gaps_above_header(const struct table *table)
{
    const struct record *below = table->records + 1;
    return table->count > 2 && below->used - below->margin > 2 && heads_numbers(table, below) &&
           bc__has_kind(table, table->records, below->margin + 1, below->used, 1U << VALUE_BLANK);
}

bool bc__starts_with_title(const struct table *table)
{
    const struct record *record = table->records;
    const struct record *below = record + 1;
    /* Further right, lone text may head a matrix's only column. */
    const bool placed =
        record->margin <= below->margin || (below->used > 2 && has_words(table, below));
    return (placed && below->width > 1 && is_lone_text(table, record)) || is_prose(table) ||
           has_gaps_above_header(table);
}

void bc__table_skip_footnotes(struct table *table)
{
    for (size_t notes = 0; notes < MAX_TITLES && table->count > 2; notes++) {
        const struct record *last = &table->records[table->count - 1];
        const bool apart = last->after_gap && last->width == 1 && last[-1].width > 1;
        if (!is_lone_text(table, last) || !(apart || has_text(table, last, ": "))) {
            return;
        }
        NOTICE(table->reader, last->line, "skipped as a note below the table: \"%.*s\"",
               QUOTE(bc__record_line(table, last)));
        *line_role(table, last) = ROLE_NOTE;
        table->count--;
    }
}

bool bc__is_size_line(const struct table *table, const struct record *record)
{
    uint64_t rows;
    uint64_t cols;
    return record->used == 2 && span_to_count(bc__table_field(table, record, 0).span, &rows) &&
           span_to_count(bc__table_field(table, record, 1).span, &cols) &&
           rows == (uint64_t)(table->records + table->count - record) - 1 && cols == table->width;
}

static bool starts_alike(const struct table *table, const struct record *a, const struct record *b)
{
    for (size_t column = 0; column < 2; column++) {
        const enum value_kind first = kind_at(table, a, column);
        const enum value_kind second = kind_at(table, b, column);
        if (first != VALUE_BLANK && (first == VALUE_NUMBER) != (second == VALUE_NUMBER)) {
            return false;
        }
    }
    return true;
}

void bc__table_report_titles(const struct table *table, bool has_header)
{
    if (table->titles == 0) {
        return;
    }
    const struct record *first = table->records - table->titles;
    const struct record *last = table->records - 1;
    const bool joined = !table->records->after_gap && last->used > table->margin + 1 &&
                        !bc__is_size_line(table, last);
    const bool alike = last->margin > table->margin || starts_alike(table, last, table->records);
    if (joined && last->width != table->records->width && alike &&
        (!has_header || table->count == 1)) {
        bc__refuse_width(table, last, table->records,
                         table->delimiter == SPACES
                             ? "put # before it if it is a title" SPACES_ADVICE
                             : "mend it, or put # before it if it is a title");
    }
    NOTICE(table->reader, first->line, "skipped %zu line%s above the table as a title: \"%.*s\"%s",
           table->titles, plural(table->titles), QUOTE(bc__record_line(table, first)),
           table->delimiter == SPACES && !has_header && joined ? SPACES_ADVICE : "");
}
