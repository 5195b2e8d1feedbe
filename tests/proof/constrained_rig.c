#include "proof/constrained_rig.h"

#include "base/arithmetic.h"
#include "graph/breach.h"
#include "graph/pins.h"
#include "proof/walk.h"
#include "support/mix.h"

/* Merges the pins' groups into a few clusters, and leaves some as they are. */
static void hide_partition(struct rig *rig)
{
    const uint32_t vertices = graph_vertices(rig->graph);
    uint32_t group[RIG_VERTICES];
    uint32_t cluster_of[RIG_VERTICES];
    bc__pin_groups(rig->graph, group);
    do {
        const uint32_t clusters = draw_between(&rig->random, 1, 1 + vertices / 3);
        const uint32_t rarity = one_in(&rig->random, 2) ? 100 : draw_between(&rig->random, 1, 6);
        for (uint32_t g = 0; g < vertices; g++) {
            cluster_of[g] = one_in(&rig->random, rarity) ? g : random_below(&rig->random, clusters);
        }
        for (uint32_t v = 0; v < vertices; v++) {
            rig->label[v] = cluster_of[group[v]];
        }
    } while (bc__check_pins(rig->run.call, rig->graph, rig->label) != BC_OK);
}

/* Each end is tight, a little loose, or open. */
static struct limits loosened(struct random *random, struct limits met)
{
    const uint32_t least = one_in(random, 2) ? 0 : met.least - random_below(random, 3) / 2;
    const uint32_t most = one_in(random, 2) ? MIX_OPEN : met.most + random_below(random, 3) / 2;
    return met.most == 0 ? (struct limits){0, MIX_OPEN} : (struct limits){least, most};
}

static void pin_within_a_side(struct rig *rig, const bool *alone)
{
    const uint32_t rows = bc_graph_rows(rig->graph);
    const int side = one_in(&rig->random, 2);
    const uint32_t first = side ? rows : 0;
    const uint32_t count = side ? graph_vertices(rig->graph) - rows : rows;
    const uint32_t one = random_below(&rig->random, count);
    const uint32_t other = random_below(&rig->random, count);
    const uint8_t together =
        rig->label[first + one] == rig->label[first + other] && !alone[first + one];
    if (one != other) {
        bc_graph *pinned = NULL;
        assert_ok(rig->context, bc_graph_with_side_pins(rig->context, rig->graph, side, 1, &one,
                                                        &other, &together, &pinned));
        bc_graph_free(rig->graph);
        rig->graph = pinned;
    }
}

static void draw_constraints(struct rig *rig, bool mere_cap)
{
    const uint32_t rows = bc_graph_rows(rig->graph);
    const uint32_t vertices = graph_vertices(rig->graph);
    uint32_t size[RIG_VERTICES][2] = {{0}};
    bool alone[RIG_VERTICES];
    for (uint32_t v = 0; v < vertices; v++) {
        size[rig->label[v]][v >= rows]++;
    }
    struct mix mix = {.size = {{MIX_OPEN, 0}, {MIX_OPEN, 0}}, .assigned = {true, true}};
    uint32_t count = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        const bool side = v >= rows;
        const uint32_t *own = size[rig->label[v]];
        struct limits *met = &mix.size[side];
        count += size[v][0] > 0 && size[v][1] > 0;
        alone[v] = own[!side] == 0;
        mix.assigned[side] &= !alone[v];
        met->least = !alone[v] && own[side] < met->least ? own[side] : met->least;
        met->most = !alone[v] && own[side] > met->most ? own[side] : met->most;
    }
    mix.clusters = loosened(&rig->random, (struct limits){count, count});
    for (int side = 0; side < 2; side++) {
        mix.size[side] = loosened(&rig->random, mix.size[side]);
        mix.assigned[side] &= one_in(&rig->random, 2);
    }
    if (mere_cap) {
        mix = mix_none();
        mix.clusters.most = one_in(&rig->random, 4) ? MIX_OPEN : count + (count == 0);
    } else if (one_in(&rig->random, 3)) {
        for (uint32_t left = draw_between(&rig->random, 1, 4); left > 0; left--) {
            pin_within_a_side(rig, alone);
        }
    }
    char settings[MIX_TEXT_BYTES];
    set_options(rig->context, mix_settings(&mix, settings));
}

void rig_open_constrained(struct rig *rig, uint64_t seed, struct shape least, struct shape most,
                          bool mere_cap)
{
    rig_open_graph(rig, seed, least, most);
    hide_partition(rig);
    draw_constraints(rig, mere_cap);
    struct constraints constraints;
    struct decomposition *whole = &rig->evidence.decomposition;
    assert_ok(rig->context,
              bc__constraints_of(rig->run.call, &rig->arena, rig->graph, &constraints));
    assert_true(bc__keep_whole(whole, rig->graph, &constraints, &rig->evidence.objective,
                               rig->label, &rig->meter));
    rig->model = whole->model;
    rig->part = whole->part;
    rig->part->bound.value = INT64_MAX;
}

struct enumeration {
    const struct model *model;
    const struct constraints *constraints;
    int64_t weight[RIG_VERTICES][RIG_VERTICES], best;
    uint32_t label[RIG_VERTICES], scratch[2 * RIG_VERTICES];
};

/* A column that joins no row gets a cluster of its own. */
static void place(struct enumeration *all, uint32_t v, uint32_t clusters, int64_t value)
{
    const struct model *model = all->model;
    if (v == model->vertices) {
        if (value > all->best &&
            (!all->constraints ||
             bc__find_breach(all->constraints, model->rows, v, all->label, all->scratch).kind ==
                 BREACH_NONE)) {
            all->best = value;
        }
        return;
    }
    int64_t offer[RIG_VERTICES] = {0};
    for (uint32_t row = 0; v >= model->rows && row < model->rows; row++) {
        offer[all->label[row]] += all->weight[row][v];
    }
    for (uint32_t cluster = 0; cluster <= clusters; cluster++) {
        all->label[v] = cluster == clusters && v >= model->rows ? v : cluster;
        place(all, v + 1, clusters + (cluster == clusters && v < model->rows),
              value + offer[cluster]);
    }
}

int64_t rig_best_value(const struct rig *rig, const struct constraints *constraints)
{
    struct enumeration all = {&rig->model, constraints, .best = INT64_MIN};
    for (uint32_t row = 0; row < rig->model.rows; row++) {
        for (uint32_t col = rig->model.rows; col < rig->model.vertices; col++) {
            all.weight[row][col] = weight_between(&rig->model, row, col);
        }
    }
    place(&all, 0, 0, 0);
    return all.best;
}

void rig_open_prover(struct rig *rig, struct constrained_prover *prover)
{
    if (one_in(&rig->random, 2)) {
        rig_draw_cuts(rig);
    }
    bc__constrained_prover_init(prover, &rig->model, &rig->cuts, &rig->part->bound, &rig->meter);
    prover->lowest = INT64_MAX;
}

struct constraints constraints_of_case(const struct constrained_prover *prover)
{
    struct constraints constraints = *prover->tariff.model->constraints;
    constraints.pins = prover->pin;
    constraints.pin_count = prover_pins(prover);
    return constraints;
}

void rig_shuffle(struct rig *rig, uint32_t *order)
{
    const uint32_t side = model_short_side(&rig->model);
    for (uint32_t i = 0; i < model_count(&rig->model, side); i++) {
        const uint32_t other = random_below(&rig->random, i + 1);
        order[i] = other < i ? order[other] : 0;
        order[other] = model_first(&rig->model, side) + i;
    }
}

/* Around `usual`, and now and then far beyond what is sound. Whole weights make ties. */
static int64_t draw_price(struct rig *rig, const struct tariff *tariff, double usual, bool whole)
{
    struct random *random = &rig->random;
    if (one_in(random, 150)) {
        return (one_in(random, 2) ? INT64_MAX : -INT64_MAX) >> random_below(random, 8);
    }
    const int64_t unit = (int64_t)1 << tariff->shift;
    const double weight = usual * random_unit(random) * (one_in(random, 6) ? -1 : 1);
    return whole ? (int64_t)weight * unit : (int64_t)(weight * (double)unit);
}

void rig_set_prices(struct rig *rig, struct constrained_prover *prover)
{
    const struct model *model = &rig->model;
    const bool whole = one_in(&rig->random, 2);
    const double share = random_unit(&rig->random);
    int64_t price[2 * RIG_VERTICES];
    for (uint32_t v = 0; v < model->vertices + rig->cuts.count; v++) {
        const int64_t attraction = v < model->vertices ? bc__model_attraction(model, v) : 0;
        price[v] = draw_price(rig, &prover->tariff,
                              share * (double)max64(attraction, model->typical_weight), whole);
    }
    bc__set_prices(prover, price, price + model->vertices, &rig->meter);
}

void rig_begin_pass(struct rig *rig, struct constrained_prover *prover)
{
    uint32_t order[RIG_VERTICES];
    rig_shuffle(rig, order);
    rig_set_prices(rig, prover);
    const int64_t first_cap =
        one_in(&rig->random, 3)
            ? -INT64_MAX
            : draw_price(rig, &prover->tariff, (double)rig->model.typical_weight, true);
    bc__constrained_pass_begin(prover, order, first_cap, &rig->meter);
}

bool rig_end_pass(struct rig *rig, struct constrained_prover *prover)
{
    const int64_t work = (int64_t)1 << random_below(&rig->random, 24);
    while (!meter_stopped(&rig->meter) &&
           !bc__constrained_pass_go_on(prover, work, work, &rig->meter)) {
    }
    return !meter_stopped(&rig->meter);
}

/* Mostly a row and a column that are undecided, but any pair will do. False if none is. */
static bool draw_pin(struct rig *rig, const struct constrained_prover *prover,
                     struct vertex_pin *pin)
{
    const struct model *model = &rig->model;
    uint32_t group[RIG_VERTICES];
    uint8_t apart[RIG_VERTICES];
    uint32_t open = 0;
    bc__pinned_groups(prover, group);
    for (uint32_t row = 0; row < model->rows; row++) {
        bc__flag_apart(prover, group, group[row], apart);
        for (uint32_t col = model->rows; col < model->vertices; col++) {
            if (group[col] != group[row] && !apart[group[col]] && one_in(&rig->random, ++open)) {
                *pin = (struct vertex_pin){row, col, false};
            }
        }
    }
    if (one_in(&rig->random, 8)) {
        pin->one = random_below(&rig->random, model->vertices);
        pin->other = random_below(&rig->random, model->vertices);
    }
    pin->together = one_in(&rig->random, 2);
    return open > 0;
}

void rig_prove_by_cases(struct rig *rig, struct constrained_prover *prover, int64_t enough,
                        struct tree_census *census)
{
    uint32_t label[RIG_VERTICES];
    for (bool more = true; more && !meter_stopped(&rig->meter); more = prover->depth > 0) {
        struct vertex_pin pin = {0};
        if (!draw_pin(rig, prover, &pin)) {
            bc__constrained_close_decided(prover, label, &rig->meter);
            census->decided++;
            continue;
        }
        if (prover->depth > 0) {
            rig_begin_pass(rig, prover);
            rig_end_pass(rig, prover);
            if (bc__constrained_pass_take(prover, enough, &rig->meter) <= enough) {
                census->priced++;
                census->with_cuts += rig->cuts.count > 0;
                continue;
            }
        }
        bc__constrained_split(prover, pin, &rig->meter);
        census->splits++;
    }
}

void rig_walk(struct rig *rig, int64_t enough, uint32_t *label)
{
    struct walk walk = {0};
    uint32_t order[RIG_VERTICES];
    rig_shuffle(rig, order);
    const bool shared = one_in(&rig->random, 2);
    bc__walk_begin(&walk, &rig->model, order, &rig->part->bound, &rig->meter);
    while (walk.from > 0 && !meter_stopped(&rig->meter)) {
        bc__walk_add_row(&walk, enough, shared, &rig->meter);
    }
    if (!meter_stopped(&rig->meter)) {
        bc__walk_label(&walk, label);
    }
    bc__walk_free(&walk);
}
