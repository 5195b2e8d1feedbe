/* The null models against counting, and the test against exhaustive search. */
#include "puzzle.h"

#include "analysis/nulls.h"
#include "api/context.h"

#include <math.h>
#include <string.h>

struct source {
    struct run run;
    struct meter meter;
    struct arena arena;
    struct nulls nulls;
};

static void open_source(struct source *source, const struct puzzle *puzzle, enum null_model model)
{
    struct call *call = &puzzle->context->call;
    source->arena = bc__arena_open(call->heap);
    assert_int_equal(bc__run_begin(&source->run, call, false), BC_OK);
    assert_true(bc__team_begin(&source->meter, &source->run));
    assert_true(
        bc__nulls_open(&source->nulls, &source->arena, puzzle->graph, model, &source->meter));
}

static void close_source(struct source *source)
{
    assert_true(bc__team_end(&source->meter));
    bc__arena_close(&source->arena);
}

static void draw(struct source *source, uint64_t number, struct small *out)
{
    bc_graph *graph = bc__draw_null(&source->nulls, number, &source->meter);
    assert_non_null(graph);
    for (uint32_t r = 0; r < out->rows; r++) {
        for (uint32_t c = 0; c < out->cols; c++) {
            out->weight[r][c] = bc_graph_weight(graph, r, c);
        }
    }
    bc_graph_free(graph);
}

/* What the model keeps of a row, or of a column, as a number that no order of its cells changes. */
static uint64_t kept_of(const struct small *small, enum null_model model, bool of_col, uint32_t at)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < (of_col ? small->rows : small->cols); i++) {
        const int64_t weight = of_col ? small->weight[i][at] : small->weight[at][i];
        sum += model <= NULL_TOTALS                ? (uint64_t)(weight > 0 ? weight : 0)
               : of_col == (model == NULL_SHUFFLE) ? hash_mix((uint64_t)weight)
                                                   : 0;
    }
    return sum;
}

static bool keeps_margins(const struct small *a, const struct small *b, enum null_model model)
{
    for (uint32_t v = 0; v < a->rows + a->cols; v++) {
        const uint32_t at = v < a->rows ? v : v - a->rows;
        if (kept_of(a, model, v >= a->rows, at) != kept_of(b, model, v >= a->rows, at)) {
            return false;
        }
    }
    return true;
}

/* Cells are digits in this base: 0 for a non-edge, or else the weight. */
enum { BASE = 4, SIDE = 3, CODES = 1 << (2 * SIDE * SIDE), DRAWS = 6000 };

static void decode(uint32_t code, struct small *out)
{
    for (uint32_t i = 0; i < SIDE * SIDE; i++, code /= BASE) {
        out->weight[i / SIDE][i % SIDE] = code % BASE ? (int64_t)(code % BASE) : -1;
    }
}

static uint32_t encode(const struct small *small)
{
    uint32_t code = 0;
    for (uint32_t i = SIDE * SIDE; i-- > 0;) {
        const int64_t weight = small->weight[i / SIDE][i % SIDE];
        code = BASE * code + (uint32_t)(weight > 0 ? weight : 0);
    }
    return code;
}

/* All matrices are as likely; but tables of counts are as likely as their ways to pair the units.
 */
static double odds_of(const struct small *small, enum null_model model)
{
    static const double factorial[BASE] = {1, 1, 2, 6};
    double odds = 1;
    for (uint32_t code = encode(small); code > 0; code /= BASE) {
        odds /= model == NULL_TOTALS ? factorial[code % BASE] : 1;
        odds *= model != NULL_DEGREES || code % BASE < 2;
    }
    return odds;
}

static void check_uniform(enum null_model model, const int64_t cells[SIDE * SIDE])
{
    static struct puzzle puzzle;
    static struct small sample;
    static uint16_t seen[CODES];
    static double odds[CODES];
    puzzle = (struct puzzle){.small = {SIDE, SIDE, .pin = {{0}}},
                             .mix = mix_none(),
                             .objective = BC_OBJECTIVE_MODULARITY,
                             .resolution = {1, 1}};
    for (uint32_t i = 0; i < SIDE * SIDE; i++) {
        puzzle.small.weight[i / SIDE][i % SIDE] = cells[i] ? cells[i] : -1;
    }
    assert_true(puzzle_open(&puzzle));
    struct source source;
    open_source(&source, &puzzle, model);
    sample = puzzle.small;
    memset(seen, 0, sizeof seen);
    for (uint64_t number = 0; number < DRAWS; number++) {
        draw(&source, number, &sample);
        assert_true(keeps_margins(&sample, &puzzle.small, model) && odds_of(&sample, model) > 0);
        seen[encode(&sample)]++;
    }
    double total = 0;
    for (uint32_t code = 0; code < CODES; code++) {
        decode(code, &sample);
        total += odds[code] =
            keeps_margins(&sample, &puzzle.small, model) ? odds_of(&sample, model) : 0;
    }
    double freedom = -1;
    double chi_square = 0;
    for (uint32_t code = 0; code < CODES; code++) {
        const double expected = DRAWS * odds[code] / total;
        freedom += expected > 0;
        chi_square += expected > 0 ? pow(seen[code] - expected, 2) / expected : 0;
    }
    print_message("%s: chi-square %.1f on %.0f degrees of freedom\n", bc__null_name(model),
                  chi_square, freedom);
    assert_true(freedom >= 4 && chi_square < freedom + 4 * sqrt(2 * freedom));
    close_source(&source);
    puzzle_close(&puzzle);
}

static void each_model_draws_as_counting_says(void **state)
{
    (void)state;
    check_uniform(NULL_DEGREES, (const int64_t[]){1, 1, 0, 1, 0, 1, 0, 1, 0});
    check_uniform(NULL_TOTALS, (const int64_t[]){2, 1, 0, 0, 1, 1, 1, 0, 1});
    check_uniform(NULL_SHUFFLE, (const int64_t[]){2, 1, 0, 3, 1, 1, 0, 0, 0});
    check_uniform(NULL_SHUFFLE_ROWS, (const int64_t[]){2, 1, 0, 3, 1, 1, 0, 0, 2});
}

static enum null_model model_of(const bc_tables *tables)
{
    enum null_model model = NULL_DEGREES;
    while (strcmp(bc__null_name(model), column_named(tables, "facts", "null")->texts[0]) != 0) {
        model++;
    }
    return model;
}

static double optimum_of(const struct puzzle *puzzle)
{
    double best = -INFINITY;
    uint32_t label[MOST_VERTICES] = {0};
    do {
        best = puzzle_allows(puzzle, label) ? fmax(best, ratio_value(puzzle_score(puzzle, label)))
                                            : best;
    } while (next_partition(label, puzzle->vertices));
    return best;
}

enum { SAMPLES = 6 };

static void check_samples(struct puzzle *puzzle, const bc_tables *tables, bool finishes)
{
    static struct puzzle sample;
    const double sign = puzzle->objective == BC_OBJECTIVE_EDITS ? -1 : 1;
    const double observed = optimum_of(puzzle);
    struct source source;
    open_source(&source, puzzle, model_of(tables));
    double reached = 0;
    for (uint64_t number = 0; number < SAMPLES; number++) {
        sample = *puzzle;
        draw(&source, number, &sample.small);
        assert_true(keeps_margins(&sample.small, &puzzle->small, model_of(tables)));
        assert_true(puzzle_open(&sample));
        const double optimum = optimum_of(&sample);
        assert_true(sign * NUMBERS(tables, "samples", "score")[number] <= optimum);
        assert_true(sign * NUMBERS(tables, "samples", "bound")[number] >= optimum);
        reached += optimum >= observed;
        puzzle_close(&sample);
    }
    const double p = (1 + reached) / (1 + SAMPLES);
    assert_true(FACT_OF(tables, "p_value_low") <= p && p <= FACT_OF(tables, "p_value"));
    assert_true(!finishes || FACT_OF(tables, "undecided") == 0);
    close_source(&source);
}

static void the_true_p_lies_between_the_two(void **state)
{
    (void)state;
    static struct puzzle puzzle;
    struct random random = random_stream(19, 2);
    double undecided = 0;
    for (int i = 0; i < 30 + 200 * test_scale(); i++) {
        if (puzzle_draw(&puzzle, &random, i % 3, 7, 1) && optimum_of(&puzzle) > -INFINITY) {
            bc_result *result = solved(puzzle.context, puzzle.graph, BC_OPTIMIZE);
            bc_tables *tables;
            set_options(puzzle.context, i % 2 ? "samples=6" : "samples=6 work_limit=1");
            assert_ok(puzzle.context, bc_test(puzzle.context, result, &tables));
            check_samples(&puzzle, tables, i % 2);
            undecided += FACT_OF(tables, "undecided");
            bc_tables_free(tables);
            bc_result_free(result);
        }
        puzzle_close(&puzzle);
    }
    assert_true(undecided > 0);
}

static void noise_is_rarely_significant(void **state)
{
    (void)state;
    struct random random = random_stream(19, 3);
    bc_context *context = context_with("objective=modularity samples=19");
    const int runs = (int)(30 + 70 * test_scale());
    int significant = 0;
    for (int run = 0; run < runs; run++) {
        /* Given its degrees, a matrix of independent cells is any of those that have them. */
        const struct small small = small_random(&random, 7, 8, 0.35);
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = solved(context, graph, BC_OPTIMIZE);
        bc_tables *tables;
        assert_ok(context, bc_option_set_int(context, "seed", run));
        assert_ok(context, bc_test(context, result, &tables));
        significant += FACT_OF(tables, "p_value") <= 0.05;
        bc_tables_free(tables);
        bc_result_free(result);
        bc_graph_free(graph);
    }
    assert_true(significant <= 0.05 * runs + 3 * sqrt(0.05 * runs));
    bc_context_free(context);
}

static bc_tables *tested(const bc_result *result, const char *settings)
{
    bc_context *context = context_with(settings);
    bc_tables *tables;
    assert_ok(context, bc_test(context, result, &tables));
    bc_context_free(context);
    return tables;
}

static void threads_and_parts_change_nothing(void **state)
{
    (void)state;
    bc_context *context = context_with("objective=modularity");
    bc_graph *graph = random_square(context, 12, 0.3);
    bc_result *result = solved(context, graph, BC_OPTIMIZE);
    bc_tables *whole = tested(result, "samples=10 threads=3");
    bc_tables *part[] = {tested(result, "samples=5"), tested(result, "samples=5 first_sample=5")};
    double score[10];
    double bound[10];
    for (size_t i = 0; i < 10; i++) {
        score[i] = NUMBERS(part[i / 5], "samples", "score")[i % 5];
        bound[i] = NUMBERS(part[i / 5], "samples", "bound")[i % 5];
    }
    bc_tables *joined;
    assert_ok(context, bc_test_join(context, result, 10, score, bound, BC_STOP_FINISHED, &joined));
    assert_memory_equal(score, NUMBERS(whole, "samples", "score"), sizeof score);
    assert_memory_equal(bound, NUMBERS(whole, "samples", "bound"), sizeof bound);
    assert_true(FACT_OF(joined, "z") == FACT_OF(whole, "z"));
    assert_true(FACT_OF(joined, "p_value") == FACT_OF(whole, "p_value"));
    bc_tables_free(joined);
    set_options(context, "null=totals objective=edits");
    bc_result_free(result);
    result = solved(context, graph, BC_OPTIMIZE);
    assert_refused(context, bc_test(context, result, &joined), BC_ERROR_UNSUPPORTED,
                   "--null degrees");
    bc_tables_free(whole);
    bc_tables_free(part[0]);
    bc_tables_free(part[1]);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_model_draws_as_counting_says),
                                       cmocka_unit_test(the_true_p_lies_between_the_two),
                                       cmocka_unit_test(noise_is_rarely_significant),
                                       cmocka_unit_test(threads_and_parts_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
