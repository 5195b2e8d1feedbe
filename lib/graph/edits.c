#include "graph/edits.h"

struct edit_walk {
    const struct bc_result *result;
    enum edit_kinds kinds;
    edit_visitor *visit;
    void *user;
};

/* Merges a row's listed cells with its cluster's columns, which start at order[place]. */
static bool visit_row(const struct edit_walk *walk, uint32_t row, struct row_cells cells,
                      uint32_t place)
{
    const struct bc_result *result = walk->result;
    const int64_t insert_cost = result->graph->weights.insert_cost;
    const uint32_t *col_cluster = result->cluster + result->graph->adjacency.rows;
    const uint32_t own = result->cluster[row];
    const uint32_t end =
        insert_cost && walk->kinds & INSERTIONS ? graph_vertices(result->graph) : 0;
    for (bool goes_on = true;;) {
        const uint32_t col = cells.count > 0 ? *cells.col : UINT32_MAX;
        for (;
             place < end && result->order[place] <= col && col_cluster[result->order[place]] == own;
             place++) {
            if (result->order[place] != col) {
                goes_on &= walk->visit(walk->user, row, result->order[place], -insert_cost);
            }
        }
        if (cells.count == 0) {
            return goes_on;
        }
        const int64_t weight = row_cells_next(&cells);
        if (col_cluster[col] == own ? weight < 0 && walk->kinds & INSERTIONS
                                    : weight > 0 && walk->kinds & DELETIONS) {
            goes_on &= walk->visit(walk->user, row, col, weight);
        }
    }
}

bool bc__visit_edits(struct heap *heap, const struct bc_result *result, enum edit_kinds kinds,
                     edit_visitor *visit, void *user)
{
    const struct edit_walk walk = {result, kinds, visit, user};
    const uint32_t rows = result->graph->adjacency.rows;
    const uint32_t vertices = graph_vertices(result->graph);
    struct arena arena = bc__arena_open(heap);
    uint32_t *first_col = NEW(&arena, uint32_t, result->clusters);
    uint32_t *scratch = NEW(&arena, uint32_t, vertices - rows);
    const bool has_memory = first_col && scratch;
    if (has_memory) {
        for (uint32_t i = 0; i < result->clusters; i++) {
            first_col[i] = vertices;
        }
        for (uint32_t place = vertices; place-- > rows;) {
            first_col[result->cluster[rows + result->order[place]]] = place;
        }
        bool goes_on = true;
        for (uint32_t row = 0; row < rows && goes_on; row++) {
            goes_on = visit_row(&walk, row, bc__graph_row(result->graph, row, scratch),
                                first_col[result->cluster[row]]);
        }
    }
    bc__arena_close(&arena);
    return has_memory;
}
