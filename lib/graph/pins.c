#include "graph/pins.h"

#include "graph/names.h"
#include "graph/table.h"

#include <stdio.h>
#include <string.h>

/* A longer chain of pins would not fit in a message. */
enum { CHAIN_SHOWN = 6 };

#define UNSEEN UINT32_MAX

static uint32_t find_first(uint32_t *label, uint32_t vertex)
{
    while (label[vertex] != vertex) {
        label[vertex] = label[label[vertex]];
        vertex = label[vertex];
    }
    return vertex;
}

void bc__pin_groups(const struct bc_graph *graph, uint32_t *label)
{
    const uint32_t vertices = graph_vertices(graph);
    for (uint32_t v = 0; v < vertices; v++) {
        label[v] = v;
    }
    for (size_t i = 0; i < graph->pin_count; i++) {
        if (graph->pins[i].together) {
            const uint32_t a = find_first(label, graph->pins[i].row);
            const uint32_t b = find_first(label, graph->adjacency.rows + graph->pins[i].col);
            label[a > b ? a : b] = a > b ? b : a;
        }
    }
    for (uint32_t v = 0; graph->pin_count > 0 && v < vertices; v++) {
        label[v] = label[label[v]];
    }
}

const struct pin *bc__broken_pin(const struct bc_graph *graph, const uint32_t *label)
{
    for (size_t i = 0; i < graph->pin_count; i++) {
        const struct pin *pin = &graph->pins[i];
        if ((label[pin->row] == label[graph->adjacency.rows + pin->col]) != pin->together) {
            return pin;
        }
    }
    return NULL;
}

static const char *mention_vertex(const struct bc_graph *graph, uint32_t vertex,
                                  char text[MENTION_BYTES])
{
    const uint32_t rows = graph->adjacency.rows;
    return vertex < rows ? bc__mention("row", &graph->row_names, vertex, text)
                         : bc__mention("column", &graph->col_names, vertex - rows, text);
}

bc_status bc__check_pins(struct call *call, const struct bc_graph *graph, const uint32_t *label)
{
    const struct pin *pin = bc__broken_pin(graph, label);
    if (!pin) {
        return BC_OK;
    }
    char row[MENTION_BYTES];
    char col[MENTION_BYTES];
    return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                    "the partition breaks a pin: %s and %s are pinned %s",
                    mention_vertex(graph, pin->row, row),
                    mention_vertex(graph, graph->adjacency.rows + pin->col, col),
                    pin->together ? "together" : "apart");
}

/* Sorts the old and the new pins of one kind. */
static bool sort_pins(struct table *table, struct arena *arena, const struct bc_graph *old,
                      const struct pin_list *more, bool together)
{
    uint32_t *row = NEW(arena, uint32_t, old->pin_count + more->count);
    uint32_t *col = NEW(arena, uint32_t, old->pin_count + more->count);
    if (!row || !col) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < old->pin_count; i++) {
        row[count] = old->pins[i].row;
        col[count] = old->pins[i].col;
        count += old->pins[i].together == together;
    }
    for (size_t i = 0; i < more->count; i++) {
        row[count] = more->row[i];
        col[count] = more->col[i];
        count += (more->together[i] != 0) == together;
    }
    const struct cells cells = {.rows = old->adjacency.rows,
                                .cols = old->adjacency.cols,
                                .count = count,
                                .row = row,
                                .col = col};
    return bc__table_sort(table, arena, &cells);
}

static bool merge_pins(struct bc_graph *graph, const struct table *joined,
                       const struct table *parted)
{
    const uint32_t rows = graph->adjacency.rows;
    graph->pins = NEW(&graph->arena, struct pin, joined->start[rows] + parted->start[rows]);
    size_t j = 0;
    size_t p = 0;
    for (uint32_t r = 0; graph->pins && r < rows; r++) {
        while (j < joined->start[r + 1] || p < parted->start[r + 1]) {
            const bool together = p == parted->start[r + 1] ||
                                  (j < joined->start[r + 1] && joined->col[j] < parted->col[p]);
            const uint32_t col = together ? joined->col[j++] : parted->col[p++];
            graph->pins[graph->pin_count++] = (struct pin){r, col, together};
        }
    }
    return graph->pins;
}

/* For each vertex that pins join to `goal`, the next on a shortest chain to it. */
static const uint32_t *chains_to(struct arena *arena, const struct table *joined, uint32_t goal)
{
    const size_t vertices = (size_t)joined->rows + joined->cols;
    uint32_t *next = NEW(arena, uint32_t, vertices);
    uint32_t *queue = NEW(arena, uint32_t, vertices);
    uint32_t *neighbour = NEW(arena, uint32_t, vertices);
    struct adjacency pins;
    if (arena->failed || !bc__adjacency_build(&pins, arena, joined->rows, joined->cols,
                                              joined->start, joined->col)) {
        return NULL;
    }
    memset(next, 0xff, vertices * sizeof *next);
    next[goal] = queue[0] = goal;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        const uint32_t degree = bc__adjacency_list(&pins, queue[head], neighbour);
        for (uint32_t i = 0; i < degree; i++) {
            if (next[neighbour[i]] == UNSEEN) {
                next[neighbour[i]] = queue[head];
                queue[tail++] = neighbour[i];
            }
        }
    }
    return next;
}

static bc_status refuse_contradiction(struct call *call, struct arena *arena,
                                      const struct bc_graph *graph, const struct table *joined,
                                      const struct pin *apart)
{
    const uint32_t goal = graph->adjacency.rows + apart->col;
    const uint32_t *next = chains_to(arena, joined, goal);
    if (!next) {
        return bc__fail_memory(&call->messages);
    }
    char row[MENTION_BYTES];
    char col[MENTION_BYTES];
    char chain[(CHAIN_SHOWN + 1) * (MENTION_BYTES + 2)] = "";
    uint32_t v = next[apart->row];
    for (int shown = 0; v != goal && shown < CHAIN_SHOWN; shown++, v = next[v]) {
        const size_t used = strlen(chain);
        (void)snprintf(chain + used, sizeof chain - used, "%s%s", shown ? ", " : " through ",
                       mention_vertex(graph, v, col));
    }
    return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                    "the pins contradict each other: %s and %s are pinned apart, and also "
                    "together%s%s",
                    mention_vertex(graph, apart->row, row), mention_vertex(graph, goal, col), chain,
                    v == goal ? "" : " and others");
}

bc_status bc__graph_set_pins(struct call *call, struct bc_graph *graph, const struct bc_graph *old,
                             const struct pin_list *more)
{
    if (old->pin_count + more->count == 0) {
        return BC_OK;
    }
    struct arena scratch = bc__arena_open(call->heap);
    struct table joined;
    struct table parted;
    uint32_t *label = NEW(&scratch, uint32_t, graph_vertices(graph));
    bc_status status = BC_OK;
    if (label && sort_pins(&joined, &scratch, old, more, true) &&
        sort_pins(&parted, &scratch, old, more, false) && merge_pins(graph, &joined, &parted)) {
        bc__pin_groups(graph, label);
        const struct pin *apart = bc__broken_pin(graph, label);
        if (apart) {
            status = refuse_contradiction(call, &scratch, graph, &joined, apart);
        }
    } else {
        status = bc__fail_memory(&call->messages);
    }
    bc__arena_close(&scratch);
    return status;
}
