#include "graph/objective.h"

#include "base/arithmetic.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>

/* Relative errors of the resolution: one that is no error at all, and the most that is let pass. */
#define EXACT_ENOUGH 1e-13
#define NEAR_ENOUGH 1e-4

const char *bc__objective_name(bc_objective kind)
{
    static const char *const names[] = {"edits", "modularity", "efficacy"};
    return NAME_IN(names, kind);
}

struct objective bc__edits_objective(const struct bc_graph *graph)
{
    return (struct objective){.kind = BC_OBJECTIVE_EDITS,
                              .gain = 1,
                              .rate = graph->weights.insert_cost,
                              .offset = bc__graph_edge_weight(graph)};
}

struct fraction bc__nearest_fraction(double value, int64_t most)
{
    struct fraction before = {1, 0};
    struct fraction best = {(int64_t)min_real(value, (double)most), 1};
    for (double rest = value - floor(value);
         rest > 0 && fabs(fraction_value(best) - value) > EXACT_ENOUGH * value;) {
        const double term = floor(1 / rest);
        if (term * (double)(best.over + best.under) + (double)(before.over + before.under) >
            (double)most) {
            break;
        }
        const struct fraction next = {(int64_t)term * best.over + before.over,
                                      (int64_t)term * best.under + before.under};
        before = best;
        best = next;
        rest = 1 / rest - term;
    }
    return best;
}

double bc__modularity_limit(double resolution)
{
    enum { FINE_ENOUGH = 100000 };
    const struct fraction gamma = bc__nearest_fraction(resolution, FINE_ENOUGH);
    return sqrt((double)MAX_TOTAL_COST / (double)(gamma.over + gamma.under + 1));
}

struct fraction bc__resolution_taken(const struct bc_graph *graph, double resolution)
{
    const int64_t total = bc__graph_edge_weight(graph);
    return bc__nearest_fraction(resolution, MAX_TOTAL_COST / total / total);
}

/* The gains add up to q m^2 and the background to p m^2. So m < 2^28, and so is every mass. */
bool bc__modularity_at(const struct bc_graph *graph, double resolution, struct objective *out)
{
    const int64_t total = bc__graph_edge_weight(graph);
    const int64_t room = MAX_TOTAL_COST / total / total;
    const struct fraction gamma = bc__nearest_fraction(resolution, room);
    if (gamma.over + gamma.under > room ||
        fabs(fraction_value(gamma) - resolution) > NEAR_ENOUGH * resolution) {
        return false;
    }
    *out = (struct objective){.kind = BC_OBJECTIVE_MODULARITY,
                              .gain = gamma.under * total,
                              .rate = gamma.over,
                              .offset = gamma.under * total * total};
    return true;
}

bc_status bc__modularity_objective(struct call *call, const struct bc_graph *graph,
                                   struct objective *out)
{
    const double resolution = call->options.resolution;
    const int64_t total = bc__graph_edge_weight(graph);
    char text[NUMBER_BYTES];
    if (!bc__modularity_at(graph, resolution, out)) {
        return bc__fail(&call->messages, BC_ERROR_LIMIT,
                        "modularity could overflow: the edges weigh %" PRId64 " units together, "
                        "which is too much for a resolution of %s; raise the option weight_unit, "
                        "or give a simpler resolution",
                        total, bc__format_real(resolution, text));
    }
    const struct fraction gamma = {out->rate, out->gain / total};
    if (fabs(fraction_value(gamma) - resolution) > EXACT_ENOUGH * resolution) {
        bc__notice(&call->messages, "the resolution is taken as %" PRId64 "/%" PRId64, gamma.over,
                   gamma.under);
    }
    return BC_OK;
}

/* No pair weighs more than b, since a <= b. */
struct objective bc__efficacy_objective(const struct bc_graph *graph, struct fraction level)
{
    const int64_t pairs = (int64_t)graph->adjacency.rows * graph->adjacency.cols;
    const int64_t most = MAX_TOTAL_COST / max64(1, pairs);
    const int64_t divisor = common_divisor(level.over, level.under);
    level = (struct fraction){level.over / divisor, level.under / divisor};
    if (level.under > most) {
        level = (struct fraction){(int64_t)(fraction_value(level) * (double)most), most};
    }
    return (struct objective){.kind = BC_OBJECTIVE_EFFICACY,
                              .gain = level.under,
                              .rate = graph->weights.insert_cost > 0 ? level.over : 0,
                              .insertion = level.over,
                              .offset = level.under * (int64_t)graph->adjacency.edges};
}

int64_t bc__objective_gain(const struct objective *objective, int64_t weight)
{
    switch (objective->kind) {
    case BC_OBJECTIVE_MODULARITY:
        return max64(0, weight) * objective->gain;
    case BC_OBJECTIVE_EFFICACY:
        return objective->rate + (weight > 0) * objective->gain -
               (weight < 0) * objective->insertion;
    default:
        return objective->rate + weight;
    }
}

/* Under efficacy, b inside <= value + a insertions. Divided by b (edges + insertions), that lies
 * between value / (b edges) and a / b. */
struct fraction bc__score_bound(const struct objective *objective, int64_t bound)
{
    if (objective->kind == BC_OBJECTIVE_EDITS) {
        return (struct fraction){-bound, 1};
    }
    const struct fraction share = {objective->offset - bound, objective->offset};
    const struct fraction level = {objective->insertion, objective->gain};
    return objective->kind == BC_OBJECTIVE_EFFICACY && bc__fraction_below(share, level) ? level
                                                                                        : share;
}

bool bc__fraction_below(struct fraction a, struct fraction b)
{
    return compare_products(a.over, b.under, b.over, a.under) < 0;
}
