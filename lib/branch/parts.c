#include "branch/parts.h"

#include <string.h>

/* The longest path that is a biclique. */
enum { PATH_CLUSTER = 3 };

bool bc__parts_open(struct parts *parts, struct arena *arena, struct run *run,
                    const struct adjacency *graph)
{
    const uint32_t vertices = graph->rows + graph->cols;
    *parts = (struct parts){.run = run, .arena = arena, .graph = graph};
    parts->seen = NEW_ZEROED(arena, bool, vertices);
    parts->list = NEW(arena, uint32_t, vertices);
    return !arena->failed;
}

/* Lists the component of `start` breadth first, and returns its size. With `one_way` it follows
 * only one new edge from each vertex, and so walks along a path or around a cycle. */
static uint32_t explore(struct parts *parts, uint32_t start, bool one_way, uint32_t *list)
{
    uint32_t count = 0;
    list[count++] = start;
    parts->seen[start] = true;
    for (uint32_t i = 0; i < count; i++) {
        for (struct neighbours n = neighbours_of(parts->graph, list[i]); neighbours_next(&n);) {
            if (!parts->seen[n.vertex] && (!one_way || count == i + 1)) {
                parts->seen[n.vertex] = true;
                list[count++] = n.vertex;
            }
        }
        if (bc__run_charge(parts->run, 1 + adjacency_work(parts->graph, list[i]))) {
            break;
        }
    }
    return count;
}

static void forget_seen(struct parts *parts, struct vertex_list vertices)
{
    for (uint32_t i = 0; i < vertices.count; i++) {
        parts->seen[vertices.vertex[i]] = false;
    }
}

bool bc__parts_split(struct parts *parts, struct vertex_list vertices)
{
    const size_t before = parts->count;
    for (uint32_t i = 0, listed = 0; listed < vertices.count; i++) {
        if (parts->seen[vertices.vertex[i]]) {
            continue;
        }
        const uint32_t count = explore(parts, vertices.vertex[i], false, parts->list + listed);
        if (run_stopped(parts->run) || !RESERVE(parts->arena, parts->part, parts->count + 1)) {
            return false;
        }
        parts->part[parts->count++] = (struct part){{vertices.vertex + listed, count}, 0};
        listed += count;
    }
    forget_seen(parts, vertices);
    if (parts->count > before + 1) {
        memcpy(vertices.vertex, parts->list, vertices.count * sizeof *parts->list);
    }
    return true;
}

static int64_t path_cost(uint32_t vertices, bool cycle)
{
    if (cycle && vertices == 4) {
        return 0;
    }
    return (int64_t)((vertices - 1) / PATH_CLUSTER) + cycle;
}

static bool cut_path(struct parts *parts, uint32_t start, struct reduction_log *log, int64_t *cost)
{
    const uint32_t count = explore(parts, start, true, parts->list);
    *cost += path_cost(count, parts->graph->of[start].degree == 2);
    for (uint32_t i = 0; i < count; i += PATH_CLUSTER) {
        const uint32_t size = count - i < PATH_CLUSTER ? count - i : PATH_CLUSTER;
        if (bc__run_charge(parts->run, size) ||
            !bc__log_cluster(log, (struct vertex_list){parts->list + i, size})) {
            return false;
        }
    }
    return true;
}

bool bc__parts_cut_paths(struct parts *parts, struct vertex_list vertices,
                         struct reduction_log *log, int64_t *cost)
{
    /* First the paths, from their ends; what is unseen after that lies on a cycle. */
    for (uint32_t degree = 1; degree <= 2; degree++) {
        for (uint32_t i = 0; i < vertices.count; i++) {
            const uint32_t start = vertices.vertex[i];
            if (!parts->seen[start] && parts->graph->of[start].degree <= degree &&
                !cut_path(parts, start, log, cost)) {
                return false;
            }
        }
    }
    forget_seen(parts, vertices);
    return true;
}

bool bc__parts_label_path(struct parts *parts, struct vertex_list vertices, uint32_t *label)
{
    uint32_t start = vertices.vertex[0];
    for (uint32_t i = 1; i < vertices.count && parts->graph->of[start].degree == 2; i++) {
        start = vertices.vertex[i];
    }
    explore(parts, start, true, parts->list);
    if (run_stopped(parts->run)) {
        return false;
    }
    const bool whole = path_cost(vertices.count, parts->graph->of[start].degree == 2) == 0;
    for (uint32_t i = 0; i < vertices.count; i++) {
        label[parts->list[i]] = parts->list[whole ? 0 : i - i % PATH_CLUSTER];
    }
    forget_seen(parts, vertices);
    return true;
}

uint32_t bc__busiest_vertex(const struct adjacency *graph, struct vertex_list vertices)
{
    uint32_t busiest = vertices.vertex[0];
    for (uint32_t i = 1; i < vertices.count; i++) {
        if (graph->of[vertices.vertex[i]].degree > graph->of[busiest].degree) {
            busiest = vertices.vertex[i];
        }
    }
    return busiest;
}

int64_t bc__part_bound(struct packer *packer, struct vertex_list vertices, bool from_rows,
                       int64_t enough)
{
    bool cycle = true;
    for (uint32_t i = 0; i < vertices.count; i++) {
        const uint32_t degree = packer->graph->of[vertices.vertex[i]].degree;
        if (degree > 2) {
            return bc__pack_conflicts(packer, vertices, from_rows, NULL, enough);
        }
        cycle = cycle && degree == 2;
    }
    return path_cost(vertices.count, cycle);
}
