#include "api/context.h"
#include "solve/pipeline.h"

bc_status bc_solve(bc_context *context, const bc_graph *graph, int64_t k, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return graph ? bc__solve(call, graph, k, NULL, out) : bc__fail_null(call, "graph");
}

bc_status bc_solve_from(bc_context *context, const bc_graph *graph, int64_t k,
                        const uint32_t *row_clusters, const uint32_t *col_clusters, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    const bc_status status =
        call ? bc__check_clusters(call, graph, row_clusters, col_clusters) : BC_ERROR_ARGUMENT;
    const struct start start = {row_clusters, col_clusters};
    return status == BC_OK ? bc__solve(call, graph, k, &start, out) : status;
}
