#include "io/write/write.h"
#include "api/context.h"

static bc_status to_file(bc_context *context, const struct write_request *request)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!request->graph) {
        return bc__fail_null(call, request->graph_alone ? "graph" : "result");
    }
    return request->path ? bc__write_file(call, request) : bc__fail_null(call, "path");
}

static bc_status to_memory(bc_context *context, const struct write_request *request,
                           bc_buffer **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!request->graph) {
        return bc__fail_null(call, request->graph_alone ? "graph" : "result");
    }
    return request->format ? bc__write_memory(call, request, out) : bc__fail_null(call, "format");
}

static struct write_request for_result(const bc_result *result, const char *format,
                                       const char *path)
{
    return (struct write_request){result ? result->graph : NULL, result, false, format, path, NULL};
}

bc_status bc_result_write_file(bc_context *context, const bc_result *result, const char *format,
                               const char *path)
{
    const struct write_request request = for_result(result, format, path);
    return to_file(context, &request);
}

bc_status bc_result_write_memory(bc_context *context, const bc_result *result, const char *format,
                                 bc_buffer **out)
{
    const struct write_request request = for_result(result, format, NULL);
    return to_memory(context, &request, out);
}

bc_status bc_result_write_stream(bc_context *context, const bc_result *result, const char *format,
                                 bc_write_hook hook, void *user)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!result || !format || !hook) {
        return bc__fail_null(call, !result ? "result" : !format ? "format" : "hook");
    }
    const struct write_request request = for_result(result, format, NULL);
    return bc__write_stream(call, &request, hook, user);
}

bc_status bc_result_write_check(bc_context *context, const bc_graph *graph, const char *format,
                                const char *path)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || (!format && !path)) {
        return bc__fail_null(call, graph ? "format" : "graph");
    }
    return bc__write_check(call, &(struct write_request){graph, NULL, false, format, path, NULL});
}

bc_status bc_graph_write_file(bc_context *context, const bc_graph *graph, const char *format,
                              const char *path)
{
    return to_file(context, &(struct write_request){graph, NULL, true, format, path, NULL});
}

bc_status bc_graph_write_memory(bc_context *context, const bc_graph *graph, const char *format,
                                bc_buffer **out)
{
    return to_memory(context, &(struct write_request){graph, NULL, true, format, NULL, NULL}, out);
}

const char *bc_buffer_data(const bc_buffer *buffer)
{
    return buffer ? buffer->data : NULL;
}

size_t bc_buffer_size(const bc_buffer *buffer)
{
    return buffer ? buffer->size : 0;
}

void bc_buffer_free(bc_buffer *buffer)
{
    if (buffer) {
        struct arena arena = buffer->arena;
        bc__arena_close(&arena);
    }
}
