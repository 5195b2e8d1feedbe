/* Every constant that was chosen by measurement. None can make an answer false. A build with
 * -DBC_TUNABLE reads other values from BICLUST_TUNING=name=value,... for tests and benchmarks. */
#ifndef BC_BASE_TUNING_H
#define BC_BASE_TUNING_H

#include <stddef.h>
#include <stdint.h>

/* X(type, name, default, least, most, help) */

/* clang-format off */
#define TUNING_OF_SCHEDULE(X) \
    X(int, methods, 0xfffffff, 0, 0xfffffff, "a bit for each row of the table") \
    X(double, least_share, 0.015, 1e-6, 10, "of a method that gains nothing") \
    X(double, favoured_share, 0.12, 1e-6, 10, "of one that usually gains, and of a component") \
    X(double, hopeful_share, 2.5, 1e-6, 10, "of an LP that looks about to finish") \
    X(double, sparse_share, 0.8, 1e-6, 10, "of any other under modularity, where it often does") \
    X(int64_t, lp_patience, 2000000000, 0, 1e18, "the work for which it keeps that share") \
    X(double, walk_share, 8, 1e-6, 100, "of a walk, which ends with a proof") \
    X(double, lead_share, 0.3, 0, 10, "more for the best bound") \
    X(double, partition_gain, 0.1, 0, 10, "the share that each better partition of late earns") \
    X(double, far_gap, 0.1, 0, 10, "a bound this share of the cost away is far off") \
    X(int64_t, turn_work, 20000000, 1, 1e12, "between two reports; a pass may always take it") \
    X(int64_t, shared_work, 2000000, 0, 1e12, "less is not worth the threads") \
    X(int64_t, task_work, 70000, 1, 1e9, "that one thread takes at once") \
    X(int64_t, task_overrun, 4, 1, 1e3, "times the guess, at which a task ends") \
    X(int64_t, opening_work, 150, 2, 1e6, "of a first turn, for each unit of the model's size") \
    X(int64_t, heuristic_work, 5000, 0, 1e9, "likewise, of that engine without a limit") \
    X(int64_t, small_model, 20000, 0, 1e18, "one of this size fits the caches") \
    X(int, voting_turns, 3, 0, 100, "to put a larger one in a local order") \
    X(int64_t, outlier_ratio, 32, 1, 1e9, "a weight this many times the typical one is softened") \
    X(int, conflict_tries, 4, 0, 1000, "paths from each edge")

#define TUNING_OF_PARTITIONS(X) \
    X(int64_t, first_work, 24, 1, 1e3, "of the first anneal, for each unit of size") \
    X(int64_t, fresh_passes, 5, 1, 100, "over all levels, from single vertices") \
    X(int64_t, trial_growth, 5, 1, 1e6, "a turn adds this part to a method's work") \
    X(int64_t, longest_trial, 500, 1, 1e6, "times the shortest") \
    X(double, top_heat, 3, 0.5, 99, "in typical weights") \
    X(double, final_heat, 0.12, 1e-3, 0.2, "likewise") \
    X(double, hub_heat, 0.7, 0, 100, "for each root of a degree, on average") \
    X(double, short_heat, 2, 1e-3, 10, "the highest, in a short vertex's attractions") \
    X(double, short_final_heat, 0.002, 1e-6, 0.2, "likewise") \
    X(int64_t, least_short_sweeps, 8, 1, 1e6, "in one run") \
    X(double, least_fine, 0.25, 1e-3, 100, "in typical weights, for each head out of place") \
    X(uint32_t, fine_doublings, 6, 1, 30, "of that, from which a trial draws its first rate") \
    X(double, offender_share, 2, 0, 10, "of the biclusters, that may break a rule as an anneal starts") \
    X(double, fine_pace, 10, 0, 1e3, "about the logarithm of how far it can move in one anneal") \
    X(uint32_t, elite_size, 8, 1, 32, "partitions to breed from") \
    X(double, elite_spacing, 0.002, 0, 1, "the share of the edges in which they must differ") \
    X(double, best_odds, 0.3, 0, 1, "that a parent is the best partition") \
    X(double, dive_bonus, 0.15, 0, 100, "in typical weights, at least") \
    X(double, dive_lead, 0.08, 0, 10, "for the best partition's clusters, in bonuses") \
    X(int, dive_steps, 32, 1, 1e3, "over which the bonus grows") \
    X(uint32_t, first_region_size, 200, 1, 1e6, "in vertices; it then follows what can be proved") \
    X(int64_t, region_work_per_vertex, 40000, 1, 1e9, "the most that a region gets")

#define TUNING_OF_MASTER(X) \
    X(double, stiffness, 0.2, 1e-3, 100, "stiffer prices move faster, in steps that are harder") \
    X(double, cut_stiffness, 0.5, 0, 100, "a cut's, over that") \
    X(double, pace_per_distance, 5, 0, 1e18, "the pace falls where prices have less far to go") \
    X(int, sweeps, 3, 1, 100, "in a step; steps in a round; and rounds that earn another sweep") \
    X(int, most_sweeps, 32, 1, 1e3, "while the LP does not settle") \
    X(uint32_t, column_patience, 30, 1, 1e6, "idle rounds before a column is forgotten") \
    X(int64_t, early_rounds, 12, 0, 1e9, "before the prices are steady enough to guide others") \
    X(double, closing_margin, 0.02, 0, 0.9, "how far below closing an estimate is believed") \
    X(double, drift_memory, 0.35, 0, 0.99, "the share of the drift that a round keeps") \
    X(double, settled_drift, 0.12, 0, 10, "an LP that moves less than this of the gap is done") \
    X(double, quiet_share, 0.04, 0, 1, "pricing that adds no more to the pool is quiet") \
    X(int64_t, min_stage_rounds, 4, 1, 1e3, "after cuts or a branch") \
    X(int64_t, max_stage_rounds, 450, 2, 1e6, "after which it is tightened in any case")

#define TUNING_OF_PRICING(X) \
    X(int64_t, toggle_sweeps, 6, 1, 1000, "over the candidates, in one climb") \
    X(uint32_t, loose_choices, 12, 1, 1000, "around a cluster, in one climb under constraints") \
    X(double, least_profit, 1e-4, 0, 1, "in typical weights, that counts as a profit") \
    X(uint32_t, least_sized, 8, 1, 1000, "branching vertices from which sizes are searched apart") \
    X(int64_t, repacking_nodes, 12, 0, 1e9, "nodes before dead lanes are dropped") \
    X(int64_t, interval_percent, 25, 0, 1e4, "a wider interval of mass is split first") \
    X(double, first_concession, 0.125, 0, 100, "in typical weights, by a search out of work") \
    X(uint32_t, dense_core_ratio, 6, 0, 1e3, "the short side over the degree of a dense core") \
    X(int64_t, hub_ratio, 10, 1, 1e3, "of its degree to the core's, for a vertex to go live last") \
    X(size_t, min_batch_tasks, 4, 1, 32, "while roots are harder than was guessed") \
    X(int64_t, roots_per_allowance, 7, 2, 1e3, "one root may have this part of the allowance") \
    X(int64_t, allowance_growth, 12, 1, 60, "times the last pass's work") \
    X(int64_t, quick_proof_work, 20, 1, 1e6, "of a first pass, for each unit of the model's size") \
    X(int64_t, sparse_proof_work, 2000, 1, 1e9, "the same, under modularity") \
    X(int64_t, easy_proof_work, 300, 1, 1e6, "likewise; such a pass is as quick as any") \
    X(double, costly_rounds, 30, 0, 1e18, "a pass of this many rounds waits until none is found") \
    X(double, urgent_proof_share, 20, 0, 1e6, "passes' work over rounds', if only a pass can gain") \
    X(double, due_proof_share, 1.5, 0, 1e6, "if the bound lags, and pricing is quiet or hard") \
    X(double, idle_proof_share, 0.35, 1e-3, 1e6, "otherwise") \
    X(double, near_gap, 0.02, 0, 1, "a bound within this share of the estimate does not lag") \
    X(double, first_smoothing, 0.7, 0, 1, "of the way to proved prices, while it lags")

#define TUNING_OF_MARKUP(X) \
    X(double, hub_pull, 2.0, 0.01, 100, "mean attractions, at which a price gets all the markup") \
    X(double, hub_markup, 0.5, 0, 10, "the share of the markup on a hub's excess attraction") \
    X(double, max_markup, 22, 0.1, 1e3, "past which a pass is given up") \
    X(double, least_markup, 0.035, 0, 1, "a lower one saves too little for what it gives away") \
    X(double, first_raise, 0.3, 0.01, 10, "in the first pass, before which nothing is known") \
    X(double, step_after_raise, 0.4, 0, 1, "a pass that rose overshot, so the next tries less") \
    X(double, forecast_reach, 25, 0, 1e3, "times all passes' work, for one to be tried")

#define TUNING_OF_CUTS_AND_BRANCHES(X) \
    X(double, least_violation, 0.04, 1e-6, 1, "of a cut worth adding, for each of its pairs") \
    X(uint32_t, max_cuts_at_vertex, 3, 1, 100, "in one round") \
    X(int64_t, walk_work_per_entry, 200, 1, 1e6, "of the pool, in search of cuts") \
    X(uint32_t, cut_patience, 3, 0, 1e3, "rounds of cuts without a price, or without a gain") \
    X(double, least_cut_gain, 0.1, 0, 10, "a round of cuts that gains less of the gap stalls") \
    X(double, most_stalls, 30, 0, 1e9, "more of them, at a wide gap") \
    X(double, branching_force, 2.5, 0, 1e3, "a decision's force must outweigh the gap") \
    X(double, steps_in_reach, 3.5, 1, 1e9, "a gap of this many aims is closed by one tree") \
    X(double, tree_growth, 3, 1, 100, "how many times larger each tree should be than the last")

#define TUNING_OF_SPECTRAL(X) \
    X(uint32_t, spectral_first_rank, 48, 1, 512, "it grows when the bound lags") \
    X(double, spectral_momentum, 0.8, 0, 0.99, "of the vectors") \
    X(double, spectral_pace, 0.13, 0, 1, "of the multipliers") \
    X(double, spectral_penalty, 2.5, 0, 1e3, "on an inner product below 0") \
    X(double, spectral_cut_penalty, 18, 1e-3, 1e3, "on a cut, shared by its columns") \
    X(double, spectral_own, 0.2, 0, 1e3, "how much a cell's weight counts in a cut's penalty") \
    X(double, spectral_least_caution, 0.2, 0.01, 1, "the inverse length of the longest step") \
    X(double, spectral_caution_rise, 0.5, 0, 1, "after a step that undoes the last") \
    X(double, spectral_caution_fall, 0.015, 0, 0.4, "after a step that repeats the last") \
    X(int, spectral_cut_period, 10, 1, 100, "steps between rounds of cuts") \
    X(int64_t, spectral_cuts_per_row, 128, 1, 1e4, "room, on average") \
    X(uint32_t, spectral_seeds, 5, 1, 1e3, "columns of a row from which cuts are sought") \
    X(int64_t, spectral_first_proof, 20, 1, 1e6, "steps before it, and the least rounds in it") \
    X(int64_t, spectral_steps_per_round, 4, 1, 1e9, "that earn a certificate one more round") \
    X(double, spectral_proof_growth, 0.3, 0, 10, "of the steps' work, between certificates") \
    X(double, spectral_proof_spacing, 2, 0.01, 100, "the same, in a certificate's own work") \
    X(double, spectral_widening_lead, 2, 0, 1e3, "a lag of this many last gains raises the rank") \
    X(int64_t, spectral_joining_steps, 80, 0, 1e9, "the work before joining, in joined steps") \
    X(double, spectral_joining_gain, 0.1, 0, 1e3, "and the share of the gap left to gain") \
    X(uint32_t, spectral_widest_cap, 32, 0, 1e4, "on the count, that earns a constant column") \
    X(double, spectral_constant, 0.3, 1e-3, 1e3, "how much that column attracts, in clusters") \
    X(int64_t, spectral_patience, 1000, 0, 1e9, "steps without gain, beyond a doubling")

#define TUNING_OF_ANALYSES(X) \
    X(int64_t, sample_work, 10000, 1, 1e9, "for each vertex and cell: a search good enough for z")

#define TUNING(X) \
    TUNING_OF_SCHEDULE(X) TUNING_OF_PARTITIONS(X) TUNING_OF_MASTER(X) TUNING_OF_PRICING(X) \
    TUNING_OF_MARKUP(X) TUNING_OF_CUTS_AND_BRANCHES(X) TUNING_OF_SPECTRAL(X) TUNING_OF_ANALYSES(X)
/* clang-format on */

#define TUNING_FIELD(type, name, initial, least, most, help) type name;
#define TUNING_DEFAULT(type, name, initial, least, most, help) (type)(initial),

struct tuning {
    TUNING(TUNING_FIELD)
};

#ifdef BC_TUNABLE
extern struct tuning bc__tuning;
#else
static const struct tuning bc__tuning = {TUNING(TUNING_DEFAULT)};
#endif

#define TUNED(name) (bc__tuning.name)

#endif
