#include "io/read/read.h"
#include "api/context.h"
#include "graph/graph.h"

static struct origin file_origin(const char *path)
{
    return (struct origin){.path = path, .name = path};
}

static struct origin memory_origin(const void *data, size_t size, const char *name)
{
    return (struct origin){.data = data, .size = size, .name = name};
}

/* `absent` names the origin's argument if that is null. */
static bc_status read_graph(bc_context *context, struct origin origin, const char *absent,
                            bc_graph **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (absent) {
        return bc__fail_null(call, absent);
    }
    return bc__read_graph(call, &origin, out);
}

bc_status bc_graph_read_file(bc_context *context, const char *path, bc_graph **out)
{
    return read_graph(context, file_origin(path), path ? NULL : "path", out);
}

bc_status bc_graph_read_memory(bc_context *context, const void *data, size_t size, const char *name,
                               bc_graph **out)
{
    return read_graph(context, memory_origin(data, size, name), data || !size ? NULL : "data", out);
}

static bc_status read_result(bc_context *context, const bc_graph *graph, struct origin origin,
                             const char *absent, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || absent) {
        return bc__fail_null(call, !graph ? "graph" : absent);
    }
    return bc__read_result(call, graph, &origin, out);
}

bc_status bc_result_read_file(bc_context *context, const bc_graph *graph, const char *path,
                              bc_result **out)
{
    return read_result(context, graph, file_origin(path), path ? NULL : "path", out);
}

bc_status bc_result_read_memory(bc_context *context, const bc_graph *graph, const void *data,
                                size_t size, const char *name, bc_result **out)
{
    return read_result(context, graph, memory_origin(data, size, name),
                       data || !size ? NULL : "data", out);
}

/* The graph without its pins. NULL without memory. */
static bc_graph *unpinned(struct heap *heap, const bc_graph *graph)
{
    bc_graph *copy = bc__graph_share(heap, graph);
    if (copy) {
        bc__graph_release(copy->base);
        copy->base = bc__graph_retain(graph); /* which owns the names too */
        copy->pins_set_aside = graph_all_pins(graph) > 0;
        copy->row_names = graph->row_names;
        copy->col_names = graph->col_names;
    }
    return copy;
}

static bc_status read_any_vertices(bc_context *context, const bc_graph *graph, struct origin origin,
                                   const char *absent, bc_result **out)
{
    const bc_status status = read_result(context, graph, origin, absent, out);
    return status == BC_ERROR_FORMAT
               ? bc__read_partial_result(&context->call, graph, &origin, status, out)
               : status;
}

static bc_status read_start(bc_context *context, const bc_graph *graph, struct origin origin,
                            const char *absent, bc_result **out)
{
    if (!context || !graph || !out || !bc__is_constrained(&context->call.options, graph)) {
        return read_any_vertices(context, graph, origin, absent, out);
    }
    struct call *call = bc__enter_making(context, out);
    bc_graph *bare = unpinned(call->heap, graph);
    if (!bare) {
        return bc__fail_memory(&call->messages);
    }
    struct options *options = &call->options;
    const struct constraints asked = bc__constraints_asked(options);
    const int assign = options->assign;
    options->clusters = options->cluster_rows = options->cluster_cols =
        (struct range){0, UNBOUNDED};
    options->assign = ASSIGN_NONE;
    const bc_status status = read_any_vertices(context, bare, origin, absent, out);
    options->clusters = asked.clusters;
    options->cluster_rows = asked.size[0];
    options->cluster_cols = asked.size[1];
    options->assign = assign;
    bc__graph_release(bare);
    return status;
}

bc_status bc_start_read_file(bc_context *context, const bc_graph *graph, const char *path,
                             bc_result **out)
{
    return read_start(context, graph, file_origin(path), path ? NULL : "path", out);
}

bc_status bc_start_read_memory(bc_context *context, const bc_graph *graph, const void *data,
                               size_t size, const char *name, bc_result **out)
{
    return read_start(context, graph, memory_origin(data, size, name),
                      data || !size ? NULL : "data", out);
}
