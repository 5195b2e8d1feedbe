#include "base/arithmetic.h"
#include "lp/state.h"

/* Gives each member of a cluster half of what it adds to it. If the clusters are clear-cut, these
 * prices are a proof already. */
static bool share_out_values(struct lp *lp, struct meter *meter)
{
    const struct model *model = &lp->prover.cases.model;
    const uint32_t *label = lp->job.elite->best.label;
    uint32_t *other_mass = lp->label;
    for (uint32_t side = 0; side < 2; side++) {
        memset(other_mass, 0, model->vertices * sizeof *other_mass);
        for (uint32_t v = 0; v < model->vertices; v++) {
            other_mass[label[v]] += model_side(model, v) != side ? model->mass[v] : 0;
        }
        for (uint32_t v = side ? model->rows : 0; v < (side ? model->vertices : model->rows); v++) {
            int64_t gain = -model_background(model, v, other_mass[label[v]]);
            for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
                gain += (label[model->to[arc]] == label[v]) * model->gain[arc];
            }
            lp->master.price[v] = lp->master.centre[v] = 0.5 * (double)max64(0, gain);
            if (meter_charge(meter, 8 + model_degree(model, v))) {
                return false;
            }
        }
    }
    return true;
}

static void follow_decision(void *owner, uint32_t row, uint32_t col, int64_t change, bool bonus,
                            struct meter *meter)
{
    struct lp *lp = owner;
    const uint32_t end[2] = {row, col};
    bc__master_shift_pair(&lp->master, row, col, change, meter);
    for (int i = 0; i < 2; i++) {
        lp->master.price[end[i]] += bonus ? (double)change / 2 : 0;
        lp->master.centre[end[i]] += bonus ? (double)change / 2 : 0;
    }
}

/* Clusters of an LP with other weights are worth a look. */
static void inherit(struct lp *lp, const struct master *elder, struct meter *meter)
{
    const struct model *model = &lp->prover.cases.model;
    uint32_t *holder = memset(lp->label, 0xff, model->vertices * sizeof *holder);
    for (uint32_t c = 0; c < elder->columns && !meter_stopped(meter); c++) {
        const uint32_t *member = elder->entry + elder->column[c].start;
        const uint32_t size = elder->column[c].members;
        int64_t mass[2] = {0, 0};
        int64_t value = 0;
        for (uint32_t i = 0; i < size; i++) {
            const uint32_t v = member[i];
            holder[v] = c;
            mass[model_side(model, v)] += model->mass[v];
            for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
                value += (holder[model->to[arc]] == c) * model->gain[arc];
            }
            meter_charge(meter, model_degree(model, v));
        }
        cluster_list_add(lp->found, member, size, value - model->rate * (mass[0] * mass[1]), meter);
    }
    bc__master_take(&lp->master, lp->found, meter);
}

static void start(struct lp *lp, const struct lp *elder, struct meter *meter)
{
    const struct best *best = &lp->job.elite->best;
    lp->estimate = best->missing ? 0 : (double)best->value;
    lp->pooled_value = best->value;
    if (!best->missing && share_out_values(lp, meter)) {
        bc__master_take_partition(&lp->master, best->label, true, meter);
    }
    if (elder && !meter_stopped(meter)) {
        inherit(lp, &elder->master, meter);
    }
    meter->statistics->nodes++;
}

static bool start_pricing(struct lp *lp, struct meter *meter)
{
    if (lp->master.model->constraints) {
        return bc__constrained_pricing_init(lp, meter);
    }
    return bc__heuristic_pricing_init(&lp->heuristic_pricing, &lp->master, lp->found, lp->job.seed,
                                      meter) &&
           bc__exact_pricing_init(&lp->exact_pricing, &lp->master, lp->found, meter);
}

struct lp *bc__lp_new(struct lp_job job, const struct lp *elder, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct lp *lp = NEW_ZEROED(&arena, struct lp, 1);
    uint32_t *label = NEW(&arena, uint32_t, job.softening->model.vertices);
    if (!meter_allocated(meter, &arena)) {
        bc__arena_close(&arena);
        return NULL;
    }
    const struct model *model = &lp->prover.cases.model;
    bc__prover_init(&lp->prover, job.softening, job.bound, meter);
    lp->prover.pass = &lp->exact_pricing.pass;
    lp->prover.changed = follow_decision;
    lp->prover.owner = lp;
    lp->arena = arena;
    lp->job = job;
    lp->label = label;
    lp->top_pace = max_real(1, (double)job.unavoidable_weight / (double)model->typical_weight);
    lp->random = random_stream(job.seed, UINT64_MAX);
    lp->markups = bc__markup_new(model);
    if (bc__master_init(&lp->master, model, meter) && start_pricing(lp, meter)) {
        start(lp, elder, meter);
    }
    return lp;
}

void bc__lp_free(struct lp *lp)
{
    bc__exact_pricing_free(&lp->exact_pricing);
    bc__heuristic_pricing_free(&lp->heuristic_pricing);
    for (int task = 0; task < MAX_PRICING_TASKS; task++) {
        bc__arena_close(&lp->found[task].arena);
    }
    bc__prover_free(&lp->prover);
    if (lp->constrained) {
        bc__constrained_prover_free(&lp->constrained->prover);
    }
    bc__arena_close(&lp->master.arena);
    bc__arena_close(&lp->arena);
}

void bc__lp_take_partition(struct lp *lp, const uint32_t *label, struct meter *meter)
{
    bc__master_take_partition(&lp->master, label, false, meter);
}

struct lp_status bc__lp_status(const struct lp *lp)
{
    return (struct lp_status){
        .rounds = lp->rounds,
        .proofs = lp->constrained ? lp->constrained->passes : lp->markups.proofs,
        .step_work = lp_is_proving(lp) ? 2 * lp->exact_pricing.last_batch_work : lp->master_work,
        .bound = lp_bound(lp),
        .estimate = lp->estimate,
        .has_gap = lp_has_gap(lp),
        .hard = lp->markups.markup > 0,
        .within_reach = markup_within_reach(&lp->markups)};
}

static void take_round(struct lp *lp, struct meter *meter)
{
    const bool quiet = bc__lp_take_round(lp, meter);
    if (meter_stopped(meter)) {
        return;
    }
    const bool open = lp_is_open(lp);
    lp->stalled =
        (open && quiet && bc__lp_is_settled(lp)) || lp->stage_rounds > TUNED(max_stage_rounds);
    if (open && lp->rounds > 1 && lp->rounding_work < lp->round_work / 8) {
        bc__lp_round_solution(lp, meter);
    }
    bc__lp_begin_proof_if_due(lp, quiet, meter);
}

void bc__lp_step(struct lp *lp, struct meter *meter)
{
    if (!lp_is_proving(lp)) {
        take_round(lp, meter);
    }
    const bool closed = lp_is_proving(lp) && bc__lp_prove(lp, TUNED(turn_work) / 4, meter);
    if (!closed && !lp_is_proving(lp) && lp->stalled &&
        (lp->markups.markup == 0 || !lp_at_root(lp)) && !meter_stopped(meter)) {
        bc__lp_tighten(lp, meter);
    }
}
