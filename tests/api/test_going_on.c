/* Going on from a result starts from its bound, if the problem is the very same. */
#include "base/random.h"
#include "graph/result.h"
#include "support/exhaustive.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

enum { ROWS = 9, COLS = 6, GRAPHS = 24 };

static const char *const objectives[] = {"edits", "modularity", "efficacy"};

struct problem {
    bc_context *context;
    bc_graph *graph;
    bc_result *proved; /* it has been packed and unpacked */
    double optimum;    /* by exhaustive search */
};

static void set(bc_context *context, const char *name, const char *value)
{
    assert_int_equal(bc_option_set(context, name, value), BC_OK);
}

static struct problem draw(unsigned seed)
{
    static struct tall tall = {.rows = ROWS, .cols = COLS};
    struct random random = random_stream(20, seed);
    uint8_t cells[ROWS * COLS];
    for (unsigned i = 0; i < ROWS * COLS; i++) {
        cells[i] = (uint8_t)random_below(&random, 2);
        tall.weight[i / COLS][i % COLS] = cells[i] ? 1 : -1;
    }
    const struct ratio best = seed % 3 == 0   ? (struct ratio){tall_least_cost(&tall), 1}
                              : seed % 3 == 1 ? tall_best_modularity(&tall, (struct ratio){1, 1})
                                              : tall_best_efficacy(&tall);
    struct problem problem = {.optimum = (double)best.over / (double)best.under};
    bc_result *result;
    bc_buffer *packed;
    assert_int_equal(bc_context_new(NULL, &problem.context), BC_OK);
    set(problem.context, "objective", objectives[seed % 3]);
    assert_int_equal(bc_graph_from_dense(problem.context, ROWS, COLS, cells, &problem.graph),
                     BC_OK);
    assert_int_equal(bc_solve(problem.context, problem.graph, BC_OPTIMIZE, &result), BC_OK);
    assert_int_equal(bc_result_pack(problem.context, result, &packed), BC_OK);
    assert_int_equal(bc_result_unpack(problem.context, problem.graph, bc_buffer_data(packed),
                                      bc_buffer_size(packed), &problem.proved),
                     BC_OK);
    bc_buffer_free(packed);
    bc_result_free(result);
    return problem;
}

static void close_problem(struct problem *problem)
{
    bc_result_free(problem->proved);
    bc_graph_free(problem->graph);
    bc_context_free(problem->context);
}

static bc_result *go_on(const struct problem *problem, const bc_graph *graph)
{
    bc_result *result;
    assert_int_equal(bc_solve_again(problem->context, graph, BC_OPTIMIZE, problem->proved, &result),
                     BC_OK);
    return result;
}

/* No search can be made to end with the last bound and a poor partition, so one is put in. */
static void spoil(struct problem *problem)
{
    for (uint32_t v = 0; v < ROWS + COLS; v++) {
        problem->proved->cluster[v] = v;
    }
}

static bool is_optimum(const struct problem *problem, double score)
{
    return fabs(score - problem->optimum) < 1e-12;
}

static void an_optimum_is_not_proved_again(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < GRAPHS; seed++) {
        struct problem problem = draw(seed);
        bc_result *result = go_on(&problem, problem.graph);
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_OPTIMAL);
        assert_true(is_optimum(&problem, bc_result_score(result)));
        assert_int_equal(result->statistics.work, 0);
        bc_result_free(result);
        close_problem(&problem);
    }
}

static int32_t count_other_bounds(void *user, const bc_solution *solution)
{
    double *seen = user;
    seen[0] += fabs(solution->score_bound - seen[2]) > 1e-12;
    seen[1]++;
    return 0;
}

static void a_partition_that_meets_the_bound_is_optimal(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < GRAPHS; seed++) {
        struct problem problem = draw(seed);
        double seen[3] = {0, 0, problem.optimum};
        spoil(&problem);
        set(problem.context, "engine", "heuristic");
        bc_on_solution(problem.context, count_other_bounds, seen);
        bc_result *result = go_on(&problem, problem.graph);
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_OPTIMAL);
        assert_true(is_optimum(&problem, bc_result_score(result)));
        assert_true(seen[0] == 0 && seen[1] > 0);
        bc_result_free(result);
        close_problem(&problem);
    }
}

static void a_gap_limit_sees_the_bound(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < GRAPHS; seed++) {
        struct problem problem = draw(seed);
        const double start = seed % 3 == 0 ? (double)bc_graph_edge_count(problem.graph) : 0;
        spoil(&problem);
        assert_int_equal(bc_option_set_real(problem.context, "absolute_gap",
                                            fabs(problem.optimum - start) + 1e-6),
                         BC_OK);
        bc_result *result = go_on(&problem, problem.graph);
        assert_true(is_optimum(&problem, bc_result_score_bound(result)));
        assert_int_equal(result->statistics.work, 0);
        bc_result_free(result);
        close_problem(&problem);
    }
}

static void assert_nothing_is_kept(const struct problem *problem, const bc_graph *graph)
{
    bc_cancel(problem->context);
    bc_result *result = go_on(problem, graph);
    assert_true(bc_result_score_bound(result) == (result->objective != BC_OBJECTIVE_EDITS));
    bc_result_free(result);
}

static void another_problem_or_a_proof_file_keeps_nothing(void **state)
{
    (void)state;
    static const char *const changes[][2] = {{"clusters", "2"},
                                             {"cluster_rows", "2"},
                                             {"cluster_cols", "2"},
                                             {"assign", "all"},
                                             {"proof", "going-on.proof"}};
    for (unsigned i = 0; i < 3 * sizeof changes / sizeof *changes; i++) {
        struct problem problem = draw(i);
        bc_graph *pinned;
        assert_int_equal(bc_graph_with_side_pins(problem.context, problem.graph, BC_SIDE_ROWS, 1,
                                                 (uint32_t[]){0}, (uint32_t[]){1}, (uint8_t[]){0},
                                                 &pinned),
                         BC_OK);
        assert_nothing_is_kept(&problem, pinned);
        set(problem.context, changes[i / 3][0], changes[i / 3][1]);
        assert_nothing_is_kept(&problem, problem.graph);
        bc_graph_free(pinned);
        close_problem(&problem);
    }
    assert_int_equal(remove("going-on.proof"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_optimum_is_not_proved_again),
        cmocka_unit_test(a_partition_that_meets_the_bound_is_optimal),
        cmocka_unit_test(a_gap_limit_sees_the_bound),
        cmocka_unit_test(another_problem_or_a_proof_file_keeps_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
