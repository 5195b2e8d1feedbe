#include "graph/constraints.h"

#include "graph/names.h"
#include "graph/pins.h"

#include <inttypes.h>
#include <stdio.h>

static uint32_t lower(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static uint32_t higher(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static uint32_t side_size(const struct bc_graph *graph, int side)
{
    return side ? graph->adjacency.cols : graph->adjacency.rows;
}

struct constraints bc__constraints_asked(const struct options *options)
{
    return (struct constraints){
        .clusters = options->clusters,
        .size = {options->cluster_rows, options->cluster_cols},
        .assigned = {options->assign & ASSIGN_ROWS, options->assign & ASSIGN_COLS}};
}

enum binding bc__binding(const struct constraints *constraints, const struct bc_graph *graph)
{
    bool more = constraints->clusters.least > 0 || graph->side_pin_count > 0;
    for (int side = 0; side < 2; side++) {
        more |= constraints->assigned[side] || constraints->size[side].least > 1 ||
                constraints->size[side].most < side_size(graph, side);
    }
    const uint32_t room = lower(graph->adjacency.rows, graph->adjacency.cols);
    return more ? BINDS_MORE : constraints->clusters.most < room ? BINDS_CAP : BINDS_NOTHING;
}

bool bc__is_constrained(const struct options *options, const struct bc_graph *graph)
{
    const struct constraints asked = bc__constraints_asked(options);
    return bc__binding(&asked, graph) != BINDS_NOTHING;
}

/* What counting knows of a side. */
struct side {
    const char *noun;
    uint32_t vertices;
    uint32_t placed; /* how many must be in a bicluster */
    struct range size;
};

static uint32_t clusters_needed(const struct side *side)
{
    return side->placed ? (side->placed - 1) / side->size.most + 1 : 0;
}

static uint32_t clusters_allowed(const struct side *side)
{
    return side->vertices / side->size.least;
}

/* `cause` is what needs so many clusters, or "" if the option does. */
static bc_status check_room(struct messages *messages, const struct side sides[2], uint32_t count,
                            const char *cause)
{
    for (const struct side *side = sides; side < sides + 2; side++) {
        const uint64_t needed = (uint64_t)count * side->size.least;
        if (needed > side->vertices) {
            return bc__fail(messages, BC_ERROR_INFEASIBLE,
                            "%s%" PRIu32 " cluster%s of at least %" PRIu32 " %s%s need%s %" PRIu64
                            " %s%s, but there %s %" PRIu32,
                            cause, count, plural(count), side->size.least, side->noun,
                            plural(side->size.least), count == 1 ? "s" : "", needed, side->noun,
                            plural(needed), side->vertices == 1 ? "is" : "are", side->vertices);
        }
    }
    return BC_OK;
}

static bc_status check_counts(struct messages *messages, const struct side sides[2],
                              struct range clusters)
{
    bc_status status = check_room(messages, sides, clusters.least, "");
    for (const struct side *side = sides; status == BC_OK && side < sides + 2; side++) {
        const uint32_t needed = clusters_needed(side);
        char placed[64];
        char cause[MESSAGE_BYTES / 4];
        (void)snprintf(placed, sizeof placed, "%" PRIu32 " %s%s%s", side->placed, side->noun,
                       plural(side->placed), side->placed < side->vertices ? " with pins" : "");
        if (needed > clusters.most) {
            return bc__fail(messages, BC_ERROR_INFEASIBLE,
                            "%" PRIu32 " cluster%s of at most %" PRIu32 " %s%s can hold %" PRIu32
                            ", but %s must be assigned",
                            clusters.most, plural(clusters.most), side->size.most, side->noun,
                            plural(side->size.most), clusters.most * side->size.most, placed);
        }
        if (needed > 1) {
            (void)snprintf(cause, sizeof cause,
                           "to assign %s, at most %" PRIu32 " to a cluster, takes %" PRIu32
                           " clusters; ",
                           placed, side->size.most, needed);
        } else {
            (void)snprintf(cause, sizeof cause, "to assign %s takes a cluster; ", placed);
        }
        status = check_room(messages, sides, needed, cause);
    }
    return status;
}

/* Any count that is left can be met, so one pass is enough. */
static void tighten(struct constraints *constraints, const struct side sides[2])
{
    struct range *clusters = &constraints->clusters;
    for (int s = 0; s < 2; s++) {
        clusters->least = higher(clusters->least, clusters_needed(&sides[s]));
        clusters->most = lower(clusters->most, clusters_allowed(&sides[s]));
    }
    for (int s = 0; s < 2; s++) {
        const struct side *side = &sides[s];
        struct range *size = &constraints->size[s];
        *size = (struct range){1, higher(side->vertices, 1)};
        constraints->assigned[s] = side->placed > 0;
        if (clusters->most > 0) {
            const uint32_t others_need = (higher(clusters->least, 1) - 1) * side->size.least;
            size->most = lower(side->size.most, side->vertices - others_need);
            const uint64_t others_hold = (uint64_t)(clusters->most - 1) * size->most;
            size->least =
                higher(side->size.least,
                       others_hold < side->placed ? side->placed - (uint32_t)others_hold : 0);
        }
    }
}

/* The vertices that pins join, under the number of the first. */
struct pinned_group {
    uint32_t size[2];
};

static bool must_be_placed(const struct side sides[2], const struct pinned_group *group)
{
    return group->size[0] + group->size[1] > 1 ||
           sides[group->size[1]].placed == sides[group->size[1]].vertices;
}

static bc_status check_groups(struct messages *messages, const struct bc_graph *graph,
                              const struct constraints *tight, struct side sides[2],
                              const struct pinned_group *group)
{
    uint32_t pinned[2] = {0, 0};
    for (uint32_t v = 0; v < graph_vertices(graph); v++) {
        for (int s = 0; s < 2 && group[v].size[0] + group[v].size[1] > 1; s++) {
            char first[MENTION_BYTES];
            pinned[s] += group[v].size[s];
            if (group[v].size[s] > tight->size[s].most) {
                return bc__note_numbering(
                    messages, graph,
                    bc__fail(messages, BC_ERROR_INFEASIBLE,
                             "pins put %" PRIu32 " %ss into the cluster of %s, but %s at most "
                             "%" PRIu32,
                             group[v].size[s], sides[s].noun, bc__mention_vertex(graph, v, first),
                             group[v].size[s] > sides[s].size.most ? "it can have"
                                                                   : "the other clusters leave it",
                             tight->size[s].most));
            }
        }
    }
    for (int s = 0; s < 2; s++) {
        sides[s].placed = higher(sides[s].placed, pinned[s]);
    }
    return BC_OK;
}

/* Two that are pinned apart, and may not be alone, need two clusters. */
static bc_status check_apart(struct messages *messages, const struct bc_graph *graph,
                             const struct side sides[2], const uint32_t *label,
                             const struct pinned_group *group)
{
    for (size_t i = 0; i < graph_all_pins(graph); i++) {
        const struct vertex_pin pin = graph_pin(graph, i);
        char one[MENTION_BYTES];
        char other[MENTION_BYTES];
        if (!pin.together && must_be_placed(sides, &group[label[pin.one]]) &&
            must_be_placed(sides, &group[label[pin.other]])) {
            return bc__note_numbering(
                messages, graph,
                bc__fail(messages, BC_ERROR_INFEASIBLE,
                         "%s and %s are pinned apart and may not be alone, but there can be "
                         "only 1 cluster",
                         bc__mention_vertex(graph, pin.one, one),
                         bc__mention_vertex(graph, pin.other, other)));
        }
    }
    return BC_OK;
}

static bc_status check_pins(struct call *call, const struct bc_graph *graph,
                            const struct constraints *tight, struct side sides[2])
{
    struct arena scratch = bc__arena_open(call->heap);
    uint32_t *label = NEW(&scratch, uint32_t, graph_vertices(graph));
    struct pinned_group *group = NEW_ZEROED(&scratch, struct pinned_group, graph_vertices(graph));
    if (!label || !group) {
        bc__arena_close(&scratch);
        return bc__fail_memory(&call->messages);
    }
    bc__pin_groups(graph, label);
    for (uint32_t v = 0; v < graph_vertices(graph); v++) {
        group[label[v]].size[v >= graph->adjacency.rows]++;
    }
    bc_status status = check_groups(&call->messages, graph, tight, sides, group);
    if (status == BC_OK) {
        status = check_counts(&call->messages, sides, call->options.clusters);
    }
    if (status == BC_OK && tight->clusters.most == 1) {
        status = check_apart(&call->messages, graph, sides, label, group);
    }
    bc__arena_close(&scratch);
    return status;
}

bc_status bc__constraints_of(struct call *call, struct arena *arena, const struct bc_graph *graph,
                             struct constraints *out)
{
    *out = bc__constraints_asked(&call->options);
    struct side sides[2];
    for (int s = 0; s < 2; s++) {
        const uint32_t vertices = side_size(graph, s);
        sides[s] = (struct side){s ? "column" : "row",
                                 vertices,
                                 out->assigned[s] ? vertices : 0,
                                 {higher(out->size[s].least, 1), out->size[s].most}};
    }
    const bc_status status = check_counts(&call->messages, sides, out->clusters);
    if (status != BC_OK) {
        return status;
    }
    tighten(out, sides);
    if (graph_all_pins(graph) == 0) {
        return BC_OK;
    }
    struct vertex_pin *pins = NEW(arena, struct vertex_pin, graph_all_pins(graph));
    if (!pins) {
        return bc__fail_memory(&call->messages);
    }
    for (size_t i = 0; i < graph_all_pins(graph); i++) {
        pins[out->pin_count++] = graph_pin(graph, i);
    }
    out->pins = pins;
    return bc__binding(out, graph) == BINDS_NOTHING ? BC_OK : check_pins(call, graph, out, sides);
}
