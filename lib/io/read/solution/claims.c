/* The numbers that a saved solution states, against a recount. */
#include "io/read/solution/solution.h"

#include "base/number.h"

#include <math.h>

/* A cost is printed with 15 digits. */
#define PRINTED_PRECISION 1e-14
/* Another program may have summed a score in another order. */
#define SCORE_PRECISION 1e-9
#define NEARLY_HALF 0.499

struct interval {
    double low, high;
};

/* What the file could rightly say if its weights were rounded to its own unit. */
struct rerounding {
    double own_units; /* the file's units in one of the graph's */
    double slack;     /* what the graph's rounding may have moved a weight by, in the file's */
    struct interval edges, cost;
};

static double number_in(struct claim claim, double otherwise)
{
    double value;
    return claim.text.text && bc__parse_real(claim.text.text, claim.text.length, '.', &value)
               ? value
               : otherwise;
}

/* Whether a stated number is below, at or above a cost: -1, 0 or 1. */
static int compare_with_cost(struct claim claim, int64_t cost, double unit)
{
    int64_t whole;
    if (unit == 1 && bc__parse_int(claim.text.text, claim.text.length, &whole)) {
        return (whole > cost) - (whole < cost);
    }
    const double stated = number_in(claim, INFINITY);
    const double counted = (double)cost * unit;
    return fabs(stated - counted) <= counted * PRINTED_PRECISION ? 0 : stated > counted ? 1 : -1;
}

static bool has_other_unit(struct solution *solution)
{
    const double unit = solution->graph->unit;
    const double stated = number_in(bc__claim(solution, "unit"), unit);
    const char *weighted = bc__member(solution, "weighted").at;
    return solution->graph->weighted && weighted && *weighted == 't' && stated > 0 &&
           fabs(stated - unit) > unit * PRINTED_PRECISION;
}

/* The graph has only its own rounding of the weight, so near a tie either way is allowed. */
static void reround(struct rerounding *sums, int64_t weight, double pairs, bool paid)
{
    const double size = fabs((double)weight) * sums->own_units;
    const struct interval rounded = {floor(size - sums->slack + 0.5),
                                     floor(size + sums->slack + 0.5)};
    sums->edges.low += weight > 0 && rounded.low > 0;
    sums->edges.high += weight > 0 && rounded.high > 0;
    sums->cost.low += paid ? pairs * rounded.low : 0;
    sums->cost.high += paid ? pairs * rounded.high : 0;
}

/* The cost is left out if `result` is NULL. */
static bool reround_all(struct solution *solution, const struct bc_result *result,
                        struct rerounding *sums)
{
    const struct bc_graph *graph = solution->graph;
    const uint32_t rows = graph->adjacency.rows;
    const double unit = number_in(bc__claim(solution, "unit"), graph->unit);
    uint32_t *scratch = NEW(&solution->reader->arena, uint32_t, graph->adjacency.cols);
    if (!scratch) {
        return out_of_memory(solution->reader);
    }
    *sums = (struct rerounding){.own_units = graph->unit / unit,
                                .slack = NEARLY_HALF * fmin(1, graph->unit / unit)};
    uint64_t unlisted_insertions = result ? result->insertions : 0;
    for (uint32_t r = 0; r < rows; r++) {
        for (struct row_cells cells = bc__graph_row(graph, r, scratch); cells.count > 0;) {
            const bool inside = result && result->cluster[r] == result->cluster[rows + *cells.col];
            const int64_t weight = row_cells_next(&cells);
            unlisted_insertions -= inside && weight < 0;
            reround(sums, weight, 1, inside ? weight < 0 : weight > 0);
        }
    }
    reround(sums, -graph->weights.insert_cost, (double)unlisted_insertions, true);
    sums->cost.low *= unit * (1 - SCORE_PRECISION);
    sums->cost.high *= unit * (1 + SCORE_PRECISION);
    return true;
}

static bool is_within(double value, struct interval range)
{
    return value >= range.low && value <= range.high;
}

bool bc__edges_fit_other_unit(struct solution *solution, uint64_t stated)
{
    struct rerounding sums;
    return has_other_unit(solution) && reround_all(solution, NULL, &sums) &&
           is_within((double)stated, sums.edges);
}

static void check_cost(struct solution *solution, const struct bc_result *result, struct claim cost,
                       struct claim bound, struct interval other_rounding)
{
    const double unit = solution->graph->unit;
    char counted[NUMBER_BYTES];
    bc__format_real((double)result->cost * unit, counted);
    REQUIRE(solution->reader,
            !cost.text.text || compare_with_cost(cost, result->cost, unit) == 0 ||
                is_within(number_in(cost, NAN), other_rounding),
            cost.line, "the stated cost is %.*s, but the partition costs %s on this graph",
            QUOTE(cost.text), counted);
    REQUIRE(solution->reader,
            !bound.text.text || compare_with_cost(bound, result->cost, unit) <= 0 ||
                number_in(bound, NAN) <= other_rounding.high,
            bound.line, "the stated lower bound %.*s is above the partition's cost of %s",
            QUOTE(bound.text), counted);
}

static void check_score(struct solution *solution, const struct bc_result *result,
                        bc_objective objective, struct claim value, struct claim bound)
{
    struct bc_result at_own_resolution = *result;
    at_own_resolution.resolution = number_in(bc__claim(solution, "resolution"), result->resolution);
    const double score = objective == BC_OBJECTIVE_MODULARITY
                             ? bc__result_modularity(&at_own_resolution)
                             : fraction_value(bc__result_efficacy(result));
    const double slack = SCORE_PRECISION * fmax(1, fabs(score));
    const char *name = bc__objective_name(objective);
    char counted[NUMBER_BYTES];
    bc__format_real(score, counted);
    REQUIRE(solution->reader, !value.text.text || fabs(number_in(value, NAN) - score) <= slack,
            value.line,
            "the stated %s is %.*s, but the partition has %s on this graph; was the graph "
            "read with other options?",
            name, QUOTE(value.text), counted);
    REQUIRE(solution->reader, !bound.text.text || number_in(bound, NAN) >= score - slack,
            bound.line, "the stated upper bound %.*s is below the partition's %s of %s",
            QUOTE(bound.text), name, counted);
}

static void notice_differences(struct solution *solution, const struct bc_result *result)
{
    const struct claim stated = bc__claim(solution, "resolution");
    const double resolution = result->resolution;
    char text[NUMBER_BYTES];
    char cost[NUMBER_BYTES];
    NOTICE_IF(solution->reader, has_other_unit(solution), NO_LINE,
              "it was saved with the weights rounded to units of %.*s; in the present "
              "units of %s its partition costs %s, and may not be the best",
              QUOTE(bc__claim(solution, "unit").text), bc__format_real(solution->graph->unit, text),
              bc__format_real((double)result->cost * solution->graph->unit, cost));
    NOTICE_IF(solution->reader,
              number_in(bc__claim(solution, "pins"), 0) > 0 &&
                  graph_all_pins(solution->graph) == 0 && !solution->graph->pins_set_aside,
              NO_LINE, "it was saved under pins, which are not given now");
    NOTICE_IF(solution->reader,
              bc__claimed_objective(solution) == BC_OBJECTIVE_MODULARITY &&
                  result->objective == BC_OBJECTIVE_MODULARITY &&
                  fabs(number_in(stated, resolution) - resolution) > resolution * SCORE_PRECISION,
              NO_LINE, "it was saved at a resolution of %.*s, and the option resolution is %s",
              QUOTE(stated.text), bc__format_real(resolution, text));
}

bool bc__check_claims(struct solution *solution, const struct bc_result *result)
{
    const bc_objective objective = bc__claimed_objective(solution);
    const struct claim score = bc__claim(solution, "score");
    const struct claim bound = bc__claim(solution, "score_bound");
    const struct claim none = {0};
    struct rerounding sums = {.cost = {INFINITY, -INFINITY}};
    if (has_other_unit(solution)) {
        reround_all(solution, result, &sums);
    }
    check_cost(solution, result, bc__claim(solution, "cost"), bc__claim(solution, "lower_bound"),
               sums.cost);
    if (objective == BC_OBJECTIVE_EDITS) {
        check_cost(solution, result, score, bound, sums.cost);
    } else {
        check_score(solution, result, objective, score, bound);
    }
    check_score(solution, result, BC_OBJECTIVE_MODULARITY, bc__claim(solution, "modularity"), none);
    check_score(solution, result, BC_OBJECTIVE_EFFICACY, bc__claim(solution, "efficacy"), none);
    notice_differences(solution, result);
    return !failed(solution->reader);
}
