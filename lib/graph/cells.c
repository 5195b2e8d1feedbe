#include "graph/cells.h"

#include "base/number.h"
#include "graph/center.h"
#include "graph/names.h"
#include "graph/weights.h"

#include <math.h>

/* What the values hold that a person should hear of. */
struct survey {
    size_t missing, negative;
    size_t first_missing;
    bool marked;
    bool graded; /* there is a value other than 0 and 1 */
};

static struct survey survey_values(const struct cells *cells)
{
    struct survey survey = {0};
    for (size_t i = 0; cells->value && i < cells->count; i++) {
        const double value = cells->value[i];
        if (isnan(value) && survey.missing++ == 0) {
            survey.first_missing = i;
        }
        survey.negative += value < 0;
        survey.marked |= isinf(value);
        survey.graded |= isfinite(value) && value != 0 && value != 1;
    }
    return survey;
}

static bc_status refuse_cell(struct call *call, const struct cells *cells, size_t i,
                             const char *fault)
{
    char row[MENTION_BYTES];
    char col[MENTION_BYTES];
    const uint32_t r = cells->row ? cells->row[i] : (uint32_t)(i / cells->cols);
    const uint32_t c = cells->row ? cells->col[i] : (uint32_t)(i % cells->cols);
    return bc__fail(&call->messages, BC_ERROR_ARGUMENT, "the value of %s and %s is %s",
                    bc__mention("row", &cells->row_names, r, row),
                    bc__mention("column", &cells->col_names, c, col), fault);
}

/* Under modularity the values themselves are the edges' weights, and a non-edge has none. */
static bool takes_strengths(const struct options *options)
{
    return options->weighted && options->objective == BC_OBJECTIVE_MODULARITY;
}

static double edge_weight(const struct options *options, double distance)
{
    if (options->delete_cost > 0) {
        return options->delete_cost;
    }
    return options->weighted ? distance : 1;
}

static double gap_weight(const struct options *options, double distance)
{
    if (options->insert_cost > 0) {
        return -options->insert_cost;
    }
    return options->weighted && !takes_strengths(options) ? -distance : -1;
}

static double absent_weight(const struct options *options)
{
    return gap_weight(options, fabs(options->threshold));
}

/* A mark has the value 1; with a threshold that high it stays an edge, at cost 1. */
static double mark_weight(const struct options *options)
{
    return edge_weight(
        options, options->threshold < 1 && !takes_strengths(options) ? 1 - options->threshold : 1);
}

static double weigh(const struct options *options, double value)
{
    if (isnan(value)) {
        if (options->missing == MISSING_FREE) {
            return 0;
        }
        return options->missing == MISSING_PRESENT ? mark_weight(options) : absent_weight(options);
    }
    if (takes_strengths(options) && isfinite(value)) {
        return value > fmax(0, options->threshold) ? edge_weight(options, value)
                                                   : absent_weight(options);
    }
    if (value > options->threshold) {
        return isinf(value) ? mark_weight(options)
                            : edge_weight(options, value - options->threshold);
    }
    return gap_weight(options, options->threshold - value);
}

/* Lists the cells whose weight is not that of an absent one. `start` and `value` are either the
 * table's own, or NULL and a whole matrix. */
static void weigh_table(const struct options *options, struct table *table, const size_t *start,
                        const double *value)
{
    const double absent = absent_weight(options);
    size_t kept = 0;
    size_t i = 0;
    table->start[0] = 0;
    for (uint32_t r = 0; r < table->rows; r++) {
        const size_t first = i;
        for (const size_t end = start ? start[r + 1] : i + table->cols; i < end; i++) {
            const double weight = weigh(options, value ? value[i] : INFINITY);
            if (weight != absent) {
                table->col[kept] = start ? table->col[i] : (uint32_t)(i - first);
                table->value[kept++] = weight;
            }
        }
        table->start[r + 1] = kept;
    }
}

static bool weigh_matrix(const struct options *options, struct arena *arena,
                         const struct cells *cells, struct table *table)
{
    const double absent = absent_weight(options);
    size_t count = 0;
    for (size_t i = 0; i < cells->count; i++) {
        count += weigh(options, cells->value[i]) != absent;
    }
    *table = (struct table){.rows = cells->rows,
                            .cols = cells->cols,
                            .start = NEW(arena, size_t, (size_t)cells->rows + 1),
                            .col = NEW(arena, uint32_t, count),
                            .value = NEW(arena, double, count)};
    if (arena->failed) {
        return false;
    }
    weigh_table(options, table, NULL, cells->value);
    return true;
}

/* Leaves the values NULL if there were none and none are needed. */
static bool weigh_cells(struct call *call, struct arena *arena, const struct cells *cells,
                        bool weighted, struct table *table)
{
    if (!cells->row && cells->count > 0) {
        return weigh_matrix(&call->options, arena, cells, table);
    }
    if (!bc__table_sort(table, arena, cells)) {
        return false;
    }
    bc__table_notice_repeats(call, table, cells, "; set the option repeats to sum to add them up");
    const double *value = table->value;
    if (!value && !weighted) {
        return true;
    }
    if (!value) {
        table->value = NEW(arena, double, cells->count);
    }
    if (table->value) {
        weigh_table(&call->options, table, table->start, value);
    }
    return table->value;
}

static void give_notices(struct call *call, const struct cells *cells, const struct survey *survey)
{
    const struct options *options = &call->options;
    char threshold[NUMBER_BYTES];
    bc__format_real(options->threshold, threshold);
    if (survey->negative && !options->weighted && options->threshold >= 0 && !options->center) {
        bc__notice(&call->messages, "%zu negative %s: an edge needs a value above %s",
                   survey->negative, survey->negative == 1 ? "value" : "values", threshold);
    }
    if (survey->graded && !options->weighted) {
        bc__notice(&call->messages,
                   "magnitudes are dropped: every value above %s is an edge like any other; the "
                   "option weighted keeps them",
                   threshold);
    }
    if (options->threshold < 0 && cells->count < (uint64_t)cells->rows * cells->cols) {
        bc__notice(&call->messages,
                   "cells that are blank or not listed stay absent, though 0 is above the "
                   "threshold of %s",
                   threshold);
    }
}

static bc_status check_values(struct call *call, const struct cells *cells,
                              const struct survey *survey)
{
    if (survey->missing && call->options.missing == MISSING_REFUSE) {
        return refuse_cell(call, cells, survey->first_missing,
                           "missing; set the option missing to absent, present or free");
    }
    for (size_t i = 0; call->options.weighted && cells->value && i < cells->count; i++) {
        if (takes_strengths(&call->options) && cells->value[i] < 0 && !call->options.center) {
            return refuse_cell(call, cells, i,
                               "negative, but weighted modularity needs values of at least 0");
        }
        if (isinf(weigh(&call->options, cells->value[i]))) {
            return refuse_cell(call, cells, i, "infinitely far from the threshold");
        }
    }
    return BC_OK;
}

static bc_status check_insertions(struct call *call, const struct cells *cells,
                                  const struct survey *survey, const struct bc_graph *graph)
{
    const bool free = bc__insertions_are_free(graph);
    if (free && call->options.missing == MISSING_FREE &&
        graph->adjacency.edges + survey->missing >= (uint64_t)cells->rows * cells->cols) {
        bc__notice(&call->messages,
                   "every cell that is no edge is missing, so one big cluster costs nothing");
        return BC_OK;
    }
    if (free) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "every insertion would be free, so one big cluster would cost nothing: %s",
                        call->options.weighted
                            ? "set the option threshold between the values of absent and present "
                              "cells (0.5 for 0 and 1), or set the option insert_cost"
                            : "set the option missing to absent, or lower the option weight_unit");
    }
    if (absent_weight(&call->options) == 0 && cells->count < (uint64_t)cells->rows * cells->cols) {
        bc__notice(&call->messages,
                   "cells that are blank or not listed cost nothing to insert; "
                   "the option insert_cost or the option threshold gives them a cost");
    }
    return BC_OK;
}

/* Takes the table's cells as the edges. */
static bc_status set_edges(struct call *call, struct bc_graph *graph, const struct table *table)
{
    return bc__adjacency_build(&graph->adjacency, &graph->arena, table->rows, table->cols,
                               table->start, table->col)
               ? BC_OK
               : bc__fail_memory(&call->messages);
}

/* Strengths say nothing of what an insertion costs, so for the count of edits it costs this. */
static double lightest_edge(const struct table *table)
{
    double lightest = INFINITY;
    for (size_t i = 0; i < table->start[table->rows]; i++) {
        lightest = table->value[i] > 0 ? fmin(lightest, table->value[i]) : lightest;
    }
    return isinf(lightest) ? 1 : lightest;
}

/* A blank cell is no edge even below 0, and a mark is one even from 1 on. */
static void note_thresholds(const struct options *options, const struct cells *cells,
                            const struct survey *survey, struct measure *measure)
{
    const int missing = survey->missing ? options->missing : MISSING_REFUSE;
    const bool blanks =
        cells->count < (uint64_t)cells->rows * cells->cols || missing == MISSING_ABSENT;
    const bool marks = !cells->value || survey->marked || missing == MISSING_PRESENT;
    measure->lowest = blanks ? 0 : -INFINITY;
    measure->highest = marks ? nextafter(1, 0) : INFINITY;
    measure->free_cells = missing == MISSING_FREE ? survey->missing : 0;
}

/* One way to fill an empty graph. */
struct recipe {
    bc_status (*fill)(struct call *call, const struct recipe *recipe, struct arena *scratch,
                      struct bc_graph *graph);
    const struct cells *cells;
    double insert_cost; /* of listed weights; NaN if the cells are plain edges */
};

static bc_status fill_measured(struct call *call, const struct recipe *recipe,
                               struct arena *scratch, struct bc_graph *graph)
{
    const struct options *options = &call->options;
    const struct cells *cells = recipe->cells;
    const struct survey survey = survey_values(cells);
    bc_status status = check_values(call, cells, &survey);
    if (status != BC_OK) {
        return status;
    }
    const bool weighted = options->weighted || options->insert_cost > 0 ||
                          options->delete_cost > 0 ||
                          (survey.missing && options->missing == MISSING_FREE);
    struct table table;
    if (!weigh_cells(call, scratch, cells, weighted, &table)) {
        return bc__fail_memory(&call->messages);
    }
    give_notices(call, cells, &survey);
    if (!weighted) {
        return set_edges(call, graph, &table);
    }
    note_thresholds(options, cells, &survey, &graph->measure);
    const bool strengths = takes_strengths(options);
    const double insert_cost =
        strengths && options->insert_cost == 0 ? lightest_edge(&table) : -absent_weight(options);
    status = bc__graph_set_weights(call, graph, &table, insert_cost, strengths);
    /* Rows that are only to be placed may well have no cell that costs anything. */
    const bool checked = !strengths && options->place == PLACE_AUTO;
    return status == BC_OK && checked ? check_insertions(call, cells, &survey, graph) : status;
}

static bc_status fill_listed(struct call *call, const struct recipe *recipe, struct arena *scratch,
                             struct bc_graph *graph)
{
    struct table table;
    if (!bc__table_sort(&table, scratch, recipe->cells)) {
        return bc__fail_memory(&call->messages);
    }
    bc__table_notice_repeats(call, &table, recipe->cells, "");
    if (isnan(recipe->insert_cost)) {
        return set_edges(call, graph, &table);
    }
    const bc_status status =
        bc__graph_set_weights(call, graph, &table, recipe->insert_cost,
                              call->options.objective == BC_OBJECTIVE_MODULARITY);
    if (status == BC_OK && bc__insertions_are_free(graph)) {
        bc__notice(&call->messages, "every insertion is free, so one big cluster costs nothing");
    }
    return status;
}

static bc_status build(struct call *call, struct recipe recipe, struct bc_graph **out)
{
    const struct cells *cells = recipe.cells;
    *out = NULL;
    bc_status status = bc__graph_check_size(call, cells->rows, cells->cols, cells->count);
    if (status != BC_OK) {
        return status;
    }
    struct bc_graph *graph = bc__graph_new(call->heap);
    if (graph &&
        bc__names_copy(&graph->row_names, &graph->arena, &cells->row_names, NULL, cells->rows) &&
        bc__names_copy(&graph->col_names, &graph->arena, &cells->col_names, NULL, cells->cols)) {
        struct arena scratch = bc__arena_open(call->heap);
        status = recipe.fill(call, &recipe, &scratch, graph);
        bc__arena_close(&scratch);
    } else {
        status = bc__fail_memory(&call->messages);
    }
    if (status == BC_OK) {
        *out = graph;
    } else {
        bc__graph_release(graph);
    }
    return status;
}

bc_status bc__graph_from_cells(struct call *call, const struct cells *cells, struct bc_graph **out)
{
    const int repeats = call->options.repeats;
    struct cells measured = *cells;
    measured.summed = repeats == REPEATS_SUM || (repeats == REPEATS_AUTO && cells->summed);
    struct arena arena = bc__arena_open(call->heap);
    *out = NULL;
    bc_status status = call->options.center ? bc__center_cells(call, &arena, &measured) : BC_OK;
    if (status == BC_OK) {
        status = build(call, (struct recipe){fill_measured, &measured, 0}, out);
    }
    bc__arena_close(&arena);
    return status;
}

bc_status bc__graph_from_weights(struct call *call, const struct cells *cells, double insert_cost,
                                 struct bc_graph **out)
{
    return build(call, (struct recipe){fill_listed, cells, insert_cost}, out);
}

bc_status bc__graph_from_edges(struct call *call, const struct cells *cells, struct bc_graph **out)
{
    return build(call, (struct recipe){fill_listed, cells, NAN}, out);
}
