#include "api/advice.h"

#include "base/number.h"
#include "graph/blocks.h"

#include <inttypes.h>
#include <math.h>

enum {
    LEAST_VERTICES = 15, /* a smaller answer is seen at a glance */
    TINY_VERTICES = 3
};

/* Of the rows and of the columns that are in any bicluster. */
#define NEARLY_ALL 0.9

static bool was_changed(struct call *call, size_t index)
{
    const bc_info *option = bc__option_info(index);
    char value[OPTION_TEXT_BYTES];
    return call->options.given[index] &&
           bc__option_get(&call->options, &call->messages, option->name, value) == BC_OK &&
           strcmp(value, option->default_value) != 0;
}

static void notice_idle_options(struct call *call, const struct bc_graph *graph)
{
    const struct options *options = &call->options;
    const bool edits = options->objective == BC_OBJECTIVE_EDITS;
    const bool efficacy = options->objective == BC_OBJECTIVE_EFFICACY;
    const struct {
        bool idle;
        const char *name, *reason;
    } cases[] = {
        {options->resolution != 1 && options->objective != BC_OBJECTIVE_MODULARITY, "resolution",
         "it goes with --objective modularity"},
        {!options->kernel && !edits, "kernel", "the reduction rules go with --objective edits"},
        {!options->branch_bounds && !engine_is_papers(options->engine), "branch_bounds",
         "it goes with --engine basic or --engine refined"},
        {!wants_proof(options) && was_changed(call, OPTION_proof_limit), "proof_limit",
         "no proof is written"},
        {options->insert_cost > 0 && !edits, "insert_cost", "it goes with --objective edits"},
        {options->delete_cost > 0 && efficacy, "delete_cost", "efficacy only counts cells"},
        {options->weight_unit > 0 && !graph->weighted, "weight_unit", "the graph has no weights"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (cases[i].idle) {
            bc__notice(&call->messages, "the option %s has no effect on the search: %s",
                       cases[i].name, cases[i].reason);
        }
    }
    if (efficacy && options->weighted && graph->weights.start) {
        bc__notice(
            &call->messages,
            "efficacy only counts cells, so the option weighted has no effect on the search, "
            "except that a cell at the threshold counts as unknown");
    }
}

static bool could_count_clusters(const struct bc_graph *graph, int64_t k)
{
    const double asked = round((double)k * graph->unit);
    return asked >= 2 && asked <= graph->adjacency.rows && asked <= graph->adjacency.cols;
}

static void notice_meaning_of_k(struct call *call)
{
    bc__notice(
        &call->messages,
        "k is the most that the edits may cost, not a number of clusters; "
        "leave it out, and set that number with the option clusters or let the search find it");
}

bc_status bc__refuse_constraints(struct call *call, const struct bc_graph *graph, const char *who,
                                 const char *advice)
{
    if (!bc__is_constrained(&call->options, graph)) {
        return BC_OK;
    }
    return bc__fail(
        &call->messages, BC_ERROR_UNSUPPORTED, "%s cannot keep %s; %s", who,
        graph->side_pin_count > 0 ? "pins within a side" : "constraints on the clusters", advice);
}

static void notice_no_room(struct call *call, const struct bc_graph *graph)
{
    const uint32_t rows = call->options.cluster_rows.least;
    const uint32_t cols = call->options.cluster_cols.least;
    const bool of_rows = rows > graph->adjacency.rows;
    if (of_rows || cols > graph->adjacency.cols) {
        bc__notice(&call->messages,
                   "every row and column is left alone, as a bicluster needs %" PRIu32
                   " %s and the graph has %" PRIu32,
                   of_rows ? rows : cols, of_rows ? "rows" : "columns",
                   of_rows ? graph->adjacency.rows : graph->adjacency.cols);
    }
}

bc_status bc__review_question(struct call *call, const struct bc_graph *graph, int64_t k)
{
    const int objective = call->options.objective;
    const enum weighing weighing = graph->measure.weighing;
    if ((weighing == WEIGHED_BY_STRENGTH && objective == BC_OBJECTIVE_EDITS) ||
        (weighing == WEIGHED_BY_DISTANCE && objective == BC_OBJECTIVE_MODULARITY)) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "the graph's weights were made for %s, and mean something else to %s: set "
                        "the option objective before the graph is made",
                        weighing == WEIGHED_BY_STRENGTH ? "modularity" : "edits",
                        bc__objective_name(objective));
    }
    notice_idle_options(call, graph);
    if (objective != BC_OBJECTIVE_EDITS && k != BC_OPTIMIZE && could_count_clusters(graph, k)) {
        notice_meaning_of_k(call);
    }
    if (!engine_is_papers(call->options.engine)) {
        return BC_OK;
    }
    return bc__refuse_constraints(call, graph,
                                  call->options.engine == ENGINE_BASIC ? "the engine basic"
                                                                       : "the engine refined",
                                  "use auto, lp or heuristic");
}

struct census {
    struct bicluster largest;
    uint32_t biclusters, stars, tiny;
    uint32_t rows, cols; /* in biclusters */
};

static struct census take_census(const struct bc_result *result)
{
    struct census census = {0};
    for (struct bicluster block = {0}; bc__next_block(result, &block); census.biclusters++) {
        census.largest = census.biclusters == 0 ? block : census.largest;
        census.stars += block.rows == 1 || block.cols == 1;
        census.tiny += block.rows + block.cols <= TINY_VERTICES;
        census.rows += block.rows;
        census.cols += block.cols;
    }
    return census;
}

static bool has_distances(const struct bc_result *result)
{
    return result->graph->measure.weighing == WEIGHED_BY_DISTANCE;
}

static const char *way_to_smaller(const struct bc_result *result)
{
    if (result->objective == BC_OBJECTIVE_MODULARITY) {
        return "a higher --resolution";
    }
    if (has_distances(result) && !strstr(result->settings, "center=")) {
        return "a higher --threshold, or --center rows if each row has a level of its own";
    }
    return has_distances(result) ? "a higher --threshold"
                                 : "--objective modularity, or for values a higher --threshold";
}

static const char *way_to_larger(const struct bc_result *result)
{
    if (result->objective != BC_OBJECTIVE_EDITS) {
        return result->objective == BC_OBJECTIVE_MODULARITY ? "a lower --resolution"
                                                            : "--objective modularity";
    }
    return has_distances(result) ? "a lower --threshold, or --objective modularity for counts; a "
                                   "higher threshold leaves noise beside real blocks alone"
                                 : "--objective modularity or --objective efficacy";
}

static void notice_one_block(struct call *call, const struct bc_result *result,
                             struct bicluster block)
{
    const struct adjacency *graph = &result->graph->adjacency;
    bc__notice(&call->messages,
               "one bicluster holds %" PRIu32 " of the %" PRIu32 " rows and %" PRIu32
               " of the %" PRIu32 " columns, and %d%% of all cells are edges; for smaller groups "
               "try %s",
               block.rows, graph->rows, block.cols, graph->cols,
               (int)round(100 * (double)graph->edges / graph->rows / graph->cols),
               way_to_smaller(result));
}

static void notice_degenerate(struct call *call, const struct bc_result *result)
{
    const struct census census = take_census(result);
    const struct bicluster largest = census.largest;
    const struct adjacency *graph = &result->graph->adjacency;
    const bool edits = result->objective == BC_OBJECTIVE_EDITS;
    const char *longer = result->stop == BC_STOP_FINISHED ? "" : "a longer search first; then ";
    const uint32_t small = edits ? census.stars : census.tiny;
    /* A block across nearly all of one side divides nothing there, whatever it leaves alone. */
    if (largest.rows > 1 && largest.cols > 1 && largest.rows >= NEARLY_ALL * census.rows &&
        largest.cols >= NEARLY_ALL * census.cols &&
        (largest.rows >= NEARLY_ALL * graph->rows || largest.cols >= NEARLY_ALL * graph->cols)) {
        notice_one_block(call, result, largest);
    } else if (census.biclusters == 0 && result->deletions > 0 && !*longer) {
        bc__notice(&call->messages, "every row and column is left alone; for larger groups try %s",
                   way_to_larger(result));
    } else if (small > 1 && small > census.biclusters / 2 &&
               /* Small components of the input are no fault of the score. */
               (edits ? result->deletions > 0 : 2 * result->deletions > graph->edges)) {
        bc__notice(&call->messages,
                   "%" PRIu32 " of the %" PRIu32 " biclusters are %s; for larger groups try %s%s",
                   small, census.biclusters,
                   edits ? "stars, with one row or one column" : "tiny, with two or three members",
                   longer, way_to_larger(result));
    }
}

/* The cost of the weights as they were given is known only up to an error for each edit. */
static void notice_rounding(struct call *call, const struct bc_result *result)
{
    const struct bc_graph *graph = result->graph;
    const double edits = fmax(1, (double)(result->insertions + result->deletions));
    const double error = edits * graph->measure.rounding_error;
    /* The caller's k may have been rounded down too. */
    const double margin = result->outcome == BC_OUTCOME_YES
                              ? (double)result->k - (double)result->cost
                              : (double)result->cost - (double)result->k - 1;
    char text[NUMBER_BYTES];
    char unit[NUMBER_BYTES];
    if (margin < error && result->k >= 0) {
        bc__notice(&call->messages,
                   "k lies within the rounding error of the answer, which is up to %s: the \"%s\" "
                   "holds for the weights as rounded to units of %s; lower the option weight_unit "
                   "for a finer answer",
                   bc__format_real(ceil(error) * graph->unit, text),
                   bc__outcome_name(result->outcome), bc__format_real(graph->unit, unit));
    }
}

void bc__review_answer(struct call *call, const struct bc_result *result)
{
    const bool optimized =
        result->outcome == BC_OUTCOME_OPTIMAL || result->outcome == BC_OUTCOME_FEASIBLE;
    const bool broken_off = result->stop == BC_STOP_HOOK || result->stop == BC_STOP_CANCELLED;
    if (bc__is_constrained(&call->options, result->graph)) {
        notice_no_room(call, result->graph);
    } else if (optimized && !broken_off && graph_vertices(result->graph) >= LEAST_VERTICES) {
        notice_degenerate(call, result);
    }
    if (result->objective == BC_OBJECTIVE_EDITS &&
        (result->outcome == BC_OUTCOME_YES || result->outcome == BC_OUTCOME_NO)) {
        notice_rounding(call, result);
    }
    /* One who asks about a cost asks about one near the optimum. */
    if (result->k <= result->cost / 2 && could_count_clusters(result->graph, result->k)) {
        notice_meaning_of_k(call);
    }
}
