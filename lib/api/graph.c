/* The functions that look at a graph. */
#include "graph/graph.h"

void bc_graph_free(bc_graph *graph)
{
    bc__graph_release(graph);
}

uint32_t bc_graph_rows(const bc_graph *graph)
{
    return graph ? graph->adjacency.rows : 0;
}

uint32_t bc_graph_cols(const bc_graph *graph)
{
    return graph ? graph->adjacency.cols : 0;
}

uint64_t bc_graph_edge_count(const bc_graph *graph)
{
    return graph ? graph->adjacency.edges : 0;
}

void bc_graph_edges(const bc_graph *graph, uint32_t *row, uint32_t *col)
{
    const uint32_t rows = row && col ? bc_graph_rows(graph) : 0;
    for (uint32_t r = 0; r < rows; r++) {
        const uint32_t degree = bc__adjacency_list(&graph->adjacency, r, col);
        for (uint32_t i = 0; i < degree; i++) {
            *row++ = r;
            *col++ -= rows;
        }
    }
}

static const char *name_in(const struct names *names, uint32_t index)
{
    return names->text ? names->text + names->start[index] : NULL;
}

const char *bc_graph_row_name(const bc_graph *graph, uint32_t row)
{
    return row < bc_graph_rows(graph) ? name_in(&graph->row_names, row) : NULL;
}

const char *bc_graph_col_name(const bc_graph *graph, uint32_t col)
{
    return col < bc_graph_cols(graph) ? name_in(&graph->col_names, col) : NULL;
}

int32_t bc_graph_is_weighted(const bc_graph *graph)
{
    return graph && graph->weighted;
}

double bc_graph_unit(const bc_graph *graph)
{
    return graph ? graph->unit : 0;
}

int64_t bc_graph_weight(const bc_graph *graph, uint32_t row, uint32_t col)
{
    const bool in_range = row < bc_graph_rows(graph) && col < bc_graph_cols(graph);
    return in_range ? bc__graph_weight(graph, row, col) : 0;
}

const char *bc_graph_format(const bc_graph *graph)
{
    return graph ? graph->format : NULL;
}

const char *bc_graph_description(const bc_graph *graph)
{
    return graph ? graph->description : NULL;
}

const char *bc_graph_roles(const bc_graph *graph)
{
    return graph ? graph->roles : NULL;
}

size_t bc_graph_pin_count(const bc_graph *graph)
{
    return graph ? graph->pin_count : 0;
}

void bc_graph_pins(const bc_graph *graph, uint32_t *row, uint32_t *col, uint8_t *together)
{
    const size_t count = row && col && together ? bc_graph_pin_count(graph) : 0;
    for (size_t i = 0; i < count; i++) {
        row[i] = graph->pins[i].row;
        col[i] = graph->pins[i].col;
        together[i] = graph->pins[i].together;
    }
}

static bc_side side_of(const bc_graph *graph, const struct vertex_pin *pin)
{
    return pin->one < graph->adjacency.rows ? BC_SIDE_ROWS : BC_SIDE_COLS;
}

size_t bc_graph_side_pin_count(const bc_graph *graph, bc_side side)
{
    size_t count = 0;
    for (size_t i = 0; graph && i < graph->side_pin_count; i++) {
        count += side_of(graph, &graph->side_pins[i]) == side;
    }
    return count;
}

void bc_graph_side_pins(const bc_graph *graph, bc_side side, uint32_t *one, uint32_t *other,
                        uint8_t *together)
{
    const uint32_t first = side == BC_SIDE_COLS ? bc_graph_rows(graph) : 0;
    for (size_t i = 0; graph && one && other && together && i < graph->side_pin_count; i++) {
        const struct vertex_pin *pin = &graph->side_pins[i];
        if (side_of(graph, pin) == side) {
            *one++ = pin->one - first;
            *other++ = pin->other - first;
            *together++ = pin->together;
        }
    }
}
