#include "graph/breach.h"

#include "graph/names.h"
#include "graph/pins.h"

#include <inttypes.h>
#include <string.h>

/* `size` has each cluster's rows, and then its columns. */
static bool is_bicluster(const uint32_t *size, uint32_t cluster)
{
    return size[2 * (size_t)cluster] > 0 && size[2 * (size_t)cluster + 1] > 0;
}

static bool breaks(struct vertex_pin pin, const uint32_t *label, const uint32_t *size)
{
    return pin.together !=
           (label[pin.one] == label[pin.other] && is_bicluster(size, label[pin.one]));
}

struct breach bc__find_breach(const struct constraints *constraints, uint32_t rows,
                              uint32_t vertices, const uint32_t *label, uint32_t *scratch)
{
    uint32_t *size = memset(scratch, 0, 2 * (size_t)vertices * sizeof *size);
    for (uint32_t v = 0; v < vertices; v++) {
        size[2 * (size_t)label[v] + (v >= rows)]++;
    }
    for (size_t i = 0; i < constraints->pin_count; i++) {
        if (breaks(constraints->pins[i], label, size)) {
            return (struct breach){.kind = BREACH_PIN, .pin = constraints->pins[i]};
        }
    }
    uint32_t count = 0;
    for (uint32_t cluster = 0; cluster < vertices; cluster++) {
        count += is_bicluster(size, cluster);
    }
    if (!in_range(constraints->clusters, count)) {
        return (struct breach){.kind = BREACH_COUNT, .number = count};
    }
    for (uint32_t v = 0; v < vertices; v++) {
        const bool side = v >= rows;
        const bool placed = is_bicluster(size, label[v]);
        const uint32_t number = size[2 * (size_t)label[v] + side];
        if (placed ? !in_range(constraints->size[side], number) : constraints->assigned[side]) {
            return (struct breach){
                .kind = placed ? BREACH_SIZE : BREACH_ALONE, .vertex = v, .number = number};
        }
    }
    return (struct breach){.kind = BREACH_NONE};
}

static bc_status refuse(struct messages *messages, const struct bc_graph *graph,
                        const struct constraints *asked, struct breach breach)
{
    const bool side = breach.vertex >= graph->adjacency.rows;
    const char *noun = side ? "column" : "row";
    char one[MENTION_BYTES];
    char other[MENTION_BYTES];
    char range[RANGE_BYTES];
    switch (breach.kind) {
    case BREACH_PIN:
        return bc__note_numbering(messages, graph,
                                  bc__fail(messages, BC_ERROR_ARGUMENT,
                                           "the partition breaks a pin: %s and %s are pinned %s",
                                           bc__mention_vertex(graph, breach.pin.one, one),
                                           bc__mention_vertex(graph, breach.pin.other, other),
                                           breach.pin.together ? "together" : "apart"));
    case BREACH_ALONE:
        return bc__note_numbering(
            messages, graph,
            bc__fail(messages, BC_ERROR_ARGUMENT,
                     "the partition breaks a constraint: %s is alone, but every %s must be "
                     "assigned",
                     bc__mention_vertex(graph, breach.vertex, one), noun));
    case BREACH_SIZE:
        return bc__note_numbering(
            messages, graph,
            bc__fail(messages, BC_ERROR_ARGUMENT,
                     "the partition breaks a constraint: the cluster of %s has %" PRIu32
                     " %s%s, but must have %s",
                     bc__mention_vertex(graph, breach.vertex, one), breach.number, noun,
                     plural(breach.number), bc__describe_range(asked->size[side], range)));
    case BREACH_COUNT:
        return bc__fail(
            messages, BC_ERROR_ARGUMENT,
            "the partition breaks a constraint: it has %" PRIu32 " bicluster%s, but must have %s",
            breach.number, plural(breach.number), bc__describe_range(asked->clusters, range));
    default:
        return BC_OK;
    }
}

bc_status bc__check_partition(struct call *call, const struct bc_graph *graph,
                              const uint32_t *label)
{
    struct constraints asked = bc__constraints_asked(&call->options);
    const bc_status across = bc__check_pins(call, graph, label);
    if (across != BC_OK || bc__binding(&asked, graph) == BINDS_NOTHING) {
        return across;
    }
    asked.pins = graph->side_pins;
    asked.pin_count = graph->side_pin_count;
    const uint32_t vertices = graph_vertices(graph);
    struct arena arena = bc__arena_open(call->heap);
    uint32_t *scratch = NEW(&arena, uint32_t, 2 * (size_t)vertices);
    const bc_status status =
        scratch ? refuse(&call->messages, graph, &asked,
                         bc__find_breach(&asked, graph->adjacency.rows, vertices, label, scratch))
                : bc__fail_memory(&call->messages);
    bc__arena_close(&arena);
    return status;
}
