/* What closes a gap that the LP leaves: cuts, branching, dives and the repair of regions. */
#include "base/arithmetic.h"
#include "heuristic/workbench.h"
#include "lp/state.h"
#include "lp/tree.h"
#include "solve/methods/method.h"

static void cuts_and_branching_reach_the_exhaustive_optimum(void **state)
{
    (void)state;
    bc_context *context = context_with("engine=lp kernel=no");
    unsigned with_cuts = 0;
    unsigned with_branching = 0;
    for (unsigned seed = 0; seed < 600 * test_scale(); seed++) {
        struct random random = random_stream(seed, 0);
        struct small small = small_random(&random, 7, 10 + seed % 20, 0.45);
        for (uint32_t cell = 0; seed % 2 && cell < small.rows * small.cols; cell++) {
            small.weight[cell / small.cols][cell % small.cols] *= 900 + random_below(&random, 200);
        }
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = solved(context, graph, BC_MINIMIZE);
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_OPTIMAL);
        with_cuts += bc_result_statistic(result, "lp_cuts") > 0;
        with_branching += bc_result_statistic(result, "lp_branchings") > 0;
        if (bc_result_statistic(result, "lp_cuts") > 0) {
            assert_solves(context, &small, small_optimum(&small), "cpu=auto");
            assert_solves(context, &small, bc_result_cost(result), "cpu=scalar");
        }
        bc_result_free(result);
        bc_graph_free(graph);
    }
    print_message("%u graphs needed cuts, and %u branching\n", with_cuts, with_branching);
    assert_true(with_cuts >= 20 * test_scale());
    assert_true(with_branching >= 1 || test_scale() < 1);
    bc_context_free(context);
}

static struct lp *new_lp(struct workbench *bench)
{
    struct solver *solver = bench->solver;
    assert_true(bc__soften(&solver->softening, &bench->arena, &solver->model, NULL, &bench->meter));
    const struct lp_job job = {
        &solver->softening, &solver->elite, &bench->bound, &solver->cutoff, 1, 0};
    solver->lp = bc__lp_new(job, NULL, &bench->meter);
    assert_false(meter_stopped(&bench->meter));
    return solver->lp;
}

/* False if every edge is decided. */
static bool split(struct lp *lp, int64_t force, struct meter *meter)
{
    struct decision decision;
    if (bc__choose_branch(&lp->prover.cases, &lp->master, &decision, meter) == ALL_DECIDED) {
        return false;
    }
    decision.force = force;
    bc__prover_split(&lp->prover, decision, meter);
    return true;
}

/* The engine seldom branches on a small graph, so this makes it: on whatever edge comes, with any
 * force, down to where every edge is decided, and from the worst partition. */
static void any_tree_ends_at_the_exhaustive_optimum(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    unsigned leaves = 0;
    for (unsigned seed = 0; seed < 300 * test_scale(); seed++) {
        struct random random = random_stream(seed, 1);
        const uint32_t rows = 2 + seed % 5;
        struct small small = seed % 2 ? small_weighted(&random, rows, rows + 1, 1U << seed % 30)
                                      : small_random(&random, rows, rows + 1, 0.5);
        small.weight[0][0] = 1;
        const int64_t optimum = small_optimum(&small);
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        workbench_open(&bench, graph, seed);
        const struct best *best = &bench.solver->elite.best;
        struct lp *lp = new_lp(&bench);
        for (uint32_t depth = 1 + random_below(&random, 6); depth > 0; depth--) {
            const double force = 4 * random_unit(&random) * (double)best->model->typical_weight;
            leaves += !split(lp, (int64_t)force, &bench.meter);
        }
        for (int rounds = 0; bench.bound.value > best->value; rounds++) {
            assert_true(rounds < 1000000);
            bc__lp_step(lp, &bench.meter);
            assert_true(best->model->worth - bench.bound.value <= optimum);
        }
        assert_int_equal(small_cost(&small, best->label, best->label + rows), optimum);
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    assert_true(leaves > 0);
    bc_context_free(context);
}

/* Where every edge is decided, the partition is made of the edges that are together. */
static void the_leaves_of_a_whole_tree_hold_the_optimum(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    for (unsigned seed = 0; seed < 50; seed++) {
        struct random random = random_stream(seed, 2);
        struct small small = small_weighted(&random, 3, 4, 9);
        small.weight[0][0] = 1;
        bc_graph *graph = small_graph(context, &small);
        struct workbench bench;
        workbench_open(&bench, graph, seed);
        struct lp *lp = new_lp(&bench);
        int64_t least = INT64_MAX;
        for (bool cases_left = true; cases_left;) {
            while (split(lp, 1, &bench.meter)) {
            }
            cases_left = bc__cases_close_decided(&lp->prover.cases, lp->label, &bench.meter);
            least = min64(least, small_cost(&small, lp->label, lp->label + small.rows));
        }
        assert_int_equal(bench.solver->model.worth - lp->prover.cases.bound, least);
        assert_int_equal(least, small_optimum(&small));
        workbench_close(&bench);
        bc_graph_free(graph);
    }
    bc_context_free(context);
}

static void assert_mends(turn_function *mend)
{
    bc_context *context = context_with("");
    bc_graph *graph = noisy_blocks(context, 60, 0.3, 1);
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    struct workbench bench;
    workbench_open(&bench, graph, 0);
    struct solver *solver = bench.solver;
    while (!solver->finished || !solver->lp) {
        bc__solver_step(solver, &bench.meter);
    }
    assert_int_equal(solver->model.worth - solver->elite.best.value, bc_result_cost(result));
    const int64_t optimal = solver->elite.best.value;
    for (uint32_t v = 0; v < solver->model.vertices; v++) {
        solver->elite.best.label[v] = v;
    }
    assert_true(bc__best_recount(&solver->elite.best, &bench.meter));
    for (int turn = 0; turn < 20; turn++) {
        mend(solver, (struct method_turn){0}, &bench.meter);
        const int64_t claimed = solver->elite.best.value;
        assert_true(bc__best_recount(&solver->elite.best, &bench.meter));
        assert_int_equal(solver->elite.best.value, claimed);
    }
    assert_in_range(solver->elite.best.value, optimal - optimal / 50, optimal);
    workbench_close(&bench);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void regions_and_dives_mend_a_spoilt_partition(void **state)
{
    (void)state;
    assert_mends(bc__run_regions);
    assert_mends(bc__run_dives);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_and_branching_reach_the_exhaustive_optimum),
        cmocka_unit_test(any_tree_ends_at_the_exhaustive_optimum),
        cmocka_unit_test(the_leaves_of_a_whole_tree_hold_the_optimum),
        cmocka_unit_test(regions_and_dives_mend_a_spoilt_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
