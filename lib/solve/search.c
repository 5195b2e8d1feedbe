/* From the objective to the models that an engine solves. Edits and modularity are one model each;
 * that of edits is the kernel's. Efficacy is a few, by Dinkelbach's method: each level asks for a
 * partition that beats an efficacy. */
#include "base/arithmetic.h"
#include "branch/branch.h"
#include "graph/partition.h"
#include "graph/pins.h"
#include "kernel/kernel.h"
#include "solve/state.h"
#include "solve/target.h"

static bool reduce(struct solve *solve)
{
    struct run *run = &solve->run;
    const struct bc_kernel *kernel = solve->kernel =
        bc__kernelize(run, solve->input, engine_is_papers(run->call->options.engine));
    if (!kernel) {
        return false;
    }
    run->statistics.forced_cost = kernel->forced_cost;
    run->statistics.kernel_vertices = graph_vertices(kernel->graph);
    run->statistics.biclique_reductions = kernel->fired[0];
    run->statistics.twin_reductions = kernel->fired[1];
    run->statistics.sister_reductions = kernel->fired[2];
    const size_t words = bc__kernel_lift_scratch(kernel);
    if (words <= bc__partition_scratch(solve->input)) {
        solve->lift_scratch = solve->scratch;
    } else if ((solve->lift_scratch = NEW(&solve->arena, uint32_t, words)) != NULL) {
        memset(solve->lift_scratch, 0, words * sizeof *solve->lift_scratch);
    }
    return solve->lift_scratch;
}

/* Writes the kept partition on the kernel's vertices, and returns its cost there. */
static int64_t project_kept(const struct solve *solve, uint32_t *label)
{
    const struct bc_kernel *kernel = solve->kernel;
    const uint32_t rows = kernel->graph->adjacency.rows;
    uint32_t *first = solve->scratch;
    memset(first, 0xff, graph_vertices(solve->input) * sizeof *first);
    for (uint32_t v = 0; v < graph_vertices(kernel->graph); v++) {
        const uint32_t origin = v < rows ? kernel->row_map[v]
                                         : solve->input->adjacency.rows + kernel->col_map[v - rows];
        const uint32_t cluster = solve->kept[origin];
        first[cluster] = first[cluster] < v ? first[cluster] : v;
        label[v] = first[cluster];
    }
    return bc__partition_count(kernel->graph, label, solve->scratch).cost;
}

/* Starts the engine's incumbent from the kept partition. Says whether the search is over. */
static bool open_model(struct solve *solve)
{
    struct incumbent *best = &solve->best;
    const int64_t k = solve->result->k;
    best->bound = 0;
    best->k = solve->objective.kind == BC_OBJECTIVE_EDITS
                  ? k
                  : bc__cost_for_target(&solve->objective, solve->run.call->options.target);
    if (solve->kernel && solve->kernel->graph != solve->input) {
        best->cost = project_kept(solve, best->label);
        best->k = k == BC_MINIMIZE ? k : k - solve->kernel->forced_cost;
        solve->counted_cost = INT64_MAX; /* the lift can improve on it */
    } else {
        bc__count_kept(solve);
        copy_labels(solve->input, best->label, solve->kept);
        best->cost = solve->counted_cost = solve->missing ? INT64_MAX : bc__model_cost(solve);
    }
    solve->bound_is_new = solve->components.outdated = false;
    return bc__standing_report(solve);
}

static void solve_model(struct solve *solve, struct incumbent *best)
{
    struct evidence evidence = {.objective = solve->objective};
    const struct objective objective =
        solve->kernel ? bc__edits_objective(solve->kernel->graph) : solve->objective;
    bc__components_solve(&solve->components, &objective, best, &evidence.decomposition);
    evidence.found = evidence.decomposition.arena.heap != NULL;
    if (solve->run.keeps_proof && solve->bound_is_new) {
        evidence_free(&solve->evidence);
        solve->evidence = evidence;
    } else {
        evidence_free(&evidence);
    }
}

/* At a level of 0 the answer would be one cluster, which tells nothing, so the first is a guess.
 * But under constraints there may be no partition that gains at that level. */
static void climb_levels(struct solve *solve)
{
    const struct fraction below_target =
        bc__level_below(solve->input, solve->run.call->options.target);
    for (bool guessing = solve->score.over == 0 && below_target.over == 0 && !solve->constraints;;
         guessing = false) {
        const struct fraction level = guessing ? (struct fraction){1, 2}
                                      : bc__fraction_below(solve->score, below_target)
                                          ? below_target
                                          : solve->score;
        solve->objective = bc__efficacy_objective(solve->input, level);
        if (!open_model(solve)) {
            solve_model(solve, &solve->best);
        }
        if (!(guessing || solve->components.outdated) || bc__search_is_over(solve) ||
            solve->run.pins_overflow) {
            return;
        }
    }
}

static bool report_only_a_stop(void *run)
{
    return run_stopped(run);
}

/* Without bounds the quick partition stays aside, so that it cannot cut the paper's own tree
 * short. */
static bool run_papers_engine(struct solve *solve, struct incumbent *quick)
{
    struct run *run = &solve->run;
    struct incumbent *best = &solve->best;
    const bool refined = run->call->options.engine == ENGINE_REFINED;
    const bool done = bc__standing_report(solve) ||
                      bc__branch_solve(run, &solve->components.graph->adjacency, refined, best);
    if (quick->cost < best->cost) {
        best->label = quick->label;
        best->cost = quick->cost;
    }
    return done;
}

bool bc__search(struct solve *solve)
{
    struct run *run = &solve->run;
    const struct options *options = &run->call->options;
    const bool edits = solve->objective.kind == BC_OBJECTIVE_EDITS;
    const bool papers = engine_is_papers(options->engine);
    /* The kernel's rules have no certificate, and know of no constraints. */
    if (edits && options->kernel && !run->keeps_proof && !solve->constraints && !reduce(solve)) {
        return false;
    }
    const struct bc_graph *graph = solve->kernel ? solve->kernel->graph : solve->input;
    const bool aside = papers && !options->branch_bounds;
    uint32_t *label = NEW(&solve->arena, uint32_t, (1U + aside) * (size_t)graph_vertices(graph));
    solve->best = (struct incumbent){.label = label, .report = bc__standing_report, .owner = solve};
    solve->components.graph = graph;
    solve->components.constraints = solve->constraints;
    solve->components.effort = papers                                ? EFFORT_QUICK
                               : options->engine == ENGINE_HEURISTIC ? EFFORT_HEURISTIC
                                                                     : EFFORT_EXACT;
    if (!label || !bc__components_begin(&solve->components, run)) {
        return false;
    }
    struct incumbent quick = {.cost = INT64_MAX};
    if (solve->objective.kind == BC_OBJECTIVE_EFFICACY) {
        climb_levels(solve);
    } else if (!open_model(solve)) {
        if (aside) {
            quick = (struct incumbent){label + graph_vertices(graph),
                                       solve->best.cost,
                                       0,
                                       BC_MINIMIZE,
                                       report_only_a_stop,
                                       run};
            copy_labels(graph, quick.label, label);
        }
        solve_model(solve, aside ? &quick : &solve->best);
    }
    bool done = bc__components_end(&solve->components);
    if (papers) {
        done = run_papers_engine(solve, &quick) && done;
        bc__standing_report(solve);
    }
    return done;
}
