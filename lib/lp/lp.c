#include "lp/lp.h"

#include "base/arithmetic.h"

#include <math.h>

#include "tune.h"

/* Gives each member of a cluster half of what it adds to it. If the clusters are clear-cut, these
 * prices are a proof already. */
static bool share_out_values(struct lp *lp, struct meter *meter)
{
    const struct model *model = &lp->model;
    const uint32_t *label = lp->trials->best->label;
    uint32_t *other_mass = lp->label;
    for (uint32_t side = 0; side < 2; side++) {
        memset(other_mass, 0, model->vertices * sizeof *other_mass);
        for (uint32_t v = 0; v < model->vertices; v++) {
            other_mass[label[v]] += model_side(model, v) != side ? model->mass[v] : 0;
        }
        for (uint32_t v = side ? model->rows : 0; v < (side ? model->vertices : model->rows); v++) {
            int64_t gain = -model->insert_cost * other_mass[label[v]];
            for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
                const uint32_t u = model->to[arc];
                gain += (label[u] == label[v]) * (model_weight(model, arc) + model->insert_cost) *
                        model->mass[u];
            }
            lp->master.price[v] = lp->master.centre[v] = 0.5 * (double)(max64(0, gain) * model->mass[v]);
            if (meter_charge(meter, 8 + model_degree(model, v))) {
                return false;
            }
        }
    }
    return true;
}

bool bc__lp_init(struct lp *lp, struct trials *trials, struct meter *meter)
{
    const struct model *model = trials->best->model;
    *lp = (struct lp){.trials = trials,
                      .model = *model,
                      .tree = {&lp->model, model, &lp->master, &lp->prover},
                      .random = random_stream(trials->seed, UINT64_MAX),
                      .ceiling = model->worth,
                      .estimate = (double)trials->best->value,
                      .last_proof_work = T(guess, 20) * model_size(model)};
    if (!bc__master_init(&lp->master, &lp->model, meter)) {
        return false;
    }
    lp->label = NEW(&lp->master.arena, uint32_t, model->vertices);
    if (!meter_allocated(meter, &lp->master.arena) || !share_out_values(lp, meter)) {
        return false;
    }
    bc__master_take_partition(&lp->master, trials->best->label, true, meter);
    meter->statistics->nodes++;
    return bc__climbs_init(&lp->climbs, &lp->master, lp->found, trials->seed, meter) &&
           bc__prover_init(&lp->prover, &lp->master, lp->found, meter);
}

void bc__lp_free(struct lp *lp)
{
    bc__prover_free(&lp->prover);
    bc__climbs_free(&lp->climbs);
    for (int task = 0; task < MAX_PRICING_TASKS; task++) {
        bc__arena_close(&lp->found[task].arena);
    }
    bc__arena_close(&lp->master.arena);
}

/* How far the estimate is from closing the node, which it does below 0. */
static double gap(const struct lp *lp)
{
    return lp->estimate - (double)lp->trials->best->value - 1;
}

bool bc__lp_has_gap(const struct lp *lp)
{
    return lp->tree.depth > 0 || gap(lp) > -0.02;
}

static void enter_node(struct lp *lp, struct meter *meter)
{
    meter->statistics->nodes++;
    lp->node_rounds = lp->stage_rounds = lp->stalls = 0;
    lp->before_cuts = 0;
}

static void close_node(struct lp *lp, struct meter *meter)
{
    if (meter_stopped(meter)) {
        return;
    }
    if (bc__tree_advance(&lp->tree, meter)) {
        enter_node(lp, meter);
    } else {
        lp->ceiling = lp->trials->best->value;
    }
}

/* Says whether the node is closed. */
static bool attempt_proof(struct lp *lp, struct meter *meter)
{
    const double slack = max_real(0, -gap(lp));
    const int64_t size = model_size(&lp->model);
    const bool first = lp->proof_work == 0;
    double markup = lp->tree.depth > 0 ? 0 : lp->markup - lp->markup_step;
    markup = markup < lp->markup_step / 2 ? 0 : markup;
    const double spare = lp->last_proof_work > T(easy, 300) * size ? T(slackuse, 0.3) * slack / (lp->estimate + (double)lp->tree.bonus + 1) : 0;
    const struct proof_plan plan = {
        .markup = max_real(markup, spare),
        .tolerance = 0.1 * max_real(slack, 0.2),
        .allowance = T(allow0, 20000000) + T(allow, 8) * min64(lp->last_proof_work, INT64_MAX / 64)};
    const int64_t before = meter->work;
    struct proof proof;
    if (!bc__prove(&lp->prover, plan, &proof, meter)) {
        return false;
    }
    const int64_t work = meter->work - before;
    if (proof.markup > plan.markup) {
        lp->markup = proof.markup;
        lp->markup_step = proof.markup / 5;
    } else {
        lp->markup = markup;
        lp->markup_step *= work < 2 * lp->last_proof_work ? 1.3 : work > 3 * lp->last_proof_work ? 0.7 : 1;
        lp->markup_step = min_real(lp->markup_step, 0.08 + markup / 3);
    }
    (void)first;
    lp->last_proof_work = work;
    lp->proof_work += work;
    if (meter->leads) TRACE("   proof %.3fs lb %ld markup %.3f -> %.3f charged %.3f inflated %u added %u roots %u work %.2fM\n", bc__run_seconds(meter->run), lp->model.worth - proof.ceiling + lp->tree.bonus, plan.markup, proof.markup, proof.charged, proof.inflated, proof.added, lp->prover.roots, lp->last_proof_work * 1e-6);
    if (lp->tree.depth == 0) {
        lp->ceiling = min64(lp->ceiling, proof.ceiling);
    }
    if (proof.ceiling - lp->tree.bonus > lp->trials->best->value) {
        return false;
    }
    close_node(lp, meter);
    return true;
}

void bc__lp_bound(struct lp *lp, struct meter *meter)
{
    attempt_proof(lp, meter);
}

static void round_solution(struct lp *lp, struct meter *meter)
{
    const int64_t before = meter->work;
    if (bc__round_solution(&lp->master, &lp->random, lp->label, meter)) {
        bc__trials_offer(lp->trials, lp->label, meter);
    }
    lp->rounding_work += meter->work - before;
}

static uint32_t add_cuts(struct lp *lp, struct meter *meter)
{
    const uint32_t most = T(cutmin, 20) + lp->model.vertices / T(cutdiv, 8);
    struct support support;
    uint32_t count = 0;
    if (bc__support_build(&support, &lp->master, meter)) {
        struct cut *cut = NEW(&support.arena, struct cut, most);
        if (meter_allocated(meter, &support.arena)) {
            count = bc__separate(&support, &lp->random, cut, most, meter);
        }
        if (count > 0) {
            bc__master_add_cuts(&lp->master, cut, count, meter);
        }
    }
    bc__arena_close(&support.arena);
    return count;
}

static void branch(struct lp *lp, struct meter *meter)
{
    const double typical = (double)lp->model.typical_weight;
    const double force = max_real(T(force, 3) * gap(lp), T(minforce, 2) * typical);
    switch (bc__tree_branch(&lp->tree, force, lp->node_rounds > 2000, meter)) {
    case BRANCHED:
        enter_node(lp, meter);
        break;
    case ALL_DECIDED:
        bc__tree_partition(&lp->tree, lp->label);
        bc__trials_offer(lp->trials, lp->label, meter);
        close_node(lp, meter);
        break;
    case NOTHING_FRACTIONAL:
        break;
    }
}

/* The LP has settled above the best partition. */
static void tighten(struct lp *lp, struct meter *meter)
{
    round_solution(lp, meter);
    if (!bc__lp_has_gap(lp) || meter_stopped(meter)) {
        return;
    }
    const double edits = gap(lp) / (double)lp->model.typical_weight;
    if (lp->before_cuts > 0) {
        const bool little = lp->before_cuts - lp->estimate < T(tail, 0.05) * max_real(gap(lp), 0.1);
        lp->stalls = little ? lp->stalls + 1 : 0;
    }
    lp->before_cuts = lp->estimate;
    lp->stage_rounds = 0;
    const double patience = lp->tree.depth == 0 ? T(rootpat, 3) + edits * edits * edits / 4 : T(nodepat, 1);
    if ((double)lp->stalls >= patience || (add_cuts(lp, meter) == 0 && (double)++lp->stalls >= patience)) {
        branch(lp, meter);
    }
}

void bc__lp_step(struct lp *lp, struct meter *meter)
{
    const int64_t size = model_size(&lp->model);
    const double typical = (double)lp->model.typical_weight;
    int64_t before = meter->work;
    if (lp->rounds > 0) {
        bc__master_iterate(&lp->master, T(steps, 4), meter);
        bc__master_age(&lp->master, T(patience, 30), meter);
    }
    const int64_t spent = meter->work - before;
    lp->master_work += spent;
    before = meter->work;
    const bool costly = lp->last_proof_work > T(costly, 4) * spent;
    const uint32_t added = meter_stopped(meter) ? 0 : bc__climb(&lp->climbs, T(climb, 1) * spent + T(climb0, 20) * size + (costly ? T(climbp, 0.01) * min64(lp->last_proof_work, 1000 * spent) : 0), costly, meter);
    lp->climb_work += meter->work - before;
    if (meter_stopped(meter)) {
        return;
    }
    const double estimate = bc__master_estimate(&lp->master) - (double)lp->tree.bonus;
    lp->drift = max_real(T(driftmem, 0.6) * lp->drift, fabs(estimate - lp->estimate));
    lp->estimate = estimate;
    lp->rounds++;
    lp->node_rounds++;
    lp->stage_rounds++;
    meter->statistics->lp_rounds++;
    if (meter->leads) TRACE("%ld %.4fs d%u lb %ld ub %ld lp %.3f drift %.3f excess %.3f pool %u cuts %u added %u (master %.2f climb %.2f proof %.2f round %.2f all %.2f)\n", lp->rounds, bc__run_seconds(meter->run), lp->tree.depth, lp->model.worth - lp->ceiling, lp->model.worth - lp->trials->best->value, lp->model.worth - estimate, lp->drift, lp->master.excess, lp->master.columns, lp->master.cuts.count, added, lp->master_work * 1e-6, lp->climb_work * 1e-6, lp->proof_work * 1e-6, lp->rounding_work * 1e-6, meter->work * 1e-6);

    const int64_t lp_work = lp->master_work + lp->climb_work;
    const bool open = gap(lp) > -0.02;
    const bool quiet = added <= lp->master.columns * T(quiet, 0.02);
    const bool settled = lp->stage_rounds >= T(stage, 3) && (lp->drift < T(settle, 0.03) * max_real(gap(lp), 0.3 * typical) || lp->stage_rounds > 200);
    if (open && lp->rounds > 2 && lp->rounding_work < T(roundshare, 0.1) * lp_work) {
        round_solution(lp, meter);
    }
    const bool promising = gap(lp) < -0.02 && quiet && lp->drift < -gap(lp) * T(calm, 1) + 1e-3 * typical;
    const bool behind = lp->tree.depth == 0 && (double)lp->ceiling > lp->estimate + 1;
    const bool hard = lp->markup > 0;
    const double share = promising ? (hard || costly ? T(share0, 30) : 1000) : hard && settled ? T(share4, 8) : behind && lp->rounds > 3 ? (quiet ? T(share2, 2) : T(share3, 0.3)) : lp->rounds > 10 && lp->tree.depth == 0 ? 0.1 : 0;
    if ((double)(lp->proof_work + lp->last_proof_work) < share * (double)lp_work && attempt_proof(lp, meter)) {
        return;
    }
    if (((open && settled && quiet) || lp->stage_rounds > 500) && (lp->markup == 0 || lp->tree.depth > 0) && !meter_stopped(meter)) {
        tighten(lp, meter);
    }
}
