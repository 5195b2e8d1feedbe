/* New rows against trying each place, and partitions by name. */
#include "puzzle.h"

#include <math.h>
#include <string.h>

/* With the last row in a cluster, or alone; NaN if that is not allowed. Modularity keeps the totals
 * of `solved`. */
static double score_with(const struct puzzle *puzzle, const struct puzzle *solved_one,
                         uint32_t *label, double place)
{
    const uint32_t last = puzzle->rows - 1;
    label[last] = place < 0 ? MOST_VERTICES : (uint32_t)place;
    if (!puzzle_allows(puzzle, label)) {
        return NAN;
    }
    if (puzzle->objective != BC_OBJECTIVE_MODULARITY) {
        return ratio_value(puzzle_score(puzzle, label));
    }
    double sums[2][2] = {{0, 0},
                         {0, 0}}; /* of the solved cells and of the row's: all, and inside */
    for (uint32_t c = 0; c < puzzle->small.cols; c++) {
        for (uint32_t r = 0; r <= solved_one->rows; r++) {
            const bool own = r == solved_one->rows;
            const double weight = fmax(0, (double)puzzle->small.weight[own ? last : r][c]);
            sums[own][0] += weight;
            sums[own][1] += label[puzzle->rows + c] == label[last] ? weight : 0;
        }
    }
    return (sums[1][1] - ratio_value(puzzle->resolution) * sums[1][0] * sums[0][1] / sums[0][0]) /
           sums[0][0];
}

static void check_offers(const struct puzzle *puzzle, const struct puzzle *solved_one,
                         const bc_result *result, bc_tables *tables)
{
    const uint32_t last = puzzle->rows - 1;
    uint32_t label[MOST_VERTICES];
    memcpy(label, bc_result_row_clusters(result), last * sizeof *label);
    memcpy(label + puzzle->rows, bc_result_col_clusters(result),
           puzzle->small.cols * sizeof *label);
    double best = score_with(puzzle, solved_one, label, -1);
    double next = NAN;
    for (uint32_t place = 0; place < MOST_VERTICES; place++) {
        label[last] = MOST_VERTICES;
        bool exists = false;
        for (uint32_t r = 0; r < last; r++) {
            exists |= label[r] == place && in_bicluster(puzzle, label, r);
        }
        const double score = exists ? score_with(puzzle, solved_one, label, place) : NAN;
        next = isnan(best) || isnan(score) ? next : fmax(next, fmin(best, score));
        best = fmax(best, score);
    }
    assert_true(FACT_OF(tables, "new_rows") == 1 && FACT_OF(tables, "new_cols") == 0);
    assert_near(score_with(puzzle, solved_one, label, NUMBERS(tables, "vertices", "cluster")[last]),
                best);
    assert_near(NUMBERS(tables, "vertices", "margin")[last], best - next);
    bc_tables_free(tables);
}

static bc_tables *partition_from(bc_context *context, const char *text)
{
    bc_tables *tables;
    assert_ok(context, bc_partition_read_memory(context, text, strlen(text), "text", &tables));
    return tables;
}

static void check_new_row(const struct puzzle *puzzle, const struct puzzle *old)
{
    bc_context *context = puzzle->context;
    bc_result *result = solved(old->context, old->graph, BC_OPTIMIZE);
    bc_tables *tables;
    bc_buffer *saved;
    set_options(context, "place=new");
    assert_ok(context, bc_predict(context, result, puzzle->graph, &tables));
    check_offers(puzzle, old, result, tables);
    assert_ok(context, bc_result_write_memory(context, result, "json", &saved));
    bc_tables *known = partition_from(context, bc_buffer_data(saved));
    assert_ok(context, bc_extend(context, known, puzzle->graph, &tables));
    check_offers(puzzle, puzzle, result, tables);
    bc_tables_free(known);
    bc_buffer_free(saved);
    bc_result_free(result);
}

static bool is_possible(const struct puzzle *puzzle)
{
    bc_result *result;
    const bool possible = bc_solve(puzzle->context, puzzle->graph, BC_OPTIMIZE, &result) == BC_OK;
    bc_result_free(result);
    return possible && bc_graph_edge_count(puzzle->graph) > 0;
}

static void a_new_row_takes_its_best_offer(void **state)
{
    (void)state;
    static struct puzzle puzzle;
    static struct puzzle old;
    struct random random = random_stream(19, 4);
    for (int i = 0; i < 30 + 600 * test_scale(); i++) {
        if (puzzle_draw(&puzzle, &random, i % 3, MOST_VERTICES, 1)) {
            old = puzzle;
            old.small.rows--;
            old.mix.pin_count = 0;
            for (uint32_t p = 0; p < puzzle.mix.pin_count; p++) {
                const struct side_pin pin = puzzle.mix.pin[p];
                if (pin.side == 1 || (pin.one < old.small.rows && pin.other < old.small.rows)) {
                    old.mix.pin[old.mix.pin_count++] = pin;
                }
            }
            if (puzzle_open(&old) && is_possible(&old)) {
                check_new_row(&puzzle, &old);
            }
            puzzle_close(&old);
        }
        puzzle_close(&puzzle);
    }
}

static void partitions_are_compared_by_name(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    bc_tables *first = partition_from(context, "name,side,cluster\na,row,0\nb,row,0\nc,row,1\n"
                                               "d,row,2\ne,row,2\na,col,0\n");
    bc_tables *second =
        partition_from(context, "sample\tclass\nd\ty\nc\ty\nz\ty\nb\tx\na\tx\ne\tNA\n");
    bc_tables *lone = partition_from(context, "a;-1\nb;-1\n");
    bc_tables *others = partition_from(context, "{\"row_clusters\": [0], \"col_clusters\": [0]}");
    bc_tables *tables;
    assert_ok(context, bc_compare(context, first, second, &tables));
    assert_near(FACT_OF(tables, "ari"), 4.0 / 7);
    assert_near(FACT_OF(tables, "nmi"), 0.8);
    assert_true(FACT_OF(tables, "shared") == 4 && FACT_OF(tables, "only_first") == 2 &&
                FACT_OF(tables, "only_second") == 1);
    assert_int_equal(table_named(tables, "matches")->length, 1);
    assert_string_equal(column_named(tables, "matches", "second")->texts[0], "x");
    bc_tables *wrong;
    assert_refused(context, bc_compare(context, tables, first, &wrong), BC_ERROR_ARGUMENT,
                   "must come from");
    bc_tables_free(tables);
    assert_ok(context, bc_compare(context, lone, second, &tables));
    assert_near(FACT_OF(tables, "ari"), 0);
    assert_refused(context, bc_compare(context, others, second, &wrong), BC_ERROR_ARGUMENT,
                   "share no");
    assert_refused(context, bc_partition_read_memory(context, "{}", 2, NULL, &wrong),
                   BC_ERROR_FORMAT, "row_clusters");
    bc_tables *all[] = {first, second, lone, others, tables};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        bc_tables_free(all[i]);
    }
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_new_row_takes_its_best_offer),
                                       cmocka_unit_test(partitions_are_compared_by_name)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
