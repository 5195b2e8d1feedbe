#include "graph/result.h"

#include "api/context.h"
#include "graph/blocks.h"
#include "graph/edits.h"

bc_status bc_result_from_clusters(bc_context *context, const bc_graph *graph,
                                  const uint32_t *row_clusters, const uint32_t *col_clusters,
                                  bc_result **out)
{
    struct call *call = bc__enter_making(context, out);
    const bc_status status =
        call ? bc__check_clusters(call, graph, row_clusters, col_clusters) : BC_ERROR_ARGUMENT;
    return status == BC_OK ? bc__result_from_clusters(call, graph, row_clusters, col_clusters, out)
                           : status;
}

void bc_result_free(bc_result *result)
{
    bc__result_free(result);
}

bc_outcome bc_result_outcome(const bc_result *result)
{
    return result ? result->outcome : 0;
}

bc_stop bc_result_stop(const bc_result *result)
{
    return result ? result->stop : 0;
}

int64_t bc_result_cost(const bc_result *result)
{
    return result ? result->cost : 0;
}

int64_t bc_result_lower_bound(const bc_result *result)
{
    return result ? result->bound : 0;
}

const char *bc_objective_name(bc_objective objective)
{
    return bc__objective_name(objective);
}

bc_objective bc_result_objective(const bc_result *result)
{
    return result ? result->objective : 0;
}

const char *bc_result_settings(const bc_result *result)
{
    return result ? result->settings : NULL;
}

double bc_result_score(const bc_result *result)
{
    return result ? result->score : 0;
}

double bc_result_score_bound(const bc_result *result)
{
    return result ? result->score_bound : 0;
}

double bc_result_modularity(const bc_result *result)
{
    if (result && result->objective == BC_OBJECTIVE_MODULARITY) {
        return result->score;
    }
    return result ? bc__result_modularity(result) : 0;
}

double bc_result_efficacy(const bc_result *result)
{
    return result ? fraction_value(bc__result_efficacy(result)) : 0;
}

double bc_result_seconds(const bc_result *result)
{
    return result ? result->seconds : 0;
}

uint32_t bc_result_cluster_count(const bc_result *result)
{
    return result ? result->clusters : 0;
}

uint32_t bc_result_bicluster_count(const bc_result *result)
{
    return result ? bc__count_blocks(result) : 0;
}

const uint32_t *bc_result_row_clusters(const bc_result *result)
{
    return result ? result->cluster : NULL;
}

const uint32_t *bc_result_col_clusters(const bc_result *result)
{
    return result ? result->cluster + result->graph->adjacency.rows : NULL;
}

const uint32_t *bc_result_row_order(const bc_result *result)
{
    return result ? result->order : NULL;
}

const uint32_t *bc_result_col_order(const bc_result *result)
{
    return result ? result->order + result->graph->adjacency.rows : NULL;
}

uint64_t bc_result_insertion_count(const bc_result *result)
{
    return result ? result->insertions : 0;
}

uint64_t bc_result_deletion_count(const bc_result *result)
{
    return result ? result->deletions : 0;
}

struct edit_list {
    uint32_t *row, *col;
    uint8_t *inserted;
};

static bool append_edit(void *user, uint32_t row, uint32_t col, int64_t weight)
{
    struct edit_list *list = user;
    *list->row++ = row;
    *list->col++ = col;
    *list->inserted++ = weight < 0;
    return true;
}

bc_status bc_result_edits(bc_context *context, const bc_result *result, uint32_t *row,
                          uint32_t *col, uint8_t *inserted)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!result) {
        return bc__fail_null(call, "result");
    }
    if (result->insertions + result->deletions == 0) {
        return BC_OK;
    }
    if (!row || !col) {
        return bc__fail_null(call, row ? "col" : "row");
    }
    if (!inserted) {
        return bc__fail_null(call, "inserted");
    }
    struct edit_list list;
    list.row = row;
    list.col = col;
    list.inserted = inserted;
    return bc__visit_edits(call->heap, result, ALL_EDITS, append_edit, &list)
               ? BC_OK
               : bc__fail_memory(&call->messages);
}

int64_t bc_result_statistic(const bc_result *result, const char *name)
{
    if (!result) {
        return 0;
    }
    return name ? bc__statistic(&result->statistics, name) : -1;
}
