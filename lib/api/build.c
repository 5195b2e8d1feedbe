/* The functions that make graphs from arrays and from other graphs. */
#include "api/context.h"
#include "graph/cells.h"
#include "graph/names.h"
#include "graph/pins.h"

#include <inttypes.h>
#include <math.h>

static bc_status check_indices(struct call *call, const char *argument, const uint32_t *index,
                               size_t count, uint32_t limit, const char *side)
{
    if (count > 0 && !index) {
        return bc__fail_null(call, argument);
    }
    for (size_t i = 0; i < count; i++) {
        if (index[i] >= limit) {
            return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                            "%s[%zu] is %" PRIu32 ", which is out of range: there are %" PRIu32
                            " %s, numbered from 0",
                            argument, i, index[i], limit, side);
        }
    }
    return BC_OK;
}

static bc_status check_cells(struct call *call, const struct cells *cells)
{
    bc_status status = bc__graph_check_size(call, cells->rows, cells->cols, cells->count);
    if (status == BC_OK) {
        status = check_indices(call, "row", cells->row, cells->count, cells->rows, "rows");
    }
    if (status == BC_OK) {
        status = check_indices(call, "col", cells->col, cells->count, cells->cols, "columns");
    }
    return status;
}

static bc_status build_from_edges(struct call *call, const struct cells *cells, bc_graph **out)
{
    const bc_status status = check_cells(call, cells);
    return status == BC_OK ? bc__graph_from_edges(call, cells, out) : status;
}

static struct cells cells_of(uint32_t rows, uint32_t cols, size_t count, const uint32_t *row,
                             const uint32_t *col, const double *value)
{
    return (struct cells){
        .rows = rows, .cols = cols, .count = count, .row = row, .col = col, .value = value};
}

bc_status bc_graph_from_edges(bc_context *context, uint32_t rows, uint32_t cols, size_t count,
                              const uint32_t *row, const uint32_t *col, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    const struct cells cells = cells_of(rows, cols, count, row, col, NULL);
    return call ? build_from_edges(call, &cells, out) : BC_ERROR_ARGUMENT;
}

static bc_status build_from_bytes(struct call *call, struct arena *scratch, uint32_t rows,
                                  uint32_t cols, const uint8_t *byte, bc_graph **out)
{
    size_t count = 0;
    for (size_t i = 0; i < (size_t)rows * cols; i++) {
        count += byte[i] != 0;
    }
    /* One spare place, so that the loop needs no branch. */
    uint32_t *row = NEW(scratch, uint32_t, count + 1);
    uint32_t *col = NEW(scratch, uint32_t, count + 1);
    if (!row || !col) {
        return bc__fail_memory(&call->messages);
    }
    size_t edges = 0;
    for (uint32_t r = 0; r < rows; r++) {
        for (uint32_t c = 0; c < cols; c++) {
            row[edges] = r;
            col[edges] = c;
            edges += *byte++ != 0;
        }
    }
    const struct cells cells = cells_of(rows, cols, count, row, col, NULL);
    return bc__graph_from_edges(call, &cells, out);
}

bc_status bc_graph_from_dense(bc_context *context, uint32_t rows, uint32_t cols,
                              const uint8_t *cells, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!cells && rows > 0 && cols > 0) {
        return bc__fail_null(call, "cells");
    }
    bc_status status = bc__graph_check_size(call, rows, cols, 0);
    if (status == BC_OK) {
        struct arena scratch = bc__arena_open(call->heap);
        status = build_from_bytes(call, &scratch, rows, cols, cells, out);
        bc__arena_close(&scratch);
    }
    return status;
}

static bc_status check_row_starts(struct call *call, uint32_t rows, uint32_t cols,
                                  const uint64_t *row_start)
{
    if (!row_start) {
        return bc__fail_null(call, "row_start");
    }
    const bc_status status = bc__graph_check_size(call, rows, cols, 0);
    if (status != BC_OK) {
        return status;
    }
    if (row_start[0] != 0) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT, "row_start[0] must be 0");
    }
    for (uint32_t r = 0; r < rows; r++) {
        if (row_start[r + 1] < row_start[r]) {
            return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                            "row_start[%" PRIu32 "] is less than the entry before it", r + 1);
        }
    }
    return bc__graph_check_size(call, rows, cols, row_start[rows]);
}

bc_status bc_graph_from_csr(bc_context *context, uint32_t rows, uint32_t cols,
                            const uint64_t *row_start, const uint32_t *col, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    bc_status status = call ? check_row_starts(call, rows, cols, row_start) : BC_ERROR_ARGUMENT;
    if (status != BC_OK) {
        return status;
    }
    const size_t count = (size_t)row_start[rows];
    struct arena scratch = bc__arena_open(call->heap);
    uint32_t *row = NEW(&scratch, uint32_t, count);
    for (uint32_t r = 0; row && r < rows; r++) {
        for (uint64_t i = row_start[r]; i < row_start[r + 1]; i++) {
            row[i] = r;
        }
    }
    const struct cells cells = cells_of(rows, cols, count, row, col, NULL);
    status = row ? build_from_edges(call, &cells, out) : bc__fail_memory(&call->messages);
    bc__arena_close(&scratch);
    return status;
}

/* Where magnitudes count they must be finite, and only a measured value can be missing. */
static bc_status check_numbers(struct call *call, const struct cells *cells, bool measured)
{
    const char *argument = measured ? "value" : "weight";
    if (cells->count > 0 && !cells->value) {
        return bc__fail_null(call, argument);
    }
    for (size_t i = 0; (!measured || call->options.weighted) && i < cells->count; i++) {
        if (measured ? isinf(cells->value[i]) : !isfinite(cells->value[i])) {
            return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                            "%s[%zu] is not finite; to force a pair together or apart, pin it",
                            argument, i);
        }
    }
    return BC_OK;
}

bc_status bc_graph_from_weights(bc_context *context, uint32_t rows, uint32_t cols, size_t count,
                                const uint32_t *row, const uint32_t *col, const double *weight,
                                double insert_cost, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    const struct cells cells = cells_of(rows, cols, count, row, col, weight);
    bc_status status = call ? check_cells(call, &cells) : BC_ERROR_ARGUMENT;
    if (status == BC_OK) {
        status = check_numbers(call, &cells, false);
    }
    if (status == BC_OK && (!isfinite(insert_cost) || insert_cost < 0)) {
        status = bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                          "insert_cost must be finite, and 0 or more");
    }
    return status == BC_OK ? bc__graph_from_weights(call, &cells, insert_cost, out) : status;
}

bc_status bc_graph_from_values(bc_context *context, uint32_t rows, uint32_t cols, size_t count,
                               const uint32_t *row, const uint32_t *col, const double *value,
                               bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    const struct cells cells = cells_of(rows, cols, count, row, col, value);
    bc_status status = call ? check_cells(call, &cells) : BC_ERROR_ARGUMENT;
    if (status == BC_OK && value) {
        status = check_numbers(call, &cells, true);
    }
    return status == BC_OK ? bc__graph_from_cells(call, &cells, out) : status;
}

bc_status bc_graph_from_dense_values(bc_context *context, uint32_t rows, uint32_t cols,
                                     const double *value, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    const uint64_t count = (uint64_t)rows * cols;
    const struct cells cells = cells_of(rows, cols, (size_t)count, NULL, NULL, value);
    bc_status status = call ? bc__graph_check_size(call, rows, cols, count) : BC_ERROR_ARGUMENT;
    if (status == BC_OK) {
        status = check_numbers(call, &cells, true);
    }
    return status == BC_OK ? bc__graph_from_cells(call, &cells, out) : status;
}

static bc_status name_side(struct call *call, struct arena *arena, struct names *out,
                           const struct names *old, const char *const *given, uint32_t count,
                           const char *argument)
{
    for (uint32_t i = 0; given && i < count; i++) {
        if (!given[i]) {
            return bc__fail(&call->messages, BC_ERROR_ARGUMENT, "%s[%" PRIu32 "] is NULL", argument,
                            i);
        }
    }
    const bool done = given ? bc__names_from_strings(out, arena, given, count)
                            : bc__names_copy(out, arena, old, NULL, count);
    return done ? BC_OK : bc__fail_memory(&call->messages);
}

static bc_status derive(struct call *call, const bc_graph *graph, const char *const *row_names,
                        const char *const *col_names, const struct pin_list *pins, bc_graph **out)
{
    bc_graph *copy = bc__graph_share(call->heap, graph);
    if (!copy) {
        return bc__fail_memory(&call->messages);
    }
    bc_status status = name_side(call, &copy->arena, &copy->row_names, &graph->row_names, row_names,
                                 graph->adjacency.rows, "row_names");
    if (status == BC_OK) {
        status = name_side(call, &copy->arena, &copy->col_names, &graph->col_names, col_names,
                           graph->adjacency.cols, "col_names");
    }
    if (status == BC_OK) {
        status = bc__graph_set_pins(call, copy, graph, pins);
    }
    if (status == BC_OK) {
        *out = copy;
    } else {
        bc__graph_release(copy);
    }
    return status;
}

bc_status bc_graph_with_names(bc_context *context, const bc_graph *graph,
                              const char *const *row_names, const char *const *col_names,
                              bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    const struct pin_list none = {0};
    return graph ? derive(call, graph, row_names, col_names, &none, out)
                 : bc__fail_null(call, "graph");
}

bc_status bc_graph_with_pins(bc_context *context, const bc_graph *graph, size_t count,
                             const uint32_t *row, const uint32_t *col, const uint8_t *together,
                             bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || (count > 0 && !together)) {
        return bc__fail_null(call, graph ? "together" : "graph");
    }
    const struct cells cells =
        cells_of(graph->adjacency.rows, graph->adjacency.cols, count, row, col, NULL);
    const struct pin_list pins = {count, row, col, together, {0, graph->adjacency.rows}};
    const bc_status status = check_cells(call, &cells);
    return status == BC_OK ? derive(call, graph, NULL, NULL, &pins, out) : status;
}

bc_status bc_graph_with_side_pins(bc_context *context, const bc_graph *graph, bc_side side,
                                  size_t count, const uint32_t *one, const uint32_t *other,
                                  const uint8_t *together, bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || (count > 0 && !together)) {
        return bc__fail_null(call, graph ? "together" : "graph");
    }
    if (side != BC_SIDE_ROWS && side != BC_SIDE_COLS) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "side must be BC_SIDE_ROWS or BC_SIDE_COLS");
    }
    const uint32_t first = side == BC_SIDE_ROWS ? 0 : graph->adjacency.rows;
    const uint32_t size = side == BC_SIDE_ROWS ? graph->adjacency.rows : graph->adjacency.cols;
    const char *nouns = side == BC_SIDE_ROWS ? "rows" : "columns";
    bc_status status = bc__graph_check_size(call, 0, 0, count);
    if (status != BC_OK ||
        (status = check_indices(call, "one", one, count, size, nouns)) != BC_OK ||
        (status = check_indices(call, "other", other, count, size, nouns)) != BC_OK) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        char text[MENTION_BYTES];
        if (one[i] == other[i]) {
            return bc__note_numbering(&call->messages, graph,
                                      bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                                               "%s is pinned to itself",
                                               bc__mention_vertex(graph, first + one[i], text)));
        }
    }
    const struct pin_list pins = {count, one, other, together, {first, first}};
    return derive(call, graph, NULL, NULL, &pins, out);
}
