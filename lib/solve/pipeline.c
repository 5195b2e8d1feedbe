#include "solve/pipeline.h"

#include "graph/breach.h"
#include "graph/partition.h"
#include "graph/pins.h"
#include "heuristic/repair.h"
#include "kernel/kernel.h"
#include "solve/state.h"
#include "solve/target.h"

#include <math.h>

static bc_status check_request(struct call *call, const struct bc_graph *graph, int64_t k)
{
    const struct options *options = &call->options;
    const char *objective = bc__objective_name((bc_objective)options->objective);
    const char *engine = options->engine == ENGINE_BASIC ? "basic" : "refined";
    if (options->objective != BC_OBJECTIVE_EDITS && k != BC_MINIMIZE) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "k is a number of edits, so it cannot go with the objective %s", objective);
    }
    if (options->target < INFINITY && k != BC_MINIMIZE) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "k and the option target ask the same question; give only one of them");
    }
    if (!engine_is_papers(options->engine)) {
        return BC_OK;
    }
    if (options->objective != BC_OBJECTIVE_EDITS) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "the engine %s counts edits, and cannot solve for %s; use auto, lp or "
                        "heuristic",
                        engine, objective);
    }
    if (wants_proof(options)) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "the engine %s cannot write a proof; use auto, lp or heuristic", engine);
    }
    if (!graph_is_plain(graph)) {
        return bc__fail(&call->messages, BC_ERROR_UNSUPPORTED,
                        "the engine %s needs unit weights and no pins, and this graph has %s; use "
                        "auto, lp or heuristic",
                        engine, graph->weights.start ? "other weights or unknown cells" : "pins");
    }
    return BC_OK;
}

static bc_status take_constraints(struct solve *solve)
{
    struct call *call = solve->run.call;
    const struct constraints asked = bc__constraints_asked(&call->options);
    if (bc__binding(&asked, solve->input) == BINDS_NOTHING) {
        return BC_OK;
    }
    struct constraints *constraints = NEW(&solve->arena, struct constraints, 1);
    if (!constraints) {
        return bc__fail_memory(&call->messages);
    }
    const bc_status status = bc__constraints_of(call, &solve->arena, solve->input, constraints);
    if (status == BC_OK && bc__binding(constraints, solve->input) != BINDS_NOTHING) {
        solve->constraints = constraints;
        solve->breach_scratch =
            NEW(&solve->arena, uint32_t, 2 * (size_t)graph_vertices(solve->input));
    }
    return status;
}

static enum breach_kind breach_of_result(const struct solve *solve)
{
    return bc__find_breach(solve->constraints, solve->input->adjacency.rows,
                           graph_vertices(solve->input), solve->result->cluster,
                           solve->breach_scratch)
        .kind;
}

/* No limit stops this, so that even a search that never begins has an answer. */
static bc_status repair_start(struct solve *solve, bool is_callers)
{
    static const char *const broken[] = {[BREACH_PIN] = "a pin",
                                         [BREACH_ALONE] = "the option assign",
                                         [BREACH_SIZE] = "a limit on the size of the clusters",
                                         [BREACH_COUNT] = "the option clusters"};
    struct call *call = solve->run.call;
    uint32_t *label = solve->result->cluster;
    if (!is_callers) {
        bc__partition_stars(solve->input, label);
    }
    const enum breach_kind breach = breach_of_result(solve);
    if (breach == BREACH_NONE) {
        return BC_OK;
    }
    if (is_callers) {
        bc__notice(&call->messages, "the start breaks %s, so it is repaired", broken[breach]);
    }
    struct arena scratch = bc__arena_open(call->heap);
    solve->missing = !bc__repair(solve->constraints, solve->input->adjacency.rows,
                                 graph_vertices(solve->input), label, NULL, &scratch);
    const bool starved = scratch.failed;
    bc__arena_close(&scratch);
    return starved ? bc__fail_memory(&call->messages) : BC_OK;
}

static bc_status prepare(struct solve *solve, int64_t k, const struct start *start)
{
    struct call *call = solve->run.call;
    const struct bc_graph *input = solve->input;
    struct bc_result *result = solve->result = bc__result_new(call, input);
    solve->scratch = NEW(&solve->arena, uint32_t, bc__partition_scratch(input));
    solve->kept = NEW(&solve->arena, uint32_t, graph_vertices(input));
    if (!result || solve->arena.failed ||
        (start && !bc__partition_import(call->heap, input, start->row_clusters, start->col_clusters,
                                        result->cluster))) {
        return bc__fail_memory(&call->messages);
    }
    const bool has_k = result->objective == BC_OBJECTIVE_EDITS && call->options.target < INFINITY;
    result->target = call->options.target;
    result->k = has_k ? bc__edits_for_target(input, call->options.target) : k;
    memset(solve->scratch, 0, bc__partition_scratch(input) * sizeof *solve->scratch);
    memset(result->order, 0, graph_vertices(input) * sizeof *result->order);
    solve->run.statistics.kernel_vertices = graph_vertices(input);
    if (!start) {
        bc__pin_groups(input, result->cluster);
    }
    const bc_status status = solve->constraints ? repair_start(solve, start)
                             : start            ? bc__check_pins(call, input, result->cluster)
                                                : BC_OK;
    bc__result_count(result, solve->scratch);
    return status;
}

/* Efficacy's weights come with its levels. Without edges every partition has a modularity of 0,
 * which is what efficacy says of it. */
static bc_status choose_objective(struct solve *solve)
{
    const struct bc_graph *graph = solve->input;
    struct objective *objective = &solve->objective;
    if (solve->result->objective == BC_OBJECTIVE_EDITS) {
        *objective = bc__edits_objective(graph);
        return BC_OK;
    }
    if (solve->result->objective == BC_OBJECTIVE_EFFICACY || graph->adjacency.edges == 0) {
        objective->kind = BC_OBJECTIVE_EFFICACY;
        return BC_OK;
    }
    const bc_status status = bc__modularity_objective(solve->run.call, graph, objective);
    if (status == BC_OK) {
        /* The fraction that stands in for the option is what the scores are true of. */
        solve->result->resolution =
            (double)objective->rate /
            ((double)objective->gain / (double)bc__graph_edge_weight(graph));
    }
    return status;
}

static bc_status explain_no_partition(const struct solve *solve)
{
    struct messages *messages = &solve->run.call->messages;
    const bc_stop stop = solve->run.stop;
    if (solve->components.impossible) {
        return bc__fail(
            messages, BC_ERROR_INFEASIBLE,
            "the search proved that no partition keeps all of the constraints and pins");
    }
    return bc__fail(messages, BC_ERROR_NO_PARTITION,
                    "the search ended (%s) before it found a partition that keeps the constraints "
                    "and pins; there may be none",
                    stop == BC_STOP_FINISHED ? "the engine heuristic gave up"
                                             : bc__stop_name(stop));
}

static bc_status finish(struct solve *solve)
{
    struct run *run = &solve->run;
    struct messages *messages = &run->call->messages;
    struct bc_result *result = solve->result;
    if (run->pins_overflow) {
        return bc__fail(messages, BC_ERROR_LIMIT,
                        "costs could overflow: the weights that enforce the pins pass 2^56 units; "
                        "raise the option weight_unit, or use fewer pins");
    }
    if (solve->starved) {
        if (!bc__heap_limit_reached(run->call->heap)) {
            return bc__fail_memory(messages);
        }
        bc__run_stop(run, BC_STOP_MEMORY_LIMIT);
    }
    if (!solve->missing && bc__broken_pin(solve->input, result->cluster)) {
        bc__run_fault(run, "the partition breaks a pin");
    }
    if (!solve->missing && solve->constraints && breach_of_result(solve) != BREACH_NONE) {
        bc__run_fault(run, "the partition breaks a constraint");
    }
    const char *fault = run->fault;
    if (fault) {
        return bc__fail(messages, BC_ERROR_INTERNAL,
                        "the final check failed: %s; please report this bug", fault);
    }
    if (solve->missing) {
        return explain_no_partition(solve);
    }
    bc__result_order(result, solve->scratch);
    result->stop = outcome_is_answer(result->outcome) ? BC_STOP_FINISHED : run->stop;
    result->statistics = run->statistics;
    result->statistics.peak_memory = (int64_t)bc__heap_peak(run->call->heap);
    return BC_OK;
}

static bc_status run_stages(struct solve *solve, int64_t k, const struct start *start)
{
    bc_status status = take_constraints(solve);
    if (status != BC_OK || (status = prepare(solve, k, start)) != BC_OK ||
        (status = choose_objective(solve)) != BC_OK) {
        return status;
    }
    bc__run_poll(&solve->run);
    /* A proof file holds this search alone, and the result must not claim more. */
    bc__standing_begin(solve, start && !solve->run.keeps_proof ? start->bound : NO_BOUND);
    solve->starved = !bc__search_is_over(solve) && !bc__search(solve);
    bc__standing_conclude(solve);
    if (solve->kernel) {
        bc__kernel_free(solve->kernel);
    }
    return finish(solve);
}

bc_status bc__solve(struct call *call, const struct bc_graph *graph, int64_t k,
                    const struct start *start, struct bc_result **out, struct evidence *evidence)
{
    struct solve solve = {.input = graph};
    bc_status status = check_request(call, graph, k);
    if (status != BC_OK || (status = bc__run_begin(&solve.run, call, true)) != BC_OK) {
        return status;
    }
    solve.run.keeps_proof = wants_proof(&call->options);
    solve.arena = bc__arena_open(call->heap);
    status = run_stages(&solve, k, start);
    *evidence = solve.evidence;
    bc__arena_close(&solve.arena);
    if (status != BC_OK) {
        bc__result_free(solve.result);
        return status;
    }
    /* A cancel was meant for this solve, even if it came too late to stop it. */
    atomic_store(&call->cancelled, 0);
    solve.result->seconds = bc__run_seconds(&solve.run);
    *out = solve.result;
    return BC_OK;
}
