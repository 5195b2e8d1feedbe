/* The options skip_rows and skip_columns. */
#include "io/read/table/table.h"

/* An option's items, which are quoted as in CSV if they hold commas. */
struct items {
    char text[OPTION_TEXT_BYTES + 1];
    struct splitter splitter;
    struct span name;
    uint64_t first, last; /* from 1; 0 unless the item is a number or a range that is in reach */
};

static void open_items(struct items *items, const char *option)
{
    const size_t length = strlen(option);
    memcpy(items->text, option, length + 1);
    items->text[length] = '\n';
    items->splitter = split_at(items->text, items->text + length + 1, ',');
    items->splitter.finished = !lists_skips(option);
}

/* Reads 3, 3-5, or 3- for all from there on. A quoted number is a name. */
static bool next_item(struct items *items, size_t count)
{
    struct field field;
    do {
        if (!bc__next_field(&items->splitter, &field)) {
            return false;
        }
    } while (field.span.length == 0);
    const struct span name = items->name = field.span;
    const struct span dash = bc__span_from(name, "-");
    bool numbers = (name.text == items->text || name.text[-1] != '"') &&
                   span_to_count(span_between(name.text, dash.text), &items->first);
    items->last = dash.length == 1 ? count : items->first;
    numbers = numbers && (dash.length <= 1 || span_to_count(span_after(dash, 1), &items->last));
    if (!numbers || items->first > items->last || items->last > count) {
        items->first = 0;
    }
    return true;
}

static void skip_range(uint8_t *roles, const struct items *items)
{
    memset(roles + items->first - 1, ROLE_SKIPPED, (size_t)(items->last - items->first) + 1);
}

void bc__skip_numbered_lines(struct table *table)
{
    struct items items;
    for (open_items(&items, table->reader->options->skip_rows); next_item(&items, table->lines);) {
        if (items.first) {
            skip_range(table->line_roles, &items);
        }
    }
}

static bool skip_lines_named(struct table *table, struct span name,
                             bool (*matches)(struct span, struct span))
{
    size_t kept = 0;
    for (size_t i = 0; i < table->count; i++) {
        const struct record record = table->records[i];
        if (matches(bc__table_field(table, &record, record.margin).span, name)) {
            *line_role(table, &record) = ROLE_SKIPPED;
        } else {
            table->records[kept++] = record;
        }
    }
    const bool found = kept < table->count;
    table->count = kept;
    return found;
}

void bc__skip_named_lines(struct table *table)
{
    struct items items;
    for (open_items(&items, table->reader->options->skip_rows); next_item(&items, table->lines);) {
        REQUIRE(table->reader,
                items.first || skip_lines_named(table, items.name, span_equals) ||
                    skip_lines_named(table, items.name, bc__span_like) || table->partial,
                NO_LINE,
                "--skip-rows \"%.*s\" is neither within the lines 1-%zu nor the first field of one",
                QUOTE(items.name), table->lines);
    }
}

size_t bc__find_heading(const struct field *headings, size_t count, struct span wanted)
{
    size_t loose = count;
    for (size_t c = 0; c < count; c++) {
        if (span_equals(headings[c].span, wanted)) {
            return c;
        }
        loose = loose == count && bc__span_like(headings[c].span, wanted) ? c : loose;
    }
    return loose;
}

bool bc__skip_columns(struct table *table)
{
    bool by_heading = false;
    const struct field *headings = bc__table_split(table, table->records);
    struct items items;
    open_items(&items, table->reader->options->skip_columns);
    while (next_item(&items, table->width)) {
        if (items.first) {
            skip_range(table->column_roles, &items);
            continue;
        }
        const size_t found = bc__find_heading(headings, table->width, items.name);
        REQUIRE(table->reader, found < table->width, table->records->line,
                "--skip-columns \"%.*s\" is neither within the columns 1-%" PRIu32
                " nor a heading in \"%.*s\"",
                QUOTE(items.name), table->width, QUOTE(bc__record_line(table, table->records)));
        for (size_t c = found; c < table->width; c++) {
            if (span_equals(headings[c].span, headings[found].span)) {
                table->column_roles[c] = ROLE_SKIPPED;
            }
        }
        by_heading = true;
    }
    REQUIRE(table->reader, memchr(table->column_roles, ROLE_NONE, table->width), NO_LINE,
            "--skip-columns leaves no column");
    return by_heading;
}
