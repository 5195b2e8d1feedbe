/* Solves under every mix of constraints, pins and objectives, against exhaustive search. */
#include "check/solving.h"
#include "support/allocator.h"
#include "support/mix.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define PROOF_PATH "test_constraints.proof"
#define ROUNDING 1e-15

/* Enough to find the optimum of nearly every small case. */
enum { AMPLE_WORK = 1000000 };

struct puzzle {
    uint64_t seed;
    struct random random;
    struct small small;
    struct tall tall;
    struct mix mix;
    struct question question;
    struct optimum optimum;
    bc_context *context;
    bc_graph *graph;
};

#define REQUIRE(puzzle, holds) ((holds) ? (void)0 : puzzle_fail(puzzle, #holds))

static void puzzle_fail(const struct puzzle *puzzle, const char *claim)
{
    mix_print(&puzzle->small, &puzzle->mix);
    fail_msg("seed %" PRIu64 ", %s: not so: %s. %s", puzzle->seed,
             bc_objective_name(puzzle->question.objective), claim,
             bc_context_error(puzzle->context));
}

static struct small draw_matrix(struct random *random, uint32_t rows, uint32_t cols, bool edits)
{
    const uint32_t kind = rows > 0 && cols > 0 ? random_below(random, 8) : 0;
    struct small small = kind < 3   ? small_random(random, rows, cols, random_unit(random))
                         : kind < 5 ? small_twin_rich(random, rows, cols)
                                    : small_weighted(random, rows, cols, 9);
    /* Up to the limit on all costs, where the fines have no room left. */
    for (uint32_t cell = 0; kind == 7 && edits && cell < rows * cols; cell++) {
        small.weight[cell / cols][cell % cols] *= random_below(random, 2) ? (int64_t)1 << 44 : 1;
    }
    return small;
}

static void set_question(const struct puzzle *puzzle, bc_context *context)
{
    const struct ratio resolution = puzzle->question.resolution;
    char settings[MIX_TEXT_BYTES];
    set_options(context, mix_settings(&puzzle->mix, settings));
    assert_ok(context,
              bc_option_set(context, "objective", bc_objective_name(puzzle->question.objective)));
    assert_ok(context, bc_option_set_real(context, "resolution",
                                          (double)resolution.over / (double)resolution.under));
    assert_ok(context, bc_option_set_int(context, "seed", (int64_t)puzzle->seed));
}

static void puzzle_open(struct puzzle *puzzle, uint64_t seed)
{
    static const struct ratio resolutions[] = {{1, 1}, {1, 2}, {3, 1}};
    struct random *random = &puzzle->random;
    *puzzle = (struct puzzle){.seed = seed, .random = random_stream(seed, 183)};
    puzzle->question = (struct question){objective_in(seed), resolutions[random_below(random, 3)]};
    const uint32_t rows = seed % 50 ? 2 + random_below(random, 4) : random_below(random, 2);
    const uint32_t cols = seed % 70 ? 2 + random_below(random, rows < 5 ? 4 : 3) : 0;
    puzzle->small = draw_matrix(random, rows, cols, objective_in(seed) == BC_OBJECTIVE_EDITS);
    puzzle->mix = mix_random(random, &puzzle->small);
    puzzle->tall = tall_of(&puzzle->small);
    puzzle->optimum = mix_optimum(&puzzle->mix, &puzzle->tall, puzzle->question);
    puzzle->context = context_with("threads=1");
    set_question(puzzle, puzzle->context);
    puzzle->graph = mix_graph(puzzle->context, &puzzle->small, &puzzle->mix);
    REQUIRE(puzzle, puzzle->graph != NULL);
}

static void puzzle_close(struct puzzle *puzzle)
{
    bc_graph_free(puzzle->graph);
    bc_context_free(puzzle->context);
}

static bool counts_edits(const struct puzzle *puzzle)
{
    return puzzle->question.objective == BC_OBJECTIVE_EDITS;
}

static double value_of(struct ratio ratio)
{
    return ratio.under ? (double)ratio.over / (double)ratio.under : 0;
}

static bool is_worse(const struct puzzle *puzzle, struct ratio one, struct ratio other)
{
    return counts_edits(puzzle) ? one.over > other.over : ratio_below(one, other);
}

static bool has_pins(const struct puzzle *puzzle)
{
    return puzzle->mix.pin_count > 0 || bc_graph_pin_count(puzzle->graph) > 0;
}

static struct ratio judge_event(const struct puzzle *puzzle, const bc_solution *event)
{
    const struct labels labels = {event->row_clusters, event->col_clusters};
    const struct ratio best = puzzle->optimum.score;
    REQUIRE(puzzle, mix_is_kept(&puzzle->mix, &puzzle->tall, labels));
    const struct ratio score = mix_score(&puzzle->tall, puzzle->question, labels);
    REQUIRE(puzzle, puzzle->optimum.exists && !is_worse(puzzle, best, score));
    REQUIRE(puzzle, event->score != event->score_bound || !is_worse(puzzle, score, best));
    if (counts_edits(puzzle)) {
        REQUIRE(puzzle, event->cost == score.over && event->lower_bound <= best.over);
    } else {
        REQUIRE(puzzle, fabs(event->score - value_of(score)) <= ROUNDING * fabs(event->score));
        REQUIRE(puzzle, event->score_bound >= value_of(best) - ROUNDING * fabs(value_of(best)));
    }
    return score;
}

static int32_t judge_solution(void *puzzle, const bc_solution *event)
{
    judge_event(puzzle, event);
    return 0;
}

/* Whatever is said must be true. Returns the score; that is the optimum's if there is no result. */
static struct ratio judge(const struct puzzle *puzzle, bc_status status, const bc_result *result)
{
    if (status != BC_OK) {
        REQUIRE(puzzle, status == BC_ERROR_INFEASIBLE
                            ? !puzzle->optimum.exists
                            : status == BC_ERROR_NO_PARTITION && has_pins(puzzle));
        return puzzle->optimum.score;
    }
    const bc_solution answer = {.cost = bc_result_cost(result),
                                .lower_bound = bc_result_lower_bound(result),
                                .row_clusters = bc_result_row_clusters(result),
                                .col_clusters = bc_result_col_clusters(result),
                                .score = bc_result_score(result),
                                .score_bound = bc_result_score_bound(result)};
    REQUIRE(puzzle,
            bc_result_outcome(result) != BC_OUTCOME_OPTIMAL || answer.score == answer.score_bound);
    return judge_event(puzzle, &answer);
}

static bc_status solve_within(const struct puzzle *puzzle, int64_t work, bc_result **result)
{
    assert_ok(puzzle->context, bc_option_set_int(puzzle->context, "work_limit", work));
    return bc_solve(puzzle->context, puzzle->graph, BC_MINIMIZE, result);
}

static void more_work_is_never_worse_and_finds_the_optimum(void **state)
{
    (void)state;
    static const int64_t limits[] = {0, 40000, 100000, AMPLE_WORK};
    int misses = 0;
    for (uint64_t seed = 0; (double)seed < 900 * test_scale(); seed++) {
        struct puzzle puzzle;
        struct ratio last = {0, 0};
        puzzle_open(&puzzle, seed);
        bc_on_solution(puzzle.context, judge_solution, &puzzle);
        set_options(puzzle.context, seed % 2 ? "engine=heuristic" : "engine=auto");
        for (size_t i = 0; i < COUNT_OF(limits); i++) {
            bc_result *result = NULL;
            const bc_status status = solve_within(&puzzle, limits[i], &result);
            const struct ratio score = judge(&puzzle, status, result);
            REQUIRE(&puzzle, last.under == 0 || (result && !is_worse(&puzzle, score, last)));
            last = result ? score : last;
            bc_result_free(result);
        }
        REQUIRE(&puzzle, !puzzle.optimum.exists || last.under > 0);
        misses += puzzle.optimum.exists && is_worse(&puzzle, last, puzzle.optimum.score);
        puzzle_close(&puzzle);
    }
    assert_true(misses <= 1 + 4 * test_scale()); /* about one case in 200 */
}

static void every_small_case_is_proved_and_confirmed(void **state)
{
    (void)state;
    for (uint64_t seed = 0; (double)seed < 1500 * test_scale(); seed++) {
        struct puzzle puzzle;
        bc_result *result = NULL;
        puzzle_open(&puzzle, seed);
        set_options(puzzle.context, seed % 2 ? "proof=" PROOF_PATH : "");
        set_options(puzzle.context, seed % 5 < 2 ? "engine=lp" : "engine=auto");
        const bc_status status = solve_within(&puzzle, 1000 * (int64_t)AMPLE_WORK, &result);
        judge(&puzzle, status, result);
        REQUIRE(&puzzle, result ? result_is_proved(result) : status == BC_ERROR_INFEASIBLE);
        if (result && seed % 2) {
            assert_confirmed(puzzle.context, puzzle.graph, result);
        }
        bc_result_free(result);
        puzzle_close(&puzzle);
    }
    (void)remove(PROOF_PATH);
}

/* The optimum can be reached, and anything better cannot. */
static void ask_question(struct puzzle *puzzle, bool reachable)
{
    const struct ratio best = puzzle->optimum.score;
    const int64_t k = counts_edits(puzzle) ? best.over - !reachable : BC_MINIMIZE;
    bc_result *result = NULL;
    if (!counts_edits(puzzle)) {
        assert_ok(puzzle->context, bc_option_set_real(puzzle->context, "target",
                                                      value_of(best) + (reachable ? -1e-9 : 1e-9)));
    }
    const bc_status status = bc_solve(puzzle->context, puzzle->graph, k, &result);
    judge(puzzle, status, result);
    REQUIRE(puzzle, status == BC_OK);
    const bc_outcome outcome = bc_result_outcome(result);
    REQUIRE(puzzle, outcome == (reachable ? BC_OUTCOME_YES : BC_OUTCOME_NO));
    bc_result_free(result);
}

static void questions_get_true_answers(void **state)
{
    (void)state;
    for (uint64_t seed = 10000; (double)seed < 10000 + 300 * test_scale(); seed++) {
        struct puzzle puzzle;
        puzzle_open(&puzzle, seed);
        const double best = value_of(puzzle.optimum.score);
        assert_ok(puzzle.context,
                  bc_option_set_int(puzzle.context, "work_limit", 1000 * (int64_t)AMPLE_WORK));
        if (puzzle.optimum.exists && best != 0 && (counts_edits(&puzzle) || best < 1)) {
            ask_question(&puzzle, true);
            ask_question(&puzzle, false);
        }
        puzzle_close(&puzzle);
    }
}

static void a_start_is_kept_or_repaired(void **state)
{
    (void)state;
    int repaired = 0;
    for (uint64_t seed = 20000; (double)seed < 20000 + 600 * test_scale(); seed++) {
        struct puzzle puzzle;
        bc_result *result = NULL;
        puzzle_open(&puzzle, seed);
        struct optimum start = puzzle.optimum;
        const struct labels labels = {start.rows, start.cols};
        for (uint32_t changes = random_below(&puzzle.random, 4); changes > 0; changes--) {
            (changes % 2 ? start.rows : start.cols)[random_below(&puzzle.random, 4)] =
                random_below(&puzzle.random, 3);
        }
        const bool kept = mix_is_kept(&puzzle.mix, &puzzle.tall, labels);
        set_options(puzzle.context, "time_limit=0");
        const bc_status status = bc_solve_from(puzzle.context, puzzle.graph, BC_MINIMIZE,
                                               start.rows, start.cols, &result);
        /* Where pins across the sides are all that binds, breaking one is refused. */
        if (status != BC_ERROR_ARGUMENT || tall_keeps_pins(&puzzle.tall, labels)) {
            const struct ratio score = judge(&puzzle, status, result);
            REQUIRE(&puzzle,
                    !kept ||
                        (result && !is_worse(&puzzle, score,
                                             mix_score(&puzzle.tall, puzzle.question, labels))));
        }
        if (result && !kept) {
            assert_notice(puzzle.context, "so it is repaired");
            repaired++;
        }
        bc_result_free(result);
        puzzle_close(&puzzle);
    }
    assert_true(repaired > 0);
}

/* Says whether the allocator failed at all. */
static bool solve_failing(const struct puzzle *puzzle, size_t fail_after)
{
    struct ledger ledger = {.keep_failing = fail_after % 2};
    const bc_allocator allocator = ledger_allocator(&ledger);
    bc_context *context = NULL;
    bc_result *result = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
    set_question(puzzle, context);
    set_options(context, "threads=1 work_limit=100000");
    ledger.fail_at = ledger.calls + fail_after;
    const bc_status status = bc_solve(context, puzzle->graph, BC_MINIMIZE, &result);
    if (status != BC_ERROR_MEMORY || ledger.failures == 0) {
        judge(puzzle, status, result);
    }
    bc_result_free(result);
    bc_context_free(context);
    REQUIRE(puzzle, ledger.live_bytes == 0);
    return ledger.failures > 0;
}

static void any_allocation_can_fail(void **state)
{
    (void)state;
    for (uint64_t seed = 30000; (double)seed < 30000 + 24 * test_scale(); seed++) {
        struct puzzle puzzle;
        puzzle_open(&puzzle, seed);
        for (size_t after = 1; solve_failing(&puzzle, after); after += 1 + after / 200) {
        }
        for (int64_t bytes = 4000; bytes < 60000; bytes += 1500) {
            bc_result *result = NULL;
            assert_ok(puzzle.context, bc_option_set_int(puzzle.context, "memory_limit", bytes));
            const bc_status status = solve_within(&puzzle, 100000, &result);
            if (status != BC_ERROR_MEMORY) {
                judge(&puzzle, status, result);
            }
            bc_result_free(result);
        }
        puzzle_close(&puzzle);
    }
}

/* Too large for exhaustive search, and long enough for the threads to start. */
static void threads_and_cpu_forms_agree(void **state)
{
    (void)state;
    for (uint64_t seed = 0; (double)seed < 9 * test_scale(); seed++) {
        struct puzzle puzzle = {.seed = seed,
                                .random = random_stream(seed, 184),
                                .question = {objective_in(seed), {1, 1}}};
        bc_result *result[2] = {NULL, NULL};
        puzzle.small = small_random(&puzzle.random, SMALL_SIDE, TALL_COLS, 0.3);
        puzzle.mix = mix_random(&puzzle.random, &puzzle.small);
        puzzle.tall = tall_of(&puzzle.small);
        puzzle.context = context_with("threads=1 cpu=scalar");
        set_question(&puzzle, puzzle.context);
        puzzle.graph = mix_graph(puzzle.context, &puzzle.small, &puzzle.mix);
        const bc_status status = solve_within(&puzzle, 20 * (int64_t)AMPLE_WORK, &result[0]);
        set_options(puzzle.context, "threads=3 cpu=auto");
        REQUIRE(&puzzle, solve_within(&puzzle, 20 * (int64_t)AMPLE_WORK, &result[1]) == status);
        if (status == BC_OK) {
            const struct labels labels = {bc_result_row_clusters(result[0]),
                                          bc_result_col_clusters(result[0])};
            REQUIRE(&puzzle, mix_is_kept(&puzzle.mix, &puzzle.tall, labels));
            assert_same_answer(puzzle.graph, result[0], result[1]);
        }
        bc_result_free(result[0]);
        bc_result_free(result[1]);
        puzzle_close(&puzzle);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_work_is_never_worse_and_finds_the_optimum),
        cmocka_unit_test(every_small_case_is_proved_and_confirmed),
        cmocka_unit_test(questions_get_true_answers),
        cmocka_unit_test(a_start_is_kept_or_repaired),
        cmocka_unit_test(any_allocation_can_fail),
        cmocka_unit_test(threads_and_cpu_forms_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
