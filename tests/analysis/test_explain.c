/* Margins, ties and cores against every partition. */
#include "puzzle.h"

#include "analysis/analysis.h"
#include "api/context.h"

#include <math.h>

enum { KEPT = 1, CUT = 2, TIED = 3 };

struct optima {
    struct ratio score;
    int seen[MOST_VERTICES][MOST_VERTICES]; /* by row and column: what the optima do with an edge */
};

static struct optima find_optima(const struct puzzle *puzzle)
{
    struct optima optima = {0};
    uint32_t label[MOST_VERTICES] = {0};
    do {
        const struct ratio score = puzzle_score(puzzle, label);
        if ((optima.score.under && ratio_below(score, optima.score)) ||
            !puzzle_allows(puzzle, label)) {
            continue;
        }
        if (!optima.score.under || ratio_below(optima.score, score)) {
            optima = (struct optima){.score = score};
        }
        for (uint32_t r = 0; r < puzzle->rows; r++) {
            for (uint32_t c = 0; c < puzzle->small.cols; c++) {
                if (puzzle->small.weight[r][c] > 0) {
                    optima.seen[r][c] |= label[r] == label[puzzle->rows + c] ? KEPT : CUT;
                }
            }
        }
    } while (next_partition(label, puzzle->vertices));
    return optima;
}

static void check_cores(const struct puzzle *puzzle, const struct optima *optima,
                        const double *core)
{
    uint32_t first[MOST_VERTICES];
    for (uint32_t v = 0; v < puzzle->vertices; v++) {
        first[v] = v;
    }
    for (uint32_t i = 0; i < MOST_VERTICES * puzzle->rows * puzzle->small.cols; i++) {
        const uint32_t r = i % puzzle->rows;
        const uint32_t c = i / puzzle->rows % puzzle->small.cols;
        uint32_t *other = &first[puzzle->rows + c];
        if (optima->seen[r][c] == KEPT) {
            first[r] = *other = first[r] < *other ? first[r] : *other;
        }
    }
    for (uint32_t v = 0; v < puzzle->vertices; v++) {
        for (uint32_t u = 0; u < v; u++) {
            assert_int_equal(core[u] == core[v], first[u] == first[v]);
        }
    }
}

static size_t check_ties(const struct puzzle *puzzle, const struct optima *optima,
                         const bc_tables *tables)
{
    const double *row = NUMBERS(tables, "tied_edges", "row");
    const double *col = NUMBERS(tables, "tied_edges", "col");
    const size_t listed = table_named(tables, "tied_edges")->length;
    size_t count = 0;
    for (uint32_t r = 0; r < puzzle->rows; r++) {
        for (uint32_t c = 0; c < puzzle->small.cols; c++) {
            if (optima->seen[r][c] == TIED) {
                assert_true(count < listed && row[count] == r && col[count] == c);
                count++;
            }
        }
    }
    assert_int_equal(count, listed);
    assert_true(FACT_OF(tables, "ties_proved") == 1 && FACT_OF(tables, "unique") == (count == 0));
    assert_near(fabs(FACT_OF(tables, "optimum")), fabs(ratio_value(optima->score)));
    check_cores(puzzle, optima, NUMBERS(tables, "vertices", "core"));
    return count;
}

/* NaN if the move is none, or is not allowed. `to` is a label, or -1 for alone. */
static double loss_of_move(const struct puzzle *puzzle, uint32_t *label, uint32_t v, double to)
{
    const uint32_t own = label[v];
    bool is_place = to < 0 && in_bicluster(puzzle, label, v);
    for (uint32_t u = 0; u < puzzle->vertices; u++) {
        is_place |= label[u] == to && own != to && in_bicluster(puzzle, label, u);
    }
    const struct ratio before = puzzle_score(puzzle, label);
    label[v] = to < 0 ? MOST_VERTICES : (uint32_t)to;
    const struct ratio after = puzzle_score(puzzle, label);
    is_place = is_place && puzzle_allows(puzzle, label);
    label[v] = own;
    return !is_place                     ? NAN
           : before.under == after.under ? (double)(before.over - after.over) / (double)after.under
                                         : ratio_value(before) - ratio_value(after);
}

static void check_margins(const struct puzzle *puzzle, uint32_t *label, const bc_tables *tables)
{
    const double *margin = NUMBERS(tables, "vertices", "margin");
    const double *runner_up = NUMBERS(tables, "vertices", "runner_up");
    for (uint32_t v = 0; v < puzzle->vertices; v++) {
        double least = NAN;
        for (int to = -1; to < MOST_VERTICES; to++) {
            least = fmin(least, loss_of_move(puzzle, label, v, to));
        }
        assert_near(margin[v], least);
        assert_int_equal(margin[v] == 0, least == 0);
        assert_near(isnan(runner_up[v]) ? NAN : loss_of_move(puzzle, label, v, runner_up[v]),
                    least);
    }
}

/* Under edits, the ends that are alone pay the rest. */
static void check_parts(const struct puzzle *puzzle, const uint32_t *label, const bc_tables *tables)
{
    double sum = 0;
    assert_int_equal(table_named(tables, "clusters")->length, count_biclusters(puzzle, label));
    for (size_t i = 0; i < table_named(tables, "clusters")->length; i++) {
        sum += NUMBERS(tables, "clusters", "score")[i];
    }
    for (uint32_t r = 0; puzzle->objective == BC_OBJECTIVE_EDITS && r < puzzle->rows; r++) {
        for (uint32_t c = 0; c < puzzle->small.cols; c++) {
            const int alone =
                !in_bicluster(puzzle, label, r) + !in_bicluster(puzzle, label, puzzle->rows + c);
            sum += fmax(0, (double)puzzle->small.weight[r][c]) * alone / 2;
        }
    }
    assert_near(sum, FACT_OF(tables, "score"));
}

/* Returns how many edges are tied. */
static size_t check_result(const struct puzzle *puzzle, const struct optima *optima,
                           bc_result *result)
{
    uint32_t label[MOST_VERTICES];
    uint32_t movers[2];
    bc_tables *tables;
    labels_of(puzzle, result, label);
    assert_ok(puzzle->context, bc_explain(puzzle->context, result, &tables));
    assert_true(bc__count_free_movers(puzzle->context->call.heap, result, movers));
    bc_result_free(result);
    const bool optimal = !ratio_below(puzzle_score(puzzle, label), optima->score);
    const size_t tied = check_ties(puzzle, optima, tables);
    assert_true(FACT_OF(tables, "is_optimal") == optimal);
    assert_true(!optimal || tied > 0 || movers[0] + movers[1] == 0);
    check_margins(puzzle, label, tables);
    check_parts(puzzle, label, tables);
    bc_tables_free(tables);
    return tied;
}

static void check_puzzles(bc_objective objective, int64_t scale, int cases)
{
    static struct puzzle puzzle;
    struct random random = random_stream(19, (uint64_t)(objective + scale));
    int with_ties = 0;
    for (int i = 0; i < 20 + cases * test_scale(); i++) {
        const bool made =
            puzzle_draw(&puzzle, &random, objective, 6 + random_below(&random, 4), scale);
        const struct optima optima = made ? find_optima(&puzzle) : (struct optima){0};
        if (optima.score.under) {
            with_ties += check_result(&puzzle, &optima,
                                      solved(puzzle.context, puzzle.graph, BC_OPTIMIZE)) > 0;
            uint32_t label[MOST_VERTICES];
            for (uint32_t v = 0; v < puzzle.vertices; v++) {
                label[v] = random_below(&random, 3);
            }
            bc_result *given;
            if (puzzle_allows(&puzzle, label)) {
                assert_ok(puzzle.context,
                          bc_result_from_clusters(puzzle.context, puzzle.graph, label,
                                                  label + puzzle.rows, &given));
                check_result(&puzzle, &optima, given);
            }
        }
        puzzle_close(&puzzle);
    }
    assert_true(with_ties > 0);
}

static void every_objective_agrees_with_exhaustive_search(void **state)
{
    (void)state;
    for (bc_objective objective = 0; objective <= BC_OBJECTIVE_EFFICACY; objective++) {
        check_puzzles(objective, 1, 400);
    }
}

static void weights_without_room_to_scale_are_doubted_in_batches(void **state)
{
    (void)state;
    check_puzzles(BC_OBJECTIVE_MODULARITY, 3000000, 150);
    check_puzzles(BC_OBJECTIVE_EDITS, (int64_t)1 << 48, 150);
}

/* Two blocks, and one edge between them. */
static void roles_follow_their_definitions(void **state)
{
    (void)state;
    const struct small small = small_parse("1110/1100/1000/0011/0000");
    bc_context *context = context_with("ties=no");
    bc_graph *graph = small_graph(context, &small);
    bc_result *result;
    bc_tables *tables;
    assert_ok(context, bc_result_from_clusters(context, graph, (const uint32_t[]){0, 0, 0, 1, 2},
                                               (const uint32_t[]){0, 0, 1, 1}, &result));
    assert_ok(context, bc_explain(context, result, &tables));
    const double c[] = {4.0 / 9, 0, 0, 0, 0, 0, 0, 0.5, 0};
    const double z[] = {
        sqrt(1.0 / 3), sqrt(1.0 / 3), -sqrt(4.0 / 3), NAN, NAN, sqrt(0.5), -sqrt(0.5), 0, 0};
    for (size_t v = 0; v < COUNT_OF(c); v++) {
        assert_near(NUMBERS(tables, "vertices", "participation")[v], c[v]);
        assert_near(NUMBERS(tables, "vertices", "within_degree")[v], z[v]);
        assert_true(isnan(NUMBERS(tables, "vertices", "core")[v]));
    }
    assert_near(NUMBERS(tables, "clusters", "density_inside")[0], 5.0 / 6);
    assert_near(NUMBERS(tables, "clusters", "density_outside")[0], 0.1);
    assert_near(NUMBERS(tables, "clusters", "voids")[0], 1);
    assert_true(FACT_OF(tables, "ties_proved") == 0 && isnan(FACT_OF(tables, "unique")));
    bc_tables_free(tables);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_objective_agrees_with_exhaustive_search),
        cmocka_unit_test(weights_without_room_to_scale_are_doubted_in_batches),
        cmocka_unit_test(roles_follow_their_definitions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
