/* The cells of a sheet, on their way to text. */
#include "io/read/workbook/workbook.h"

#include <stdlib.h>

/* So many empty columns lie inside no table. */
enum { WIDE_GAP = 256, COLUMNS = 1 << 14 };

static int compare_cells(const void *first, const void *second)
{
    const struct grid_cell *a = first;
    const struct grid_cell *b = second;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->col > b->col) - (a->col < b->col);
}

/* A cell that is merged down repeats, as pandas means it in an index. Merged across, so does a
 * value with a label before it; a title or a heading does not. */
void bc__grid_merge(struct grid *grid, struct grid_cell range)
{
    struct grid_cell *cell =
        grid->count ? bsearch(&range, grid->cells, grid->count, sizeof range, compare_cells) : NULL;
    if (!cell || range.last_row < range.row || range.last_col < range.col) {
        return;
    }
    const bool value = grid->reader->options->text_cells ||
                       value_of(name_at(&grid->texts, cell->text)).kind != VALUE_TEXT;
    const bool across = range.last_col > range.col;
    if (across && !(value && cell->row > grid->cells->row && cell[-1].row == cell->row)) {
        return;
    }
    const uint32_t last = grid->cells[grid->count - 1].row;
    cell->last_row = range.last_row < last ? range.last_row : last;
    cell->last_col = range.last_col;
    NOTICE_IF(grid->reader, across && once(&grid->told_merge), cell->row,
              "a merged cell counts in each of its columns; if it is one cell, unmerge it");
}

/* Text is quoted where it could be taken for a typed number, which has no marks but a point. */
static bool needs_quotes(struct grid_cell cell, struct span text)
{
    const struct value value = cell.is_text ? value_of(text) : (struct value){0};
    return value.point || value.grouping || memchr(text.text, '"', text.length);
}

/* A line break becomes a space, so that messages count lines as the sheet counts rows. */
static char *put_field(char *out, struct span text, bool quoted)
{
    *out = '"';
    out += quoted;
    for (size_t i = 0; i < text.length; i++) {
        *out++ = (char)(is_space(text.text[i]) ? ' ' : text.text[i]);
        *out = '"';
        out += text.text[i] == '"';
    }
    *out = '"';
    return out + quoted;
}

/* The columns from `first` to `last`. `above` has the last cell of each column so far. */
static char *put_rows(const struct grid *grid, uint32_t first, uint32_t last,
                      struct grid_cell *above, char *out)
{
    const struct grid_cell *cell = grid->cells;
    const struct grid_cell *end = cell + grid->count;
    for (uint32_t row = 1; cell < end; row++) {
        const bool filled = cell->row == row && cell->col <= last;
        for (uint32_t c = 0; cell < end && cell->row == row; cell++) {
            for (c = c > cell->col ? c : cell->col; c <= cell->last_col && c <= last; c++) {
                above[c] = *cell;
            }
        }
        for (uint32_t c = first; filled && c <= last; c++) {
            if (above[c].last_row >= row) {
                const struct span text = name_at(&grid->texts, above[c].text);
                out = put_field(out, text, needs_quotes(above[c], text));
            }
            *out++ = '\t';
        }
        out -= filled;
        *out++ = '\n';
    }
    return out;
}

/* Finds the table's columns, and gives enough bytes for its text, or more than the limit. */
static uint64_t measure(const struct grid *grid, uint32_t *first, uint32_t *last)
{
    const uint64_t limit = (uint64_t)grid->reader->options->max_input_bytes;
    bool used[COLUMNS + 1] = {false};
    *last = COLUMNS;
    for (const struct grid_cell *cell = grid->cells; cell < grid->cells + grid->count; cell++) {
        used[cell->col] = true;
        *last = cell->col < *last ? cell->col : *last;
    }
    *first = *last > WIDE_GAP ? *last : 1;
    for (uint32_t c = *last; c <= COLUMNS && c <= *last + WIDE_GAP; c++) {
        *last = used[c] ? c : *last;
    }
    uint64_t size = grid->cells[grid->count - 1].row;
    for (const struct grid_cell *cell = grid->cells;
         cell < grid->cells + grid->count && size <= limit; cell++) {
        const struct span text = name_at(&grid->texts, cell->text);
        size += cell->col <= *last && (cell == grid->cells || cell[-1].row != cell->row)
                    ? *last - *first + 1
                    : 0;
        size += (uint64_t)(cell->last_row - cell->row + 1) * (cell->last_col - cell->col + 1U) *
                (needs_quotes(*cell, text) ? 2 * (uint64_t)text.length + 2 : text.length);
    }
    return size;
}

/* Returns the length of the text, and sets `*last` to the last column in it. */
static size_t make_text(const struct grid *grid, char **text, uint32_t *last)
{
    struct reader *reader = grid->reader;
    uint32_t first;
    const uint64_t size = measure(grid, &first, last);
    if (size > (uint64_t)reader->options->max_input_bytes) {
        return bc__refuse_size(reader, " as text");
    }
    *text = size < SIZE_MAX ? NEW(&reader->arena, char, (size_t)size) : NULL;
    struct grid_cell *above = NEW_ZEROED(&reader->arena, struct grid_cell, *last + 1);
    return *text && above ? (size_t)(put_rows(grid, first, *last, above, *text) - *text)
                          : out_of_memory(reader);
}

void bc__grid_add(struct grid *grid, struct grid_cell cell)
{
    enum { CELL_BYTES = 32 };
    struct reader *reader = grid->reader;
    const struct grid_cell *before = grid->count ? &grid->cells[grid->count - 1] : NULL;
    REQUIRE(reader, !before || compare_cells(before, &cell) < 0, cell.row,
            "the sheet's cells are out of order; save the workbook again");
    if (before && before->row < cell.row &&
        (uint64_t)grid->count * CELL_BYTES > bc__next_check(reader, grid->checked)) {
        char *text = NULL;
        uint32_t last;
        const size_t length = failed(reader) ? 0 : make_text(grid, &text, &last);
        bc__check_limits(reader, (struct span){text, length}, true);
        bc__release(&reader->arena, text);
        grid->checked = (uint64_t)grid->count * CELL_BYTES;
    }
    if (!failed(reader) && GROW(reader, grid->cells, grid->count + 1)) {
        grid->cells[grid->count++] = cell;
    }
}

void bc__grid_to_input(struct grid *grid, struct input *input)
{
    char *text = NULL;
    uint32_t last;
    const size_t length = make_text(grid, &text, &last);
    const struct grid_cell *stray = NULL;
    size_t strays = 0;
    for (size_t i = grid->count; i-- > 0;) {
        stray = grid->cells[i].col > last ? &grid->cells[i] : stray;
        strays += grid->cells[i].col > last;
    }
    NOTICE_IF(grid->reader, stray, stray->row,
              "left out %zu cell%s far to the right of the table, the first in column %u; if they "
              "belong to it, delete the empty columns before them",
              strays, plural(strays), stray->col);
    bc__release(&grid->reader->arena, grid->cells);
    bc__names_release(grid->reader, &grid->texts);
    bc__input_replace(input, text, length);
}
