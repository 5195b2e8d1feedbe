#include "graph/graph.h"

#include "graph/names.h"

#include <inttypes.h>
#include <string.h>

/* The most that the options max_vertices and max_edges can be: twice either fits in 32 bits. */
enum { MOST_VERTICES = 1000000000, MOST_CELLS = 2000000000 };

#define ABSENT UINT32_MAX

struct bc_graph *bc__graph_new(struct heap *heap)
{
    struct arena arena = bc__arena_open(heap);
    struct bc_graph *graph = NEW(&arena, struct bc_graph, 1);
    if (!graph) {
        bc__arena_close(&arena);
        return NULL;
    }
    *graph = (struct bc_graph){.arena = arena,
                               .references = 1,
                               .weights.insert_cost = 1,
                               .unit = 1,
                               .format = "",
                               .roles = ""};
    return graph;
}

struct bc_graph *bc__graph_retain(const struct bc_graph *graph)
{
    struct bc_graph *shared = (struct bc_graph *)graph;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void bc__graph_release(struct bc_graph *graph)
{
    while (graph && atomic_fetch_sub(&graph->references, 1) == 1) {
        struct bc_graph *base = graph->base;
        bc__arena_close(&graph->arena);
        graph = base;
    }
}

struct bc_graph *bc__graph_share(struct heap *heap, const struct bc_graph *graph)
{
    struct bc_graph *copy = bc__graph_new(heap);
    if (copy) {
        copy->base = bc__graph_retain(graph->base ? graph->base : graph);
        copy->adjacency = graph->adjacency;
        copy->weights = graph->weights;
        copy->weighted = graph->weighted;
        copy->unit = graph->unit;
        copy->measure = graph->measure;
        copy->format = graph->format;
        copy->roles = graph->roles;
        memcpy(copy->description, graph->description, sizeof copy->description);
    }
    return copy;
}

void bc__graph_note_measure(struct bc_graph *graph, const struct options *options)
{
    const bool alike =
        options->insert_cost > 0 && (options->threshold == 0 || options->delete_cost > 0);
    graph->measure.weighing = !options->weighted || alike                     ? WEIGHED_FOR_ANY
                              : options->objective == BC_OBJECTIVE_MODULARITY ? WEIGHED_BY_STRENGTH
                                                                              : WEIGHED_BY_DISTANCE;
    graph->measure.threshold = options->threshold;
    bc__settings_of_cells(options, graph->measure.settings);
}

bc_status bc__graph_check_size(struct call *call, uint32_t rows, uint32_t cols, uint64_t cells)
{
    if ((uint64_t)rows + cols > MOST_VERTICES || (uint64_t)rows * cols > (uint64_t)MAX_TOTAL_COST) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "%" PRIu32 " rows and %" PRIu32 " columns are too many: their sum can be "
                        "%d and their product 2^56",
                        rows, cols, MOST_VERTICES);
    }
    if (cells > MOST_CELLS) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "%" PRIu64 " cells are too many: at most %d can be listed", cells,
                        MOST_CELLS);
    }
    return BC_OK;
}

void bc__graph_drop_unit_weights(struct bc_graph *graph)
{
    struct weights *weights = &graph->weights;
    const size_t listed = weights->start[graph->adjacency.rows];
    if (weights->insert_cost != 1 &&
        listed < (uint64_t)graph->adjacency.rows * graph->adjacency.cols) {
        return;
    }
    for (size_t i = 0; i < listed; i++) {
        if (weights->weight[i] != 1 && weights->weight[i] != -1) {
            return;
        }
    }
    bc__release(&graph->arena, weights->start);
    bc__release(&graph->arena, weights->col);
    bc__release(&graph->arena, weights->weight);
    *weights = (struct weights){.insert_cost = 1};
}

int64_t bc__graph_weight(const struct bc_graph *graph, uint32_t row, uint32_t col)
{
    const struct weights *weights = &graph->weights;
    if (!weights->start) {
        return bc__adjacency_has(&graph->adjacency, row, graph->adjacency.rows + col) ? 1 : -1;
    }
    size_t low = weights->start[row];
    size_t high = weights->start[row + 1];
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (weights->col[middle] == col) {
            return weights->weight[middle];
        }
        if (weights->col[middle] < col) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return -weights->insert_cost;
}

int64_t bc__graph_edge_weight(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    if (!weights->start) {
        return (int64_t)graph->adjacency.edges;
    }
    int64_t sum = 0;
    for (size_t i = 0; i < weights->start[graph->adjacency.rows]; i++) {
        sum += weights->weight[i] > 0 ? weights->weight[i] : 0;
    }
    return sum;
}

struct row_cells bc__graph_row(const struct bc_graph *graph, uint32_t row, uint32_t *scratch)
{
    const struct weights *weights = &graph->weights;
    if (weights->start) {
        const size_t first = weights->start[row];
        return (struct row_cells){weights->start[row + 1] - first, weights->col + first,
                                  weights->weight + first};
    }
    const uint32_t count = bc__adjacency_list(&graph->adjacency, row, scratch);
    for (uint32_t i = 0; i < count; i++) {
        scratch[i] -= graph->adjacency.rows;
    }
    return (struct row_cells){count, scratch, NULL};
}

/* Where each of the whole's `count` indices lies in the map, or ABSENT. */
static uint32_t *invert(struct arena *arena, const uint32_t *map, uint32_t mapped, uint32_t count)
{
    uint32_t *place = NEW(arena, uint32_t, count);
    if (place) {
        memset(place, 0xff, count * sizeof *place);
        for (uint32_t i = 0; i < mapped; i++) {
            place[map[i]] = i;
        }
    }
    return place;
}

static bool inherit_weights(struct bc_graph *part, const struct weights *whole,
                            const uint32_t *row_map, const uint32_t *col_place)
{
    const uint32_t rows = part->adjacency.rows;
    size_t room = 0;
    for (uint32_t r = 0; r < rows; r++) {
        room += whole->start[row_map[r] + 1] - whole->start[row_map[r]];
    }
    struct weights own = {NEW(&part->arena, size_t, (size_t)rows + 1),
                          NEW(&part->arena, uint32_t, room), NEW(&part->arena, int64_t, room),
                          whole->insert_cost, NULL};
    if (!own.start || !own.col || !own.weight) {
        return false;
    }
    size_t count = 0;
    for (uint32_t r = 0; r < rows; r++) {
        own.start[r] = count;
        for (size_t i = whole->start[row_map[r]]; i < whole->start[row_map[r] + 1]; i++) {
            own.col[count] = col_place[whole->col[i]];
            own.weight[count] = whole->weight[i];
            count += own.col[count] != ABSENT;
        }
    }
    own.start[rows] = count;
    part->weights = own;
    bc__graph_drop_unit_weights(part);
    return true;
}

static bool inherit_pins(struct bc_graph *part, const struct bc_graph *whole,
                         const uint32_t *row_place, const uint32_t *col_place)
{
    part->pins = NEW(&part->arena, struct pin, whole->pin_count);
    if (!part->pins) {
        return false;
    }
    for (size_t i = 0; i < whole->pin_count; i++) {
        const struct pin *pin = &whole->pins[i];
        if (row_place[pin->row] != ABSENT && col_place[pin->col] != ABSENT) {
            part->pins[part->pin_count++] =
                (struct pin){row_place[pin->row], col_place[pin->col], pin->together};
        }
    }
    return true;
}

bool bc__graph_inherit(struct bc_graph *part, const struct bc_graph *whole, const uint32_t *row_map,
                       const uint32_t *col_map)
{
    struct arena *arena = &part->arena;
    const uint32_t rows = part->adjacency.rows;
    const uint32_t cols = part->adjacency.cols;
    part->weighted = whole->weighted;
    part->unit = whole->unit;
    part->measure = whole->measure;
    if (!bc__names_copy(&part->row_names, arena, &whole->row_names, row_map, rows) ||
        !bc__names_copy(&part->col_names, arena, &whole->col_names, col_map, cols)) {
        return false;
    }
    if (graph_is_plain(whole)) {
        return true;
    }
    uint32_t *row_place = invert(arena, row_map, rows, whole->adjacency.rows);
    uint32_t *col_place = invert(arena, col_map, cols, whole->adjacency.cols);
    const bool done =
        row_place && col_place &&
        (!whole->weights.start || inherit_weights(part, &whole->weights, row_map, col_place)) &&
        (whole->pin_count == 0 || inherit_pins(part, whole, row_place, col_place));
    bc__release(arena, row_place);
    bc__release(arena, col_place);
    return done;
}
