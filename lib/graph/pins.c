#include "graph/pins.h"

#include "base/arithmetic.h"
#include "graph/names.h"
#include "graph/table.h"

#include <stdio.h>
#include <string.h>

/* A longer chain of pins would not fit in a message. */
enum { CHAIN_SHOWN = 6 };

#define UNSEEN UINT32_MAX

void bc__pin_groups(const struct bc_graph *graph, uint32_t *label)
{
    const uint32_t vertices = graph_vertices(graph);
    for (uint32_t v = 0; v < vertices; v++) {
        label[v] = v;
    }
    for (size_t i = 0; i < graph_all_pins(graph); i++) {
        const struct vertex_pin pin = graph_pin(graph, i);
        if (pin.together) {
            const uint32_t a = forest_find(label, pin.one);
            const uint32_t b = forest_find(label, pin.other);
            label[a > b ? a : b] = a > b ? b : a;
        }
    }
    for (uint32_t v = 0; graph_all_pins(graph) > 0 && v < vertices; v++) {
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

bc_status bc__check_pins(struct call *call, const struct bc_graph *graph, const uint32_t *label)
{
    const struct pin *pin = bc__broken_pin(graph, label);
    if (!pin) {
        return BC_OK;
    }
    char row[MENTION_BYTES];
    char col[MENTION_BYTES];
    return bc__note_numbering(
        &call->messages, graph,
        bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                 "the partition breaks a pin: %s and %s are pinned %s",
                 bc__mention_vertex(graph, pin->row, row),
                 bc__mention_vertex(graph, graph->adjacency.rows + pin->col, col),
                 pin->together ? "together" : "apart"));
}

/* Sorts the old and the new pins of one kind, as cells of a square of all vertices. */
static bool sort_pins(struct table *table, struct arena *arena, const struct bc_graph *old,
                      const struct pin_list *more, bool together)
{
    uint32_t *low = NEW(arena, uint32_t, graph_all_pins(old) + more->count);
    uint32_t *high = NEW(arena, uint32_t, graph_all_pins(old) + more->count);
    if (!low || !high) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < graph_all_pins(old); i++) {
        const struct vertex_pin pin = graph_pin(old, i);
        low[count] = pin.one;
        high[count] = pin.other;
        count += pin.together == together;
    }
    for (size_t i = 0; i < more->count; i++) {
        const uint32_t one = more->first[0] + more->one[i];
        const uint32_t other = more->first[1] + more->other[i];
        low[count] = one < other ? one : other;
        high[count] = one < other ? other : one;
        count += (more->together[i] != 0) == together;
    }
    const struct cells cells = {.rows = graph_vertices(old),
                                .cols = graph_vertices(old),
                                .count = count,
                                .row = low,
                                .col = high};
    return bc__table_sort(table, arena, &cells);
}

static bool add_pin(struct bc_graph *graph, struct vertex_pin pin)
{
    const uint32_t rows = graph->adjacency.rows;
    if ((pin.one < rows) == (pin.other < rows)) {
        if (!RESERVE(&graph->arena, graph->side_pins, graph->side_pin_count + 1)) {
            return false;
        }
        graph->side_pins[graph->side_pin_count++] = pin;
    } else {
        graph->pins[graph->pin_count++] = (struct pin){pin.one, pin.other - rows, pin.together};
    }
    return true;
}

static bool merge_pins(struct bc_graph *graph, const struct table *joined,
                       const struct table *parted)
{
    const uint32_t vertices = graph_vertices(graph);
    graph->pin_count = graph->side_pin_count = 0;
    graph->pins = NEW(&graph->arena, struct pin, joined->start[vertices] + parted->start[vertices]);
    bool done = graph->pins;
    size_t j = 0;
    size_t p = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        while (done && (j < joined->start[v + 1] || p < parted->start[v + 1])) {
            const bool together = p == parted->start[v + 1] ||
                                  (j < joined->start[v + 1] && joined->col[j] < parted->col[p]);
            const uint32_t other = together ? joined->col[j++] : parted->col[p++];
            done = add_pin(graph, (struct vertex_pin){v, other, together});
        }
    }
    return done;
}

/* For each vertex that pins join to `goal`, the next on a shortest chain to it. */
static const uint32_t *chains_to(struct arena *arena, const struct table *joined, uint32_t goal)
{
    const uint32_t vertices = joined->rows;
    uint32_t *next = NEW(arena, uint32_t, vertices);
    uint32_t *queue = NEW(arena, uint32_t, vertices);
    uint32_t *neighbour = NEW(arena, uint32_t, vertices);
    struct adjacency
        pins; /* each vertex is a row for its higher partners, a column for its lower */
    if (arena->failed ||
        !bc__adjacency_build(&pins, arena, vertices, vertices, joined->start, joined->col)) {
        return NULL;
    }
    memset(next, 0xff, vertices * sizeof *next);
    next[goal] = queue[0] = goal;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        uint32_t degree = bc__adjacency_list(&pins, queue[head], neighbour);
        degree += bc__adjacency_list(&pins, vertices + queue[head], neighbour + degree);
        for (uint32_t i = 0; i < degree; i++) {
            const uint32_t partner = neighbour[i] % vertices;
            if (next[partner] == UNSEEN) {
                next[partner] = queue[head];
                queue[tail++] = partner;
            }
        }
    }
    return next;
}

static bc_status refuse_contradiction(struct call *call, struct arena *arena,
                                      const struct bc_graph *graph, const struct table *joined,
                                      struct vertex_pin apart)
{
    const uint32_t *next = chains_to(arena, joined, apart.other);
    if (!next) {
        return bc__fail_memory(&call->messages);
    }
    char one[MENTION_BYTES];
    char other[MENTION_BYTES];
    char chain[(CHAIN_SHOWN + 1) * (MENTION_BYTES + 2)] = "";
    uint32_t v = next[apart.one];
    for (int shown = 0; v != apart.other && shown < CHAIN_SHOWN; shown++, v = next[v]) {
        const size_t used = strlen(chain);
        (void)snprintf(chain + used, sizeof chain - used, "%s%s", shown ? ", " : " through ",
                       bc__mention_vertex(graph, v, other));
    }
    return bc__note_numbering(
        &call->messages, graph,
        bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                 "the pins contradict each other: %s and %s are pinned apart, and also "
                 "together%s%s",
                 bc__mention_vertex(graph, apart.one, one),
                 bc__mention_vertex(graph, apart.other, other), chain,
                 v == apart.other ? "" : " and others"));
}

bc_status bc__graph_set_pins(struct call *call, struct bc_graph *graph, const struct bc_graph *old,
                             const struct pin_list *more)
{
    if (graph_all_pins(old) + more->count == 0) {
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
        for (size_t i = 0; status == BC_OK && i < graph_all_pins(graph); i++) {
            const struct vertex_pin pin = graph_pin(graph, i);
            if (!pin.together && label[pin.one] == label[pin.other]) {
                status = refuse_contradiction(call, &scratch, graph, &joined, pin);
            }
        }
    } else {
        status = bc__fail_memory(&call->messages);
    }
    bc__arena_close(&scratch);
    return status;
}
