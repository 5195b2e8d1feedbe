#include "support/verdict.h"

#include <stdbool.h>

enum { MOST_CLUSTERS = 2 * SMALL_SIDE };

struct sizes {
    uint32_t rows[MOST_CLUSTERS], cols[MOST_CLUSTERS];
};

static const char *numbering_fault(const struct small *small, const bc_result *result,
                                   struct sizes *sizes)
{
    uint32_t next = 0;
    for (uint32_t v = 0; v < small->rows + small->cols; v++) {
        const bool is_row = v < small->rows;
        const uint32_t cluster = is_row ? bc_result_row_clusters(result)[v]
                                        : bc_result_col_clusters(result)[v - small->rows];
        if (cluster > next) {
            return "the clusters are not numbered in order";
        }
        next += cluster == next;
        (is_row ? sizes->rows : sizes->cols)[cluster]++;
    }
    for (uint32_t i = 0; i < next; i++) {
        if (sizes->rows[i] * sizes->cols[i] == 0 && sizes->rows[i] + sizes->cols[i] > 1) {
            return "lone vertices share a cluster";
        }
    }
    return next == bc_result_cluster_count(result) ? NULL : "the number of clusters is wrong";
}

/* Larger clusters first, then by number, then by index. Strictly rising keys make a permutation. */
static bool is_block_order(const struct sizes *sizes, const uint32_t *cluster,
                           const uint32_t *order, uint32_t count)
{
    uint32_t last = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (order[i] >= count) {
            return false;
        }
        const uint32_t own = cluster[order[i]];
        const uint32_t smallness = MOST_CLUSTERS + 1 - sizes->rows[own] - sizes->cols[own];
        const uint32_t key = (smallness * MOST_CLUSTERS + own) * SMALL_SIDE + order[i];
        if (key <= last) {
            return false;
        }
        last = key;
    }
    return true;
}

static const char *edits_fault(const struct small *small, const bc_result *result)
{
    uint32_t row[SMALL_SIDE * SMALL_SIDE];
    uint32_t col[SMALL_SIDE * SMALL_SIDE];
    uint8_t inserted[SMALL_SIDE * SMALL_SIDE];
    bc_context *context = NULL;
    bc_context_new(NULL, &context);
    const bc_status status = bc_result_edits(context, result, row, col, inserted);
    bc_context_free(context);
    const uint64_t total = bc_result_insertion_count(result) + bc_result_deletion_count(result);
    uint64_t count = 0;
    uint64_t insertions = 0;
    for (uint32_t i = 0; i < small->rows * small->cols; i++) {
        const uint32_t r = i / small->cols;
        const uint32_t c = i % small->cols;
        const bool inside = bc_result_row_clusters(result)[r] == bc_result_col_clusters(result)[c];
        if (inside ? small->weight[r][c] >= 0 : small->weight[r][c] <= 0) {
            continue;
        }
        if (status != BC_OK || count == total || row[count] != r || col[count] != c ||
            inserted[count] != inside) {
            return "an edit is missing or wrong";
        }
        count++;
        insertions += inside;
    }
    const bool counted = count == total && insertions == bc_result_insertion_count(result);
    return counted ? NULL : "the edits are miscounted";
}

static bc_outcome outcome_of(int64_t cost, int64_t bound, int64_t k)
{
    if (k == BC_MINIMIZE) {
        return cost == bound ? BC_OUTCOME_OPTIMAL : BC_OUTCOME_FEASIBLE;
    }
    if (bound > k) {
        return BC_OUTCOME_NO;
    }
    return cost > k ? BC_OUTCOME_UNKNOWN : BC_OUTCOME_YES;
}

int result_is_proved(const bc_result *result)
{
    const bc_outcome outcome = bc_result_outcome(result);
    return outcome == BC_OUTCOME_OPTIMAL || outcome == BC_OUTCOME_YES || outcome == BC_OUTCOME_NO;
}

const char *result_fault(const struct small *small, const bc_result *result, int64_t k,
                         int64_t optimum)
{
    const uint32_t *row_clusters = bc_result_row_clusters(result);
    const uint32_t *col_clusters = bc_result_col_clusters(result);
    const int64_t cost = bc_result_cost(result);
    const int64_t bound = bc_result_lower_bound(result);
    struct sizes sizes = {{0}, {0}};
    const char *fault = numbering_fault(small, result, &sizes);
    if (fault) {
        return fault;
    }
    if (!is_block_order(&sizes, row_clusters, bc_result_row_order(result), small->rows) ||
        !is_block_order(&sizes, col_clusters, bc_result_col_order(result), small->cols)) {
        return "the order does not show the blocks";
    }
    if (cost != small_cost(small, row_clusters, col_clusters)) {
        return "the cost is not that of the partition";
    }
    if (bound < 0 || bound > optimum || cost < optimum) {
        return "the optimum is not between the bound and the cost";
    }
    if (bc_result_outcome(result) != outcome_of(cost, bound, k)) {
        return "the outcome does not follow from the cost and the bound";
    }
    if (result_is_proved(result) && bc_result_stop(result) != BC_STOP_FINISHED) {
        return "an answered question has a reason to stop";
    }
    return edits_fault(small, result);
}
