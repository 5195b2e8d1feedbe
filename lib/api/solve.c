#include "api/advice.h"
#include "api/context.h"
#include "api/earlier.h"
#include "base/system.h"
#include "io/write/proof.h"
#include "solve/pipeline.h"

static bc_status solve(struct call *call, const bc_graph *graph, int64_t k,
                       const struct start *start, bc_result **out)
{
    const bool proves = wants_proof(&call->options);
    struct evidence evidence = {0};
    bc_status status = bc__review_question(call, graph, k);
    if (status == BC_OK && proves) {
        status = bc__write_proof_check(call);
    }
    if (status == BC_OK) {
        status = bc__solve(call, graph, k, start, out, &evidence);
    }
    if (status == BC_OK && proves) {
        const double before = bc__now();
        (*out)->statistics.proof_bytes = bc__write_proof(call, *out, &evidence);
        (*out)->seconds += bc__now() - before;
    }
    if (status == BC_OK) {
        bc__review_answer(call, *out);
    }
    evidence_free(&evidence);
    return status;
}

bc_status bc_solve(bc_context *context, const bc_graph *graph, int64_t k, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return graph ? solve(call, graph, k, NULL, out) : bc__fail_null(call, "graph");
}

bc_status bc_solve_from(bc_context *context, const bc_graph *graph, int64_t k,
                        const uint32_t *row_clusters, const uint32_t *col_clusters, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    const bc_status status =
        call ? bc__check_clusters(call, graph, row_clusters, col_clusters) : BC_ERROR_ARGUMENT;
    const struct start start = {row_clusters, col_clusters, NO_BOUND};
    return status == BC_OK ? solve(call, graph, k, &start, out) : status;
}

bc_status bc_solve_again(bc_context *context, const bc_graph *graph, int64_t k,
                         const bc_result *earlier, bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || !earlier) {
        return bc__fail_null(call, graph ? "earlier" : "graph");
    }
    if (bc_graph_rows(graph) != bc_graph_rows(earlier->graph) ||
        bc_graph_cols(graph) != bc_graph_cols(earlier->graph)) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "the earlier result is of a graph of another size");
    }
    const struct start start = {bc_result_row_clusters(earlier), bc_result_col_clusters(earlier),
                                bc__earlier_bound(call, graph, earlier)};
    return solve(call, graph, k, &start, out);
}
