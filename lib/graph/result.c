#include "graph/result.h"

#include "graph/breach.h"
#include "graph/partition.h"
#include "graph/pins.h"

#include <math.h>
#include <string.h>

const char *bc__outcome_name(bc_outcome outcome)
{
    static const char *const names[] = {"invalid", "optimal", "feasible", "yes", "no", "unknown"};
    return NAME_IN(names, outcome);
}

const char *bc__stop_name(bc_stop stop)
{
    static const char *const names[] = {"finished", "time_limit", "work_limit", "memory_limit",
                                        "gap",      "hook",       "cancelled"};
    return NAME_IN(names, stop);
}

void bc__settings_asked(const struct options *options, const struct bc_graph *graph,
                        char settings[SETTINGS_BYTES])
{
    bc__settings_of_result(options->objective, options->resolution, graph->measure.settings,
                           settings);
    if (!range_is_open(options->clusters) || !range_is_open(options->cluster_rows) ||
        !range_is_open(options->cluster_cols) || options->assign) {
        bc__settings_add_group(options, "constraints", settings);
    }
}

struct bc_result *bc__result_new(struct call *call, const struct bc_graph *graph)
{
    const size_t vertices = graph_vertices(graph);
    struct arena arena = bc__arena_open(call->heap);
    struct bc_result *result = NEW(&arena, struct bc_result, 1);
    uint32_t *words = NEW(&arena, uint32_t, 2 * vertices);
    int64_t *strength = NEW_ZEROED(&arena, int64_t, 2 * (size_t)graph->adjacency.rows);
    if (arena.failed) {
        bc__arena_close(&arena);
        return NULL;
    }
    *result = (struct bc_result){.arena = arena,
                                 .graph = bc__graph_retain(graph),
                                 .cluster = words,
                                 .order = words + vertices,
                                 .k = BC_MINIMIZE,
                                 .target = INFINITY,
                                 .strength = strength,
                                 .objective = call->options.objective,
                                 .resolution = call->options.resolution};
    bc__settings_asked(&call->options, graph, result->settings);
    return result;
}

struct constraints bc__result_constraints(const struct bc_result *result)
{
    const struct range open = {0, UNBOUNDED};
    struct constraints asked = {.clusters = open, .size = {open, open}};
    const char *settings = result->settings;
    for (struct setting setting; bc__next_setting(&settings, &setting);) {
        struct range *range = strcmp(setting.name, "clusters") == 0       ? &asked.clusters
                              : strcmp(setting.name, "cluster_rows") == 0 ? &asked.size[0]
                              : strcmp(setting.name, "cluster_cols") == 0 ? &asked.size[1]
                                                                          : NULL;
        if (range) {
            bc__parse_range(setting.value, range);
        } else if (strcmp(setting.name, "assign") == 0) {
            asked.assigned[0] = strcmp(setting.value, "cols") != 0;
            asked.assigned[1] = strcmp(setting.value, "rows") != 0;
        }
    }
    return asked;
}

void bc__result_free(struct bc_result *result)
{
    if (result) {
        bc__graph_release(result->graph);
        bc__arena_close(&result->arena);
    }
}

/* Clusters with a row come first, so only labels below the number of rows count. */
static void sum_strengths(struct bc_result *result, int64_t *of_rows, int64_t *of_cols)
{
    const struct weights *weights = &result->graph->weights;
    const struct adjacency *adjacency = &result->graph->adjacency;
    const uint32_t rows = adjacency->rows;
    const uint32_t *label = result->cluster;
    if (!weights->start) {
        for (uint32_t v = 0; v < rows + adjacency->cols; v++) {
            if (label[v] < rows) {
                (v < rows ? of_rows : of_cols)[label[v]] += adjacency->of[v].degree;
            }
        }
        result->kept_weight = (int64_t)(adjacency->edges - result->deletions);
        return;
    }
    result->kept_weight = 0;
    for (uint32_t r = 0; r < rows; r++) {
        for (size_t i = weights->start[r]; i < weights->start[r + 1]; i++) {
            const int64_t weight = weights->weight[i] > 0 ? weights->weight[i] : 0;
            const uint32_t other = label[rows + weights->col[i]];
            of_rows[label[r]] += weight;
            of_cols[other < rows ? other : 0] += other < rows ? weight : 0;
            result->kept_weight += other == label[r] ? weight : 0;
        }
    }
}

static void count_strengths(struct bc_result *result)
{
    const size_t rows = result->graph->adjacency.rows;
    const size_t clusters = result->clusters < rows ? result->clusters : rows;
    int64_t *of_rows = memset(result->strength, 0, 2 * clusters * sizeof *of_rows);
    int64_t *of_cols = of_rows + clusters;
    sum_strengths(result, of_rows, of_cols);
    result->edge_weight = 0;
    result->expected = 0;
    result->exact_expected = 0;
    for (size_t c = 0; c < clusters; c++) {
        result->edge_weight += of_rows[c];
        result->expected += (double)of_rows[c] * (double)of_cols[c];
        result->exact_expected += (uint64_t)of_rows[c] * (uint64_t)of_cols[c];
    }
}

void bc__result_count(struct bc_result *result, uint32_t *scratch)
{
    const struct tally tally = bc__partition_count(result->graph, result->cluster, scratch);
    result->clusters = tally.clusters;
    result->cost = tally.cost;
    result->insertions = tally.insertions;
    result->deletions = tally.deletions;
    count_strengths(result);
}

double bc__result_modularity(const struct bc_result *result)
{
    const double total = (double)result->edge_weight;
    const double value =
        (double)result->kept_weight * total - result->resolution * result->expected;
    return total > 0 ? value / (total * total) : 0;
}

struct fraction bc__result_efficacy(const struct bc_result *result)
{
    const uint64_t edges = result->graph->adjacency.edges;
    return (struct fraction){(int64_t)(edges - result->deletions),
                             edges > 0 ? (int64_t)(edges + result->insertions) : 1};
}

void bc__result_conclude(struct bc_result *result)
{
    const double unit = result->graph->unit;
    result->outcome = bc__outcome(result->cost, result->bound, result->k);
    result->score = (double)result->cost * unit;
    result->score_bound = (double)result->bound * unit;
    if (result->bound < result->cost && result->score_bound == result->score) {
        result->score_bound = nextafter(result->score, 0);
    }
}

/* With no search behind it, all that is known of another score is that it cannot pass 1. */
static void conclude_unsolved(struct bc_result *result)
{
    bc__result_conclude(result);
    if (result->objective != BC_OBJECTIVE_EDITS) {
        result->score = result->objective == BC_OBJECTIVE_MODULARITY
                            ? bc__result_modularity(result)
                            : fraction_value(bc__result_efficacy(result));
        result->score_bound = result->edge_weight > 0;
        result->outcome =
            result->score == result->score_bound ? BC_OUTCOME_OPTIMAL : BC_OUTCOME_FEASIBLE;
    }
}

void bc__result_order(struct bc_result *result, uint32_t *scratch)
{
    bc__partition_order(result->graph, result->cluster, result->order, scratch);
    bc__release(&result->arena, result->strength);
    result->strength = NULL;
}

bc_outcome bc__outcome(int64_t cost, int64_t bound, int64_t k)
{
    if (k == BC_MINIMIZE) {
        return cost <= bound ? BC_OUTCOME_OPTIMAL : BC_OUTCOME_FEASIBLE;
    }
    if (cost <= k) {
        return BC_OUTCOME_YES;
    }
    return bound > k ? BC_OUTCOME_NO : BC_OUTCOME_UNKNOWN;
}

bc_status bc__result_adopt(struct call *call, struct bc_result *result, struct bc_result **out)
{
    *out = NULL;
    bc_status status = bc__check_pins(call, result->graph, result->cluster);
    uint32_t *scratch = NEW(&result->arena, uint32_t, bc__partition_scratch(result->graph));
    if (status == BC_OK && !scratch) {
        status = bc__fail_memory(&call->messages);
    }
    if (status != BC_OK) {
        bc__result_free(result);
        return status;
    }
    bc__result_count(result, scratch);
    bc__result_order(result, scratch);
    bc__release(&result->arena, scratch);
    conclude_unsolved(result);
    *out = result;
    return BC_OK;
}

bc_status bc__result_from_clusters(struct call *call, const struct bc_graph *graph,
                                   const uint32_t *row_clusters, const uint32_t *col_clusters,
                                   struct bc_result **out)
{
    *out = NULL;
    struct bc_result *result = bc__result_new(call, graph);
    if (!result ||
        !bc__partition_import(call->heap, graph, row_clusters, col_clusters, result->cluster)) {
        bc__result_free(result);
        return bc__fail_memory(&call->messages);
    }
    const bc_status status = bc__check_partition(call, graph, result->cluster);
    if (status != BC_OK) {
        bc__result_free(result);
        return status;
    }
    return bc__result_adopt(call, result, out);
}
