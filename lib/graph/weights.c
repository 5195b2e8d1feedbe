#include "graph/weights.h"

#include "base/arithmetic.h"
#include "base/number.h"
#include "graph/unit.h"

#include <math.h>

/* In binary, 0.3 is not quite three tenths. */
#define BINARY_NOISE 1e-12

/* What rounding found. */
struct rounding {
    int64_t divisor;
    int64_t common_insert_cost; /* of most listed non-edges, if most agree */
    size_t vanished;
    double error; /* the largest, in the units before division */
    bool too_large;
};

static int64_t round_cost(struct rounding *rounding, struct scale scale, double magnitude)
{
    const double units = magnitude * scale.parts / scale.step;
    if (units > (double)MAX_TOTAL_COST) {
        rounding->too_large = true;
        return 0;
    }
    int64_t cost = (int64_t)units;
    cost += units - (double)cost >= 0.5;
    const double error = fabs(units - (double)cost);
    rounding->error = max_real(rounding->error, error > BINARY_NOISE * units ? error : 0);
    rounding->divisor = common_divisor(rounding->divisor, cost);
    rounding->vanished += cost == 0 && magnitude != 0;
    return cost;
}

static void round_all(struct rounding *rounding, struct scale scale, const double *value,
                      size_t count, int64_t *weight)
{
    size_t lead = 0; /* of the Boyer-Moore majority vote */
    for (size_t i = 0; i < count; i++) {
        const int64_t cost = round_cost(rounding, scale, fabs(value[i]));
        weight[i] = value[i] > 0 ? cost : -cost;
        if (weight[i] <= 0) {
            if (lead == 0) {
                rounding->common_insert_cost = cost;
            }
            lead = cost == rounding->common_insert_cost ? lead + 1 : lead - 1;
        }
    }
    /* The vote elects something even where no cost is common. */
    size_t agree = 0;
    size_t others = 0;
    for (size_t i = 0; i < count; i++) {
        agree += weight[i] == -rounding->common_insert_cost;
        others += weight[i] <= 0;
    }
    rounding->common_insert_cost = 4 * agree < others ? 0 : rounding->common_insert_cost;
}

/* Divides the weights, and says whether all pairs together cost at most MAX_TOTAL_COST. */
static bool divide_and_check(struct weights *weights, size_t count, uint64_t unlisted,
                             int64_t divisor)
{
    weights->insert_cost /= divisor;
    if (unlisted && (uint64_t)weights->insert_cost > (uint64_t)MAX_TOTAL_COST / unlisted) {
        return false;
    }
    int64_t total = weights->insert_cost * (int64_t)unlisted;
    for (size_t i = 0; i < count && total <= MAX_TOTAL_COST; i++) {
        if (divisor > 1) {
            weights->weight[i] /= divisor;
        }
        total += weights->weight[i] < 0 ? -weights->weight[i] : weights->weight[i];
    }
    return total <= MAX_TOTAL_COST;
}

/* Gives the graph the cells that differ from the default, and leaves the table with the edges. */
static bool keep_exceptions(struct bc_graph *graph, struct table *table, const struct weights *all)
{
    size_t count = 0;
    for (size_t i = 0; i < table->start[table->rows]; i++) {
        count += all->weight[i] != -all->insert_cost;
    }
    const struct weights own = {NEW(&graph->arena, size_t, (size_t)table->rows + 1),
                                NEW(&graph->arena, uint32_t, count),
                                NEW(&graph->arena, int64_t, count), all->insert_cost, NULL};
    if (!own.start || !own.col || !own.weight) {
        return false;
    }
    size_t kept = own.start[0] = 0;
    size_t edges = 0;
    size_t i = 0;
    for (uint32_t r = 0; r < table->rows; r++) {
        for (; i < table->start[r + 1]; i++) {
            if (all->weight[i] != -all->insert_cost) {
                own.col[kept] = table->col[i];
                own.weight[kept++] = all->weight[i];
            }
            table->col[edges] = table->col[i];
            edges += all->weight[i] > 0;
        }
        own.start[r + 1] = kept;
        table->start[r + 1] = edges;
    }
    graph->weights = own;
    return true;
}

static bc_status round_table(struct call *call, struct bc_graph *graph, const struct table *table,
                             double insert_cost, bool strengths, struct weights *all)
{
    const size_t count = table->start[table->rows];
    const uint64_t unlisted = (uint64_t)table->rows * table->cols - count;
    const double chosen = call->options.weight_unit;
    struct scale scale = {chosen, 1};
    const bc_status status =
        chosen > 0
            ? BC_OK
            : bc__choose_unit(call,
                              &(struct weight_list){table->value, count, insert_cost, unlisted},
                              strengths, &scale);
    if (status != BC_OK) {
        return status;
    }

    /* A unit of the caller's is never widened. */
    struct rounding rounding = {.divisor = chosen > 0, .common_insert_cost = -1};
    round_all(&rounding, scale, table->value, count, all->weight);
    all->insert_cost =
        unlisted ? round_cost(&rounding, scale, insert_cost) : rounding.common_insert_cost;
    const int64_t divisor = rounding.divisor ? rounding.divisor : 1;
    if (all->insert_cost < 0) {
        all->insert_cost = divisor; /* every pair is an edge */
    }
    graph->measure.rounding_error = rounding.error / (double)divisor;
    graph->unit = (double)divisor * scale.step / scale.parts;

    char unit[NUMBER_BYTES];
    if (rounding.too_large || !divide_and_check(all, count, unlisted, divisor) ||
        isinf(graph->unit)) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "costs could overflow: in units of %s, all pairs together weigh more than "
                        "2^56; raise the option weight_unit",
                        bc__format_real(graph->unit, unit));
    }
    if (rounding.vanished) {
        bc__notice(&call->messages,
                   "%zu of the weights rounded to 0 in units of %s, so those pairs cost nothing; "
                   "lower the option weight_unit to keep them",
                   rounding.vanished,
                   bc__format_real(chosen > 0 ? chosen : scale.step / scale.parts, unit));
    }
    return BC_OK;
}

bc_status bc__graph_set_weights(struct call *call, struct bc_graph *graph, struct table *table,
                                double insert_cost, bool strengths)
{
    struct weights all = {.weight = NEW(&graph->arena, int64_t, table->start[table->rows])};
    if (!all.weight) {
        return bc__fail_memory(&call->messages);
    }
    const bc_status status = round_table(call, graph, table, insert_cost, strengths, &all);
    if (status != BC_OK) {
        return status;
    }
    const bool kept = keep_exceptions(graph, table, &all);
    bc__release(&graph->arena, all.weight);
    if (!kept || !bc__adjacency_build(&graph->adjacency, &graph->arena, table->rows, table->cols,
                                      table->start, table->col)) {
        return bc__fail_memory(&call->messages);
    }
    graph->weighted = true;
    if (call->options.weighted) {
        bc__graph_note_measure(graph, &call->options);
    }
    bc__graph_drop_unit_weights(graph);
    return BC_OK;
}

bool bc__insertions_are_free(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    const uint64_t pairs = (uint64_t)graph->adjacency.rows * graph->adjacency.cols;
    if (!weights->start || graph->adjacency.edges == pairs) {
        return false;
    }
    const size_t listed = weights->start[graph->adjacency.rows];
    for (size_t i = 0; i < listed; i++) {
        if (weights->weight[i] < 0) {
            return false;
        }
    }
    return listed == pairs || weights->insert_cost == 0;
}
