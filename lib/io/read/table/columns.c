#include "io/read/table/columns.h"

enum {
    DECIMAL_POINT = 1,
    DECIMAL_COMMA = 2,
    DOUBTFUL_POINT = 4,
    DOUBTFUL_COMMA = 8,
    GROUPING_POINT = 16,
    GROUPING_COMMA = 32
};

/* Longer than 100,000, whose mark is in doubt. */
enum { LONG_NUMBER = 9 };

static void survey_top(struct table *table, struct columns *columns)
{
    bc__release(&table->reader->arena, columns->at);
    *columns = (struct columns){0};
    if (!GET_ZEROS(table->reader, columns->at, table->width)) {
        return;
    }
    const struct field *fields = bc__table_split(table, table->records);
    for (uint32_t place = 0; place < table->width; place++) {
        /* pandas calls a blank heading so once it has read it. */
        const struct span heading =
            bc__span_is(fields[place].span, "unnamed: 0") ? span_of("") : fields[place].span;
        if (table->column_roles[place] == ROLE_NONE) {
            columns->at[columns->count++] = (struct column){.heading = heading,
                                                            .top = value_of(heading),
                                                            .sample = span_of(""),
                                                            .place = place};
        }
    }
}

static bool is_plain_fraction(struct span text)
{
    size_t points = 0;
    bool zero = true;
    for (size_t i = text.text[0] == '-'; i < text.length; i++) {
        if (!is_digit(text.text[i]) && (text.text[i] != '.' || points++ > 0)) {
            return false;
        }
        zero &= text.text[i] <= '0';
    }
    return !zero && points == 1;
}

static enum value_kind count_field(struct tally *tally, struct span text)
{
    uint64_t count;
    if (span_to_count(text, &count)) {
        tally->magnitudes |= count > 1;
        tally->zeros |= count == 0;
        return VALUE_NUMBER;
    }
    /* Converting a decimal is slow, and can tell no more after the first magnitude. */
    if (tally->magnitudes && (text.length >= LONG_NUMBER || tally->punctuation & DECIMAL_POINT) &&
        text.length > 1 && is_plain_fraction(text)) {
        tally->punctuation |= DECIMAL_POINT;
        tally->negatives |= *text.text == '-';
        return VALUE_NUMBER;
    }
    const struct value value = value_of(text);
    tally->magnitudes |= is_magnitude(value);
    tally->zeros |= value.kind != VALUE_TEXT && value.number == 0;
    tally->negatives |= value.number < 0;
    tally->plus |= value.kind == VALUE_WORD && sign_of(text) == '+';
    tally->dash |= value.kind == VALUE_MISSING && sign_of(text) == '-';
    tally->dot |= value.kind == VALUE_MISSING && sign_of(text) == '.';
    if (value.point) {
        const int point = value.may_group ? DOUBTFUL_POINT : DECIMAL_POINT;
        tally->punctuation |= (uint8_t)(point << (value.point == ','));
    }
    if (value.grouping) {
        tally->punctuation |= value.grouping == ',' ? GROUPING_COMMA : GROUPING_POINT;
    }
    return value.kind;
}

static bool has_numbers(const struct column *at, size_t count)
{
    for (size_t c = 1; c < count; c++) {
        if (at[c].body.kinds[VALUE_NUMBER] > 0) {
            return true;
        }
    }
    return false;
}

void bc__columns_survey(struct table *table, struct columns *columns)
{
    survey_top(table, columns);
    const struct span top = bc__record_line(table, table->records);
    for (size_t r = 1; r < table->count; r++) {
        const struct field *fields = bc__table_split(table, &table->records[r]);
        const bool again = record_is(table, &table->records[r], top);
        columns->top_repeats |= again;
        for (size_t c = 0; c < columns->count; c++) {
            struct column *column = &columns->at[c];
            struct tally *body = &column->body;
            const struct span text = fields[column->place].span;
            const enum value_kind kind = count_field(body, text);
            body->kinds[kind]++;
            if (!body->varies || column->sample.length == 0) {
                const bool known = kind != VALUE_BLANK && kind != VALUE_MISSING;
                column->sample = known && column->sample.length == 0 ? text : column->sample;
                body->varies |=
                    body->kinds[kind] != r || (known && !span_equals(text, column->sample));
            }
            if (text.length == column->heading.length && text.length > 0 && !again &&
                !column->top_recurs) {
                column->top_recurs = span_equals(text, column->heading);
            }
        }
    }
    columns->any_number = has_numbers(columns->at, columns->count);
}

struct columns bc__columns_after_first(const struct columns *columns)
{
    return (struct columns){columns->at + 1, columns->count - 1,
                            has_numbers(columns->at + 1, columns->count - 1), columns->top_repeats};
}

bool bc__holds_values(const struct columns *columns, size_t column)
{
    const size_t *kinds = columns->at[column].body.kinds;
    if (columns->any_number || columns->count == 2) {
        const size_t names = kinds[VALUE_TEXT] + kinds[VALUE_LETTER];
        return names == 0 || names < kinds[VALUE_NUMBER];
    }
    return kinds[VALUE_TEXT] == 0 ||
           kinds[VALUE_TEXT] < kinds[VALUE_WORD] + kinds[VALUE_LETTER] + kinds[VALUE_BLANK];
}

char bc__thousands_mark(const struct table *table, const struct columns *columns, enum role role)
{
    unsigned seen = 0;
    for (size_t c = 0; c < columns->count; c++) {
        const struct column *column = &columns->at[c];
        seen |= table->column_roles[column->place] == role ? column->body.punctuation : 0;
        seen |= table->column_roles[column->place] != role ? 0
                : column->top.grouping == ','              ? GROUPING_COMMA
                : column->top.grouping == '.'              ? GROUPING_POINT
                                                           : 0;
    }
    /* Between semicolons a comma is most likely decimal, so there a point alone is no proof. */
    const unsigned proof = GROUPING_COMMA | (table->delimiter == ';' ? 0 : DECIMAL_POINT);
    if (seen & proof && !(seen & (DECIMAL_COMMA | GROUPING_POINT))) {
        return ',';
    }
    return (char)(seen & GROUPING_POINT && !(seen & (DECIMAL_POINT | GROUPING_COMMA)) ? '.' : 0);
}

struct run_of_names bc__survey_names(struct table *table, const struct column *column)
{
    struct name_list seen = {0};
    uint64_t last = 0;
    struct run_of_names run = {true, true, true};
    for (size_t r = 1; r < table->count && run.unique; r++) {
        const struct span name = bc__table_field(table, &table->records[r], column->place).span;
        const uint32_t known = seen.count;
        uint64_t number = 0;
        run.rising = run.rising && span_to_count(name, &number) && (r == 1 || number > last);
        run.unique = name.length == 0 || bc__names_intern(table->reader, &seen, name) == known;
        run.distinct &= run.unique && name.length > 0;
        last = number;
    }
    bc__names_release(table->reader, &seen);
    return run;
}
