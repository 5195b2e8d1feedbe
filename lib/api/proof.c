#include "api/context.h"
#include "graph/result.h"
#include "io/read/read.h"

bc_status bc_proof_matches_file(bc_context *context, const bc_graph *graph, const char *path)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || !path) {
        return bc__fail_null(call, graph ? "path" : "graph");
    }
    return bc__proof_matches(call, graph, NULL, path);
}

bc_status bc_proof_matches_result(bc_context *context, const bc_result *result, const char *path)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!result || !path) {
        return bc__fail_null(call, result ? "path" : "result");
    }
    return bc__proof_matches(call, result->graph, result, path);
}
