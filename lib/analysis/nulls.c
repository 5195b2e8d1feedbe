#include "analysis/nulls.h"

#include "analysis/derived.h"
#include "base/arithmetic.h"
#include "base/random.h"

#include <math.h>

enum {
    LEAST_ROUNDS = 30,
    /* A round renews only as many of a hub's edges as its partner has. */
    ROUNDS_PER_HUB_RATIO = 4
};

#define WHOLE_ENOUGH 1e-9

const char *bc__null_name(enum null_model model)
{
    static const char *const names[] = {"auto", "degrees", "totals", "shuffle", "shuffle-rows"};
    return names[model];
}

/* Every edge costs the same, and so does every non-edge. */
static bool is_binary(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    for (size_t i = 0; weights->start && i < weights->start[graph->adjacency.rows]; i++) {
        if (weights->weight[i] <= 0 || weights->weight[i] != weights->weight[0]) {
            return false;
        }
    }
    return true;
}

static bool holds_counts(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    const size_t listed = weights->start ? weights->start[graph->adjacency.rows] : 1;
    for (size_t i = 0; i < listed; i++) {
        const double value = (weights->start ? (double)weights->weight[i] : 1) * graph->unit;
        if (value > 0 && fabs(value - round(value)) > WHOLE_ENOUGH * value) {
            return false;
        }
    }
    return (double)bc__graph_edge_weight(graph) * graph->unit <= INT32_MAX;
}

bc_status bc__choose_null(struct call *call, const struct bc_graph *graph, bc_objective objective,
                          enum null_model *out)
{
    const bool binary = is_binary(graph);
    const bool counts = objective == BC_OBJECTIVE_MODULARITY && holds_counts(graph);
    const enum null_model suited = binary ? NULL_DEGREES : counts ? NULL_TOTALS : NULL_SHUFFLE;
    *out = call->options.null == NULL_AUTO ? suited : (enum null_model)call->options.null;
    if (*out == NULL_DEGREES && !binary) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "the null model degrees is for 0/1 data, and this has other values or "
                        "unknown cells; use --null %s, or test the edges alone without --weighted",
                        bc__null_name(suited));
    }
    if (*out == NULL_TOTALS && !counts) {
        return bc__fail(
            &call->messages, BC_ERROR_UNSUPPORTED, "the null model totals is for %s; use --null %s",
            objective == BC_OBJECTIVE_MODULARITY ? "whole numbers that sum to less than 2^31"
                                                 : "counts under --objective modularity",
            bc__null_name(suited));
    }
    return BC_OK;
}

/* Unlike random_below(), it favours no number. */
static uint32_t draw_below(struct random *random, uint32_t limit)
{
    uint64_t product;
    do {
        product = (random_next(random) >> 32) * limit;
    } while ((uint32_t)product < limit && (uint32_t)product < (0U - limit) % limit);
    return (uint32_t)(product >> 32);
}

/* Makes the first `wanted` items a random choice. */
static void choose(struct random *random, uint32_t *item, uint32_t count, uint32_t wanted)
{
    for (uint32_t i = 0; i < wanted; i++) {
        const uint32_t other = i + draw_below(random, count - i);
        const uint32_t chosen = item[other];
        item[other] = item[i];
        item[i] = chosen;
    }
}

struct draw {
    const struct nulls *nulls;
    struct meter *meter;
    struct arena arena;
    struct random random;
    size_t count;
    uint32_t *row, *col;
    int64_t *weight;
};

static uint32_t degree_of(const struct arcs *arcs, uint32_t v)
{
    return (uint32_t)(arcs->start[v + 1] - arcs->start[v]);
}

/* Moves the ends that have one owner to the pool, and returns how many stay at the front. */
static uint32_t give_up(uint32_t *end, uint32_t degree, const uint8_t *owners, uint32_t *pool)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < degree; i++) {
        *(owners[end[i]] == 2 ? &end[kept++] : pool++) = end[i];
    }
    return kept;
}

/* Two vertices shuffle the neighbours that only one of them has. */
static void trade(struct draw *draw, uint32_t *end[2], const uint32_t degree[2], uint8_t *owners,
                  uint32_t *pool)
{
    for (int who = 0; who < 2; who++) {
        for (uint32_t i = 0; i < degree[who]; i++) {
            owners[end[who][i]]++;
        }
    }
    const uint32_t shared = give_up(end[0], degree[0], owners, pool);
    const uint32_t own[2] = {degree[0] - shared, degree[1] - shared};
    give_up(end[1], degree[1], owners, pool + own[0]);
    const int fewer = own[1] < own[0];
    choose(&draw->random, pool, own[0] + own[1], own[fewer]);
    memcpy(end[fewer] + shared, pool, own[fewer] * sizeof *pool);
    memcpy(end[!fewer] + shared, pool + own[fewer], own[!fewer] * sizeof *pool);
    for (int who = 0; who < 2; who++) {
        for (uint32_t i = 0; i < degree[who]; i++) {
            owners[end[who][i]] = 0;
        }
    }
}

/* Curveball (Strona et al. 2014): each round pairs all vertices of one side at random. */
static void run_trades(struct draw *draw, uint32_t *ends)
{
    const struct nulls *nulls = draw->nulls;
    const struct arcs *arcs = &nulls->arcs;
    uint32_t *order = NEW(&draw->arena, uint32_t, nulls->count);
    uint32_t *pool = NEW(&draw->arena, uint32_t, arcs->vertices);
    uint8_t *owners = NEW_ZEROED(&draw->arena, uint8_t, arcs->vertices);
    if (!meter_allocated(draw->meter, &draw->arena)) {
        return;
    }
    for (uint32_t i = 0; i < nulls->count; i++) {
        order[i] = nulls->first + i;
    }
    for (int64_t round = 0; round < nulls->rounds && !meter_stopped(draw->meter); round++) {
        choose(&draw->random, order, nulls->count, nulls->count);
        for (uint32_t i = 0; i + 1 < nulls->count; i += 2) {
            const size_t base = arcs->start[nulls->first];
            uint32_t *end[2] = {ends + (arcs->start[order[i]] - base),
                                ends + (arcs->start[order[i + 1]] - base)};
            const uint32_t degree[2] = {degree_of(arcs, order[i]), degree_of(arcs, order[i + 1])};
            trade(draw, end, degree, owners, pool);
        }
        meter_charge(draw->meter, (int64_t)arcs->cells + nulls->count);
    }
}

static int64_t rounds_for(const struct arcs *arcs, uint32_t first, uint32_t count)
{
    int64_t most = 0;
    for (uint32_t v = first; v < first + count; v++) {
        most = max64(most, degree_of(arcs, v));
    }
    return LEAST_ROUNDS + ROUNDS_PER_HUB_RATIO * most * count / max64(1, (int64_t)arcs->cells);
}

/* Trades can be run backwards. So the observed matrix is to the hub what each sample is, and the
 * p-value holds however well the trades mix (Besag and Clifford 1989). */
bool bc__nulls_open(struct nulls *nulls, struct arena *arena, const struct bc_graph *graph,
                    enum null_model model, struct meter *meter)
{
    const uint32_t rows = graph->adjacency.rows;
    const uint32_t cols = graph->adjacency.cols;
    const struct arcs *arcs = &nulls->arcs;
    *nulls = (struct nulls){graph, model, .seed = (uint64_t)meter->run->call->options.seed};
    bc__arcs_build(&nulls->arcs, arena, graph);
    nulls->hub = NEW(arena, uint32_t, model == NULL_DEGREES ? arcs->cells : 0);
    if (!meter_allocated(meter, arena)) {
        return false;
    }
    const bool by_cols = model == NULL_DEGREES
                             ? rounds_for(arcs, rows, cols) < rounds_for(arcs, 0, rows)
                             : model == NULL_SHUFFLE;
    nulls->first = by_cols ? rows : 0;
    nulls->count = by_cols ? cols : rows;
    if (model == NULL_DEGREES) {
        struct draw draw = {nulls, meter, meter_arena(meter),
                            .random = random_stream(nulls->seed, 0)};
        nulls->rounds = rounds_for(arcs, nulls->first, nulls->count);
        memcpy(nulls->hub, arcs->to + arcs->start[nulls->first], arcs->cells * sizeof *nulls->hub);
        run_trades(&draw, nulls->hub);
        bc__arena_close(&draw.arena);
    }
    return !meter_stopped(meter);
}

static void add_cell(struct draw *draw, uint32_t u, uint32_t v, int64_t weight)
{
    if (RESERVE(&draw->arena, draw->row, draw->count + 1) &&
        RESERVE(&draw->arena, draw->col, draw->count + 1) &&
        RESERVE(&draw->arena, draw->weight, draw->count + 1)) {
        draw->row[draw->count] = u < v ? u : v;
        draw->col[draw->count] = (u < v ? v : u) - draw->nulls->arcs.rows;
        draw->weight[draw->count++] = weight;
    }
}

static void draw_degrees(struct draw *draw)
{
    const struct nulls *nulls = draw->nulls;
    const struct arcs *arcs = &nulls->arcs;
    uint32_t *end = NEW(&draw->arena, uint32_t, arcs->cells);
    if (!end) {
        return;
    }
    run_trades(draw, memcpy(end, nulls->hub, arcs->cells * sizeof *end));
    for (uint32_t v = nulls->first; v < nulls->first + nulls->count; v++) {
        for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
            add_cell(draw, v, *end++, arc_weight(arcs, arc));
        }
    }
}

static void draw_shuffled(struct draw *draw)
{
    const struct nulls *nulls = draw->nulls;
    const struct arcs *arcs = &nulls->arcs;
    const uint32_t others = arcs->vertices - nulls->count;
    uint32_t *other = NEW(&draw->arena, uint32_t, others);
    for (uint32_t i = 0; other && i < others; i++) {
        other[i] = (nulls->first ? 0 : arcs->rows) + i;
    }
    for (uint32_t v = nulls->first; other && v < nulls->first + nulls->count; v++) {
        choose(&draw->random, other, others, degree_of(arcs, v));
        for (uint32_t i = 0; i < degree_of(arcs, v); i++) {
            add_cell(draw, v, other[i], arc_weight(arcs, arcs->start[v] + i));
        }
    }
}

static uint32_t total_of(const struct nulls *nulls, uint32_t v)
{
    return (uint32_t)round((double)bc__arcs_strength(&nulls->arcs, v) * nulls->graph->unit);
}

/* Each row draws its total from an urn that holds the columns' totals, which gives the tables of
 * Patefield's method. The urn is a binary tree of sums, whose leaves are the columns. */
static void draw_totals(struct draw *draw)
{
    const struct arcs *arcs = &draw->nulls->arcs;
    const size_t cols = arcs->vertices - arcs->rows;
    uint32_t *urn = NEW(&draw->arena, uint32_t, 2 * cols);
    size_t *cell_of = NEW_ZEROED(&draw->arena, size_t, cols); /* 1 more than its last cell */
    for (size_t node = 2 * cols; node-- > 1 && !draw->arena.failed;) {
        urn[node] = node >= cols ? total_of(draw->nulls, arcs->rows + (uint32_t)(node - cols))
                                 : urn[2 * node] + urn[2 * node + 1];
    }
    for (uint32_t row = 0; row < arcs->rows; row++) {
        const size_t first = draw->count;
        for (uint32_t left = total_of(draw->nulls, row);
             left > 0 && !draw->arena.failed && !meter_charge(draw->meter, 8); left--) {
            uint32_t ball = draw_below(&draw->random, urn[1]--);
            size_t node = 1;
            while (node < cols) {
                const bool right = ball >= urn[2 * node];
                ball -= right ? urn[2 * node] : 0;
                node = 2 * node + right;
                urn[node]--;
            }
            if (cell_of[node - cols] > first) {
                draw->weight[cell_of[node - cols] - 1]++;
            } else {
                add_cell(draw, row, arcs->rows + (uint32_t)(node - cols), 1);
                cell_of[node - cols] = draw->count;
            }
        }
    }
}

static struct bc_graph *make_graph(struct draw *draw)
{
    const struct bc_graph *like = draw->nulls->graph;
    const bool of_counts = draw->nulls->model == NULL_TOTALS;
    /* Each cell's place goes through the sort, as a weight could be too large for a double. */
    double *place = NEW(&draw->arena, double, draw->count);
    int64_t *weight = NEW(&draw->arena, int64_t, draw->count);
    for (size_t i = 0; place && i < draw->count; i++) {
        place[i] = (double)i;
    }
    const struct cells cells = {
        like->adjacency.rows, like->adjacency.cols, draw->count, draw->row, draw->col,
        .value = place};
    struct table table;
    if (draw->arena.failed || !bc__table_sort(&table, &draw->arena, &cells)) {
        return NULL;
    }
    for (size_t i = 0; i < draw->count; i++) {
        weight[i] = draw->weight[(size_t)table.value[i]];
    }
    struct bc_graph *graph = bc__derive(draw->arena.heap, like, &table, weight,
                                        of_counts ? 1 : like->weights.insert_cost, NULL);
    if (graph) {
        graph->unit = of_counts ? 1 : like->unit;
    }
    return graph;
}

struct bc_graph *bc__draw_null(const struct nulls *nulls, uint64_t number, struct meter *meter)
{
    struct draw draw = {nulls, meter, meter_arena(meter),
                        .random = random_stream(nulls->seed, 1 + number)};
    if (nulls->model == NULL_DEGREES) {
        draw_degrees(&draw);
    } else if (nulls->model == NULL_TOTALS) {
        draw_totals(&draw);
    } else {
        draw_shuffled(&draw);
    }
    struct bc_graph *graph = meter_stopped(meter) ? NULL : make_graph(&draw);
    if (!graph && !meter_stopped(meter)) {
        bc__meter_fail(meter);
    }
    bc__arena_close(&draw.arena);
    return graph;
}
