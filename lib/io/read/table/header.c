/* Headers that are more, or less, than a first line of text. */
#include "io/read/table/plain.h"

/* Enough to get past any header to some cells. */
enum { SAMPLE = 4 * MAX_LEVELS };

/* The first records, which are judged by the columns that end up holding values. */
struct sample {
    struct table *table;
    size_t count;
    uint8_t *ends_in; /* for each column, the kind of its last field that is not blank */
    size_t values;    /* columns after the first that end in one */
};

struct line {
    struct span name; /* its first field */
    size_t text;      /* fields above values that hold text */
    size_t words;     /* the same, with such headings as n and x */
    size_t blanks;
    bool magnitudes;
    bool distinct; /* it tells the columns of values apart */
};

static bool holds_values(const struct sample *sample, size_t column)
{
    return column > 0 && sample->ends_in[column] != VALUE_BLANK &&
           sample->ends_in[column] != VALUE_TEXT;
}

static void take_sample(struct sample *sample)
{
    struct table *table = sample->table;
    const struct span top = bc__record_line(table, table->records);
    size_t open = table->width;
    for (size_t r = sample->count; r-- > 1 && open > 0;) {
        if (record_is(table, &table->records[r], top)) {
            continue;
        }
        const struct field *fields = bc__table_split(table, &table->records[r]);
        for (size_t c = 0; c < table->width; c++) {
            if (sample->ends_in[c] == VALUE_BLANK && fields[c].span.length > 0) {
                sample->ends_in[c] = (uint8_t)value_of(fields[c].span).kind;
                sample->values += holds_values(sample, c);
                open--;
            }
        }
    }
}

static struct line look(const struct sample *sample, const struct record *record)
{
    struct table *table = sample->table;
    const struct field *fields = bc__table_split(table, record);
    struct name_list seen = {0};
    size_t letters = 0;
    size_t marks = 0;
    struct line line = {.name = fields->span, .distinct = true};
    for (size_t c = 1; c < table->width; c++) {
        if (!holds_values(sample, c)) {
            continue;
        }
        const struct value value = value_of(fields[c].span);
        line.text += value.kind == VALUE_TEXT;
        line.blanks += value.kind == VALUE_BLANK;
        line.magnitudes |= is_magnitude(value);
        letters += value.kind == VALUE_LETTER && sample->ends_in[c] == VALUE_NUMBER;
        marks += value.kind == VALUE_WORD && sample->ends_in[c] == VALUE_NUMBER;
        const uint32_t known = seen.count;
        line.distinct = line.distinct && value.kind != VALUE_BLANK &&
                        bc__names_intern(table->reader, &seen, fields[c].span) == known;
    }
    line.words = line.text + letters ? line.text + letters + marks : 0;
    bc__names_release(table->reader, &seen);
    return line;
}

/* Tables of microbial counts start with such a header as "#OTU ID". */
static void take_comment(struct sample *sample, struct header *header)
{
    struct table *table = sample->table;
    if (!table->comment.text || table->short_header || table->width < 2) {
        return;
    }
    const struct line top = look(sample, table->records);
    const struct line comment = look(sample, &table->comment);
    const bool ids = bc__means(comment.name, MEANS_ID) || comment.name.length == 1;
    const bool named =
        is_name(value_of(top.name).kind) && table->reader->options->header == ANSWER_AUTO;
    const bool above_values =
        table->count == 1 ? ids : comment.words > 0 || holds_values(sample, 1);
    if (!bc__span_is(comment.name, "#OTU ID")) {
        if (top.words > 0 || top.name.length == 0 || !(ids || named) || !above_values) {
            return;
        }
        NOTICE(table->reader, table->comment.line,
               "\"%.*s\" was read as the header; if it is a comment, give --header no",
               QUOTE(bc__record_line(table, &table->comment)));
    }
    /* The comment was a record once, so there is room. */
    memmove(table->records + 1, table->records, table->count++ * sizeof *table->records);
    *table->records = table->comment;
    table->comment.text = NULL;
    header->certain = true;
}

void bc__drop_repeated_headers(struct table *table)
{
    const struct span top = bc__record_line(table, table->records);
    size_t first = NO_LINE;
    if (value_of(bc__table_field(table, table->records, 0).span).kind == VALUE_NUMBER) {
        return;
    }
    for (size_t r = table->count; r-- > 1;) {
        if (record_is(table, &table->records[r], top)) {
            first = table->records[r].line;
            *line_role(table, &table->records[r]) = ROLE_HEADER;
        }
    }
    if (first != NO_LINE) {
        NOTICE(table->reader, first, "skipped, as it repeats the header");
        bc__table_sweep(table);
    }
}

/* Whether the records from `first` on all have names in their first `columns` fields. */
static bool are_named(const struct sample *sample, size_t first, size_t columns)
{
    for (size_t r = first; r < sample->count; r++) {
        if (bc__has_kind(sample->table, &sample->table->records[r], 0, columns,
                         1U << VALUE_BLANK)) {
            return false;
        }
    }
    return first < sample->count;
}

/* Below the levels of its columns, pandas gives the names of the rows' levels a line of their own.
 * Where a level is a number, its column counts as one of values. */
static bool names_the_index(const struct sample *sample, size_t r)
{
    const struct table *table = sample->table;
    const struct record *record = &table->records[r];
    const size_t used = record->used - table->margin;
    const struct record *top = table->records - (r == 1 && table->titles > 0);
    const size_t blanks = top->margin > table->margin ? top->margin - table->margin : 1;
    return r + 1 < table->count && used < table->width &&
           !bc__has_kind(table, record, 0, used, 1U << VALUE_NUMBER) &&
           (used <= blanks || sample->ends_in[used - 1] == VALUE_TEXT);
}

static bool is_text(const struct sample *sample, const struct line *line)
{
    return 2 * line->words > sample->values;
}

static bool is_level(const struct sample *sample, const struct line *lines, size_t r, size_t index)
{
    const struct line *top = lines;
    const struct line *line = &lines[r];
    if (line->words > 0 && sample->table->records[r].hashed) {
        return true;
    }
    if (is_text(sample, line)) {
        return line->name.length == 0 || !top->distinct || r < index;
    }
    if (line->name.length > 0) {
        return r < index && !top->distinct;
    }
    /* Blanks may also be the absent cells of a matrix without names. */
    const bool named = sample->ends_in[0] == VALUE_TEXT || top->words > 0 ||
                       (sample->ends_in[0] == VALUE_NUMBER && top->blanks + line->blanks == 0);
    /* R, which writes no levels, quotes a name that is empty. */
    const bool unlike_cells = line->magnitudes && *sample->table->records[r].text != '"';
    return top->name.length == 0 && named && (!top->distinct || unlike_cells || r < index) &&
           are_named(sample, r + MAX_LEVELS < sample->count ? r + MAX_LEVELS : sample->count - 1,
                     1);
}

/* The merged cells of a workbook leave gaps, for which their line has been taken for a title. */
static bool follows_merged_level(const struct sample *sample)
{
    const struct table *table = sample->table;
    const struct record *title = table->records - (table->titles > 0);
    return table->titles > 0 && title->line + 1 == table->records->line &&
           title->used > table->margin + 1 && sample->ends_in[table->width - 1] == VALUE_NUMBER;
}

static void keep_one_level(struct table *table, struct header *header, const struct line *lines,
                           size_t levels, size_t end)
{
    size_t naming = 0;
    while (naming < levels && !lines[naming].distinct) {
        naming++;
    }
    if (naming == levels) {
        header->level_count = levels;
        memcpy(header->levels, table->records, levels * sizeof *table->records);
    }
    NOTICE(table->reader, table->records->line,
           "the header was taken to run to line %zu; to keep a row out of it, give "
           "--skip-rows none",
           table->records[end - 1].line);
    for (size_t r = 0; r < end; r++) {
        *line_role(table, &table->records[r]) = ROLE_HEADER;
    }
    *table->records = table->records[naming < levels ? naming : 0];
    bc__table_sweep(table);
    header->certain = true;
}

static void find_levels(const struct sample *sample, struct header *header, struct line *lines)
{
    struct table *table = sample->table;
    size_t index = 1;
    while (index <= MAX_LEVELS && index < table->count && !names_the_index(sample, index)) {
        index++;
    }
    index = index <= MAX_LEVELS && index < table->count ? index : 0;
    size_t levels = 1;
    for (; levels < MAX_LEVELS && levels + 1 < table->count && levels != index; levels++) {
        lines[levels] = look(sample, &table->records[levels]);
        if (is_level(sample, lines, levels, index)) {
            continue;
        }
        if (is_text(sample, &lines[levels]) && lines[levels].text > 0 &&
            2 * sample->values > table->width) {
            REFUSE(table->reader, table->records[levels].line,
                   "\"%.*s\" holds text where cells belong; if it describes the columns, "
                   "leave it and any others like it out with --skip-rows %zu",
                   QUOTE(bc__record_line(table, &table->records[levels])),
                   table->records[levels].line);
        }
        break;
    }
    const bool indexed = levels == index && (levels > 1 || follows_merged_level(sample));
    if (indexed) {
        header->index_columns = table->records[index].used - table->margin;
    }
    if (levels > 1 || indexed) {
        keep_one_level(table, header, lines, levels, levels + indexed);
    }
}

static void read_sample(struct sample *sample, struct header *header)
{
    struct table *table = sample->table;
    const struct options *options = table->reader->options;
    struct line lines[MAX_LEVELS];
    take_sample(sample);
    take_comment(sample, header);
    lines[0] = look(sample, table->records);
    if (lines->words > 0) {
        bc__drop_repeated_headers(table);
    }
    sample->count = table->count < SAMPLE ? table->count : SAMPLE;
    const size_t blanks = table->records->margin - table->margin;
    const bool headed = lines->words > 0 || lines->name.length == 0;
    if (sample->values > 1 && !options->text_cells && !table->short_header &&
        may_skip(options->skip_rows) && (headed || is_name(value_of(lines->name).kind))) {
        find_levels(sample, header, lines);
    }
    sample->count = table->count < SAMPLE ? table->count : SAMPLE;
    const bool unnamed_series =
        blanks + 1 == table->width &&
        bc__span_is(bc__table_field(table, table->records, blanks).span, "0");
    if (blanks > 1 && (lines->words > 0 || unnamed_series || sample->ends_in[0] == VALUE_TEXT) &&
        are_named(sample, 1, blanks)) {
        header->certain = true;
        header->index_columns = blanks;
    }
}

void bc__find_header_lines(struct table *table, struct header *header)
{
    struct sample sample = {table, table->count < SAMPLE ? table->count : SAMPLE, NULL, 0};
    if (table->reader->options->header == ANSWER_NO ||
        !GET_ZEROS(table->reader, sample.ends_in, table->width)) {
        return;
    }
    header->certain = table->dialect.format == FORMAT_MATRIX;
    if (!header->certain) {
        read_sample(&sample, header);
    }
}

void bc__append_joined(struct table *table, struct name_list *names, const struct field *parts,
                       size_t count)
{
    bool started = false;
    for (size_t i = 0; i < count; i++) {
        struct span part;
        if ((parts[i].span.length > 0 || (!started && i + 1 == count)) &&
            bc__field_name(table->reader, &table->scratch, parts[i], &part)) {
            started = (started ? bc__names_extend : bc__names_append)(table->reader, names, part);
        }
    }
}

void bc__name_columns(struct table *table, const struct header *header, struct name_list *names)
{
    const size_t count = header->level_count ? header->level_count : 1;
    struct splitter splitters[MAX_LEVELS];
    struct field parts[MAX_LEVELS];
    for (size_t i = 0; i < count; i++) {
        splitters[i] =
            bc__table_fields(table, header->level_count ? &header->levels[i] : table->records);
        parts[i] = (struct field){span_of(""), false};
    }
    for (size_t c = 0; c < table->width; c++) {
        for (size_t i = 0; i < count && !(table->short_header && c == 0); i++) {
            struct field field;
            bc__next_field(&splitters[i], &field);
            /* A merged cell of an upper level reaches over the blanks beside it. */
            parts[i] = field.span.length > 0 || i + 1 == count ? field : parts[i];
        }
        if (table->column_roles[c] == ROLE_CELLS) {
            bc__append_joined(table, names, parts, count);
        }
    }
}
