#include "io/write/grid.h"

#include "io/write/escape.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { LINE_WIDTH = 80, MOST_CHARACTERS = 32, MOST_HTML_CHARACTERS = 200, ALL_DIGITS = 15 };

struct figure bc__figure(double value, int digits)
{
    struct figure figure = {"-"};
    if (isfinite(value)) {
        const double places = value == 0 ? 0 : digits - 1 - floor(log10(fabs(value)));
        const double scale = pow(10, fmin(fmax(places, 0), 300));
        bc__format_real(round(value * scale) / scale + 0.0, figure.text);
    }
    return figure;
}

void bc__put_paragraph(struct page page, const char *format, ...)
{
    struct sink *sink = &page.document->sink;
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    put_text(sink, page.html ? "<p>" : "\n");
    size_t column = 0;
    for (const char *word = phrase.text; *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (column > 0) {
            const bool breaks = !page.html && column + 1 + length > LINE_WIDTH;
            put_char(sink, (char)(breaks ? '\n' : ' '));
            column = breaks ? 0 : column + 1;
        }
        put_bytes(sink, word, length);
        column += length;
        word += length;
    }
    put_char(sink, '\n');
}

struct grid {
    struct page page;
    const bc_column *column[MOST_COLUMNS];
    const struct grid_column *shown;
    size_t width[MOST_COLUMNS], count;
};

#define HEADING_LINE SIZE_MAX

static const char *text_at(const struct grid *grid, size_t i, size_t line, struct figure *room)
{
    const bc_column *column = grid->column[i];
    if (line == HEADING_LINE || column->texts) {
        return line == HEADING_LINE ? grid->shown[i].heading : column->texts[line];
    }
    const double number = column->numbers[line];
    if (column->type == BC_TYPE_BOOL && !isnan(number)) {
        return number != 0 ? "yes" : "no";
    }
    if (column->is_index && number < 0) {
        return "alone";
    }
    *room = bc__figure(
        number + (column->is_index ? (double)grid->page.document->options->first_cluster : 0),
        column->type == BC_TYPE_REAL ? grid->shown[i].digits : ALL_DIGITS);
    return room->text;
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text && count < MOST_CHARACTERS; count++) {
        bc__next_character(&text);
    }
    return count;
}

static void put_spaces(struct sink *sink, size_t count)
{
    while (count-- > 0) {
        put_char(sink, ' ');
    }
}

static void put_grid_line(const struct grid *grid, size_t line)
{
    struct sink *sink = &grid->page.document->sink;
    put_text(sink, grid->page.html ? "<tr>" : "");
    for (size_t i = 0; i < grid->count; i++) {
        struct figure room;
        const char *text = text_at(grid, i, line, &room);
        const bool is_text = grid->column[i]->texts;
        if (grid->page.html) {
            put_text(sink, line == HEADING_LINE ? "<th" : "<td");
            put_text(sink, is_text ? " class=\"text\"><bdi>" : ">");
            bc__put_xml_text(sink, text, MOST_HTML_CHARACTERS);
            put_text(sink, is_text ? "</bdi>" : "");
        } else {
            const size_t padding = grid->width[i] - count_characters(text);
            put_spaces(sink, 2 + (is_text ? 0 : padding));
            bc__put_plain_text(sink, text, MOST_CHARACTERS);
            put_spaces(sink, is_text && i + 1 < grid->count ? padding : 0);
        }
    }
    put_char(sink, '\n');
}

void bc__put_grid(struct page page, const struct sheet *sheet, const struct grid_column *columns,
                  const size_t *line, size_t count)
{
    struct grid grid = {.page = page, .shown = columns};
    for (; columns[grid.count].name; grid.count++) {
        const size_t i = grid.count;
        grid.column[i] = bc__column(sheet, columns[i].name);
        grid.width[i] = strlen(columns[i].heading);
        for (size_t j = 0; j < count; j++) {
            struct figure room;
            const size_t width = count_characters(text_at(&grid, i, line ? line[j] : j, &room));
            grid.width[i] = width > grid.width[i] ? width : grid.width[i];
        }
    }
    put_text(&page.document->sink, page.html ? "<table>\n" : "");
    put_grid_line(&grid, HEADING_LINE);
    for (size_t j = 0; j < count; j++) {
        put_grid_line(&grid, line ? line[j] : j);
    }
    put_text(&page.document->sink, page.html ? "</table>\n" : "");
}

size_t bc__least_lines(const double *key, double sign, size_t length, size_t *line, size_t most)
{
    size_t count = 0;
    for (size_t next = 0; next < length; next++) {
        if (isnan(key[next]) || (count == most && sign * key[next] >= sign * key[line[most - 1]])) {
            continue;
        }
        size_t at = count < most ? count++ : most - 1;
        for (; at > 0 && sign * key[next] < sign * key[line[at - 1]]; at--) {
            line[at] = line[at - 1];
        }
        line[at] = next;
    }
    return count;
}

const char *bc__why_open(const struct bc_tables *tables)
{
    static const char *const words[] = {
        "ended without a proof", "was stopped by the time limit", "was stopped by the work limit",
        "was stopped by the memory limit", "was stopped at the gap asked for"};
    for (bc_stop stop = BC_STOP_FINISHED; stop <= BC_STOP_GAP; stop++) {
        if (strcmp(TEXT_FACT(tables, "stop"), bc__stop_name(stop)) == 0) {
            return words[stop];
        }
    }
    return "was interrupted";
}
