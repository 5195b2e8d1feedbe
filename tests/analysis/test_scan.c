/* Scans against every partition. */
#include "puzzle.h"

#include <math.h>

/* The score of a partition at x, from the definitions; more is better. For the threshold, the
 * puzzle's weights are the values. */
static double score_at(const struct puzzle *puzzle, const char *over, const uint32_t *label,
                       double x)
{
    const struct small *small = &puzzle->small;
    double strength[MOST_VERTICES] = {0};
    double total = 0;
    double score = 0;
    for (uint32_t i = 0; over[0] == 'r' && i < small->rows * small->cols; i++) {
        const int64_t cell = small->weight[i / small->cols][i % small->cols];
        const double weight = fmax(0, (double)cell);
        strength[i / small->cols] += weight;
        strength[small->rows + i % small->cols] += weight;
        total += weight;
    }
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            const bool inside = label[r] == label[small->rows + c];
            double weight = (double)small->weight[r][c];
            if (over[0] == 'r') {
                const double expected = strength[r] * strength[small->rows + c] / fmax(1, total);
                score += inside * (fmax(0, weight) - x * expected) / fmax(1, total);
                continue;
            }
            /* A value of 0 stands for a missing one. */
            weight = weight == 0 ? 0 : over[0] == 't' ? weight - x : weight < 0 ? -x : weight;
            score -= fmax(0, inside ? -weight : weight);
        }
    }
    return score;
}

enum { MOST_STEPS = 40 };

/* Returns the number of steps. A line that is the best at both ends of a step is so between them.
 */
static size_t check_scan(const struct puzzle *puzzle, const char *over, double from, double to)
{
    bc_tables *tables;
    assert_ok(puzzle->context, bc_scan(puzzle->context, puzzle->graph, over, from, to, &tables));
    const size_t steps = table_named(tables, "steps")->length;
    const double *start = NUMBERS(tables, "steps", "from");
    const double *end = NUMBERS(tables, "steps", "to");
    const double sign = over[0] == 'r' ? 1 : -1;
    assert_in_range(steps, 1, MOST_STEPS);
    assert_true(start[0] == from && end[steps - 1] == to && FACT_OF(tables, "proved") == 1);
    double best[MOST_STEPS + 1];
    for (size_t i = 0; i <= steps; i++) {
        best[i] = -INFINITY;
    }
    uint32_t label[MOST_VERTICES] = {0};
    do {
        const bool allowed = puzzle_allows(puzzle, label);
        for (size_t i = 0; allowed && i <= steps; i++) {
            best[i] = fmax(best[i], score_at(puzzle, over, label, i < steps ? start[i] : to));
        }
    } while (next_partition(label, puzzle->vertices));
    for (size_t i = 0; i < steps; i++) {
        for (uint32_t v = 0; v < puzzle->vertices; v++) {
            label[v] = (uint32_t)NUMBERS(tables, "vertices", "cluster")[i * puzzle->vertices + v];
        }
        assert_true(start[i] < end[i] && (i == 0 || start[i] == end[i - 1]));
        assert_true(puzzle_allows(puzzle, label));
        assert_near(score_at(puzzle, over, label, start[i]), best[i]);
        assert_near(score_at(puzzle, over, label, end[i]), best[i + 1]);
        assert_near(sign * NUMBERS(tables, "steps", "score_from")[i], best[i]);
        assert_near(sign * NUMBERS(tables, "steps", "score_to")[i], best[i + 1]);
        assert_near(NUMBERS(tables, "steps", "biclusters")[i], count_biclusters(puzzle, label));
        /* No breakpoint is idle. */
        assert_true(i == 0 || score_at(puzzle, over, label, start[i - 1]) < best[i - 1]);
    }
    bc_tables_free(tables);
    return steps;
}

static bool is_possible(const struct puzzle *puzzle)
{
    uint32_t label[MOST_VERTICES] = {0};
    while (!puzzle_allows(puzzle, label)) {
        if (!next_partition(label, puzzle->vertices)) {
            return false;
        }
    }
    return true;
}

static void read_as_values(struct puzzle *puzzle)
{
    puzzle->mix.pin_count = 0;
    const struct small *small = &puzzle->small;
    double value[MOST_VERTICES * MOST_VERTICES];
    uint32_t row[COUNT_OF(value)];
    uint32_t col[COUNT_OF(value)];
    uint8_t together[COUNT_OF(value)];
    for (uint32_t i = 0; i < small->rows * small->cols; i++) {
        const int64_t weight = small->weight[i / small->cols][i % small->cols];
        value[i] = weight == 0 ? NAN : (double)weight;
    }
    bc_graph *plain;
    set_options(puzzle->context, "weighted=yes missing=free threshold=3.5 weight_unit=auto");
    assert_ok(puzzle->context,
              bc_graph_from_dense_values(puzzle->context, small->rows, small->cols, value, &plain));
    const size_t pins = bc_graph_pin_count(puzzle->graph);
    bc_graph_pins(puzzle->graph, row, col, together);
    bc_graph_free(puzzle->graph);
    assert_ok(puzzle->context,
              bc_graph_with_pins(puzzle->context, plain, pins, row, col, together, &puzzle->graph));
    bc_graph_free(plain);
}

static void check_scans(const char *over, int64_t scale, double from, double to)
{
    static struct puzzle puzzle;
    struct random random = random_stream(19, (uint64_t)(over[0] + scale));
    const bc_objective objective = over[0] == 'r' ? BC_OBJECTIVE_MODULARITY : BC_OBJECTIVE_EDITS;
    size_t most = 0;
    for (int i = 0; i < 15 + 120 * test_scale(); i++) {
        if (puzzle_draw(&puzzle, &random, objective, 6 + random_below(&random, 3), scale) &&
            is_possible(&puzzle)) {
            if (over[0] == 't') {
                read_as_values(&puzzle);
            }
            const size_t steps = check_scan(&puzzle, over, from, to);
            most = steps > most ? steps : most;
        }
        puzzle_close(&puzzle);
    }
    assert_true(most > 2);
}

static void each_scan_agrees_with_exhaustive_search(void **state)
{
    (void)state;
    check_scans("resolution", 1, 0, 3.1);
    check_scans("insert_cost", 1, 0.1, 4);
    check_scans("threshold", 1, -2.7, 2);
}

static void a_breakpoint_that_does_not_fit_is_proved_on_both_sides(void **state)
{
    (void)state;
    check_scans("resolution", 1000000, 0.3, 2);
}

static void check_counts(const struct puzzle *puzzle)
{
    enum { MOST = 5 };
    struct ratio best[MOST + 1] = {{0}};
    uint32_t label[MOST_VERTICES] = {0};
    bool possible = false;
    do {
        const uint32_t count = count_biclusters(puzzle, label);
        if (count > 0 && puzzle_allows(puzzle, label)) {
            const struct ratio score = puzzle_score(puzzle, label);
            best[count] =
                !best[count].under || ratio_below(best[count], score) ? score : best[count];
            possible = true;
        }
    } while (next_partition(label, puzzle->vertices));
    bc_tables *tables;
    assert_int_equal(bc_scan(puzzle->context, puzzle->graph, "clusters", 1, MOST, &tables),
                     possible ? BC_OK : BC_ERROR_INFEASIBLE);
    size_t step = 0;
    for (uint32_t count = 1; count <= MOST; count++) {
        if (!best[count].under) {
            continue;
        }
        assert_true(step < table_named(tables, "steps")->length && FACT_OF(tables, "proved") == 1);
        for (uint32_t v = 0; v < puzzle->vertices; v++) {
            label[v] =
                (uint32_t)NUMBERS(tables, "vertices", "cluster")[step * puzzle->vertices + v];
        }
        assert_true(puzzle_allows(puzzle, label) && count_biclusters(puzzle, label) == count);
        assert_false(ratio_below(puzzle_score(puzzle, label), best[count]));
        assert_near(NUMBERS(tables, "steps", "from")[step], count);
        assert_near(fabs(NUMBERS(tables, "steps", "score_from")[step++]),
                    fabs(ratio_value(best[count])));
    }
    assert_true(!possible || step == table_named(tables, "steps")->length);
    bc_tables_free(tables);
}

static void each_count_has_its_optimum(void **state)
{
    (void)state;
    static struct puzzle puzzle;
    struct random random = random_stream(19, 5);
    for (int i = 0; i < 20 + 200 * test_scale(); i++) {
        if (puzzle_draw(&puzzle, &random, i % 3, 6 + random_below(&random, 3), 1)) {
            puzzle.mix.clusters = mix_none().clusters;
            set_options(puzzle.context, "clusters=none");
            check_counts(&puzzle);
        }
        puzzle_close(&puzzle);
    }
}

static void assert_scan_refused(const char *settings, const double *values, const char *over,
                                double from, bc_status expected, const char *words)
{
    bc_context *context = context_with(settings);
    bc_graph *graph;
    bc_tables *tables;
    assert_ok(context, bc_graph_from_values(context, 2, 2, 3, (const uint32_t[]){0, 0, 1},
                                            (const uint32_t[]){0, 1, 1}, values, &graph));
    assert_refused(context, bc_scan(context, graph, over, from, 2, &tables), expected, words);
    assert_null(tables);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void a_senseless_scan_says_what_to_ask(void **state)
{
    (void)state;
    const double values[] = {1, 3, 2};
    const bc_status senseless = BC_ERROR_UNSUPPORTED;
    const char *distances = "weighted=yes threshold=0.5";
    assert_scan_refused("", values, "resolution", 1, senseless, "scan insert_cost");
    assert_scan_refused("objective=modularity", values, "threshold", 1, senseless,
                        "scan resolution");
    assert_scan_refused("", values, "threshold", 1, senseless, "--weighted");
    assert_scan_refused(distances, values, "threshold", -1, senseless, "from 0 upwards");
    assert_scan_refused(distances, NULL, "threshold", 0, senseless, "below 1");
    assert_scan_refused(distances, values, "insert_cost", 1, senseless, "scan threshold");
    assert_scan_refused("weighted=yes threshold=2 missing=free", (const double[]){NAN, 3, 2},
                        "threshold", 1, senseless, "that no cell has");
    assert_scan_refused("clusters=2", values, "clusters", 1, BC_ERROR_ARGUMENT,
                        "leave --clusters out");
    assert_scan_refused("", values, "clusters", 0.5, BC_ERROR_ARGUMENT, "whole numbers");
    assert_scan_refused("", values, "seed", 1, BC_ERROR_ARGUMENT, "use resolution");
    assert_scan_refused("", values, "insert_cost", 3, BC_ERROR_ARGUMENT, "to a higher one");
    assert_scan_refused("", values, "insert_cost", 2, BC_ERROR_ARGUMENT, "too narrow");
    assert_scan_refused("", values, "insert_cost", -1, BC_ERROR_ARGUMENT, "below 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_scan_agrees_with_exhaustive_search),
        cmocka_unit_test(a_breakpoint_that_does_not_fit_is_proved_on_both_sides),
        cmocka_unit_test(each_count_has_its_optimum),
        cmocka_unit_test(a_senseless_scan_says_what_to_ask)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
