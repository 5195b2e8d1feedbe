/* Proofs made by hand, for what the checker decides by itself: constraints, twins and chains. */
#include "check/bytes.h"
#include "check/check.h"
#include "support/calls.h"
#include "support/mix.h"

#include <string.h>

enum { ROOM = 1024, FREE = 0, CONSTRAINED = 1, TRIVIAL = 0, CHAIN = 7, CASES = 8, WALK = 9 };

struct draft {
    int64_t at[ROOM];
    size_t count;
};

static void put_all(struct draft *draft, const int64_t *numbers, size_t count)
{
    assert_true(draft->count + count <= ROOM);
    memcpy(draft->at + draft->count, numbers, count * sizeof *numbers);
    draft->count += count;
}

#define PUT(draft, ...)                                                                            \
    put_all(draft, (const int64_t[]){__VA_ARGS__}, COUNT_OF(((const int64_t[]){__VA_ARGS__})))

static void put_instance(struct draft *draft, const struct tall *tall)
{
    PUT(draft, tall->rows, tall->cols, 1, '1', 1);
    for (uint32_t r = 0; r < tall->rows; r++) {
        PUT(draft, tall->cols);
        for (uint32_t c = 0; c < tall->cols; c++) {
            PUT(draft, 1, tall->weight[r][c]);
        }
    }
    int64_t *pins = &draft->at[draft->count];
    PUT(draft, 0);
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            if (tall->pin[r][c]) {
                PUT(draft, r, c, tall->pin[r][c] > 0);
                ++*pins;
            }
        }
    }
}

static void put_limits(struct draft *draft, struct limits limits)
{
    PUT(draft, limits.least, limits.most == MIX_OPEN ? 0 : limits.most);
}

/* All up to the argument, for edits. */
static struct draft claim(const struct tall *tall, const struct mix *mix, const uint32_t *label,
                          int64_t bound)
{
    struct draft draft = {0};
    put_instance(&draft, tall);
    PUT(&draft, mix->pin_count);
    for (const struct side_pin *pin = mix->pin; pin < mix->pin + mix->pin_count; pin++) {
        const int64_t first = pin->side ? tall->rows : 0;
        PUT(&draft, first + min(pin->one, pin->other), first + max(pin->one, pin->other),
            pin->together);
    }
    put_limits(&draft, mix->clusters);
    for (int side = 0; side < 2; side++) {
        put_limits(&draft, mix->size[side]);
        PUT(&draft, mix->assigned[side]);
    }
    for (uint32_t v = 0; v < tall->rows + tall->cols; v++) {
        PUT(&draft, label[v]);
    }
    PUT(&draft, EDITS, 0, 1, -1, tall_cost(tall, (struct labels){label, label + tall->rows}), 1,
        bound, 1);
    return draft;
}

static const char *refusal_of(struct draft draft)
{
    return verdict_on_numbers((struct numbers){draft.at, draft.count, 2}).refusal;
}

/* Vertex `twin` joins the one before it, unless it is 0. */
static struct draft argued(struct draft draft, uint32_t vertices, uint32_t twin, int64_t kind)
{
    PUT(&draft, CONSTRAINED);
    for (uint32_t v = 0; v < vertices; v++) {
        PUT(&draft, v > 0 && v == twin);
    }
    PUT(&draft, kind);
    return draft;
}

struct sample {
    struct random random;
    struct tall tall;
    struct mix mix;
    uint32_t vertices, label[2 * SMALL_SIDE];
    bool possible;
};

static void label_optimum(struct sample *sample)
{
    const struct optimum best = mix_optimum(&sample->mix, &sample->tall, (struct question){0});
    sample->possible = best.exists;
    for (uint32_t v = 0; v < sample->vertices; v++) {
        const bool is_row = v < sample->tall.rows;
        const uint32_t own = is_row ? best.rows[v] : best.cols[v - sample->tall.rows];
        sample->label[v] = own < sample->vertices ? own : sample->vertices - 1 - is_row;
    }
}

/* Its first two rows are twins, and so are its first two columns. */
static void draw_sample(struct sample *sample, uint64_t seed)
{
    sample->random = random_stream(seed, 2);
    const uint32_t rows = 2 + random_below(&sample->random, 3);
    struct small small =
        small_random(&sample->random, rows, 2 + random_below(&sample->random, 3), 0.5);
    memcpy(small.weight[1], small.weight[0], sizeof small.weight[0]);
    for (uint32_t r = 0; r < rows; r++) {
        small.weight[r][1] = small.weight[r][0];
    }
    sample->mix = mix_random(&sample->random, &small);
    sample->tall = tall_of(&small);
    sample->vertices = small.rows + small.cols;
    label_optimum(sample);
}

static uint64_t cases(double count)
{
    return (uint64_t)(count * test_scale()) + 50;
}

static void a_partition_is_accepted_just_when_it_keeps_them(void **state)
{
    (void)state;
    static struct sample it;
    for (uint64_t seed = 0; seed < cases(600); seed++) {
        draw_sample(&it, seed);
        for (int round = 0; round < 5; round++) {
            const struct draft draft = claim(&it.tall, &it.mix, it.label, 0);
            assert_int_equal(
                !refusal_of(argued(draft, it.vertices, 0, TRIVIAL)),
                mix_is_kept(&it.mix, &it.tall, (struct labels){it.label, it.label + it.tall.rows}));
            it.label[random_below(&it.random, it.vertices)] = random_below(&it.random, it.vertices);
        }
    }
}

static struct interval interval_of(struct limits limits, int64_t least)
{
    return (struct interval){max(least, limits.least),
                             limits.most == MIX_OPEN ? LARGEST : limits.most};
}

static struct limits limits_of(struct interval interval)
{
    return (struct limits){(uint32_t)interval.least, (uint32_t)interval.most};
}

static struct mix tightened(const struct sample *sample)
{
    struct mix mix = sample->mix;
    struct constraints constraints = {
        .clusters = interval_of(mix.clusters, 0),
        .size = {interval_of(mix.size[0], 1), interval_of(mix.size[1], 1)},
        .assigned = {mix.assigned[0], mix.assigned[1]}};
    int64_t label[2 * SMALL_SIDE] = {0};
    for (uint32_t v = 0; v < sample->vertices; v++) {
        label[v] = sample->label[v];
    }
    check_constraints(&constraints,
                      &(struct verdict){.rows = sample->tall.rows, .cols = sample->tall.cols},
                      label);
    mix.clusters = limits_of(constraints.clusters);
    for (int side = 0; side < 2; side++) {
        mix.size[side] = limits_of(constraints.size[side]);
        mix.assigned[side] = constraints.assigned[side];
    }
    return mix;
}

/* The optima of other weights are other partitions that keep them. */
static void tightening_loses_no_partition(void **state)
{
    (void)state;
    static struct sample it;
    for (uint64_t seed = 0; seed < cases(400); seed++) {
        draw_sample(&it, seed);
        const struct mix tight = it.possible ? tightened(&it) : it.mix;
        for (int round = 0; it.possible && round < 4; round++) {
            for (uint32_t cell = 0; cell < it.tall.rows * it.tall.cols; cell++) {
                it.tall.weight[cell / it.tall.cols][cell % it.tall.cols] =
                    (int64_t)random_below(&it.random, 5) - 1 - round;
            }
            label_optimum(&it);
            assert_true(
                mix_is_kept(&tight, &it.tall, (struct labels){it.label, it.label + it.tall.rows}));
        }
    }
}

static bool may_merge(const struct sample *sample, bool of_cols)
{
    const struct mix mix = tightened(sample);
    const uint32_t size[] = {sample->tall.rows, sample->tall.cols};
    bool may = mix.pin_count == 0 && mix.clusters.least == 0;
    for (int side = 0; side < 2; side++) {
        may &=
            !mix.assigned[side] && mix.size[side].least == 1 && mix.size[side].most == size[side];
    }
    for (uint32_t i = 0; i < 2 * size[!of_cols]; i++) {
        may &= !sample->tall.pin[of_cols ? i / 2 : i % 2][of_cols ? i % 2 : i / 2];
    }
    return may;
}

static void twins_merge_only_under_a_mere_cap(void **state)
{
    (void)state;
    static struct sample it;
    int merged = 0;
    for (uint64_t seed = 0; seed < cases(1500); seed++) {
        draw_sample(&it, seed);
        for (uint32_t of_cols = 0; it.possible && of_cols < 2; of_cols++) {
            const struct draft draft = claim(&it.tall, &it.mix, it.label, 0);
            const bool accepted =
                !refusal_of(argued(draft, it.vertices, of_cols * it.tall.rows + 1, TRIVIAL));
            assert_int_equal(accepted, may_merge(&it, of_cols));
            merged += accepted;
        }
    }
    assert_true(merged > 0);
}

/* The highest bound that the checker takes, or -1. */
static int64_t bound_as_chain(const struct tall *tall, uint32_t twin)
{
    const uint32_t label[2 * SMALL_SIDE] = {0};
    const struct mix none = mix_none();
    int64_t bound = -1;
    while (!refusal_of(
        argued(claim(tall, &none, label, bound + 1), tall->rows + tall->cols, twin, CHAIN))) {
        bound++;
    }
    return bound;
}

static void a_chain_gives_a_true_bound(void **state)
{
    (void)state;
    static struct tall tall;
    for (uint64_t seed = 0; seed < cases(2000); seed++) {
        struct random random = random_stream(seed, 7);
        const uint32_t rows = 1 + random_below(&random, 4);
        struct small small = small_random(&random, rows, 1 + random_below(&random, 4), 0.55);
        small.weight[0][0] *= seed % 3 == 0 ? random_below(&random, 4) : 1;
        tall = tall_of(&small);
        assert_true(bound_as_chain(&tall, seed % 4 == 0) <= tall_least_cost(&tall));
    }
    const struct small cycle = small_parse("1100/0110/0011/1001");
    tall = tall_of(&cycle);
    assert_int_equal(bound_as_chain(&tall, 0), 3);
}

/* The certificate would show that the matrix needs one more edit than it does, but for one rule. */
static void assert_forgery(const char *matrix, uint32_t cap, const char *refusal,
                           const int64_t *certificate, size_t count)
{
    const struct small small = small_parse(matrix);
    const struct tall tall = tall_of(&small);
    const uint32_t label[2 * SMALL_SIDE] = {0};
    struct mix mix = mix_none();
    mix.clusters.most = cap;
    const int64_t least_cost = mix_optimum(&mix, &tall, (struct question){0}).score.over;
    struct draft draft =
        argued(claim(&tall, &mix, label, least_cost + 1), tall.rows + tall.cols, 0, *certificate);
    put_all(&draft, certificate + 1, count - 1);
    const char *why = refusal_of(draft);
    assert_true(why && strstr(why, refusal));
}

#define ASSERT_FORGERY(matrix, cap, refusal, ...)                                                  \
    assert_forgery(matrix, cap, refusal, (const int64_t[]){__VA_ARGS__},                           \
                   COUNT_OF(((const int64_t[]){__VA_ARGS__})))

static void forged_walks_are_refused(void **state)
{
    (void)state;
    /* The side and its order, and then each optimum with its tree. */
    ASSERT_FORGERY("0/1", 1, "a vertex twice", WALK, 0, 0, 0, 0, 0, 0, 0);
    ASSERT_FORGERY("1", 1, "leaves out", WALK, 0, 0, 0, 0);
    ASSERT_FORGERY("1", 1, "goes astray", WALK, 0, 0, 0, 1, 0, 0);
    ASSERT_FORGERY("0/1", 1, "leaves out", WALK, 0, 0, 1, 1, 0, 0, 1, 0, 0);
    ASSERT_FORGERY("10/01", 2, "leaves out", WALK, 0, 0, 1, 1, 0, 1, 1, 0, 0);
    ASSERT_FORGERY("10/01", 2, "goes astray", WALK, 0, 0, 1, 1, 0, 1, 2, 0, 0);
}

static void forged_cases_are_refused(void **state)
{
    (void)state;
    enum { PRICED, SPLIT, DECIDED, BOUND = 0, RAISE, BRANCH = 3 };
    ASSERT_FORGERY("1", 1, "left undecided", CASES, DECIDED);
    ASSERT_FORGERY("10", 1, "left undecided", CASES, SPLIT, 0, 2, 0, DECIDED, DECIDED);
    ASSERT_FORGERY("1/1", 1, "left undecided", CASES, SPLIT, 0, 2, 0, DECIDED, DECIDED);
    /* The shift, the cuts, the prices, the side and its order; then each root's place and cap. */
    ASSERT_FORGERY("10", 1, "out of its range", CASES, PRICED, 0, 0, 0, 1, -1, 0, 0, 0, 0, BOUND, 0,
                   0, 0);
    ASSERT_FORGERY("10", 1, "out of its range", CASES, PRICED, 0, 1, 2, 2, 0, -1, 0, 1, 0, 0, 0, 0,
                   0, BOUND, 0, 0, 0);
    ASSERT_FORGERY("0/1", 1, "a root twice", CASES, PRICED, 0, 0, 0, 0, 0, 0, 0, 0);
    ASSERT_FORGERY("1/0", 1, "searched twice", CASES, PRICED, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, BOUND,
                   0, 0, 0, 1, 0, BOUND, 0, 0, 0);
    /* The cap would fall once the half with the edge has been searched. */
    ASSERT_FORGERY("10", 1, "out of its range", CASES, PRICED, 0, 0, 0, 0, 0, 0, 0, 0, 1,
                   BRANCH + 1, BOUND, 0, 0, 0, RAISE, 0, BOUND, 0, 0, 0);
}

static void what_is_unknown_is_refused(void **state)
{
    (void)state;
    const struct small small = small_parse("1");
    const struct tall tall = tall_of(&small);
    const struct mix none = mix_none();
    const struct draft start = claim(&tall, &none, (const uint32_t[]){0, 0}, 0);
    assert_non_null(strstr(refusal_of(argued(start, 2, 0, 1000)), "newer checker"));
    struct draft draft = argued(start, 2, 0, TRIVIAL);
    draft.at[start.count] = CONSTRAINED + 1;
    assert_non_null(strstr(refusal_of(draft), "newer checker"));
    draft.at[start.count] = FREE;
    assert_null(refusal_of(draft));
    for (const char *unit = "-e+.0"; *unit; unit++) {
        draft.at[3] = (unsigned char)*unit;
        assert_non_null(strstr(refusal_of(draft), "the unit"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_partition_is_accepted_just_when_it_keeps_them),
        cmocka_unit_test(tightening_loses_no_partition),
        cmocka_unit_test(twins_merge_only_under_a_mere_cap),
        cmocka_unit_test(a_chain_gives_a_true_bound),
        cmocka_unit_test(forged_walks_are_refused),
        cmocka_unit_test(forged_cases_are_refused),
        cmocka_unit_test(what_is_unknown_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
