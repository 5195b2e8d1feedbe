#include "graph/result.h"

#include "graph/partition.h"
#include "graph/pins.h"

const char *bc__outcome_name(bc_outcome outcome)
{
    static const char *const names[] = {"invalid", "optimal", "feasible", "yes", "no", "unknown"};
    return NAME_IN(names, outcome);
}

const char *bc__stop_name(bc_stop stop)
{
    static const char *const names[] = {"finished", "time_limit", "work_limit", "memory_limit",
                                        "gap",      "hook",       "cancelled"};
    return NAME_IN(names, stop);
}

struct bc_result *bc__result_new(struct heap *heap, const struct bc_graph *graph)
{
    const size_t vertices = graph_vertices(graph);
    struct arena arena = bc__arena_open(heap);
    struct bc_result *result = NEW(&arena, struct bc_result, 1);
    uint32_t *words = NEW(&arena, uint32_t, 2 * vertices);
    if (!result || !words) {
        bc__arena_close(&arena);
        return NULL;
    }
    *result = (struct bc_result){.arena = arena,
                                 .graph = bc__graph_retain(graph),
                                 .cluster = words,
                                 .order = words + vertices,
                                 .k = BC_MINIMIZE};
    return result;
}

void bc__result_free(struct bc_result *result)
{
    if (result) {
        bc__graph_release(result->graph);
        bc__arena_close(&result->arena);
    }
}

void bc__result_count(struct bc_result *result, uint32_t *scratch)
{
    const struct tally tally = bc__partition_count(result->graph, result->cluster, scratch);
    result->clusters = tally.clusters;
    result->cost = tally.cost;
    result->insertions = tally.insertions;
    result->deletions = tally.deletions;
}

void bc__result_order(struct bc_result *result, uint32_t *scratch)
{
    bc__partition_order(result->graph, result->cluster, result->order, scratch);
}

bc_outcome bc__outcome(int64_t cost, int64_t bound, int64_t k)
{
    if (k == BC_MINIMIZE) {
        return cost <= bound ? BC_OUTCOME_OPTIMAL : BC_OUTCOME_FEASIBLE;
    }
    if (cost <= k) {
        return BC_OUTCOME_YES;
    }
    return bound > k ? BC_OUTCOME_NO : BC_OUTCOME_UNKNOWN;
}

bc_status bc__result_adopt(struct call *call, struct bc_result *result, struct bc_result **out)
{
    *out = NULL;
    bc_status status = bc__check_pins(call, result->graph, result->cluster);
    uint32_t *scratch = NEW(&result->arena, uint32_t, bc__partition_scratch(result->graph));
    if (status == BC_OK && !scratch) {
        status = bc__fail_memory(&call->messages);
    }
    if (status != BC_OK) {
        bc__result_free(result);
        return status;
    }
    bc__result_count(result, scratch);
    bc__result_order(result, scratch);
    bc__release(&result->arena, scratch);
    result->outcome = bc__outcome(result->cost, result->bound, result->k);
    *out = result;
    return BC_OK;
}

bc_status bc__result_from_clusters(struct call *call, const struct bc_graph *graph,
                                   const uint32_t *row_clusters, const uint32_t *col_clusters,
                                   struct bc_result **out)
{
    *out = NULL;
    struct bc_result *result = bc__result_new(call->heap, graph);
    if (!result ||
        !bc__partition_import(call->heap, graph, row_clusters, col_clusters, result->cluster)) {
        bc__result_free(result);
        return bc__fail_memory(&call->messages);
    }
    return bc__result_adopt(call, result, out);
}

struct edit_list {
    uint32_t *row, *col;
    uint8_t *inserted;
};

static void append_edit(struct edit_list *list, uint32_t row, uint32_t col, bool inserted)
{
    *list->row++ = row;
    *list->col++ = col;
    *list->inserted++ = inserted;
}

/* Merges a row's listed cells with its cluster's columns, which start at order[place]. */
static void list_row_edits(const struct bc_result *result, uint32_t r, uint32_t place,
                           uint32_t *neighbour, struct edit_list *list)
{
    const struct bc_graph *graph = result->graph;
    const struct weights *weights = &graph->weights;
    const uint32_t rows = graph->adjacency.rows;
    const uint32_t *col_cluster = result->cluster + rows;
    const uint32_t own = result->cluster[r];
    const uint32_t end = weights->insert_cost ? graph_vertices(graph) : 0;
    const size_t first = weights->start ? weights->start[r] : 0;
    const size_t count = weights->start ? weights->start[r + 1] - first
                                        : bc__adjacency_list(&graph->adjacency, r, neighbour);
    for (size_t i = 0; i <= count; i++) {
        uint32_t c = UINT32_MAX;
        if (i < count) {
            c = weights->start ? weights->col[first + i] : neighbour[i] - rows;
        }
        for (; place < end && result->order[place] <= c && col_cluster[result->order[place]] == own;
             place++) {
            if (result->order[place] != c) {
                append_edit(list, r, result->order[place], true);
            }
        }
        if (i < count) {
            const int64_t weight = weights->start ? weights->weight[first + i] : 1;
            if (col_cluster[c] == own ? weight < 0 : weight > 0) {
                append_edit(list, r, c, weight < 0);
            }
        }
    }
}

bool bc__result_edits(struct heap *heap, const struct bc_result *result, uint32_t *row,
                      uint32_t *col, uint8_t *inserted)
{
    const uint32_t rows = result->graph->adjacency.rows;
    const uint32_t vertices = graph_vertices(result->graph);
    struct arena arena = bc__arena_open(heap);
    uint32_t *first_col = NEW(&arena, uint32_t, result->clusters);
    uint32_t *neighbour = NEW(&arena, uint32_t, vertices - rows);
    const bool done = first_col && neighbour;
    if (done) {
        for (uint32_t i = 0; i < result->clusters; i++) {
            first_col[i] = vertices;
        }
        for (uint32_t place = vertices; place-- > rows;) {
            first_col[result->cluster[rows + result->order[place]]] = place;
        }
        struct edit_list list;
        list.row = row;
        list.col = col;
        list.inserted = inserted;
        for (uint32_t r = 0; r < rows; r++) {
            list_row_edits(result, r, first_col[result->cluster[r]], neighbour, &list);
        }
    }
    bc__arena_close(&arena);
    return done;
}
