/* Where a solve stands. Every partition is recounted on the input and kept only if it scores
 * better, so that a longer search never ends worse. */
#include "base/arithmetic.h"
#include "graph/partition.h"
#include "kernel/kernel.h"
#include "solve/state.h"

#include <math.h>

static bool counts_edits(const struct solve *solve)
{
    return solve->objective.kind == BC_OBJECTIVE_EDITS;
}

static int64_t forced_cost(const struct solve *solve)
{
    return solve->kernel ? solve->kernel->forced_cost : 0;
}

int64_t bc__model_cost(const struct solve *solve)
{
    const struct objective *objective = &solve->objective;
    const struct bc_result *result = solve->result;
    switch (objective->kind) {
    case BC_OBJECTIVE_EFFICACY:
        return objective->gain * (int64_t)result->deletions +
               objective->insertion * (int64_t)result->insertions;
    case BC_OBJECTIVE_MODULARITY:
        return objective->offset - objective->gain * result->kept_weight +
               objective->rate * (int64_t)result->exact_expected;
    default:
        return result->cost;
    }
}

static struct fraction counted_score(const struct solve *solve)
{
    return solve->objective.kind == BC_OBJECTIVE_EFFICACY
               ? bc__result_efficacy(solve->result)
               : bc__score_bound(&solve->objective, bc__model_cost(solve));
}

static bool is_proved(const struct solve *solve)
{
    return !bc__fraction_below(solve->score, solve->bound);
}

/* The two numbers are equal only if the fractions are. */
static void post_scores(struct solve *solve)
{
    struct standing *now = &solve->run.standing;
    if (counts_edits(solve)) {
        now->bound = -solve->bound.over;
        now->score = solve->missing ? INFINITY : (double)now->cost * solve->input->unit;
        now->score_bound = (double)now->bound * solve->input->unit;
    } else {
        now->score = solve->missing ? -INFINITY : fraction_value(solve->score);
        now->score_bound = fraction_value(solve->bound);
    }
    const double better = counts_edits(solve) ? -1 : 1;
    if (is_proved(solve)) {
        now->score_bound = now->score;
    } else if (better * now->score_bound <= better * now->score) {
        now->score_bound = nextafter(now->score, better * INFINITY);
    }
}

static void keep_result(struct solve *solve)
{
    solve->score = counted_score(solve);
    solve->missing = false;
    solve->result_is_kept = true;
    solve->kept_is_shown = false;
    solve->components.outdated = solve->objective.kind == BC_OBJECTIVE_EFFICACY;
    solve->run.standing.cost = solve->result->cost;
    copy_labels(solve->input, solve->kept, solve->result->cluster);
    post_scores(solve);
}

static void keep_result_if_better(struct solve *solve)
{
    bc__result_count(solve->result, solve->scratch);
    solve->result_is_kept = false;
    if (bc__fraction_below(solve->score, counted_score(solve))) {
        keep_result(solve);
    }
}

void bc__count_kept(struct solve *solve)
{
    if (!solve->result_is_kept) {
        copy_labels(solve->input, solve->result->cluster, solve->kept);
        bc__result_count(solve->result, solve->scratch);
        solve->result_is_kept = true;
    }
}

static void show_kept(struct solve *solve)
{
    struct run *run = &solve->run;
    if (run->call->hooks.solution && !solve->kept_is_shown && !solve->silenced && !solve->missing &&
        run->stop != BC_STOP_HOOK && !run->fault) {
        solve->silenced =
            !bc__run_show(run, run->standing, solve->kept, solve->input->adjacency.rows);
    }
    solve->kept_is_shown = true;
}

void bc__standing_begin(struct solve *solve, struct fraction known)
{
    const uint64_t edges = solve->input->adjacency.edges;
    solve->bound = (struct fraction){!counts_edits(solve) && edges > 0, 1};
    if (known.under > 0 && bc__fraction_below(known, solve->bound)) {
        solve->bound = known;
    }
    solve->wants_stars = edges > 0 && solve->result->deletions == edges &&
                         solve->input->pin_count == 0 && !solve->constraints;
    if (!solve->missing) {
        keep_result(solve);
        return;
    }
    solve->score = (struct fraction){-4 * MAX_MODEL_SUM, 1};
    solve->run.standing.cost = INT64_MAX;
    copy_labels(solve->input, solve->kept, solve->result->cluster);
    post_scores(solve);
}

static bc_outcome outcome_of(const struct solve *solve)
{
    const struct standing *now = &solve->run.standing;
    const double target = solve->run.call->options.target;
    if (counts_edits(solve)) {
        return bc__outcome(now->cost, now->bound, solve->result->k);
    }
    if (target == INFINITY) {
        return is_proved(solve) ? BC_OUTCOME_OPTIMAL : BC_OUTCOME_FEASIBLE;
    }
    return now->score >= target        ? BC_OUTCOME_YES
           : now->score_bound < target ? BC_OUTCOME_NO
                                       : BC_OUTCOME_UNKNOWN;
}

bool bc__search_is_over(struct solve *solve)
{
    if (solve->missing) {
        return solve->components.impossible || run_stopped(&solve->run);
    }
    if (outcome_is_answer(outcome_of(solve))) {
        return true;
    }
    bc__run_mind_gap(&solve->run);
    return run_stopped(&solve->run);
}

static void take_partition(struct solve *solve)
{
    const struct incumbent *best = &solve->best;
    if (solve->kernel) {
        bc__kernel_lift(solve->kernel, best->label, solve->result->cluster, solve->lift_scratch);
    } else {
        copy_labels(solve->input, solve->result->cluster, best->label);
    }
    solve->counted_cost = best->cost;
    keep_result_if_better(solve);
    if (bc__model_cost(solve) > forced_cost(solve) + best->cost) {
        bc__run_fault(&solve->run, "a partition is worse than the search claims");
    }
    if (solve->result_is_kept) {
        show_kept(solve);
    }
}

bool bc__standing_report(void *owner)
{
    struct solve *solve = owner;
    const struct incumbent *best = &solve->best;
    const struct fraction bound =
        bc__score_bound(&solve->objective, forced_cost(solve) + best->bound);
    if (bound.under > 0 && bc__fraction_below(bound, solve->bound)) { /* 0 without edges */
        solve->bound = bound;
        solve->bound_is_new = true;
        post_scores(solve);
    }
    if (best->cost < solve->counted_cost) {
        take_partition(solve);
    }
    return bc__search_is_over(solve) || best->cost <= best->bound;
}

void bc__standing_conclude(struct solve *solve)
{
    struct bc_result *result = solve->result;
    if (solve->wants_stars && !is_proved(solve)) {
        bc__partition_stars(solve->input, result->cluster);
        keep_result_if_better(solve);
    }
    bc__count_kept(solve);
    if (bc__fraction_below(solve->bound, solve->score)) {
        bc__run_fault(&solve->run, "the partition is better than the bound that was proved");
    }
    if (!solve->evidence.found) {
        solve->evidence.objective = solve->objective;
    }
    solve->evidence.score = solve->score;
    solve->evidence.bound = solve->bound;
    result->bound = solve->run.standing.bound;
    result->exact_bound = counts_edits(solve) ? NO_BOUND : solve->bound;
    result->score = solve->run.standing.score;
    result->score_bound = solve->run.standing.score_bound;
    result->outcome = outcome_of(solve);
    show_kept(solve);
}
