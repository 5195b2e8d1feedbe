/* Watches the paper's refined algorithm search a graph, and compares its growth with 2.581.
 * Usage: branch_statistics FILE [SECONDS] */
#include <biclust.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* Deeper nodes share the last line of their table. No search lives to see so many budgets. */
enum { DEPTHS = 64, ROUNDS = 256 };

/* The engine searches with one budget after another, until one is enough. */
struct round {
    int64_t budget, nodes;
};

struct tally {
    int64_t steps[BC_RULE_PAIR + 1];
    double worst[BC_RULE_PAIR + 1];
    int64_t nodes[DEPTHS];
    struct round round[ROUNDS];
    int rounds;
};

static double sum_over_children(const bc_step *step, double x)
{
    double sum = 0;
    for (size_t i = 0; i < step->cost_count; i++) {
        /* A count can overflow only at a cost so high that the step is far from the worst. */
        if (isfinite(step->child_count[i])) {
            sum += step->child_count[i] * pow(x, -(double)step->child_cost[i]);
        }
    }
    return sum;
}

/* A step's branching number is the x at which x^-cost, summed over its children, is 1. */
static double larger_branching_number(const bc_step *step, double known)
{
    double low = fmax(known, 1);
    if (sum_over_children(step, low + 1e-6) <= 1) {
        return low;
    }
    for (double high = 4; high - low > 1e-7;) {
        const double middle = (low + high) / 2;
        if (sum_over_children(step, middle) > 1) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static int32_t count_step(void *user, const bc_step *step)
{
    struct tally *tally = user;
    if (step->depth == 0) {
        if (tally->rounds == ROUNDS) {
            return 1;
        }
        tally->round[tally->rounds++].budget = step->budget;
    }
    tally->round[tally->rounds - 1].nodes++;
    tally->nodes[step->depth < DEPTHS ? step->depth : DEPTHS - 1]++;
    if (step->rule <= BC_RULE_PAIR) {
        tally->steps[step->rule]++;
        tally->worst[step->rule] = larger_branching_number(step, tally->worst[step->rule]);
    }
    return 0;
}

static void print_tables(const struct tally *tally)
{
    printf("\n%-10s %12s  %s\n", "rule", "steps", "worst branching number");
    for (bc_rule rule = BC_RULE_PATHS; rule <= BC_RULE_PAIR; rule++) {
        printf("%-10s %12" PRId64, bc_rule_name(rule), tally->steps[rule]);
        if (rule != BC_RULE_PATHS && tally->steps[rule] > 0) {
            printf("  %.3f", tally->worst[rule]);
        }
        printf("\n");
    }
    printf("\n%-10s %12s\n", "depth", "nodes");
    for (int depth = 0; depth < DEPTHS && tally->nodes[depth] > 0; depth++) {
        printf("%2d%-8s %12" PRId64 "\n", depth, depth == DEPTHS - 1 ? " or more" : "",
               tally->nodes[depth]);
    }
    printf("\n%-10s %12s\n", "budget", "nodes");
    for (int i = 0; i < tally->rounds; i++) {
        printf("%-10" PRId64 " %12" PRId64 "%s\n", tally->round[i].budget, tally->round[i].nodes,
               i + 1 == tally->rounds ? "  (not the whole tree)" : "");
    }
}

/* Over the later half of the whole trees: the first ones are too small to show a trend. */
static void print_growth(const struct tally *tally)
{
    if (tally->rounds < 3) {
        printf("\ngrowth per edit: too few whole trees to measure (the paper's bound is 2.581)\n");
        return;
    }
    const struct round *last = &tally->round[tally->rounds - 2];
    const struct round *first = &tally->round[(tally->rounds - 2) / 2];
    const double growth =
        pow((double)last->nodes / (double)first->nodes, 1 / (double)(last->budget - first->budget));
    printf("\ngrowth per edit: %.3f (the paper's bound is 2.581)\n", growth);
}

static void print_answer(const bc_result *result)
{
    if (bc_result_outcome(result) == BC_OUTCOME_OPTIMAL) {
        printf("%" PRId64 " edits, proved", bc_result_cost(result));
    } else {
        printf("between %" PRId64 " and %" PRId64 " edits (%s)", bc_result_lower_bound(result),
               bc_result_cost(result), bc_stop_name(bc_result_stop(result)));
    }
    printf("; the kernel forced %" PRId64 ", and the budgets count the rest\n",
           bc_result_statistic(result, "forced_cost"));
}

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 3) {
        fprintf(stderr, "usage: branch_statistics FILE [SECONDS]\n");
        return 2;
    }
    bc_context *context = NULL;
    if (bc_context_new(NULL, &context) != BC_OK) {
        fprintf(stderr, "branch_statistics: out of memory\n");
        return 1;
    }
    struct tally tally = {0};
    bc_on_step(context, count_step, &tally);

    bc_graph *graph = NULL;
    bc_result *result = NULL;
    const int failed = bc_option_set(context, "engine", "refined") != BC_OK ||
                       bc_option_set(context, "branch_bounds", "no") != BC_OK ||
                       bc_option_set(context, "time_limit", argc > 2 ? argv[2] : "2") != BC_OK ||
                       bc_graph_read_file(context, argv[1], &graph) != BC_OK ||
                       bc_solve(context, graph, BC_MINIMIZE, &result) != BC_OK;
    if (failed) {
        fprintf(stderr, "branch_statistics: %s\n", bc_context_error(context));
    } else {
        print_answer(result);
        print_tables(&tally);
        print_growth(&tally);
    }
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
    return failed;
}
