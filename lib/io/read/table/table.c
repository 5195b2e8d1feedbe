#include "io/read/table/columns.h"

enum { ANY_WIDTH = 0 };

inline struct splitter bc__table_fields(const struct table *table, const struct record *record)
{
    /* In GCT a quote means nothing, so it cannot join two lines. */
    const char *end = table->dialect.sized
                          ? record->text + bc__record_line(table, record).length + 1
                          : table->end;
    struct splitter splitter = split_at(record->text, end, table->delimiter);
    for (size_t i = 0; i < table->margin && i < record->margin; i++) {
        take_field(&splitter);
    }
    return splitter;
}

bool bc__has_kind(const struct table *table, const struct record *record, size_t first, size_t end,
                  unsigned kinds)
{
    struct splitter splitter = bc__table_fields(table, record);
    bool found = false;
    for (size_t column = 0; column < end && !found; column++) {
        found = kinds >> value_of(take_field(&splitter)).kind & 1 && column >= first;
    }
    return found;
}

struct field bc__table_field(const struct table *table, const struct record *record, size_t column)
{
    struct splitter splitter = bc__table_fields(table, record);
    struct field field;
    while (bc__next_field(&splitter, &field) && column-- > 0) {
    }
    return field;
}

const struct field *bc__table_split(const struct table *table, const struct record *record)
{
    return bc__table_split_first(table, record, table->width);
}

const struct field *bc__table_split_first(const struct table *table, const struct record *record,
                                          size_t count)
{
    struct splitter splitter = bc__table_fields(table, record);
    size_t c = 0;
    if (table->short_header && record == table->records) {
        table->fields[c++] = (struct field){span_of(""), false};
    }
    for (struct field *fields = table->fields; c < count; c++) {
        next_field(&splitter, &fields[c]);
    }
    return table->fields;
}

void bc__table_sweep(struct table *table)
{
    size_t kept = 1;
    for (size_t i = 1; i < table->count; i++) {
        if (*line_role(table, &table->records[i]) == ROLE_NONE) {
            table->records[kept++] = table->records[i];
        }
    }
    table->count = kept;
}

struct span bc__record_line(const struct table *table, const struct record *record)
{
    struct span rest = span_between(record->text, table->end);
    struct span line = rest;
    bc__cut_line(&rest, &line);
    return line;
}

void bc__table_tell_comment(const struct table *table, const struct record *comment)
{
    NOTICE(table->reader, comment->line,
           "skipped as a comment: \"%.*s\"; if it is data, quote its first name",
           QUOTE(bc__record_line(table, comment)));
}

static bool starts_hashed(const char *at)
{
    return *at == '#' || *at == '%';
}

static bool is_plain_comment(const char *at, const char *end)
{
    return (starts_hashed(at) && strchr(" \t\n#%!-=", at[1])) ||
           (*at == '`' && bc__span_starts(span_between(at, end), "```"));
}

static void measure(struct table *table, struct splitter *splitter, struct record *record)
{
    size_t width = 0;
    size_t margin = 0;
    size_t used = 0;
    for (struct field field; next_field(splitter, &field);) {
        width++;
        used = field.span.length > 0 ? width : used;
        margin += used == 0;
    }
    record->width = (uint32_t)width;
    record->margin = used ? (uint32_t)margin : 0;
    record->used = (uint32_t)used;
    if (width >= UINT32_MAX) {
        bc__reader_report(table->reader, BC_ERROR_LIMIT, record->line, "too many fields");
    }
}

/* Two stray quotes can make one record of lines that each are as wide as the table. */
static void doubt_quote(struct table *table, const struct record *record)
{
    const struct span line = bc__record_line(table, record);
    size_t fields = 1;
    for (size_t i = 0; i < line.length; i++) {
        fields += line.text[i] == table->delimiter;
    }
    const char *next = line.text + line.length + 1;
    NOTICE_IF(table->reader,
              fields == record->width && fields > 2 &&
                  memchr(next, table->delimiter, strcspn(next, "\"\n")) && once(&table->told_quote),
              record->line,
              "a quoted field runs on into the next line; if its quotes are stray, delete them");
}

/* Splits the record at `record->text`. A comment gets no width, but for one inside the table. */
static struct splitter scan_record(struct table *table, struct record *record)
{
    const char *at = record->text;
    const bool names_it = record->line == 1 && names_delimiter(at, table->end);
    const bool comment = !table->sheet && (names_it || is_plain_comment(at, table->end));
    struct splitter splitter = bc__table_fields(table, record);
    record->hashed = comment || (!table->sheet && starts_hashed(at));
    if (record->hashed) {
        /* A quote in a comment must not swallow the lines below it. */
        splitter.end = at + bc__record_line(table, record).length + 1;
    }
    measure(table, &splitter, record);
    splitter.open_quote &= !record->hashed && !table->dialect.sized;
    if (splitter.line_feeds > 0) {
        doubt_quote(table, record);
    }
    if (record->hashed && table->count == 0 && bc__tool_of(table, record)) {
        record->hashed = false;
    } else if (!comment) {
        /* A lone # can head a column of numbers. */
        record->hashed = record->hashed && (at[1] != table->delimiter || record->used == 1);
    } else {
        if (table->count > 0 && table->delimiter != SPACES && record->used > 1 &&
            record->width == table->records[table->count - 1].width && once(&table->told_comment)) {
            bc__table_tell_comment(table, record);
        }
        record->width = 0;
    }
    return splitter;
}

static void find_records(struct table *table, const char *at)
{
    bool gap = false;
    for (size_t line = 1; at < table->end && !failed(table->reader); line++) {
        struct record record = {.text = at, .line = line, .after_gap = gap};
        if (*line_role(table, &record) != ROLE_NONE) {
            at += bc__record_line(table, &record).length + 1;
            continue;
        }
        const struct splitter splitter = scan_record(table, &record);
        if (splitter.open_quote) {
            REQUIRE(table->reader, table->partial, line, "a quote is opened and never closed");
            return;
        }
        if (record.width > 0 && record.used > 0) {
            table->records[table->count++] = record;
        }
        gap = record.width > 0 ? record.used == 0 : gap;
        line += splitter.line_feeds;
        at = splitter.at;
    }
}

/* The width of most records that are surely no comments, if there are such. Titles, which come
 * first, get no vote where they might win it. */
static uint32_t usual_width(const struct table *table)
{
    size_t widths[SAMPLE_RECORDS];
    size_t count = 0;
    for (int with_hashed = 0; with_hashed < 2 && count == 0; with_hashed++) {
        for (size_t i = 0; i < table->count && count < SAMPLE_RECORDS; i++) {
            const struct record *record = &table->records[i];
            const bool title = count == 0 && record->width == 1 && i + 1 < table->count;
            if (!title && (with_hashed || !record->hashed)) {
                widths[count++] = record->width;
            }
        }
    }
    size_t votes;
    return (uint32_t)bc__commonest_width(widths, count, &votes);
}

static bool is_as_wide(const struct record *record, uint32_t width)
{
    return width == ANY_WIDTH || record->width == width;
}

/* A line such as #tag,x is data if it is as wide as the table and such lines occur inside it. */
static void drop_comments(struct table *table, uint32_t width)
{
    size_t first_plain = 0;
    while (first_plain < table->count && table->records[first_plain].hashed) {
        first_plain++;
    }
    bool hashed_names = first_plain == table->count;
    for (size_t i = first_plain; i < table->count; i++) {
        hashed_names |= table->records[i].hashed && is_as_wide(&table->records[i], width);
    }
    size_t kept = 0;
    size_t first_kept_line = NO_LINE;
    for (size_t i = 0; i < table->count; i++) {
        const struct record record = table->records[i];
        if (record.hashed && !(hashed_names && is_as_wide(&record, width))) {
            table->comment =
                i < first_plain && is_as_wide(&record, width) ? record : table->comment;
            continue;
        }
        first_kept_line = record.hashed && !first_kept_line ? record.line : first_kept_line;
        table->records[kept++] = record;
    }
    table->count = kept;
    NOTICE_IF(table->reader, first_kept_line, first_kept_line,
              "read as data, as it is as wide as the table; to make it a comment, put "
              "a space after the # or %%");
}

static bool fits(const struct record *record, uint32_t used)
{
    return record->width >= used && record->used <= used;
}

/* How many columns hold anything, in the records of the usual width. */
static uint32_t used_columns(const struct table *table, uint32_t width)
{
    uint32_t used = 0;
    for (size_t i = 0; i < table->count; i++) {
        const struct record *record = &table->records[i];
        used = record->width == width && record->used > used ? record->used : used;
    }
    return used;
}

static bool is_short_header(const struct table *table, uint32_t used)
{
    const struct record *record = table->records;
    return table->count > 1 && used > 2 && record->used == used - 1 && record->margin == 0 &&
           record->width + 1 == record[1].width && fits(record + 1, used);
}

void bc__refuse_width(const struct table *table, const struct record *record,
                      const struct record *model, const char *advice)
{
    REFUSE(table->reader, record->line, "%" PRIu32 " field%s, but line %zu has %" PRIu32 "; %s",
           record->width, plural(record->width), model->line, model->width, advice);
}

static void find_extent(struct table *table, uint32_t width)
{
    const uint32_t used = used_columns(table, width);
    while (table->count > 1 && table->titles < MAX_TITLES) {
        table->short_header = is_short_header(table, used);
        if (table->short_header || (fits(table->records, used) && !bc__starts_with_title(table))) {
            break;
        }
        bc__table_skip_title(table);
    }
    const struct record *model = table->records;
    while (model->width != width && model + 1 < table->records + table->count) {
        model++;
    }
    uint32_t margin = table->records->margin;
    uint32_t end = 0;
    for (size_t i = table->short_header; i < table->count; i++) {
        const struct record *record = &table->records[i];
        if (used > 0 && !fits(record, used) && record != model) {
            bc__refuse_width(table, record, model,
                             record->width + model->width == 2 + 3
                                 ? "mend it, or give --format edges if only some edges have "
                                   "a value, or --format lists"
                                 : "all lines need as many, so quote names that hold the "
                                   "--delimiter, or give --format lists");
            return;
        }
        margin = record->margin < margin ? record->margin : margin;
        end = record->used > end ? record->used : end;
    }
    table->margin = margin;
    table->width = end - margin;
}

/* networkx writes a weight only where the edge has one. */
static bool has_optional_values(const struct table *table)
{
    const struct record *bare = NULL;
    bool valued = false;
    for (const struct record *record = table->records; record < table->records + table->count;
         record++) {
        if (!record->hashed && (record->width < 2 || record->width > 3)) {
            return false;
        }
        bare = !bare && !record->hashed && record->width == 2 ? record : bare;
        valued |= !record->hashed && record->width == 3 &&
                  value_of(bc__table_field(table, record, 2).span).kind == VALUE_NUMBER;
    }
    /* A short first line alone is R's header. */
    const struct record *last = table->records + table->count - 1;
    while (bare && last > bare && (last->hashed || last->width == 3)) {
        last--;
    }
    if (!bare || !valued || last == table->records) {
        return false;
    }
    NOTICE(table->reader, bare->line, "an edge without a value counts as 1");
    return true;
}

void bc__table_frame(struct table *table, bool ragged)
{
    /* Beside the cells, a table has no more columns than these. */
    enum { OTHER_COLUMNS = 1 << 16 };
    struct reader *reader = table->reader;
    drop_comments(table, ragged ? ANY_WIDTH : usual_width(table));
    if (table->count == 0) {
        REFUSE(reader, NO_LINE, "it holds nothing but comments, empty rows and skipped lines");
        return;
    }
    table->optional_values = reader->options->format == FORMAT_EDGES && has_optional_values(table);
    if (ragged || table->optional_values) {
        for (size_t i = 0; i < table->count; i++) {
            table->width =
                table->records[i].used > table->width ? table->records[i].used : table->width;
        }
    } else {
        bc__table_skip_details(table);
        bc__table_skip_footnotes(table);
        find_extent(table, usual_width(table));
    }
    if (table->width - (int64_t)OTHER_COLUMNS > reader->options->max_vertices &&
        !lists_skips(reader->options->skip_columns)) {
        bc__reader_report(reader, BC_ERROR_LIMIT, NO_LINE,
                          "%" PRIu32 " columns are past the limit of %" PRId64
                          " vertices; --max-vertices raises it",
                          table->width, reader->options->max_vertices);
    } else if (GROW(reader, table->fields, (size_t)table->width + 1) &&
               GROW(reader, table->column_roles, (size_t)table->width + 1)) {
        memset(table->column_roles, ROLE_NONE, table->width);
    }
}

/* What has a role already must not sway the choice of the delimiter. */
static struct span after_preamble(const struct table *table, struct span text)
{
    struct span line;
    for (size_t i = 0; i + 1 < table->lines && table->line_roles[i] != ROLE_NONE; i++) {
        bc__cut_line(&text, &line);
    }
    return text;
}

void bc__table_load(struct table *table, struct span text)
{
    struct reader *reader = table->reader;
    /* Counting is cheaper than growing the arrays. */
    size_t filled = 0;
    for (struct span rest = text, line; bc__cut_line(&rest, &line); table->lines++) {
        filled += line.length > 0;
    }
    table->end = text.text + text.length;
    if (!GROW(reader, table->records, filled + 1) ||
        !GET_ZEROS(reader, table->line_roles, table->lines)) {
        return;
    }
    bc__read_preamble(table, text);
    bc__skip_numbered_lines(table);
    const bool lists =
        reader->options->format == FORMAT_LISTS || table->dialect.format == FORMAT_LISTS;
    table->delimiter =
        (char)(table->sheet ? '\t'
                            : bc__find_delimiter(reader, after_preamble(table, text), lists));
    find_records(table, text.text);
    bc__skip_named_lines(table);
}
