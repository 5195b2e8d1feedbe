#include "analysis/roles.h"

#include <math.h>

/* Olesen et al. (2007). */
#define CONNECTOR_PARTICIPATION 0.62
#define HUB_DEGREE 2.5

/* A spread this small beside the mean is the noise of adding in another order. */
#define NOISE 1e-12

static const struct form vertex_form = {"vertices",
                                        NULL,
                                        SHAPE_SIDES,
                                        {{"name", BC_TYPE_TEXT, NULL},
                                         {"side", BC_TYPE_TEXT, NULL},
                                         {"index", TYPE_INDEX, NULL},
                                         {"cluster", TYPE_INDEX, NULL},
                                         {"margin", BC_TYPE_REAL, "margins"},
                                         {"runner_up", TYPE_INDEX, "runner_up"},
                                         {"participation", BC_TYPE_REAL, "participation"},
                                         {"within_degree", BC_TYPE_REAL, "within_degree"},
                                         {"role", BC_TYPE_TEXT, "roles"},
                                         {"core", TYPE_INDEX, "cores"},
                                         {"edges", BC_TYPE_INT, NULL},
                                         {"tied_edges", BC_TYPE_INT, NULL}}};

static const struct form cluster_form = {
    "clusters",
    "cluster_table",
    SHAPE_RECORDS,
    {KEYED("cluster", TYPE_INDEX), KEYED("rows", BC_TYPE_INT), KEYED("cols", BC_TYPE_INT),
     KEYED("edges_inside", BC_TYPE_INT), KEYED("edges_leaving", BC_TYPE_INT),
     KEYED("voids", BC_TYPE_INT), KEYED("density_inside", BC_TYPE_REAL),
     KEYED("density_outside", BC_TYPE_REAL), KEYED("mean_inside", BC_TYPE_REAL),
     KEYED("mean_outside", BC_TYPE_REAL), KEYED("score", BC_TYPE_REAL)}};

static void find_margins(const struct sheet *sheet, struct places *places)
{
    double *cluster = bc__numbers(sheet, "cluster");
    double *edges = bc__numbers(sheet, "edges");
    double *margin = bc__numbers(sheet, "margin");
    double *runner_up = bc__numbers(sheet, "runner_up");
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        bc__take_in_hand(places, v);
        const uint32_t own = place_of(places, v);
        const uint32_t other = bc__best_offer(places, own);
        cluster[v] = places->label[v];
        edges[v] = places->graph->adjacency.of[v].degree;
        if (other != NOWHERE) {
            margin[v] = bc__loss(places, own, other);
            runner_up[v] = other == ALONE ? -1.0 : other;
        }
    }
}

/* Costs that are the same for every edge say nothing of its strength. */
static bool has_strengths(const struct places *places)
{
    const struct arcs *arcs = &places->arcs;
    int64_t first = 0;
    for (size_t cell = 0; arcs->weight && cell < arcs->cells; cell++) {
        first = first > 0 ? first : arcs->weight[cell];
        if (arcs->weight[cell] > 0 && arcs->weight[cell] != first) {
            return true;
        }
    }
    return strstr(places->graph->measure.settings, "weighted=yes");
}

/* In the weighted form an edge counts as its share of the partner's total. */
struct totals {
    double *whole, *inside; /* by vertex; NULL for the unweighted form */
};

static struct totals sum_totals(const struct places *places, struct arena *scratch)
{
    const struct arcs *arcs = &places->arcs;
    const struct totals totals = {NEW_ZEROED(scratch, double, arcs->vertices),
                                  NEW_ZEROED(scratch, double, arcs->vertices)};
    for (uint32_t v = 0; v < arcs->vertices && !scratch->failed; v++) {
        for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
            const double weight = fmax(0, (double)arc_weight(arcs, arc));
            totals.whole[v] += weight;
            totals.inside[v] += places->label[arcs->to[arc]] == places->label[v] ? weight : 0;
        }
    }
    return totals;
}

/* Returns c, and adds up the degree inside. `into` is by label, and 0 before and after. */
static double participation_of(const struct places *places, struct totals totals, uint32_t v,
                               double *into, double *inside)
{
    const struct arcs *arcs = &places->arcs;
    double degree = *inside = 0;
    for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
        const uint32_t partner = arcs->to[arc];
        const double weight = (double)arc_weight(arcs, arc);
        if (weight > 0) {
            const double share = totals.whole ? weight / totals.whole[partner] : 1;
            into[places->label[partner]] += share;
            degree += share;
            if (places->label[partner] == places->label[v]) {
                *inside += totals.inside ? weight / totals.inside[partner] : 1;
            }
        }
    }
    double squares = 0;
    for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
        double *part = &into[places->label[arcs->to[arc]]];
        squares += *part * *part;
        *part = 0;
    }
    return degree > 0 ? 1 - squares / (degree * degree) : 0;
}

/* Turns degrees into z, within each side of each cluster. */
static void standardise(const struct places *places, double *degree, double *mean, double *squares)
{
    const uint32_t vertices = places->arcs.vertices;
    for (int pass = 0; pass < 3; pass++) {
        for (uint32_t v = 0; v < vertices; v++) {
            const size_t at = 2 * (size_t)places->label[v] + side_of(places, v);
            const double peers = places->group[places->label[v]].count[side_of(places, v)];
            const double excess = degree[v] - mean[at] / peers;
            if (pass == 0) {
                mean[at] += degree[v];
            } else if (pass == 1) {
                squares[at] += excess * excess;
            } else if (peers < 2) {
                degree[v] = NAN;
            } else {
                const double spread = sqrt(squares[at] / (peers - 1));
                degree[v] = spread > NOISE * mean[at] / peers ? excess / spread : 0;
            }
        }
    }
}

bool bc__describe_vertices(struct bc_tables *tables, struct places *places, struct arena *scratch)
{
    static const char *const roles[2][2] = {{"peripheral", "connector"},
                                            {"module hub", "network hub"}};
    const struct sheet *sheet = bc__add_vertices(tables, &vertex_form, 1);
    const size_t labels = tables->result->clusters;
    const struct totals totals =
        has_strengths(places) ? sum_totals(places, scratch) : (struct totals){NULL, NULL};
    double *sums = NEW_ZEROED(scratch, double, 4 * labels);
    if (!sheet || !bc__places_rank(places, scratch)) {
        return false;
    }
    find_margins(sheet, places);
    double *c = bc__numbers(sheet, "participation");
    double *z = bc__numbers(sheet, "within_degree");
    const char **role = bc__texts(sheet, "role");
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        c[v] = participation_of(places, totals, v, sums, &z[v]);
    }
    standardise(places, z, sums, sums + 2 * labels);
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        role[v] = roles[z[v] > HUB_DEGREE][c[v] > CONNECTOR_PARTICIPATION];
    }
    return true;
}

/* The cells inside a bicluster, and the others in its rows and columns. */
struct area {
    double cells, listed, edges, gaps, edge_weight, gap_weight;
};

static void add_cell(struct area *area, int64_t weight)
{
    area->listed++;
    area->edges += weight > 0;
    area->gaps += weight < 0;
    *(weight > 0 ? &area->edge_weight : &area->gap_weight) += fabs((double)weight);
}

static void add_unlisted(struct area *area, double cells, const struct bc_graph *graph)
{
    area->cells = cells;
    area->gaps += graph->weights.insert_cost > 0 ? cells - area->listed : 0;
    area->gap_weight += (double)graph->weights.insert_cost * (cells - area->listed);
}

/* The mean of the values, where the weights tell them; otherwise a non-edge counts as 0. */
static double mean_of(const struct area *area, const struct bc_graph *graph)
{
    const struct measure *measure = &graph->measure;
    if (measure->weighing == WEIGHED_BY_DISTANCE && !strstr(measure->settings, "_cost=")) {
        return measure->threshold +
               (area->edge_weight - area->gap_weight) * graph->unit / area->cells;
    }
    return area->edge_weight * graph->unit / area->cells;
}

/* Under edits, each end of a deleted edge pays half. */
static double part_of_score(const struct places *places, const struct cluster_totals *group,
                            const struct area area[2])
{
    const struct objective *objective = &places->objective;
    switch (objective->kind) {
    case BC_OBJECTIVE_EFFICACY:
        return area[0].edges / (double)places->efficacy.under;
    case BC_OBJECTIVE_MODULARITY:
        return ((double)objective->gain * area[0].edge_weight -
                (double)(objective->rate * group->mass[0] * group->mass[1])) *
               places->unit;
    default:
        return (area[0].gap_weight + area[1].edge_weight / 2) * places->unit;
    }
}

static void describe_cluster(const struct sheet *sheet, size_t line, const struct places *places,
                             uint32_t label, struct area area[2])
{
    const struct bc_graph *graph = places->graph;
    const struct cluster_totals *group = &places->group[label];
    const double rows = group->count[0];
    const double cols = group->count[1];
    add_unlisted(&area[0], rows * cols, graph);
    add_unlisted(&area[1],
                 rows * (graph->adjacency.cols - cols) + cols * (graph->adjacency.rows - rows),
                 graph);
    const double fields[] = {label,
                             rows,
                             cols,
                             area[0].edges,
                             area[1].edges,
                             area[0].gaps,
                             area[0].edges / area[0].cells,
                             area[1].cells > 0 ? area[1].edges / area[1].cells : NAN,
                             mean_of(&area[0], graph),
                             area[1].cells > 0 ? mean_of(&area[1], graph) : NAN,
                             part_of_score(places, group, area)};
    bc__set_line(sheet, line, fields);
}

bool bc__describe_clusters(struct bc_tables *tables, struct places *places, struct arena *scratch)
{
    const struct arcs *arcs = &places->arcs;
    const size_t labels = tables->result->clusters;
    const struct sheet *sheet = bc__add_sheet(tables, &cluster_form, places->biclusters);
    struct area *area = NEW_ZEROED(scratch, struct area, 2 * labels);
    if (!sheet || !area) {
        return false;
    }
    for (uint32_t row = 0; row < arcs->rows; row++) {
        for (size_t cell = arcs->start[row]; cell < arcs->start[row + 1]; cell++) {
            const size_t own = places->label[row];
            const size_t other = places->label[arcs->to[cell]];
            add_cell(&area[2 * own + (own != other)], arc_weight(arcs, cell));
            if (own != other) {
                add_cell(&area[2 * other + 1], arc_weight(arcs, cell));
            }
        }
    }
    size_t line = 0;
    for (uint32_t label = 0; label < labels; label++) {
        if (is_bicluster(places, label)) {
            describe_cluster(sheet, line++, places, label, &area[2 * (size_t)label]);
        }
    }
    bc__release(scratch, area);
    return true;
}
