#include "kernel/kernel.h"

#include "api/advice.h"
#include "api/context.h"
#include "graph/partition.h"
#include "graph/result.h"

bc_status bc_kernelize(bc_context *context, const bc_graph *graph, bc_kernel **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    struct run run;
    bc_status status = graph ? bc__refuse_constraints(call, graph, "the reduction rules",
                                                      "solve the whole graph instead")
                             : bc__fail_null(call, "graph");
    if (status != BC_OK || (status = bc__run_begin(&run, call, false)) != BC_OK) {
        return status;
    }
    *out = bc__kernelize(&run, graph, true);
    return *out ? BC_OK : bc__fail_memory(&call->messages);
}

void bc_kernel_free(bc_kernel *kernel)
{
    if (kernel) {
        bc__kernel_free(kernel);
    }
}

const bc_graph *bc_kernel_graph(const bc_kernel *kernel)
{
    return kernel ? kernel->graph : NULL;
}

int64_t bc_kernel_forced_cost(const bc_kernel *kernel)
{
    return kernel ? kernel->forced_cost : 0;
}

const uint32_t *bc_kernel_row_map(const bc_kernel *kernel)
{
    return kernel ? kernel->row_map : NULL;
}

const uint32_t *bc_kernel_col_map(const bc_kernel *kernel)
{
    return kernel ? kernel->col_map : NULL;
}

int64_t bc_kernel_rule_count(const bc_kernel *kernel, bc_rule rule)
{
    const bool known = kernel && rule >= BC_RULE_BICLIQUE && rule <= BC_RULE_SISTERS;
    return known ? kernel->fired[rule - BC_RULE_BICLIQUE] : 0;
}

static bool lift(struct heap *heap, const bc_kernel *kernel, const uint32_t *row_clusters,
                 const uint32_t *col_clusters, uint32_t *input_label)
{
    struct arena arena = bc__arena_open(heap);
    uint32_t *label = NEW(&arena, uint32_t, graph_vertices(kernel->graph));
    uint32_t *scratch = NEW(&arena, uint32_t, bc__kernel_lift_scratch(kernel));
    const bool ready = !arena.failed &&
                       bc__partition_import(heap, kernel->graph, row_clusters, col_clusters, label);
    if (ready) {
        bc__kernel_lift(kernel, label, input_label, scratch);
    }
    bc__arena_close(&arena);
    return ready;
}

bc_status bc_kernel_lift(bc_context *context, const bc_kernel *kernel, const uint32_t *row_clusters,
                         const uint32_t *col_clusters, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!kernel) {
        return bc__fail_null(call, "kernel");
    }
    bc_status status = bc__check_clusters(call, kernel->graph, row_clusters, col_clusters);
    if (status != BC_OK ||
        (status = bc__refuse_constraints(call, kernel->input, "a lift",
                                         "solve the whole graph instead")) != BC_OK) {
        return status;
    }
    bc_result *result = bc__result_new(call, kernel->input);
    if (!result || !lift(call->heap, kernel, row_clusters, col_clusters, result->cluster)) {
        bc__result_free(result);
        return bc__fail_memory(&call->messages);
    }
    result->bound = kernel->forced_cost;
    return bc__result_adopt(call, result, out);
}
