/* Under constraints one search serves both kinds of pricing: on the vertices near a cluster of the
 * master's it is a heuristic, and from every root it is a proof. */
#include "lp/state.h"

#include <math.h>

bool bc__constrained_pricing_init(struct lp *lp, struct meter *meter)
{
    const struct model *model = lp->master.model;
    struct constrained_pricing *pricing = lp->constrained =
        NEW_ZEROED(&lp->arena, struct constrained_pricing, 1);
    if (!meter_allocated(meter, &lp->arena)) {
        return false;
    }
    pricing->root = NEW(&lp->arena, uint32_t, model->vertices);
    pricing->mark = NEW_ZEROED(&lp->arena, uint8_t, model->vertices);
    if (!meter_allocated(meter, &lp->arena) ||
        !bc__constrained_prover_init(&pricing->prover, model, &lp->master.cuts, lp->job.bound,
                                     meter)) {
        return false;
    }
    /* The searches from the weaker roots are then rid of the stronger. */
    bc__order_by_attraction(model, pricing->root, pricing->prover.cap);
    return true;
}

static bool is_allowed(const struct tariff *tariff, const uint32_t *member, uint32_t count,
                       uint8_t *mark)
{
    const struct range *size = tariff->model->constraints->size;
    uint32_t cols = 0;
    for (uint32_t i = 0; i < count; i++) {
        mark[member[i]] = 1;
        cols += model_side(tariff->model, member[i]);
    }
    bool allowed = in_range(size[0], count - cols) && in_range(size[1], cols);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t at = tariff->pin_start[member[i]]; at < tariff->pin_start[member[i] + 1];
             at++) {
            allowed &= mark[tariff->pin[at].other] == tariff->pin[at].together;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        mark[member[i]] = 0;
    }
    return allowed;
}

void bc__constrain_master(struct lp *lp, struct meter *meter)
{
    const struct tariff *tariff = &lp->constrained->prover.tariff;
    struct master *master = &lp->master;
    for (uint32_t v = 0; v < master->model->vertices; v++) {
        master->must_cover[v] = bc__must_join(tariff, v);
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        struct column *column = &master->column[i];
        const bool allowed = is_allowed(tariff, master->entry + column->start, column->members,
                                        lp->constrained->mark);
        column->value = allowed ? (double)column->exact_value : -INFINITY;
    }
    meter_charge(meter, 3 * (int64_t)master->entries);
}

static int64_t fixed_point(const struct lp *lp, double price)
{
    const double scaled = ldexp(price, lp->constrained->prover.tariff.shift);
    return (int64_t)max_real(-0x1p60, min_real(scaled, 0x1p60));
}

/* A search finds exactly what its root must pay, so the prices start below the master's noise. */
static bool set_prices(struct lp *lp, struct meter *meter)
{
    struct constrained_pricing *pricing = lp->constrained;
    const struct master *master = &lp->master;
    if (!RESERVE(&lp->arena, pricing->wanted, master_rows(master))) {
        bc__meter_fail(meter);
        return false;
    }
    for (uint32_t row = 0; row < master_rows(master); row++) {
        const double price = master->price[row];
        pricing->wanted[row] = fixed_point(lp, price - 2 * PRICE_NOISE * fabs(price));
    }
    return bc__set_prices(&pricing->prover, pricing->wanted, pricing->wanted + master->first_cut,
                          meter);
}

static double count_price(const struct lp *lp)
{
    return lp->master.price[lp->master.model->vertices];
}

struct climbs {
    struct lp *lp;
    int64_t work; /* of each search */
    uint64_t seed;
};

enum { OUTSIDER, MEMBER, LOOSE };

static uint32_t near_vertex(const struct model *model, uint32_t v, struct random *random)
{
    const uint32_t degree = (uint32_t)model_degree(model, v);
    const uint32_t other = !model_side(model, v);
    return degree > 0 && random_below(random, 8) > 0
               ? model->to[model->start[v] + random_below(random, degree)]
               : model_first(model, other) + random_below(random, model_count(model, other));
}

/* Marks a cluster of the master's, or a lone vertex; and some choices in it and near it as
 * loose. */
static void draw_neighbourhood(const struct master *master, uint8_t *mark, struct random *random)
{
    const struct model *model = master->model;
    const uint32_t lone = random_below(random, model->vertices);
    const uint32_t *member = &lone;
    uint32_t members = 1;
    for (uint32_t tries = random_below(random, 4) ? master->columns : 0; tries > 0; tries--) {
        const struct column *column = &master->column[random_below(random, master->columns)];
        if (column->x > 0) {
            member = master->entry + column->start;
            members = column->members;
            break;
        }
    }
    memset(mark, OUTSIDER, model->vertices);
    for (uint32_t i = 0; i < members; i++) {
        mark[member[i]] = MEMBER;
    }
    for (uint32_t i = 0; i < TUNED(loose_choices); i++) {
        uint32_t v = member[random_below(random, members)];
        if (model_side(model, v) == model_short_side(model) && random_below(random, 3) > 0) {
            v = near_vertex(model, v, random);
        }
        mark[model_side(model, v) == model_short_side(model) ? v : near_vertex(model, v, random)] =
            LOOSE;
    }
}

static void climb(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct climbs *climbs = shared;
    const struct lp *lp = climbs->lp;
    const struct model *model = lp->master.model;
    const uint32_t first = model_first(model, model_short_side(model));
    struct bicluster_search *search = &lp->constrained->prover.search[index];
    struct random random = random_stream(climbs->seed, index);
    const int64_t cap = fixed_point(lp, count_price(lp) + least_profit(model));
    uint8_t *mark = (uint8_t *)search->node.key; /* which is scratch between searches */
    for (const int64_t until = meter->work + climbs->work;
         meter->work < until && !meter_stopped(meter);) {
        draw_neighbourhood(&lp->master, mark, &random);
        bc__bicluster_search_begin(search, cap, NULL);
        for (uint32_t v = first; v < first + model_count(model, model_short_side(model)); v++) {
            if (mark[v] != LOOSE && search->node.state[v] == UNDECIDED) {
                bc__node_decide(&search->node, v, mark[v] == MEMBER ? TAKEN : DROPPED);
            }
        }
        meter_charge(meter, 4 * (int64_t)model->vertices);
        bc__bicluster_search_go_on(search, meter->work + TUNED(opening_work) * model_size(model),
                                   meter);
    }
}

static uint32_t take_found(struct lp *lp, struct meter *meter)
{
    uint32_t added = 0;
    for (size_t i = 0; i < SEARCHES; i++) {
        added += bc__master_take(&lp->master, &lp->constrained->prover.search[i].found, meter);
    }
    return added;
}

uint32_t bc__price_near_clusters(struct lp *lp, int64_t budget, struct meter *meter)
{
    struct climbs climbs = {lp, budget / SEARCHES, random_next(&lp->random)};
    if (set_prices(lp, meter)) {
        bc__meter_share(meter, SEARCHES, budget, climb, &climbs);
    }
    return take_found(lp, meter);
}

void bc__begin_constrained_pass(struct lp *lp, int64_t allowance, struct meter *meter)
{
    struct constrained_pricing *pricing = lp->constrained;
    const double clusters = lp->master.model->constraints->clusters.most;
    const double slack = max_real(0, -lp_gap(lp)) / 2 / (clusters + 1);
    if (set_prices(lp, meter)) {
        const double price = count_price(lp);
        bc__constrained_pass_begin(&pricing->prover, pricing->root,
                                   fixed_point(lp, price - 2 * PRICE_NOISE * fabs(price) + slack),
                                   meter);
        pricing->under_way = true;
        pricing->spoilt = false;
        pricing->work = 0;
        pricing->allowance = allowance;
    }
}

bool bc__constrained_prove(struct lp *lp, int64_t work, struct meter *meter)
{
    struct constrained_pricing *pricing = lp->constrained;
    const int64_t before = meter->work;
    const bool ended = bc__constrained_pass_go_on(
        &pricing->prover, min64(work, max64(pricing->allowance, pricing->work)),
        pricing->last_work + pricing->work, meter);
    pricing->work += meter->work - before;
    pricing->spoilt |= take_found(lp, meter) > 0;
    pricing->under_way = !ended && !(pricing->spoilt && pricing->work > pricing->allowance);
    if (!pricing->under_way) {
        pricing->last_work = pricing->work;
        lp->round_work_at_proof = lp->round_work;
        lp->stalled &= !pricing->spoilt || lp->stage_rounds > TUNED(max_stage_rounds);
    }
    if (!ended || meter_stopped(meter)) {
        return false;
    }
    const bool at_root = lp_at_root(lp);
    const int64_t enough = lp_closing_bound(lp);
    const bool closed = bc__constrained_pass_take(&pricing->prover, enough, meter) <= enough;
    pricing->passes++;
    if (closed && !at_root) {
        bc__lp_enter_node(lp, meter);
    } else if (!closed && !pricing->spoilt &&
               lp->drift <= PRICE_NOISE * (double)bc__model_magnitude(lp->master.model)) {
        lp->stalled = lp->exhausted = true;
    }
    return closed;
}
