#include "analysis/family.h"

#include "analysis/derived.h"
#include "analysis/places.h"
#include "base/arithmetic.h"
#include "base/number.h"

#include <math.h>

/* Of the two terms of an end of the range: enough for ten digits. */
#define MOST_END_TERMS ((int64_t)1 << 34)
#define END_PRECISION 1e-9

static bc_status refuse(struct call *call, const char *reason)
{
    return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED, "%s", reason);
}

static uint64_t count_zeros(const struct family *family)
{
    const struct arcs *arcs = &family->arcs;
    const uint64_t pairs = (uint64_t)arcs->rows * (arcs->vertices - arcs->rows);
    uint64_t zeros = family->graph->weights.insert_cost == 0 ? pairs - arcs->cells : 0;
    for (size_t cell = 0; cell < arcs->cells; cell++) {
        zeros += arc_weight(arcs, cell) == 0;
    }
    return zeros;
}

static bc_status check_threshold(struct family *family, struct call *call, const double range[2])
{
    const struct measure *measure = &family->graph->measure;
    char text[NUMBER_BYTES];
    if (measure->weighing != WEIGHED_BY_DISTANCE || strstr(measure->settings, "_cost=")) {
        return refuse(call, "a scan of the threshold needs each cell's distance from it: use "
                            "--weighted, and neither --insert-cost nor --delete-cost");
    }
    if (measure->lowest == measure->highest) {
        return refuse(call, "a scan of the threshold needs the data itself, not a packed graph");
    }
    if (fmin(range[0], measure->threshold) < measure->lowest) {
        return refuse(call, "a blank cell is no edge at any threshold, so scan from 0 upwards, "
                            "or write the zeros out");
    }
    if (fmax(range[1], measure->threshold) > measure->highest) {
        return refuse(call, "a cell that is only marked is an edge at any threshold, so scan "
                            "thresholds below 1, or scan insert_cost");
    }
    if (measure->free_cells > 0 && count_zeros(family) != measure->free_cells) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "the data was read at a threshold of %s, and cells of that value cannot be "
                        "told from the missing ones; give a --threshold that no cell has",
                        bc__format_real(measure->threshold, text));
    }
    family->zero_is_known = measure->free_cells == 0;
    return BC_OK;
}

static bc_status check_request(struct family *family, struct call *call, const double range[2])
{
    const struct measure *measure = &family->graph->measure;
    const int objective = call->options.objective;
    if (family->axis == AXIS_RESOLUTION && objective != BC_OBJECTIVE_MODULARITY) {
        return refuse(call, objective == BC_OBJECTIVE_EDITS
                                ? "the resolution belongs to --objective modularity; under edits, "
                                  "scan insert_cost, threshold or clusters"
                                : "the resolution belongs to --objective modularity; under "
                                  "efficacy, scan clusters");
    }
    if (family->axis != AXIS_RESOLUTION && objective != BC_OBJECTIVE_EDITS) {
        return refuse(call, objective == BC_OBJECTIVE_MODULARITY
                                ? "that scan is of costs, and goes with --objective edits; under "
                                  "modularity, scan resolution or clusters"
                                : "that scan is of costs, and goes with --objective edits; under "
                                  "efficacy, scan clusters");
    }
    if (family->axis == AXIS_THRESHOLD) {
        return check_threshold(family, call, range);
    }
    if (range[0] < 0) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT, "the range cannot start below 0");
    }
    if (family->axis == AXIS_INSERT_COST && measure->weighing == WEIGHED_BY_DISTANCE &&
        !strstr(measure->settings, "insert_cost=")) {
        return refuse(call, "these insertions cost their distance from the threshold: scan "
                            "threshold, or give any --insert-cost when the graph is made");
    }
    return BC_OK;
}

/* Of one cell, but for the masses. */
static struct slope slope_of_cell(const struct family *family, int64_t weight)
{
    switch (family->axis) {
    case AXIS_RESOLUTION:
        return (struct slope){max64(0, weight), 1};
    case AXIS_THRESHOLD:
        return (struct slope){weight, weight != 0 || family->zero_is_known};
    default:
        return (struct slope){max64(0, weight), weight < 0};
    }
}

static struct slope slope_of_unlisted(const struct family *family)
{
    return slope_of_cell(family, -family->graph->weights.insert_cost);
}

static int64_t mass_of(const struct family *family, uint32_t v)
{
    return family->mass ? family->mass[v] : 1;
}

/* False if x is too large for its terms. */
static bool find_end(const struct family *family, double option, int64_t edge_weight,
                     struct fraction *x)
{
    const bool of_resolution = family->axis == AXIS_RESOLUTION;
    const double value = of_resolution ? option : (option - family->origin) / family->step;
    *x = bc__nearest_fraction(fabs(value), MOST_END_TERMS);
    x->over = value < 0 ? -x->over : x->over;
    const bool near = fabs(fraction_value(*x) - value) <= END_PRECISION * fmax(1, fabs(value));
    x->under *= of_resolution ? max64(1, edge_weight) : 1;
    return near;
}

/* At p / q all pairs weigh at most q (|a| + |x| b) together. */
static void find_room(struct family *family)
{
    const struct arcs *arcs = &family->arcs;
    double side_mass[2] = {0, 0};
    for (uint32_t v = 0; v < arcs->vertices; v++) {
        side_mass[v >= arcs->rows] += (double)mass_of(family, v);
    }
    const double pairs = side_mass[0] * side_mass[1];
    double total = 1 + pairs * fabs((double)slope_of_unlisted(family).a);
    for (size_t cell = 0; cell < arcs->cells; cell++) {
        total += fabs((double)slope_of_cell(family, arc_weight(arcs, cell)).a);
    }
    total +=
        (1 + pairs) * fmax(fabs(fraction_value(family->from)), fabs(fraction_value(family->to)));
    /* Half, since a bracket can reach past the range. */
    family->most_under = (int64_t)((double)MAX_TOTAL_COST / total / 2);
}

bc_status bc__family_open(struct family *family, struct call *call, struct arena *arena,
                          const struct bc_graph *graph, enum axis axis, const double range[2])
{
    const int64_t edge_weight = bc__graph_edge_weight(graph);
    const uint32_t vertices = graph_vertices(graph);
    const bool has_masses = axis == AXIS_RESOLUTION;
    *family = (struct family){.graph = graph,
                              .axis = axis,
                              .mass = has_masses ? NEW(arena, uint32_t, vertices) : NULL,
                              .origin = axis == AXIS_THRESHOLD ? graph->measure.threshold : 0,
                              .step = has_masses ? (double)max64(1, edge_weight) : graph->unit,
                              .col_mass = NEW(arena, int64_t, vertices)};
    bc__arcs_build(&family->arcs, arena, graph);
    family->weight = NEW(arena, int64_t, family->arcs.cells);
    if (arena->failed) {
        return bc__fail_memory(&call->messages);
    }
    const bc_status status = check_request(family, call, range);
    if (status != BC_OK) {
        return status;
    }
    if ((has_masses && product_up_to(edge_weight, edge_weight, INT64_MAX) > MAX_TOTAL_COST) ||
        !find_end(family, range[0], edge_weight, &family->from) ||
        !find_end(family, range[1], edge_weight, &family->to)) {
        return bc__fail_overflow(call);
    }
    for (uint32_t v = 0; has_masses && v < vertices; v++) {
        family->mass[v] = (uint32_t)bc__arcs_strength(&family->arcs, v);
    }
    find_room(family);
    if (!bc__fraction_below(family->from, family->to)) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "the range is too narrow to scan; solve at one value instead");
    }
    return family->most_under > 0 ? BC_OK : bc__fail_overflow(call);
}

struct slope bc__slope_of(const struct family *family, const uint32_t *label)
{
    const struct arcs *arcs = &family->arcs;
    const struct slope unlisted = slope_of_unlisted(family);
    memset(family->col_mass, 0, arcs->vertices * sizeof *family->col_mass);
    for (uint32_t v = arcs->rows; v < arcs->vertices; v++) {
        family->col_mass[label[v]] += mass_of(family, v);
    }
    struct slope sum = {0, 0};
    for (uint32_t row = 0; row < arcs->rows; row++) {
        int64_t rest = family->col_mass[label[row]];
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const uint32_t v = arcs->to[cell];
            if (label[v] == label[row]) {
                const struct slope own = slope_of_cell(family, arc_weight(arcs, cell));
                sum.a += own.a;
                sum.b += own.b * mass_of(family, row) * mass_of(family, v);
                rest -= mass_of(family, v);
            }
        }
        sum.a += unlisted.a * rest;
        sum.b += unlisted.b * mass_of(family, row) * rest;
    }
    return sum;
}

struct bc_graph *bc__family_at(const struct family *family, struct heap *heap, struct fraction x)
{
    const struct arcs *arcs = &family->arcs;
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const struct slope own = slope_of_cell(family, arc_weight(arcs, cell));
            const int64_t pair = mass_of(family, row) * mass_of(family, arcs->to[cell]);
            family->weight[cell] = x.under * own.a - x.over * own.b * pair;
        }
    }
    const struct slope unlisted = slope_of_unlisted(family);
    return bc__reweigh(heap, family->graph, arcs, family->weight,
                       x.over * unlisted.b - x.under * unlisted.a, family->mass);
}

/* The last convergent that fits lies on one side, and the last step towards the next on the other.
 */
void bc__family_bracket(const struct family *family, struct fraction x, struct fraction out[2])
{
    const int64_t whole = x.over / x.under - (x.over % x.under < 0);
    struct fraction before = {1, 0};
    struct fraction last = {whole, 1};
    struct fraction rest = {x.over - whole * x.under, x.under};
    for (int side = 0;; side = !side) {
        out[0] = out[1] = last;
        if (rest.over == 0) {
            return;
        }
        const int64_t term = rest.under / rest.over;
        const int64_t steps = min64(term, (family->most_under - before.under) / last.under);
        const struct fraction next = {before.over + steps * last.over,
                                      before.under + steps * last.under};
        if (steps < term) {
            out[!side] = next;
            return;
        }
        rest = (struct fraction){rest.under % rest.over, rest.over};
        before = last;
        last = next;
    }
}

double bc__family_option(const struct family *family, struct fraction x)
{
    return family->origin + family->step * (double)x.over / (double)x.under;
}

double bc__family_score(const struct family *family, struct slope slope, struct fraction x)
{
    const struct arcs *arcs = &family->arcs;
    const double at = fraction_value(x);
    const double value = (double)slope.a - at * (double)slope.b;
    if (family->axis == AXIS_RESOLUTION) {
        return value / family->step;
    }
    const struct slope unlisted = slope_of_unlisted(family);
    const double others = (double)arcs->rows * (arcs->vertices - arcs->rows) - (double)arcs->cells;
    double worth = others * fmax(0, (double)unlisted.a - at * (double)unlisted.b);
    for (size_t cell = 0; cell < arcs->cells; cell++) {
        const struct slope own = slope_of_cell(family, arc_weight(arcs, cell));
        worth += fmax(0, (double)own.a - at * (double)own.b);
    }
    return fmax(0, worth - value) * family->step;
}
