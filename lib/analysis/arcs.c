#include "analysis/arcs.h"

#include "base/arithmetic.h"

static void mirror(struct arcs *arcs)
{
    /* start[col + 1] first counts the column's arcs, then moves on as they are written. */
    for (size_t cell = 0; cell < arcs->cells; cell++) {
        arcs->start[arcs->to[cell] + 1]++;
    }
    size_t before = arcs->cells;
    for (uint32_t col = arcs->rows; col < arcs->vertices; col++) {
        const size_t degree = arcs->start[col + 1];
        arcs->start[col + 1] = before;
        before += degree;
    }
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const size_t back = arcs->start[arcs->to[cell] + 1]++;
            arcs->to[back] = row;
            arcs->cell[back] = arcs->cell[cell] = (uint32_t)cell;
        }
    }
}

bool bc__arcs_build(struct arcs *arcs, struct arena *arena, const struct bc_graph *graph)
{
    const uint32_t rows = graph->adjacency.rows;
    const struct weights *weights = &graph->weights;
    const size_t cells = weights->start ? weights->start[rows] : (size_t)graph->adjacency.edges;
    *arcs = (struct arcs){.rows = rows,
                          .vertices = graph_vertices(graph),
                          .cells = cells,
                          .start = NEW_ZEROED(arena, size_t, (size_t)graph_vertices(graph) + 1),
                          .to = NEW(arena, uint32_t, 2 * cells),
                          .cell = NEW(arena, uint32_t, 2 * cells),
                          .weight = weights->start ? weights->weight : NULL};
    if (arena->failed) {
        return false;
    }
    for (uint32_t row = 0; row < rows; row++) {
        uint32_t *to = arcs->to + arcs->start[row];
        const struct row_cells listed = bc__graph_row(graph, row, to);
        for (size_t i = 0; i < listed.count; i++) {
            to[i] = rows + listed.col[i];
        }
        arcs->start[row + 1] = arcs->start[row] + listed.count;
    }
    mirror(arcs);
    return true;
}

int64_t bc__arcs_strength(const struct arcs *arcs, uint32_t v)
{
    int64_t sum = 0;
    for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
        sum += max64(0, arc_weight(arcs, arc));
    }
    return sum;
}
