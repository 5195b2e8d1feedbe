/* The exact pricing against a search of all clusters, from arbitrary prices and cuts. */
#include "api/context.h"
#include "base/arithmetic.h"
#include "base/random.h"
#include "lp/exact_pricing.h"
#include "support/calls.h"

enum { MAX_ROWS = 12, MAX_COLS = 160, MAX_VERTICES = MAX_ROWS + MAX_COLS, MAX_CUT_COLS = 4 };

enum weighting {
    UNIT,
    TWINS,
    UNIFORM_COSTS,
    SMALL_SIGNED,
    SIX_DIGITS,
    SPARSE_WIDE,
    STRENGTHS,
    HUGE,
    WEIGHTINGS
};

/* A dense model, listed sparsely. */
struct instance {
    struct model model;
    int64_t weight[MAX_ROWS][MAX_COLS]; /* of all the twins together */
    size_t start[MAX_VERTICES + 1];
    uint32_t to[2 * MAX_ROWS * MAX_COLS];
    int64_t gain[2 * MAX_ROWS * MAX_COLS];
    uint32_t mass[MAX_VERTICES], twins[MAX_VERTICES];
    bool flipped; /* the short side is the model's columns */
    uint32_t shorts, longs;
};

static uint32_t short_vertex(const struct instance *instance, uint32_t i)
{
    return instance->flipped ? instance->longs + i : i;
}

static uint32_t long_vertex(const struct instance *instance, uint32_t j)
{
    return instance->flipped ? j : instance->shorts + j;
}

static int64_t draw_weight(struct random *random, enum weighting weighting, bool edge,
                           int64_t insert_cost)
{
    switch (weighting) {
    case UNIFORM_COSTS:
        return edge ? 5 - insert_cost : -insert_cost;
    case SMALL_SIGNED:
        return (edge ? 1 : -1) * (int64_t)random_below(random, 4);
    case SIX_DIGITS:
        return (edge ? 1 : -1) * (int64_t)random_below(random, 1000000);
    case SPARSE_WIDE:
        return edge ? 1 + (int64_t)random_below(random, 1U << random_below(random, 24))
                    : -insert_cost;
    case HUGE:
        return (edge ? 1 : -1) *
               (int64_t)(random_next(random) >> (random_below(random, 8) ? 60 : 36));
    default:
        return edge ? 1 : -1;
    }
}

static void list_arcs(struct instance *instance)
{
    struct model *model = &instance->model;
    size_t arcs = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        const bool is_short = model_side(model, v) == instance->flipped;
        const uint32_t own = v - (is_short ? short_vertex(instance, 0) : long_vertex(instance, 0));
        model->start[v] = arcs;
        for (uint32_t u = 0; u < (is_short ? instance->longs : instance->shorts); u++) {
            const int64_t weight = is_short ? instance->weight[own][u] : instance->weight[u][own];
            model->to[arcs] = is_short ? long_vertex(instance, u) : short_vertex(instance, u);
            model->gain[arcs] = weight + model_background(model, v, model->mass[model->to[arcs]]);
            arcs += model->gain[arcs] != 0;
        }
    }
    model->start[model->vertices] = arcs;
}

static void draw_instance(struct instance *instance, struct random *random)
{
    const enum weighting weighting = (enum weighting)random_below(random, WEIGHTINGS);
    const double density = 0.1 + 0.7 * random_unit(random);
    instance->shorts = 2 + random_below(random, MAX_ROWS - 1);
    instance->longs = 2 + random_below(random, random_below(random, 4) ? 24 : MAX_COLS - 1);
    instance->flipped = random_below(random, 2);
    instance->model = (struct model){
        .rows = instance->flipped ? instance->longs : instance->shorts,
        .vertices = instance->shorts + instance->longs,
        .start = instance->start,
        .to = instance->to,
        .gain = instance->gain,
        .twins = instance->twins,
        .mass = instance->mass,
        .rate = weighting <= TWINS ? 1 : random_below(random, 4) + (weighting == UNIFORM_COSTS)};
    for (uint32_t v = 0; v < instance->model.vertices; v++) {
        const bool heavy = weighting != UNIT && random_below(random, 4) == 0;
        instance->twins[v] =
            1 + (heavy ? random_below(random, random_below(random, 8) ? 4 : 300) : 0);
        instance->mass[v] =
            instance->twins[v] * (weighting == STRENGTHS ? random_below(random, 12) : 1);
    }
    for (uint32_t i = 0; i < instance->shorts; i++) {
        for (uint32_t j = 0; j < instance->longs; j++) {
            const uint32_t v = short_vertex(instance, i);
            const uint32_t u = long_vertex(instance, j);
            const int64_t pairs = (int64_t)instance->twins[v] * instance->twins[u];
            const bool edge = random_unit(random) < density;
            instance->weight[i][j] =
                weighting == STRENGTHS
                    ? pairs * edge * random_below(random, 200) -
                          model_background(&instance->model, v, instance->mass[u])
                    : pairs * draw_weight(random, weighting, edge, instance->model.rate);
        }
    }
    list_arcs(instance);
}

static int64_t cut_charge(const struct prices *prices, const bool *inside)
{
    int64_t charge = 0;
    for (uint32_t c = 0; c < prices->cuts->count; c++) {
        int64_t held = 0;
        for (uint32_t i = 0; i < prices->cuts->cut[c].size; i++) {
            held += inside[prices->cuts->cut[c].member[i]];
        }
        charge += held / 2 * prices->of_cut[c];
    }
    return charge;
}

/* Tries every subset of the short side, with every subset of the long vertices that cuts hold. */
static int64_t largest_profit(const struct instance *instance, const struct prices *prices)
{
    const uint32_t tied = prices->cuts->count ? (uint32_t)min64(MAX_CUT_COLS, instance->longs) : 0;
    int64_t value[MAX_COLS] = {0};
    bool inside[MAX_VERTICES] = {false};
    int64_t paid = 0;
    int64_t largest = 0;
    for (uint32_t step = 1; step < 1U << instance->shorts; step++) {
        const uint32_t i = (uint32_t)bits_for(step & -step) - 1;
        const uint32_t v = short_vertex(instance, i);
        const int64_t sign = (inside[v] = !inside[v]) ? 1 : -1;
        int64_t gain[MAX_COLS];
        int64_t free_gain = 0;
        paid += sign * prices->of_vertex[v];
        for (uint32_t j = 0; j < instance->longs; j++) {
            const uint32_t u = long_vertex(instance, j);
            value[j] += sign * instance->weight[i][j];
            gain[j] = shift_down(value[j], prices->shift) - prices->of_vertex[u];
            free_gain += j >= tied ? max64(0, gain[j]) : 0;
        }
        for (uint32_t subset = 0; subset < 1U << tied; subset++) {
            int64_t profit = free_gain - paid;
            for (uint32_t j = 0; j < tied; j++) {
                inside[long_vertex(instance, j)] = subset >> j & 1;
                profit += subset >> j & 1 ? gain[j] : 0;
            }
            largest =
                profit > largest ? max64(largest, profit - cut_charge(prices, inside)) : largest;
        }
    }
    return largest;
}

static void draw_cuts(const struct instance *instance, struct master *master, struct random *random,
                      struct meter *meter)
{
    const uint32_t pool = instance->shorts + (uint32_t)min64(MAX_CUT_COLS, instance->longs);
    struct cut cut[4] = {{0}};
    for (int c = 0; c < 4; c++) {
        const uint32_t size = pool >= 5 && random_below(random, 2) ? 5 : 3;
        for (uint32_t i = 0; i < pool; i++) {
            if (random_below(random, pool - i) < size - cut[c].size) {
                cut[c].member[cut[c].size++] = i < instance->shorts
                                                   ? short_vertex(instance, i)
                                                   : long_vertex(instance, i - instance->shorts);
            }
        }
    }
    bc__master_add_cuts(master, cut, 4, meter);
}

/* Multiplies each price by a little more or less than 1, or draws it anew. */
static void draw_prices(struct master *master, struct random *random, bool anew)
{
    const struct model *model = master->model;
    const double level = 0.5 * random_unit(random);
    for (uint32_t row = 0; row < master_rows(master); row++) {
        if (anew) {
            const int64_t scale = row < model->vertices ? bc__model_attraction(model, row)
                                                        : 8 * model->typical_weight;
            master->price[row] = level * (double)scale * (0.5 + random_unit(random));
        } else if (random_below(random, 8) == 0) {
            master->price[row] *= 0.7 + 0.5 * random_unit(random);
        }
    }
}

struct outcome {
    int64_t dual_bound[2], nodes;
};

/* Two proofs, of which the second may reuse the first. */
static struct outcome check_proofs(uint64_t seed, enum cpu cpu)
{
    static struct instance instance;
    struct random random = random_stream(seed, 0);
    struct outcome outcome = {{0}, 0};
    bc_context *context;
    struct run run;
    struct meter meter;
    struct master master;
    struct exact_pricing pricing;
    struct cluster_list found[MAX_PRICING_TASKS] = {0};
    assert_int_equal(bc_context_new(NULL, &context), BC_OK);
    context->call.options.cpu = (int)cpu;
    assert_int_equal(bc__run_begin(&run, bc__enter(context), true), BC_OK);
    assert_true(bc__team_begin(&meter, &run));
    draw_instance(&instance, &random);
    assert_true(bc__model_measure(&instance.model, &meter));
    assert_true(bc__master_init(&master, &instance.model, &meter));
    assert_true(bc__exact_pricing_init(&pricing, &master, found, &meter));
    pricing.guide.sparse |= seed % 5 == 0;
    if (seed % 3 == 0) {
        draw_cuts(&instance, &master, &random, &meter);
    }
    const bool exact = seed % 4 > 0;
    const struct proof_plan plan = {.tolerance = exact ? 0 : random_unit(&random),
                                    .allowance = exact ? 1 << 30 : 1 << random_below(&random, 18),
                                    .raise = 0.1};
    for (int turn = 0; turn < 2; turn++) {
        draw_prices(&master, &random, turn == 0);
        bc__exact_pricing_begin(&pricing, plan, &meter);
        while (!bc__exact_pricing_go_on(&pricing, 1, &meter)) {
            assert_false(meter_stopped(&meter));
        }
        assert_true(pricing.proof.given_up ? !exact
                                           : largest_profit(&instance, &pricing.pass.prices) == 0);
        outcome.dual_bound[turn] = pricing.pass.bound;
        for (uint32_t v = 0; v < instance.model.vertices; v++) {
            master.price[v] = (double)pricing.pass.prices.of_vertex[v] /
                              (double)as_price(&pricing.pass.prices, 1);
        }
    }
    bc__exact_pricing_free(&pricing);
    for (int task = 0; task < MAX_PRICING_TASKS; task++) {
        bc__arena_close(&found[task].arena);
    }
    bc__arena_close(&master.arena);
    assert_true(bc__team_end(&meter));
    outcome.nodes = run.statistics.pricing_nodes;
    bc_context_free(context);
    return outcome;
}

static void no_cluster_has_a_profit_after_a_proof_in_any_form(void **state)
{
    (void)state;
    const uint64_t seeds = (uint64_t)(1000 * test_scale());
    int64_t nodes = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        const struct outcome scalar = check_proofs(seed, CPU_SCALAR);
        for (enum cpu cpu = CPU_AVX2; cpu <= bc__cpu_widest(); cpu++) {
            const struct outcome vector = check_proofs(seed, cpu);
            assert_memory_equal(&vector, &scalar, sizeof scalar);
        }
        nodes += scalar.nodes;
    }
    assert_true(nodes > 20 * (int64_t)seeds);
    print_message("compared %d forms of the pricing loops\n", (int)bc__cpu_widest());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_cluster_has_a_profit_after_a_proof_in_any_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
