#include "graph/center.h"

#include "graph/table.h"

#include <inttypes.h>
#include <math.h>

/* A value that equals its mean must not become an edge by the rounding of the sum. */
#define ROUNDING_NOISE 1e-12

/* Of a row or a column. */
struct centred_line {
    double sum, magnitude;
    uint32_t known;
};

struct whole_matrix {
    uint32_t rows, cols;
    double *value;
};

static bool fill(struct call *call, struct arena *arena, const struct cells *cells, double *value)
{
    if (!cells->row) {
        for (size_t i = 0; i < cells->count; i++) {
            value[i] = isinf(cells->value[i]) && cells->value[i] > 0 ? 1 : cells->value[i];
        }
        return true;
    }
    struct table table;
    if (!bc__table_sort(&table, arena, cells)) {
        return false;
    }
    bc__table_notice_repeats(call, &table, cells, "; set the option repeats to sum to add them up");
    for (uint32_t r = 0; r < cells->rows; r++) {
        for (size_t i = table.start[r]; i < table.start[r + 1]; i++) {
            const bool mark = !table.value || (isinf(table.value[i]) && table.value[i] > 0);
            value[(size_t)r * cells->cols + table.col[i]] = mark ? 1 : table.value[i];
        }
    }
    return true;
}

/* The rows' lines come first, then the columns'. */
static void add_up(struct whole_matrix matrix, struct centred_line *lines)
{
    memset(lines, 0, ((size_t)matrix.rows + matrix.cols) * sizeof *lines);
    for (uint32_t r = 0; r < matrix.rows; r++) {
        for (uint32_t c = 0; c < matrix.cols; c++) {
            const double value = *matrix.value++;
            struct centred_line *both[] = {&lines[r], &lines[matrix.rows + c]};
            for (size_t i = 0; i < 2 && !isnan(value); i++) {
                both[i]->sum += value;
                both[i]->magnitude += fabs(value);
                both[i]->known++;
            }
        }
    }
}

/* `first` are the lines before any mean was taken away. */
static void subtract(struct whole_matrix matrix, const struct centred_line *lines,
                     const struct centred_line *first, enum center along, enum center all)
{
    for (uint32_t r = 0; r < matrix.rows; r++) {
        for (uint32_t c = matrix.rows; c < matrix.rows + matrix.cols; c++, matrix.value++) {
            if (isnan(*matrix.value)) {
                continue;
            }
            const struct centred_line *line = &lines[along == CENTER_ROWS ? r : c];
            const double size = (all == CENTER_COLS ? 0 : first[r].magnitude / first[r].known) +
                                (all == CENTER_ROWS ? 0 : first[c].magnitude / first[c].known);
            const double rest = *matrix.value - line->sum / line->known;
            *matrix.value = fabs(rest) <= ROUNDING_NOISE * size ? 0 : rest;
        }
    }
}

bc_status bc__center_cells(struct call *call, struct arena *arena, struct cells *cells)
{
    const enum center center = (enum center)call->options.center;
    const uint64_t count = (uint64_t)cells->rows * cells->cols;
    if (count > (uint64_t)call->options.max_edges) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "the option center gives a value to all %" PRIu64 " cells, which is past "
                        "the limit of %" PRId64 "; for sparse data try --objective modularity",
                        count, call->options.max_edges);
    }
    const size_t line_count = (size_t)cells->rows + cells->cols;
    const struct whole_matrix matrix = {cells->rows, cells->cols,
                                        NEW_ZEROED(arena, double, (size_t)count)};
    struct centred_line *first = NEW(arena, struct centred_line, 2 * line_count);
    if (arena->failed || !fill(call, arena, cells, matrix.value)) {
        return bc__fail_memory(&call->messages);
    }
    add_up(matrix, first);
    for (size_t i = 0; i < line_count; i++) {
        /* With this much room, no difference or later sum can overflow. */
        if (!isfinite(4.0 * (double)line_count * first[i].magnitude)) {
            return bc__fail(&call->messages, BC_ERROR_LIMIT,
                            "the values are too large for the option center to add them up");
        }
    }
    subtract(matrix, first, first, center == CENTER_COLS ? CENTER_COLS : CENTER_ROWS, center);
    if (center == CENTER_BOTH) {
        add_up(matrix, first + line_count);
        subtract(matrix, first + line_count, first, CENTER_COLS, center);
    }
    cells->row = cells->col = NULL;
    cells->count = (size_t)count;
    cells->value = matrix.value;
    return BC_OK;
}
