#include "io/read/read.h"
#include "api/context.h"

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
    const bc_status status = bc__read_result(call, graph, &origin, out);
    return status == BC_ERROR_FORMAT && call->options.partial
               ? bc__read_partial_result(call, graph, &origin, status, out)
               : status;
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
