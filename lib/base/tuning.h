/* Every constant that was chosen by measurement. None can make an answer false. A build with
 * -DBC_TUNABLE reads other values from BICLUST_TUNING=name=value,... for tests and benchmarks. */
#ifndef BC_BASE_TUNING_H
#define BC_BASE_TUNING_H

#include <stddef.h>
#include <stdint.h>

/* X(type, name, default, least, most, help) */

/* clang-format off */
#define TUNING_OF_ROOT_SEARCH(X) \
    X(int, always_sparse, 0, 0, 1, "use the sparse search on every model") \
    X(uint32_t, least_sized, 8, 1, 1000, "branching vertices from which sizes are searched apart") \
    X(int64_t, repacking_nodes, 12, 0, 1e9, "nodes before dead lanes are dropped") \
    X(int64_t, interval_percent, 25, 0, 1e4, "a wider interval of mass is split first") \
    X(double, first_concession, 0.125, 0, 100, "in typical weights, by a search out of work")

#define TUNING_OF_EXACT_PRICING(X) \
    X(double, hub_pull, 2.0, 0.01, 100, "mean attractions, at which a price gets all the markup") \
    X(double, hub_markup, 0.5, 0, 10, "the share of the markup on a hub's excess attraction") \
    X(double, max_markup, 20, 0.1, 1e3, "past which a proof is given up") \
    X(int64_t, hub_work_per_visit, 16, 1, 1e6, "of one of a hub's neighbours to another") \
    X(int64_t, serial_proof_work, 2000000, 0, 1e12, "a shorter proof takes its roots one by one") \
    X(int64_t, proof_task_work, 100000, 1, 1e9, "of roots that one thread takes at once") \
    X(size_t, min_batch_tasks, 4, 1, 64, "while roots are harder than was guessed") \
    X(int64_t, max_batch_tasks, 32, 1, 64, "whose roots are searched at the same prices") \
    X(int64_t, roots_per_allowance, 8, 1, 1e3, "one root may have this part of the allowance") \
    X(int64_t, roots_per_closing_allowance, 3, 1, 60, "likewise, where it should close the node") \
    X(int, reuse_prices, 1, 0, 1, "search only where prices fell") \
    X(int64_t, easy_root_work, 20000, 0, 1e9, "such a root can be searched with all else live") \
    X(uint32_t, dense_core_ratio, 4, 0, 1e3, "the short side over the degree of a dense core") \
    X(int64_t, least_hub_degree, 100, 1, 1e9, "for a vertex to go live last") \
    X(int64_t, hub_to_core_ratio, 10, 0, 1e6, "and its degree over the core's") \
    X(int64_t, second_opinion_work, 20000, 0, 1e12, "for each root, in a checked build")

#define TUNING_OF_MARKUP(X) \
    X(double, forecast_reach, 25, 0, 1e3, "times all proofs' work, for a proof to be tried") \
    X(double, first_markup, 12, 0.01, 100, "after a first proof that was given up") \
    X(double, first_raise, 0.3, 0.01, 10, "in the first proof, before which nothing is known") \
    X(double, least_raise, 0.03, 0.001, 10, "in later ones") \
    X(double, step_after_raise, 0.4, 0, 1, "a proof that rose overshot, so the next tries less") \
    X(double, least_markup, 0.04, 0, 1, "a lower one saves too little for what it gives away") \
    X(double, slack_for_markup, 0.3, 0, 0.9, "of the room below closing, given away for speed") \
    X(int64_t, first_proof_work, 20, 1, 1e6, "a guess, for each unit of the model's size") \
    X(int64_t, first_sparse_proof_work, 2000, 1, 1e9, "the same, under modularity") \
    X(int64_t, easy_proof_work, 300, 1, 1e6, "likewise; such a proof is as quick as any") \
    X(int64_t, least_allowance, 20000000, 1, 1e12, "of work, for any proof") \
    X(int64_t, allowance_growth, 12, 1, 60, "times the last proof's work") \
    X(int64_t, closing_growth, 12, 1, 60, "times the last proof's work, for one that should close") \
    X(double, retry_ratio, 1.5, 0, 1e9, "all proofs' work over a failed one's, before a retry")

#define TUNING_OF_HEURISTIC_PRICING(X) \
    X(int, always_toggle, 0, 0, 1, "climb by toggles on every model") \
    X(int64_t, toggle_sweeps, 6, 1, 1000, "over the candidates, in one climb") \
    X(double, least_profit, 1e-4, 0, 1, "in typical weights, that counts as a profit") \
    X(double, largest_least_profit, 0.05, 0, 1e18, "but at most this, in units") \
    X(double, least_fall, 1e-2, 0, 10, "of a price, in typical weights, that makes a new seed") \
    X(int, climb_turns, 10, 0, 1e3, "between the sides") \
    X(int64_t, climb_task_work, 30000, 1, 1e9, "of climbs that one thread takes at once") \
    X(int64_t, climb_overrun, 4, 1, 1e3, "times the guess, at which a task ends") \
    X(int64_t, least_climb_work, 20, 0, 1e4, "in a round, for each unit of the model's size")

#define TUNING_OF_MASTER(X) \
    X(double, stiffness, 0.2, 1e-3, 100, "stiffer prices move faster, in steps that are harder") \
    X(double, cut_stiffness, 0.5, 0, 100, "a cut's, over that") \
    X(double, pace_per_distance, 5, 0, 1e18, "the pace falls where prices have less far to go") \
    X(double, nearly_active, 0.01, 0, 10, "a column this near to x > 0 stays in play") \
    X(int, steps_per_round, 4, 1, 100, "proximal ones") \
    X(int, sweeps_per_step, 4, 1, 100, "over the columns in play") \
    X(int, sweeps_for_cuts, 6, 0, 100, "more of them, once there are cuts") \
    X(int64_t, rounds_per_extra_sweep, 4, 1, 1e6, "while the LP does not settle") \
    X(int64_t, max_extra_sweeps, 24, 0, 1e3, "of those") \
    X(uint32_t, column_patience, 30, 1, 1e6, "idle rounds before a column is forgotten") \
    X(int64_t, pool_to_proof, 100, 1, 1e6, "none is, if a proof costs this many rounds") \
    X(int64_t, rounds_in_turn, 10, 0, 1e9, "before master and pricing can run side by side") \
    X(int64_t, long_master_work, 1000000, 0, 1e12, "in a round, from which they do")

#define TUNING_OF_LP(X) \
    X(double, closing_margin, 0.02, 0, 0.9, "how far below closing an estimate is believed") \
    X(double, drift_memory, 0.35, 0, 0.99, "the share of the drift that a calm round keeps") \
    X(double, settled_drift, 0.12, 0, 10, "an LP that moves less than this of the gap is done") \
    X(double, quiet_share, 0.02, 0, 1, "pricing that adds no more to the pool is quiet") \
    X(int64_t, min_stage_rounds, 3, 1, 1e3, "after cuts or a branch") \
    X(int64_t, slow_stage_rounds, 200, 1, 1e6, "after which the LP counts as settled") \
    X(int64_t, max_stage_rounds, 500, 1, 1e6, "after which it is tightened in any case") \
    X(int64_t, max_node_rounds, 2000, 1, 1e9, "after which it is branched in any case") \
    X(double, costly_rounds, 30, 0, 1e18, "a proof of this many rounds waits for calm") \
    X(double, calm_share, 0.03, 0, 10, "of its work, in rounds that find nothing") \
    X(double, near_gap, 0.02, 0, 1, "a bound within this share of the estimate is near") \
    X(double, near_share, 0.3, 0, 100, "proofs' work over rounds', once it is") \
    X(double, first_smoothing, 0.7, 0, 1, "of the way to proved prices, while it is not near") \
    X(double, most_smoothing, 0.95, 0, 1, "after failures") \
    X(double, closing_share, 30, 0, 1e6, "likewise, when a proof should close the node") \
    X(double, cheap_closing_share, 1000, 0, 1e6, "and it is cheap") \
    X(double, hard_share, 8, 0, 1e6, "when only a lower markup can gain") \
    X(double, quiet_proof_share, 2, 0, 1e6, "when the bound lags, and pricing is quiet or hard") \
    X(double, busy_proof_share, 0.3, 0, 1e6, "when it lags otherwise") \
    X(double, idle_proof_share, 0.1, 1e-3, 1e6, "when it does not")

#define TUNING_OF_CUTS_AND_BRANCHES(X) \
    X(double, steps_in_reach, 3.5, 1, 1e9, "a gap of this many aims is closed by one tree") \
    X(double, least_violation, 0.04, 1e-6, 1, "of a cut worth adding") \
    X(double, size_penalty, 0.04, 0, 1, "more for each pair, since it makes pricing harder") \
    X(uint32_t, max_cuts_at_vertex, 3, 1, 100, "in one round") \
    X(uint32_t, walks_per_vertex, 4, 0, 100, "in search of cuts") \
    X(int64_t, walk_work_per_entry, 200, 1, 1e6, "of the pool, for all walks") \
    X(int64_t, walk_task_entries, 1000, 1, 1e9, "each task needs scratch for the whole pool") \
    X(uint32_t, cut_patience, 3, 0, 1e3, "rounds of cuts that one may stay without a price") \
    X(double, least_cut_gain, 0.1, 0, 10, "a round of cuts that gains less of the gap stalls") \
    X(int64_t, root_stalls, 3, 0, 1e3, "before the root is branched") \
    X(double, most_stalls, 30, 0, 1e9, "more of them, at a wide gap") \
    X(double, together_first, 0.4, 0, 1, "from this fraction on, since it says more than apart") \
    X(double, force_per_gap, 3.0, 0, 1e3, "a decision's force must outweigh the gap") \
    X(double, least_force, 2.0, 0, 1e3, "in typical weights") \
    X(double, first_aim_step, 1, 0, 1e9, "typical weights that the first tree should gain") \
    X(double, tree_growth, 3, 1, 100, "how many times larger each tree should be than the last")

#define TUNING_OF_DIVES(X) \
    X(double, dive_slack, 0.3, 0, 100, "in typical weights, of a column that a dive keeps") \
    X(double, dive_bonus, 0.15, 0, 100, "in typical weights, at least") \
    X(double, dive_bonus_spread, 3.0, 0, 100, "from which each dive draws its own") \
    X(double, dive_lead, 0.08, 0, 10, "for the best partition's clusters, in bonuses") \
    X(double, dive_noise, 0.04, 0, 10, "in bonuses") \
    X(int, dive_calm_steps, 8, 0, 1e3, "before the bonus") \
    X(int, dive_steps, 32, 1, 1e3, "with it") \
    X(int64_t, dive_work_per_entry, 130, 1, 1e4, "a guess, for sharing dives among threads")

#define TUNING_OF_ANNEALER(X) \
    X(double, hub_heat, 0.7, 0, 100, "about its mean in trials") \
    X(int64_t, fresh_passes, 3, 1, 100, "over all levels, from single vertices") \
    X(double, final_heat, 0.08, 1e-3, 0.2, "in typical weights") \
    X(double, short_heat, 2, 1e-3, 10, "") \
    X(double, short_final_heat, 0.002, 1e-6, 0.2, "") \
    X(int64_t, first_work, 28, 1, 1e3, "of the first anneal") \
    X(int64_t, max_anneal_sweeps, 4000, 1, 1e6, "of a later one") \
    X(uint32_t, elite_size, 8, 1, 32, "") \
    X(double, elite_spacing, 0.002, 0, 1, "") \
    X(double, best_odds, 0.3, 0, 1, "") \
    X(int, x1, 0, 0, 9, "") \
    X(int, x2, 0, 0, 9, "") \
    X(int, x3, 7, 0, 9, "") \
    X(double, x4, 3, 0, 99, "") \
    X(double, x5, 0.5, 0, 9, "") \
    X(double, x6, 0.3, 0, 9, "") \
    X(double, x7, 2.2, 0, 9, "") \
    X(double, x8, 1, 0, 9, "") \
    X(double, x9, 2, 0, 999, "") \
    X(double, x10, 0.4, 0, 99, "") \
    X(double, x12, 2, 0, 99, "") \
    X(double, x13, 0.5, 0, 99, "") \
    X(double, x14, 0.5, 0, 99, "") \
    X(int, x11, 1, 0, 9, "")

#define TUNING_OF_SCHEDULE(X) \
    X(int, methods, 0xfffff, 0, 0xfffff, "a bit for each row of the table") \
    X(double, partition_gain, 0.05, 0, 10, "") \
    X(double, lead_share, 0.4, 0, 10, "") \
    X(double, bound_gain, 2, 0, 100, "") \
    X(double, lag_power, 2, 0, 100, "") \
    X(double, guest_lead, 2, 0, 100, "") \
    X(double, partition_share, 0.03, 1e-6, 10, "") \
    X(double, idle_share, 0.003, 1e-6, 10, "") \
    X(double, guided_share, 0.1, 1e-6, 10, "") \
    X(double, far_lp_share, 0.03, 1e-6, 10, "") \
    X(double, stuck_lp_share, 0.3, 1e-6, 10, "") \
    X(double, spectral_share, 0.03, 1e-6, 10, "") \
    X(double, narrow_share, 3, 1e-6, 1e3, "") \
    X(double, component_share, 0.1, 1e-6, 10, "") \
    X(double, far_gap, 0.1, 0, 10, "a bound this share of the cost away is far off") \
    X(int64_t, opening_work, 100, 0, 1e6, "a guess, for each unit of the model's size") \
    X(int64_t, least_trial_work, 50, 1, 1e6, "") \
    X(int64_t, least_short_sweeps, 8, 1, 1e6, "") \
    X(int64_t, trial_growth, 5, 1, 1e6, "") \
    X(int64_t, longest_trial, 500, 1, 1e6, "") \
    X(int64_t, rounds_before_guiding, 15, 0, 1e9, "dives and regions need it near its optimum") \
    X(uint32_t, first_region_size, 200, 1, 1e6, "in vertices; it then follows what can be proved") \
    X(int64_t, region_work_per_vertex, 40000, 1, 1e9, "the most that a region gets")

#define TUNING_OF_SOLVER(X) \
    X(int64_t, heuristic_work, 5000, 0, 1e9, "for each unit of size, without a limit") \
    X(int64_t, outlier_ratio, 32, 1, 1e9, "a weight this many times the typical one is softened") \
    X(int64_t, small_model, 20000, 0, 1e18, "") \
    X(int, conflict_tries, 4, 0, 1000, "paths from each edge") \
    X(int64_t, turn_work, 20000000, 1, 1e12, "between two reports") \
    X(uint32_t, min_vertices_to_reorder, 30000, 0, 4e9, "a smaller model fits the caches") \
    X(int, voting_turns, 3, 0, 100, "for that order")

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
    X(int64_t, spectral_patience, 1000, 0, 1e9, "steps without gain, beyond a doubling")

#define TUNING(X) \
    TUNING_OF_ROOT_SEARCH(X) TUNING_OF_EXACT_PRICING(X) TUNING_OF_MARKUP(X) \
    TUNING_OF_HEURISTIC_PRICING(X) TUNING_OF_MASTER(X) TUNING_OF_LP(X) \
    TUNING_OF_CUTS_AND_BRANCHES(X) TUNING_OF_DIVES(X) TUNING_OF_ANNEALER(X) \
    TUNING_OF_SCHEDULE(X) TUNING_OF_SOLVER(X) TUNING_OF_SPECTRAL(X)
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
