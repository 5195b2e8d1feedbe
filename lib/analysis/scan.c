/* Every partition that is optimal as one option goes through a range. */
#include "analysis/analysis.h"
#include "analysis/steps.h"

#include <math.h>

static const char *const axis_names[] = {"resolution", "threshold", "insert_cost", "clusters"};

static const struct form facts = {
    "facts",
    NULL,
    SHAPE_FIELDS,
    {KEYED("over", BC_TYPE_TEXT), KEYED("objective", BC_TYPE_TEXT),
     KEYED("constrained", BC_TYPE_BOOL), KEYED("from", BC_TYPE_REAL), KEYED("to", BC_TYPE_REAL),
     KEYED("proved", BC_TYPE_BOOL), KEYED("tolerance", BC_TYPE_REAL), KEYED("longest", TYPE_INDEX),
     KEYED("solves", BC_TYPE_INT), KEYED("seconds", BC_TYPE_REAL), KEYED("stop", BC_TYPE_TEXT)}};

static const struct form step_form = {"steps",
                                      "steps",
                                      SHAPE_STEPS,
                                      {{"step", TYPE_INDEX, NULL},
                                       KEYED("from", BC_TYPE_REAL),
                                       KEYED("to", BC_TYPE_REAL),
                                       KEYED("share", BC_TYPE_REAL),
                                       KEYED("proved", BC_TYPE_BOOL),
                                       KEYED("biclusters", BC_TYPE_INT),
                                       KEYED("score_from", BC_TYPE_REAL),
                                       KEYED("score_to", BC_TYPE_REAL)}};

static const struct form vertex_form = {"vertices",
                                        NULL,
                                        SHAPE_NONE,
                                        {{"step", TYPE_INDEX, NULL},
                                         {"name", BC_TYPE_TEXT, NULL},
                                         {"side", BC_TYPE_TEXT, NULL},
                                         {"index", TYPE_INDEX, NULL},
                                         {"cluster", TYPE_INDEX, "clusters"}}};

static bc_status find_axis(struct call *call, const char *over, enum axis *axis)
{
    over = strcmp(over, "insert-cost") == 0 ? "insert_cost" : over;
    for (*axis = 0; *axis <= AXIS_CLUSTERS; ++*axis) {
        if (strcmp(over, axis_names[*axis]) == 0) {
            return BC_OK;
        }
    }
    return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                    "cannot scan \"%s\": use resolution, threshold, insert_cost or clusters", over);
}

static void list_steps(struct bc_tables *tables, const struct steps *steps, const double range[2])
{
    const uint32_t vertices = graph_vertices(tables->graph);
    const struct sheet *sheet = bc__add_sheet(tables, &step_form, steps->count);
    const struct sheet *members = bc__add_vertices(tables, &vertex_form, steps->count);
    if (!members) {
        return;
    }
    double *step_of = bc__numbers(members, "step");
    double *cluster = bc__numbers(members, "cluster");
    double most = 0;
    FACT(tables, "proved") = !steps->has_holes;
    for (size_t i = 0; i < steps->count; i++) {
        const struct scan_step *step = &steps->step[i];
        const double share =
            step->to > step->from ? (step->to - step->from) / (range[1] - range[0]) : NAN;
        bc__set_line(sheet, i,
                     (const double[]){(double)i, step->from, step->to, share, step->proved,
                                      step->biclusters, step->score_from, step->score_to});
        for (uint32_t v = 0; v < vertices; v++) {
            *step_of++ = (double)i;
            *cluster++ = step->cluster[v];
        }
        if (share > most) {
            most = share;
            FACT(tables, "longest") = (double)i;
        }
        FACT(tables, "proved") *= step->proved;
    }
}

static bc_status trace(struct inquiry *inquiry, const struct bc_graph *graph, enum axis axis,
                       const double range[2], struct steps *steps)
{
    if (axis == AXIS_CLUSTERS) {
        return bc__scan_counts(inquiry, graph, range, steps);
    }
    struct family family;
    bc_status status =
        bc__family_open(&family, inquiry->run.call, &inquiry->arena, graph, axis, range);
    if (status == BC_OK && (status = bc__trace_envelope(inquiry, &family, steps)) == BC_OK) {
        steps->step[0].from = range[0];
        steps->step[steps->count - 1].to = range[1];
    }
    return status;
}

static bc_status fill(struct inquiry *inquiry, struct bc_tables *tables, enum axis axis,
                      const double range[2])
{
    struct steps steps = {0};
    const bc_status status = trace(inquiry, tables->graph, axis, range, &steps);
    if (status != BC_OK) {
        return status;
    }
    const bool constrained = tables->graph->pin_count > 0 ||
                             bc__is_constrained(&inquiry->run.call->options, tables->graph);
    bc__set_line(tables->sheet, 0,
                 (const double[]){constrained, range[0], range[1], false, steps.tolerance, NAN,
                                  (double)inquiry->done, bc__run_seconds(&inquiry->run)});
    list_steps(tables, &steps, range);
    TEXT_FACT(tables, "over") = axis_names[axis];
    TEXT_FACT(tables, "objective") = bc__objective_name(inquiry->run.call->options.objective);
    TEXT_FACT(tables, "stop") =
        bc__stop_name(FACT(tables, "proved") ? BC_STOP_FINISHED : inquiry->run.stop);
    return BC_OK;
}

bc_status bc__scan(struct call *call, const struct bc_graph *graph, const char *over, double from,
                   double to, struct bc_tables **out)
{
    enum axis axis;
    bc_status status = find_axis(call, over, &axis);
    if (status != BC_OK) {
        return status;
    }
    if (!isfinite(from) || !isfinite(to) || from > to) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "a scan goes from a number to a higher one");
    }
    struct inquiry inquiry;
    status = bc__inquiry_begin(&inquiry, call, NULL);
    struct bc_tables *tables = bc__tables_new(call->heap, FINDING_SCAN, &facts, graph, NULL);
    if (status == BC_OK && tables) {
        status = fill(&inquiry, tables, axis, (const double[]){from, to});
    }
    return bc__tables_deliver(call, tables, bc__inquiry_end(&inquiry, status), out);
}
