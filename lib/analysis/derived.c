#include "analysis/derived.h"

static bool fill(struct bc_graph *graph, struct table *table, const int64_t *weight)
{
    struct weights *own = &graph->weights;
    const size_t cells = table->start[table->rows];
    own->start = NEW(&graph->arena, size_t, (size_t)table->rows + 1);
    own->col = NEW(&graph->arena, uint32_t, cells);
    own->weight = NEW(&graph->arena, int64_t, cells);
    if (graph->arena.failed) {
        return false;
    }
    size_t kept = own->start[0] = 0;
    size_t edges = 0;
    size_t i = 0;
    for (uint32_t row = 0; row < table->rows; row++) {
        for (; i < table->start[row + 1]; i++) {
            own->col[kept] = table->col[edges] = table->col[i];
            own->weight[kept] = weight[i];
            kept += own->mass || weight[i] != -own->insert_cost;
            edges += weight[i] > 0;
        }
        own->start[row + 1] = kept;
        table->start[row + 1] = edges;
    }
    return bc__adjacency_build(&graph->adjacency, &graph->arena, table->rows, table->cols,
                               table->start, table->col);
}

struct bc_graph *bc__derive(struct heap *heap, const struct bc_graph *like, struct table *table,
                            const int64_t *weight, int64_t insert_cost, const uint32_t *mass)
{
    struct bc_graph *graph = bc__graph_new(heap);
    if (!graph) {
        return NULL;
    }
    graph->weights = (struct weights){.insert_cost = insert_cost, .mass = mass};
    graph->weighted = true;
    graph->pins = like->pins;
    graph->pin_count = like->pin_count;
    graph->side_pins = like->side_pins;
    graph->side_pin_count = like->side_pin_count;
    graph->row_names = like->row_names;
    graph->col_names = like->col_names;
    if (!fill(graph, table, weight)) {
        bc__graph_release(graph);
        return NULL;
    }
    if (!mass) {
        bc__graph_drop_unit_weights(graph);
    }
    return graph;
}

struct bc_graph *bc__reweigh(struct heap *heap, const struct bc_graph *like,
                             const struct arcs *arcs, const int64_t *weight, int64_t insert_cost,
                             const uint32_t *mass)
{
    const uint32_t rows = arcs->rows;
    const uint32_t cols = arcs->vertices - rows;
    const bool lists_all = insert_cost < 0;
    const uint64_t cells = lists_all ? (uint64_t)rows * cols : arcs->cells;
    const size_t room = cells < SIZE_MAX ? (size_t)cells : SIZE_MAX;
    struct arena scratch = bc__arena_open(heap);
    struct table table = {.rows = rows,
                          .cols = cols,
                          .start = NEW(&scratch, size_t, (size_t)rows + 1),
                          .col = NEW(&scratch, uint32_t, room)};
    int64_t *all = lists_all ? NEW(&scratch, int64_t, room) : NULL;
    for (uint32_t row = 0; row <= rows && !scratch.failed; row++) {
        table.start[row] = all ? (size_t)row * cols : arcs->start[row];
    }
    for (size_t i = 0; i < room && !scratch.failed; i++) {
        table.col[i] = all ? (uint32_t)(i % cols) : arcs->to[i] - rows;
        if (all) {
            all[i] = -insert_cost;
        }
    }
    for (uint32_t row = 0; all && row < rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            all[(size_t)row * cols + arcs->to[cell] - rows] = weight[cell];
        }
    }
    struct bc_graph *graph = scratch.failed ? NULL
                             : all          ? bc__derive(heap, like, &table, all, 0, NULL)
                                   : bc__derive(heap, like, &table, weight, insert_cost, mass);
    bc__arena_close(&scratch);
    return graph;
}
