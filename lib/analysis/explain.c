/* Margins and roles describe the partition in hand. Ties and cores are about all the optima. */
#include "analysis/analysis.h"
#include "analysis/roles.h"
#include "analysis/ties.h"
#include "base/arithmetic.h"

#include <math.h>

static const struct form facts = {"facts",
                                  NULL,
                                  SHAPE_FIELDS,
                                  {{"score", BC_TYPE_REAL, NULL},
                                   KEYED("optimum", BC_TYPE_REAL),
                                   KEYED("is_optimal", BC_TYPE_BOOL),
                                   KEYED("unique", BC_TYPE_BOOL),
                                   {"tied_count", BC_TYPE_INT, NULL},
                                   KEYED("ties_proved", BC_TYPE_BOOL),
                                   {"solves", BC_TYPE_INT, "ties_solves"},
                                   {"seconds", BC_TYPE_REAL, "explain_seconds"},
                                   {"stop", BC_TYPE_TEXT, "explain_stop"}}};

static const struct form tie_form = {"tied_edges",
                                     "tied_edges",
                                     SHAPE_TUPLES,
                                     {{"row_name", BC_TYPE_TEXT, NULL},
                                      {"col_name", BC_TYPE_TEXT, NULL},
                                      KEYED("row", TYPE_INDEX),
                                      KEYED("col", TYPE_INDEX),
                                      {"kept", BC_TYPE_BOOL, NULL}}};

static void list_ties(struct bc_tables *tables, const struct arcs *arcs, const struct ties *ties)
{
    const struct sheet *sheet = bc__add_sheet(tables, &tie_form, ties->tied);
    if (!sheet || !ties->state) {
        return;
    }
    const uint32_t *cluster = tables->result->cluster;
    const char **row_name = bc__texts(sheet, "row_name");
    const char **col_name = bc__texts(sheet, "col_name");
    double *tied =
        memset(bc__numbers(&tables->sheet[1], "tied_edges"), 0, arcs->vertices * sizeof *tied);
    size_t line = 0;
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const uint32_t v = arcs->to[cell];
            if (ties->state[cell] == EDGE_TIED) {
                row_name[line] = tables->vertex_name[row];
                col_name[line] = tables->vertex_name[v];
                bc__set_line(sheet, line++,
                             (const double[]){row, v - arcs->rows, cluster[row] == cluster[v]});
                tied[row]++;
                tied[v]++;
            }
        }
    }
}

/* Cores are numbered in the order of their first vertices. */
static void find_cores(struct bc_tables *tables, const struct arcs *arcs, const struct ties *ties,
                       uint32_t *parent)
{
    double *core = bc__numbers(&tables->sheet[1], "core");
    for (uint32_t v = 0; v < arcs->vertices; v++) {
        parent[v] = v;
    }
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            if (ties->state[cell] == EDGE_FIRM &&
                ties->optimum[row] == ties->optimum[arcs->to[cell]]) {
                const uint32_t a = forest_find(parent, row);
                const uint32_t b = forest_find(parent, arcs->to[cell]);
                parent[max64(a, b)] = (uint32_t)min64(a, b);
            }
        }
    }
    uint32_t cores = 0;
    for (uint32_t v = 0; v < arcs->vertices; v++) {
        const uint32_t first = forest_find(parent, v);
        core[v] = first == v ? cores++ : core[first];
    }
}

/* A partition that was only handed in gets a search. One whose search was stopped has had it. */
static bc_status find_optimum(struct inquiry *inquiry, const struct bc_result *result,
                              struct bc_result **found)
{
    const bool was_stopped = result->stop != BC_STOP_FINISHED;
    if (was_stopped) {
        bc__run_stop(&inquiry->run, result->stop);
    }
    if (was_stopped || run_stopped(&inquiry->run)) {
        return BC_OK;
    }
    const bc_status status = bc__attempt(inquiry, &inquiry->meter, inquiry->question,
                                         full_attempt(result->graph, result->cluster), found);
    return bc__pass_error(inquiry, inquiry->question, status);
}

static bc_status explain_ties(struct inquiry *inquiry, struct bc_tables *tables,
                              struct places *places)
{
    const struct bc_result *result = tables->result;
    const bool wanted = inquiry->question->options.ties;
    struct bc_result *found = NULL;
    struct ties ties = {0};
    bc_status status =
        wanted && !result_is_proved(result) ? find_optimum(inquiry, result, &found) : BC_OK;
    const struct bc_result *best = found ? found : result;
    const bool beaten = bc__fraction_below(bc__exact_score(result, &places->objective),
                                           bc__exact_score(best, &places->objective));
    if (status == BC_OK && wanted && result_is_proved(best)) {
        bc__objective_of(best, &places->objective);
        status = bc__find_ties(inquiry, places, best, &ties);
    }
    if (status == BC_OK) {
        const bool proved = ties.state && ties.doubted == 0;
        list_ties(tables, &places->arcs, &ties);
        if (proved) {
            find_cores(tables, &places->arcs, &ties, places->label);
        }
        bc__set_line(tables->sheet, 0,
                     (const double[]){result->score, result_is_proved(best) ? best->score : NAN,
                                      beaten || result_is_proved(best) ? (double)!beaten : NAN,
                                      proved || ties.tied > 0 ? (double)(ties.tied == 0) : NAN,
                                      (double)ties.tied, proved, (double)inquiry->done,
                                      bc__run_seconds(&inquiry->run)});
        TEXT_FACT(tables, "stop") =
            bc__stop_name(proved || !wanted ? BC_STOP_FINISHED : inquiry->run.stop);
    }
    bc__result_free(found);
    return status;
}

/* Leaves the places with the result's partition. NULL without memory. */
static struct bc_tables *describe(struct arena *arena, const struct bc_result *result,
                                  const struct objective *objective, struct places *places)
{
    const struct bc_graph *graph = result->graph;
    struct bc_tables *tables = bc__tables_new(arena->heap, FINDING_EXPLAIN, &facts, graph, result);
    if (tables && bc__places_open(places, arena, graph, objective, bc__result_constraints(result),
                                  graph_vertices(graph) + 1)) {
        bc__places_load(places, result);
        if (bc__describe_vertices(tables, places, arena) &&
            bc__describe_clusters(tables, places, arena)) {
            return tables;
        }
    }
    bc__tables_free(tables);
    return NULL;
}

struct bc_tables *bc__describe(struct heap *heap, const struct bc_result *result)
{
    struct arena arena = bc__arena_open(heap);
    struct objective objective;
    struct places places;
    struct bc_tables *tables =
        bc__objective_of(result, &objective) ? describe(&arena, result, &objective, &places) : NULL;
    bc__arena_close(&arena);
    return tables;
}

bc_status bc__explain(struct call *call, const struct bc_result *result, struct bc_tables **out)
{
    struct objective objective;
    if (!bc__objective_of(result, &objective)) {
        return bc__fail_overflow(call);
    }
    struct inquiry inquiry;
    struct places places;
    bc_status status = bc__inquiry_begin(&inquiry, call, result);
    struct bc_tables *tables =
        status == BC_OK ? describe(&inquiry.arena, result, &objective, &places) : NULL;
    if (tables) {
        status = explain_ties(&inquiry, tables, &places);
    }
    return bc__tables_deliver(call, tables, bc__inquiry_end(&inquiry, status), out);
}
