/* The paper's branching numbers, as the step hook shows them. */
#include "branch/step.h"
#include "kernel/fixture.h"

#include <math.h>

enum { DEEPEST = 64 };

struct observer {
    int64_t steps[BC_RULE_PAIR + 1];
    double worst[BC_RULE_PAIR + 1];
    int64_t budget[DEEPEST];
    double children; /* of the last step */
    int64_t calls, stop_at;
};

static double sum_over_children(const bc_step *step, double x)
{
    double sum = 0;
    for (size_t i = 0; i < step->cost_count; i++) {
        sum += step->child_count[i] * pow(x, -(double)step->child_cost[i]);
    }
    return sum;
}

/* The x at which the sum of x^-cost over the children is 1. */
static double branching_number(const bc_step *step)
{
    double low = 1;
    double high = 4;
    while (high - low > 1e-6) {
        const double middle = (low + high) / 2;
        *(sum_over_children(step, middle) > 1 ? &low : &high) = middle;
    }
    return low;
}

static int32_t observe(void *user, const bc_step *step)
{
    struct observer *seen = user;
    assert_int_equal(step->size, sizeof *step);
    assert_in_range(step->rule, BC_RULE_PATHS, BC_RULE_PAIR);
    assert_int_equal(step->cost_count == 0, step->rule == BC_RULE_PATHS);
    assert_true(step->budget >= 0 && step->depth < DEEPEST);
    assert_true(step->depth == 0 || step->budget < seen->budget[step->depth - 1]);
    seen->budget[step->depth] = step->budget;
    seen->children = 0;
    for (size_t i = 0; i < step->cost_count; i++) {
        assert_true(step->child_cost[i] > (i ? step->child_cost[i - 1] : 0));
        assert_true(step->child_count[i] >= 1);
        seen->children += step->child_count[i];
    }
    seen->steps[step->rule]++;
    seen->worst[step->rule] = fmax(seen->worst[step->rule], branching_number(step));
    return ++seen->calls == seen->stop_at;
}

static void use_papers_tree(bc_context *context, const char *engine, bool kernel,
                            struct observer *seen)
{
    set_option(context, "engine", engine);
    set_option(context, "branch_bounds", "no");
    set_option(context, "kernel", kernel ? "yes" : "no");
    bc_on_step(context, seen ? observe : NULL, seen);
}

static bc_result *solved(bc_context *context, const struct small *small, int64_t k)
{
    bc_graph *graph = small_graph(context, small);
    bc_result *result = NULL;
    assert_int_equal(bc_solve(context, graph, k, &result), BC_OK);
    bc_graph_free(graph);
    return result;
}

static struct observer observe_many(bc_context *context, const char *engine)
{
    static const char *const statistic[] = {"path_steps", "pendant_steps", "twin_steps",
                                            "pair_steps"};
    struct observer seen = {0};
    int64_t counted[BC_RULE_PAIR + 1] = {0};
    struct random random = {21};
    for (uint32_t i = 0; i < 1000; i++) {
        const struct small small = varied_small(&random, 4 + i % 4, 4 + i % 7);
        use_papers_tree(context, engine, i % 2, &seen);
        bc_result *result = solved(context, &small, 6);
        for (bc_rule rule = BC_RULE_PATHS; rule <= BC_RULE_PAIR; rule++) {
            counted[rule] += bc_result_statistic(result, statistic[rule - BC_RULE_PATHS]);
        }
        assert_int_equal(bc_result_statistic(result, "bound_prunes"), 0);
        bc_result_free(result);
    }
    assert_memory_equal(counted, seen.steps, sizeof counted);
    bc_on_step(context, NULL, NULL);
    return seen;
}

static void basic_stays_within_3_237(void **state)
{
    const struct observer seen = observe_many(*state, "basic");
    assert_int_equal(seen.steps[BC_RULE_PENDANT] + seen.steps[BC_RULE_TWIN_PAIR], 0);
    assert_float_equal(seen.worst[BC_RULE_PAIR], 3.2361, 1e-4);
}

/* A single pair step can pass 2.581, which holds only together with the steps after it. */
static void refined_stays_within_each_steps_number(void **state)
{
    const struct observer seen = observe_many(*state, "refined");
    assert_float_equal(seen.worst[BC_RULE_PENDANT], 2.0653, 1e-3);
    assert_true(seen.worst[BC_RULE_TWIN_PAIR] > 2 && seen.worst[BC_RULE_TWIN_PAIR] < 2.3166);
    assert_float_equal(seen.worst[BC_RULE_PAIR], 2.8284, 1e-4);
}

static void check_first_step(bc_context *context, const char *engine, const char *rows,
                             bc_rule rule, double children, double number)
{
    struct observer seen = {.stop_at = 1};
    const struct small small = small_parse(rows);
    use_papers_tree(context, engine, false, &seen);
    bc_result_free(solved(context, &small, BC_MINIMIZE));
    assert_int_equal(seen.steps[rule], 1);
    assert_float_equal(seen.children, children, 0);
    assert_float_equal(seen.worst[rule], number, 1e-3);
    bc_on_step(context, NULL, NULL);
}

static void the_known_branching_vectors(void **state)
{
    check_first_step(*state, "basic", "100/111", BC_RULE_PAIR, 6, 3.2361);
    check_first_step(*state, "refined", "1110/1101/1011/0111", BC_RULE_PAIR, 8, 2.8284);
    check_first_step(*state, "refined", "100/111", BC_RULE_PENDANT, 1, 1);
    check_first_step(*state, "refined", "100/111/011/011", BC_RULE_PENDANT, 2, 1.618);
    check_first_step(*state, "refined", "10/11/11", BC_RULE_PENDANT, 2, 1.618);
    check_first_step(*state, "refined", "100/110/111/011", BC_RULE_PENDANT, 3, 1.839);
    check_first_step(*state, "refined", "100/111/111", BC_RULE_PENDANT, 5, 2.066);
}

/* A pair step on two vertices without twins. */
static struct observer observe_pair(bc_context *context, uint32_t common, uint32_t first_only,
                                    uint32_t second_only, bool pruned)
{
    struct observer seen = {0};
    struct run run;
    bc_on_step(context, observe, &seen);
    begin_run(&run, context);
    const struct step step = {.rule = BC_RULE_PAIR,
                              .pair = bc__pair_children(common, first_only, second_only, pruned)};
    struct arena arena = bc__arena_open(run.call->heap);
    assert_true(bc__announce_step(&run, &arena, &step, 0, 0));
    bc__arena_close(&arena);
    bc_on_step(context, NULL, NULL);
    return seen;
}

/* The rows 1110/1001, 11100/10011 and 111100/100011 share one neighbour, and so have two children
 * of SPLIT. The paper counts 2, 8 and 16 of MERGE. */
static void degree_pruning_leaves_a_binomial(void **state)
{
    assert_float_equal(observe_pair(*state, 1, 2, 1, true).children, 2 + 3, 0);
    assert_float_equal(observe_pair(*state, 1, 2, 2, true).children, 2 + 6, 0);
    assert_float_equal(observe_pair(*state, 1, 3, 2, true).children, 2 + 10, 0);
}

static void the_worst_pair_step_of_each_size(void **state)
{
    /* Without the pruning and with it, for c from 1 and d from 2. */
    static const double number[2][4][5] = {{{3.236, 2.931, 2.761, 2.649, 2.570},
                                            {2.828, 2.649, 2.544, 2.473, 2.421},
                                            {2.649, 2.520, 2.442, 2.388, 2.348},
                                            {2.544, 2.442, 2.378, 2.335, 2.302}},
                                           {{2.732, 2.486, 2.422, 2.336, 2.306},
                                            {2.828, 2.589, 2.499, 2.407, 2.366},
                                            {2.649, 2.520, 2.442, 2.380, 2.341},
                                            {2.544, 2.442, 2.378, 2.335, 2.302}}};
    for (uint32_t i = 0; i < 2 * 4 * 5; i++) {
        const bool pruned = i % 2;
        const uint32_t c = 1 + i / 2 % 4;
        const uint32_t d = 2 + i / 8;
        double worst = 0;
        for (uint32_t a = 0; a <= d; a++) {
            worst = fmax(worst, observe_pair(*state, c, a, d - a, pruned).worst[BC_RULE_PAIR]);
        }
        assert_float_equal(worst, number[pruned][c - 1][d - 2], 1e-3);
    }
}

/* The steps on the way to the present node. Without the kernel, the budgets give a child's cost. */
struct lineage {
    struct ancestor {
        int64_t budget;
        double unseen;     /* of its children */
        double unseen_sum; /* of 2.581^-cost over them */
        double own_sum, two_level_sum;
    } at[DEEPEST];
    int64_t rescued; /* steps that pass 2.581 alone, and all of whose children came */
    double worst_sum;
};

static int32_t observe_two_levels(void *user, const bc_step *step)
{
    struct lineage *lineage = user;
    const double sum = sum_over_children(step, 2.581);
    assert_true(step->depth < DEEPEST);
    lineage->at[step->depth] = (struct ancestor){step->budget, 0, sum, sum, 0};
    for (size_t i = 0; i < step->cost_count; i++) {
        lineage->at[step->depth].unseen += step->child_count[i];
    }
    if (step->depth == 0) {
        return 0;
    }
    struct ancestor *parent = &lineage->at[step->depth - 1];
    const double share = pow(2.581, (double)(step->budget - parent->budget));
    parent->two_level_sum += share * fmin(sum, 1);
    parent->unseen_sum -= share;
    parent->unseen--;
    assert_true(parent->unseen >= 0);
    if (parent->unseen == 0) {
        assert_true(fabs(parent->unseen_sum) < 1e-9);
        lineage->rescued += parent->own_sum > 1;
        lineage->worst_sum = fmax(lineage->worst_sum, parent->two_level_sum);
    }
    return 0;
}

/* It also shows that the children that the hook announces are those that the search visits. */
static void two_levels_of_refined_stay_within_2_581(void **state)
{
    struct lineage lineage = {0};
    struct random random = {25};
    use_papers_tree(*state, "refined", false, NULL);
    bc_on_step(*state, observe_two_levels, &lineage);
    for (uint32_t i = 0; i < 600; i++) {
        const struct small small =
            i == 0 ? small_parse("11110/11101/11011/01111")
                   : small_random(&random, 4 + i % 3, 5 + i % 2, 0.5 + i / 2000.0);
        bc_result_free(solved(*state, &small, small_optimum(&small) - 1));
    }
    assert_true(lineage.rescued >= 100);
    assert_true(lineage.worst_sum <= 1);
}

static void the_tree_for_a_no_is_within_the_papers_bound(void **state)
{
    struct random random = {22};
    for (uint32_t i = 0; i < 60; i++) {
        const struct small small = i == 0   ? small_parse("11110/11101/11011/01111")
                                   : i == 1 ? small_parse("1110/1101/1011")
                                            : small_random(&random, 6, 6, 0.4 + i / 150.0);
        const int64_t k = small_optimum(&small) - 1;
        use_papers_tree(*state, i % 3 == 2 ? "basic" : "refined", false, NULL);
        bc_result *result = solved(*state, &small, k);
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_NO);
        assert_true((double)bc_result_statistic(result, "nodes") <=
                    2 * pow(i % 3 == 2 ? 3.237 : 2.581, (double)k));
        bc_result_free(result);
    }
}

static void a_good_start_does_not_shorten_the_papers_tree(void **state)
{
    struct random random = {23};
    const struct small small = small_random(&random, 8, 8, 0.5);
    use_papers_tree(*state, "refined", false, NULL);
    bc_graph *graph = small_graph(*state, &small);
    bc_result *first = solved(*state, &small, BC_MINIMIZE);
    bc_result *second = NULL;
    assert_int_equal(bc_solve_from(*state, graph, BC_MINIMIZE, bc_result_row_clusters(first),
                                   bc_result_col_clusters(first), &second),
                     BC_OK);
    assert_true(bc_result_statistic(first, "nodes") > 100);
    assert_int_equal(bc_result_statistic(second, "nodes"), bc_result_statistic(first, "nodes"));
    bc_result_free(second);
    bc_result_free(first);
    bc_graph_free(graph);
}

static void the_hook_can_stop_at_any_step(void **state)
{
    struct random random = {24};
    const struct small small = small_random(&random, 5, 6, 0.5);
    const int64_t optimum = small_optimum(&small);
    for (struct observer seen = {0}; seen.calls == seen.stop_at;) {
        seen = (struct observer){.stop_at = seen.stop_at + 1};
        use_papers_tree(*state, "refined", false, &seen);
        bc_result *result = solved(*state, &small, BC_MINIMIZE);
        assert_true(seen.calls <= seen.stop_at);
        assert_in_range(optimum, bc_result_lower_bound(result), bc_result_cost(result));
        assert_true(bc_result_stop(result) == BC_STOP_HOOK ||
                    bc_result_outcome(result) == BC_OUTCOME_OPTIMAL);
        bc_result_free(result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(basic_stays_within_3_237),
        CONTEXT_TEST(refined_stays_within_each_steps_number),
        CONTEXT_TEST(the_known_branching_vectors),
        CONTEXT_TEST(degree_pruning_leaves_a_binomial),
        CONTEXT_TEST(the_worst_pair_step_of_each_size),
        CONTEXT_TEST(two_levels_of_refined_stay_within_2_581),
        CONTEXT_TEST(the_tree_for_a_no_is_within_the_papers_bound),
        CONTEXT_TEST(a_good_start_does_not_shorten_the_papers_tree),
        CONTEXT_TEST(the_hook_can_stop_at_any_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
