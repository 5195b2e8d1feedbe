/* The options skip_rows and skip_columns. */
#include "io/read/table/table.h"

/* An option's items, which are quoted as in CSV if they hold commas. */
struct items {
    char text[OPTION_TEXT_BYTES + 1];
    struct splitter splitter;
    struct span name;
};

static void open_items(struct items *items, const char *option)
{
    const size_t length = strlen(option);
    memcpy(items->text, option, length + 1);
    items->text[length] = '\n';
    items->splitter = split_at(items->text, items->text + length + 1, ',');
    items->splitter.finished = !lists_skips(option);
}

/* Steps to the next item that is a name, as a quoted number is too. On the way it skips the roles
 * of 3, of 3-5, and for 3- all from there on. */
static bool next_name(struct items *items, uint8_t *roles, size_t count)
{
    while (!items->splitter.finished) {
        const struct span name = items->name = take_field(&items->splitter);
        const struct span dash = bc__span_from(name, "-");
        uint64_t first = 0;
        const bool number = (name.text == items->text || name.text[-1] != '"') &&
                            span_to_count(span_between(name.text, dash.text), &first);
        uint64_t last = dash.length == 1 ? count : first;
        if (number && (dash.length <= 1 || span_to_count(span_after(dash, 1), &last)) &&
            first > 0 && first <= last && last <= count) {
            memset(roles + first - 1, ROLE_SKIPPED, (size_t)(last - first) + 1);
        } else if (name.length > 0) {
            return true;
        }
    }
    return false;
}

void bc__skip_numbered_lines(struct table *table)
{
    struct items items;
    open_items(&items, table->reader->options->skip_rows);
    while (next_name(&items, table->line_roles, table->lines)) {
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
    for (open_items(&items, table->reader->options->skip_rows);
         next_name(&items, table->line_roles, table->lines);) {
        REQUIRE(table->reader,
                skip_lines_named(table, items.name, span_equals) ||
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
    while (next_name(&items, table->column_roles, table->width)) {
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
