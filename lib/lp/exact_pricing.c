#include "lp/exact_pricing.h"

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "lp/audit.h"
#include "lp/order.h"

#include <math.h>

enum { WORK_PER_VERTEX = 10 };

static struct search_guide guide_for(const struct model *model)
{
    return (struct search_guide){.sparse = !model->has_unit_masses,
                                 .least_sized = TUNED(least_sized),
                                 .repacking_nodes = TUNED(repacking_nodes),
                                 .interval_percent = TUNED(interval_percent)};
}

bool bc__exact_pricing_init(struct exact_pricing *pricing, struct master *master,
                            struct cluster_list *found, struct meter *meter)
{
    const struct model *model = master->model;
    const uint32_t vertices = model->vertices;
    const uint32_t workers = bc__meter_workers(meter);
    struct arena *arena = &master->arena;
    *pricing = (struct exact_pricing){.master = master,
                                      .found = found,
                                      .searcher = NEW_ZEROED(arena, struct searcher, workers),
                                      .guide = guide_for(model),
                                      .markup = NEW(arena, double, vertices),
                                      .anchor = NEW_ZEROED(arena, double, vertices),
                                      .order = NEW(arena, uint32_t, vertices),
                                      .root = NEW(arena, uint32_t, vertices),
                                      .late = NEW(arena, bool, vertices),
                                      .last_work = NEW(arena, uint32_t, vertices),
                                      .batch_tasks = TUNED(min_batch_tasks)};
    if (!bc__pass_init(&pricing->pass, arena, model, &master->cuts, meter)) {
        return false;
    }
    pricing->workers = workers;
    for (uint32_t v = 0; v < vertices; v++) {
        const int64_t degree = min64(model_degree(model, v), 100);
        pricing->last_work[v] = (uint32_t)(50 + 10 * degree * degree);
    }
    return bc__pricing_order(model, pricing->order, pricing->late, pricing->guide.sparse, meter);
}

void bc__exact_pricing_free(struct exact_pricing *pricing)
{
    for (uint32_t worker = 0; worker < pricing->workers; worker++) {
        bc__searcher_free(&pricing->searcher[worker]);
    }
    for (size_t task = 0; task < MAX_PRICING_TASKS; task++) {
        bc__transcript_free(&pricing->task[task].transcript);
    }
}

static int64_t fixed_point(const struct exact_pricing *pricing, double price)
{
    const double scaled = price * (double)as_price(&pricing->pass.prices, 1);
    return scaled > 0 ? (int64_t)min_real(scaled + 0.5, (double)MAX_PRICE_SUM) : 0;
}

/* A pass only raises prices, and does so exactly. So they start below the master's noise. */
static int64_t marked_up(const struct exact_pricing *pricing, uint32_t v, struct proof_plan plan)
{
    const double price = pricing->master->price[v] * (1 - 2 * PRICE_NOISE);
    const double pull = plan.smoothing > 0 ? plan.smoothing * (pricing->anchor[v] - price) : 0;
    return fixed_point(pricing, price + pull + plan.markup * pricing->markup[v]);
}

/* It is the hubs that make a search long, so the markup goes mostly to them. */
static void spread_markup(struct exact_pricing *pricing)
{
    const struct master *master = pricing->master;
    const struct model *model = master->model;
    const double unit = 1 / (double)as_price(&pricing->pass.prices, 1);
    double twins = 0;
    for (uint32_t v = 0; v < model->vertices; v++) {
        twins += model->twins[v];
    }
    const double mean = 2 * (double)model->worth / twins;
    const double rate = bc__master_estimate(master) / (2 * (double)model->worth);
    for (uint32_t v = 0; v < model->vertices; v++) {
        const double pull = unit * (double)pricing->pass.attraction[v] / model->twins[v];
        pricing->markup[v] = master->price[v] * min_real(1, pull / (TUNED(hub_pull) * mean)) +
                             TUNED(hub_markup) * rate * model->twins[v] * max_real(0, pull - mean);
    }
}

/* The work of keeping the last proof's prices, and searching only from the vertices whose price in
 * the master has fallen; or -1 if that would not pay. */
static int64_t work_of_reuse(const struct exact_pricing *pricing)
{
    const struct pass *pass = &pricing->pass;
    const uint32_t vertices = pass->prices.model->vertices;
    if (!pass->reusable || pricing->master->cuts.count > 0) {
        return -1;
    }
    uint32_t cheaper = 0;
    int64_t work = WORK_PER_VERTEX * (int64_t)vertices;
    for (uint32_t v = 0; v < vertices; v++) {
        if (fixed_point(pricing, pricing->master->price[v]) <
            pass->prices.of_vertex[v] - pricing->guide.tolerance) {
            cheaper++;
            work += pricing->last_work[v];
        }
        if (pricing->last_work[v] > TUNED(task_work) || cheaper > vertices / 4) {
            return -1;
        }
    }
    return work;
}

int64_t bc__exact_pricing_guess(const struct exact_pricing *pricing, int64_t otherwise)
{
    const int64_t work = work_of_reuse(pricing);
    return work < 0 ? otherwise : work;
}

/* Lists the roots that must be searched, and returns a guess at that work; or -1 at a stop. */
static int64_t begin_pass(struct exact_pricing *pricing, struct proof_plan plan,
                          struct meter *meter)
{
    struct master *master = pricing->master;
    const uint32_t vertices = master->model->vertices;
    if (!RESERVE(&master->arena, pricing->wanted, master_rows(master))) {
        bc__meter_fail(meter);
        return -1;
    }
    spread_markup(pricing);
    for (uint32_t row = 0; row < master_rows(master); row++) {
        pricing->wanted[row] = row < vertices ? marked_up(pricing, row, plan)
                                              : fixed_point(pricing, master->price[row]);
    }
    for (uint32_t late = 0, count = 0; late < 2; late++) {
        for (const uint32_t *v = pricing->order; v < pricing->order + vertices; v++) {
            if (pricing->late[*v] == late) {
                pricing->root[count++] = *v;
            }
        }
    }
    const struct proposal proposal = {pricing->wanted, pricing->root,
                                      work_of_reuse(pricing) < 0 ? -1 : pricing->guide.tolerance};
    if (!bc__pass_begin(&pricing->pass, &master->arena, proposal, plan.transcript, meter)) {
        return -1;
    }
    int64_t work = 0;
    pricing->roots = 0;
    for (uint32_t i = 0; i < vertices; i++) {
        if (pass_needs_search(&pricing->pass, pricing->root[i])) {
            work += pricing->last_work[pricing->root[i]];
            pricing->root[pricing->roots++] = pricing->root[i];
        }
    }
    return work;
}

/* Says whether it ran out of work. */
static bool search_root(struct exact_pricing *pricing, uint32_t root, uint32_t worker,
                        struct search_job job, struct meter *meter)
{
    const int64_t before = meter->work;
    const int64_t degree = model_degree(pricing->master->model, root);
    struct search_guide guide = *job.guide;
    const bool on_trial = pricing->late[root] && degree * degree < guide.budget / TUNED(hub_ratio);
    guide.budget = on_trial ? TUNED(hub_ratio) * degree * degree : guide.budget;
    job.guide = &guide;
    const bool conceded =
        bc__pass_search(&pricing->pass, &pricing->searcher[worker], root, job, meter);
    pricing->last_work[root] = (uint32_t)min64(meter->work - before, UINT32_MAX);
    pricing->late[root] &= !(on_trial && conceded);
    return conceded && !on_trial;
}

/* A batch cannot be called back. So the roots of a large one get less than their budget, and one
 * that needs more is left for a small batch. */
struct batch {
    struct exact_pricing *pricing;
    size_t tasks;
    struct search_guide guide;
};

static void search_roots(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    const struct batch *batch = shared;
    struct exact_pricing *pricing = batch->pricing;
    /* Later roots tend to be the harder ones, and should start first. */
    index = batch->tasks - 1 - index;
    struct pricing_task *task = &pricing->task[index];
    const struct search_job job = {
        &batch->guide, &pricing->found[index],
        pricing->pass.transcript ? bc__transcript_restart(&task->transcript, meter->run) : NULL};
    const int64_t until = meter->work + 2 * TUNED(task_overrun) * TUNED(task_work);
    for (; task->reached < task->end && meter->work < until && !meter_stopped(meter);
         task->reached++) {
        const size_t written = task->transcript.size;
        if (!search_root(pricing, pricing->root[task->reached], worker, job, meter)) {
            continue;
        }
        if (batch->guide.budget < pricing->guide.budget) {
            pass_forget(&pricing->pass, pricing->root[task->reached]);
            task->transcript.size = written;
            /* However soon it gave up, it counts as costly, so that the next batch is small. */
            pricing->last_work[pricing->root[task->reached]] =
                (uint32_t)min64(pricing->guide.budget, UINT32_MAX);
            return;
        }
        task->conceded++;
    }
}

/* Cuts the roots from `*next` on into tasks, and returns a guess at their work. */
static int64_t plan_batch(struct batch *batch, uint32_t *next)
{
    struct exact_pricing *pricing = batch->pricing;
    int64_t effort = 0;
    for (batch->tasks = 0; batch->tasks < pricing->batch_tasks && *next < pricing->roots;) {
        struct pricing_task *task = &pricing->task[batch->tasks++];
        task->start = task->reached = *next;
        for (const int64_t full = effort + TUNED(task_work);
             effort < full && *next < pricing->roots;) {
            effort += max64(pricing->least_guess, pricing->last_work[pricing->root[(*next)++]]);
        }
        task->end = *next;
        task->conceded = 0;
    }
    return effort;
}

/* Searches some roots from `first` on at the same prices, and returns the root after them. */
static uint32_t search_batch(struct batch *batch, uint32_t first, struct meter *meter)
{
    struct exact_pricing *pricing = batch->pricing;
    const int64_t before = meter->work;
    uint32_t next = first;
    const int64_t effort = plan_batch(batch, &next);
    batch->guide = pricing->guide;
    if (batch->tasks > TUNED(min_batch_tasks)) {
        batch->guide.budget =
            pricing->guide.budget / (int64_t)batch->tasks * (int64_t)TUNED(min_batch_tasks);
        batch->guide.concession = MAX_PRICE_SUM;
    }
    bc__meter_share(meter, batch->tasks, effort, search_roots, batch);
    for (size_t index = 0; index < batch->tasks && !meter_stopped(meter); index++) {
        bc__transcript_append(pricing->pass.transcript, &pricing->task[index].transcript);
    }
    pricing->conceded = 0;
    int64_t hardest = 0;
    for (size_t index = batch->tasks; index-- > 0 && !meter_stopped(meter);) {
        const struct pricing_task *task = &pricing->task[index];
        for (uint32_t i = task->start; i < task->end && i <= task->reached; i++) {
            hardest = max64(hardest, pricing->last_work[pricing->root[i]]);
        }
        for (uint32_t i = task->start; i < task->reached; i++) {
            bc__pass_raise(&pricing->pass, pricing->root[i], 0);
        }
        /* A task that met harder roots than expected left the rest for the next batch. */
        for (uint32_t i = task->end; i-- > task->reached;) {
            pricing->root[--next] = pricing->root[i];
        }
        pricing->conceded += task->conceded;
        bc__master_take(pricing->master, &pricing->found[index], meter);
    }
    const int64_t work = pricing->last_batch_work = meter->work - before;
    const bool costly = hardest >= min64(pricing->guide.budget / MAX_PRICING_TASKS, UINT32_MAX);
    pricing->least_guess = work > 2 * effort ? work / max64(1, next - first) : 0;
    pricing->batch_tasks =
        costly ? TUNED(min_batch_tasks)
               : (size_t)min64(2 * (int64_t)pricing->batch_tasks, MAX_PRICING_TASKS);
    return next;
}

/* Each raise doubles the markup's growth, and allows half as much work again. */
static void raise_markup(struct exact_pricing *pricing, struct meter *meter)
{
    const uint32_t vertices = pricing->master->model->vertices;
    struct proof *proof = &pricing->proof;
    struct proof_plan plan = pricing->plan;
    const double raise = max_real(plan.raise, proof->markup - plan.markup);
    plan.markup = proof->markup = min_real(proof->markup + raise, TUNED(max_markup));
    pricing->allowance = proof->work + plan.allowance / 2;
    for (uint32_t v = 0; v < vertices; v++) {
        bc__pass_raise(&pricing->pass, v, marked_up(pricing, v, plan));
    }
    meter_charge(meter, 4 * (int64_t)vertices);
}

/* A guess at the whole pass's work, when that of the first roots is known. It grows exponentially
 * along the order, so this counts the roots in which it last grew eightfold. A root that
 * conceded may have needed any amount. */
static double forecast(const struct exact_pricing *pricing, uint32_t searched, uint32_t conceded,
                       int64_t work)
{
    uint32_t first = searched;
    for (int64_t before = work; first > 0 && before > work / 8;) {
        before -= pricing->last_work[pricing->root[--first]];
    }
    const int64_t doublings =
        3 * (int64_t)(pricing->roots - searched) / max64(1, searched - first) +
        2 * (int64_t)conceded;
    return ldexp((double)work, (int)min64(doublings, 100));
}

/* A short proof takes its roots one by one, so that each sees the prices that the last left. */
static void search_some(struct exact_pricing *pricing, struct meter *meter)
{
    struct proof *proof = &pricing->proof;
    const struct search_job job = {&pricing->guide, pricing->found, pricing->plan.transcript};
    const int64_t serial_until = meter->work + pricing->serial_work - proof->work;
    if (meter->work < serial_until) {
        while (pricing->searched < pricing->roots && meter->work < serial_until &&
               !meter_stopped(meter)) {
            const uint32_t root = pricing->root[pricing->searched++];
            pricing->conceded += search_root(pricing, root, 0, job, meter);
            bc__pass_raise(&pricing->pass, root, 0);
        }
        bc__master_take(pricing->master, &pricing->found[0], meter);
        return;
    }
    struct batch batch = {.pricing = pricing};
    pricing->searched = search_batch(&batch, pricing->searched, meter);
}

static void mind_allowance(struct exact_pricing *pricing, struct meter *meter)
{
    struct proof *proof = &pricing->proof;
    const bool closing = pricing->plan.closing;
    if (pricing->searched < pricing->roots && proof->work >= pricing->serial_work &&
        (proof->work > pricing->allowance || pricing->conceded > !closing)) {
        proof->given_up = closing || proof->markup >= TUNED(max_markup);
        if (!proof->given_up) {
            raise_markup(pricing, meter);
        }
    }
}

void bc__exact_pricing_anchor(struct exact_pricing *pricing)
{
    const struct prices *prices = &pricing->pass.prices;
    const double unit = 1 / (double)as_price(prices, 1);
    for (uint32_t v = 0; v < prices->model->vertices; v++) {
        pricing->anchor[v] = unit * (double)prices->of_vertex[v];
    }
}

void bc__exact_pricing_begin(struct exact_pricing *pricing, struct proof_plan plan,
                             struct meter *meter)
{
    const int64_t before = meter->work;
    const struct model *model = pricing->master->model;
    pricing->guide.tolerance = fixed_point(pricing, plan.tolerance / model->vertices);
    pricing->guide.budget = plan.allowance / (plan.closing ? TUNED(roots_per_allowance) / 2
                                                           : TUNED(roots_per_allowance));
    pricing->guide.concession =
        plan.closing
            ? MAX_PRICE_SUM
            : fixed_point(pricing, TUNED(first_concession) * (double)model->typical_weight);
    const int64_t effort = begin_pass(pricing, plan, meter);
    pricing->under_way = effort >= 0;
    pricing->plan = plan;
    pricing->proof = (struct proof){.work = meter->work - before, .markup = plan.markup};
    pricing->serial_work = effort < TUNED(shared_work) ? 2 * TUNED(shared_work) : 0;
    pricing->allowance = plan.allowance;
    pricing->last_batch_work = pricing->least_guess = pricing->searched = pricing->conceded = 0;
}

bool bc__exact_pricing_go_on(struct exact_pricing *pricing, int64_t work, struct meter *meter)
{
    struct proof *proof = &pricing->proof;
    for (const int64_t start = proof->work;
         pricing->searched < pricing->roots && !proof->given_up;) {
        const int64_t before = meter->work;
        if (proof->work - start >= work || meter_stopped(meter)) {
            return false;
        }
        search_some(pricing, meter);
        proof->work += meter->work - before;
        mind_allowance(pricing, meter);
    }
    if (meter_stopped(meter)) {
        return false;
    }
    const int64_t before = meter->work;
    proof->given_up |= pricing->plan.closing && pricing->conceded > 0;
    proof->forecast =
        proof->given_up ? forecast(pricing, pricing->searched, pricing->conceded, proof->work) : 0;
    proof->excess =
        (double)bc__pass_end(&pricing->pass, meter) - bc__master_estimate(pricing->master);
    bc__audit_pass(pricing, meter);
    proof->work += meter->work - before;
    pricing->under_way = false;
    return !meter_stopped(meter);
}
