#include "solve/target.h"

#include "base/arithmetic.h"
#include "graph/model.h"

#include <math.h>

/* Lets 3 units of 0.1 count as 0.3. */
#define UNIT_NOISE 1e-15

int64_t bc__edits_for_target(const struct bc_graph *graph, double target)
{
    return target < 0 ? -1 : (int64_t)min_real(target / graph->unit * (1 + UNIT_NOISE), 0x1p62);
}

int64_t bc__cost_for_target(const struct objective *objective, double target)
{
    int64_t reaches = -1;
    int64_t fails = objective->offset + MAX_MODEL_SUM + 1; /* constraints can force a loss */
    while (target < INFINITY && fails - reaches > 1) {
        const int64_t cost = reaches + (fails - reaches) / 2;
        *(fraction_value(bc__score_bound(objective, cost)) >= target ? &reaches : &fails) = cost;
    }
    return target < INFINITY ? reaches : BC_MINIMIZE;
}

/* Goes down the Stern-Brocot tree, in strides that double. */
struct fraction bc__level_below(const struct bc_graph *graph, double target)
{
    const int64_t pairs = (int64_t)graph->adjacency.rows * graph->adjacency.cols;
    struct fraction end[2] = {{0, 1}, {1, 1}}; /* below the target, and not */
    while (target > 0 && target <= 1 && end[0].under + end[1].under <= pairs) {
        for (int side = 0; side < 2; side++) {
            for (int64_t stride = 1;; stride *= 2) {
                const struct fraction next = {end[side].over + stride * end[!side].over,
                                              end[side].under + stride * end[!side].under};
                if (next.under > pairs || (fraction_value(next) >= target) != side) {
                    break;
                }
                end[side] = next;
            }
        }
    }
    return end[0];
}
