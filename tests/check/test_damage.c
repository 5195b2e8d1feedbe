/* Damaged proofs. The checker may accept one only if its claim is still true. */
#include "check/claims.h"
#include "check/solving.h"
#include "proof/constrained_rig.h"

#include <stdlib.h>
#include <string.h>

static const char path[] = "test_check_damage.proof";

/* Small models have their prices in units of 2^-26. */
#define ONE_WEIGHT ((int64_t)1 << 26)

struct subject {
    struct numbers proof, copy;
    struct claim claim;
    struct random random;
    size_t tried, accepted;
};

typedef void damage(struct subject *subject);

static void restore(struct subject *subject)
{
    subject->copy.count = subject->proof.count;
    memcpy(subject->copy.at, subject->proof.at, subject->proof.count * sizeof(int64_t));
}

static void judge(struct subject *subject)
{
    static struct claim claim;
    subject->tried++;
    if (!verdict_on_numbers(subject->copy).refusal) {
        subject->accepted++;
        assert_true(!claim_of(subject->copy, &claim) || claim_is_true(&claim));
    }
    restore(subject);
}

static bc_graph *draw_constrained(bc_context *context, struct random *random)
{
    for (;;) {
        struct small small = small_random(random, 4, draw_between(random, 4, 5), 0.5);
        const struct mix mix = mix_random(random, &small);
        const struct tall tall = tall_of(&small);
        if (mix_optimum(&mix, &tall, (struct question){0}).exists) {
            char settings[MIX_TEXT_BYTES];
            set_options(context, mix_settings(&mix, settings));
            return mix_graph(context, &small, &mix);
        }
    }
}

static struct numbers proof_of_a_solve(struct random *random, uint64_t seed)
{
    bc_context *context = proving_context(path, seed);
    const struct shape shape = {draw_between(random, 4, 7), draw_between(random, 7, 14),
                                WEIGHTS_WIDE};
    bc_graph *graph = seed % 4 == 3 ? draw_constrained(context, random)
                                    : draw_graph(context, random, shape, objective_in(seed));
    /* The default engine walks such small graphs, and states no price. */
    set_options(context, seed % 5 == 4 ? "engine=auto" : "engine=lp");
    bc_result_free(solved(context, graph, BC_MINIMIZE));
    const struct contents contents = contents_of(path);
    const struct numbers proof = numbers_of(contents.byte, contents.size);
    free(contents.byte);
    bc_graph_free(graph);
    bc_context_free(context);
    return proof;
}

/* Solves of such small graphs seldom need cases under constraints, or walk under a cap. This gives
 * no numbers unless the proof is short, is of an optimum, and has every kind of case and a cut. */
static struct numbers proof_of_the_rig(uint64_t seed, bool walks)
{
    struct rig rig;
    struct tree_census census = {0};
    rig_open_constrained(&rig, seed, (struct shape){walks ? 3 : 2, 3, 0},
                         (struct shape){walks ? 4 : 3, walks ? 5 : 3, WEIGHTS_WIDE}, walks);
    const int64_t best = rig_best_value(&rig, rig.model.constraints);
    if (walks) {
        uint32_t label[RIG_VERTICES];
        rig_walk(&rig, 0, label);
    } else {
        struct constrained_prover prover;
        rig_open_prover(&rig, &prover);
        rig_prove_by_cases(&rig, &prover, best, &census);
        bc__constrained_prover_free(&prover);
    }
    const bool fits = rig.part->bound.value == best && rig.part->bound.certificate.size < 1000 &&
                      rig.evidence.objective.kind != BC_OBJECTIVE_EFFICACY &&
                      (walks || (census.with_cuts > 0 && census.decided > 0));
    const struct numbers proof = fits ? rig_proof(&rig, best) : (struct numbers){0};
    rig_close(&rig);
    return proof;
}

static struct numbers draw_proof(struct random *random, uint64_t seed)
{
    struct numbers proof = {0};
    while (!proof.at) {
        proof = seed % 7 == 1 || seed % 7 == 2
                    ? proof_of_the_rig(random_next(random), seed % 7 == 2)
                    : proof_of_a_solve(random, seed);
    }
    return proof;
}

/* Returns how many of the damaged proofs were accepted. */
static size_t try_on_proofs(damage *harm, uint64_t proofs)
{
    static struct subject subject;
    subject.tried = subject.accepted = 0;
    for (uint64_t seed = 0; seed < (uint64_t)((double)proofs * test_scale()) + 3; seed++) {
        subject.random = random_stream(seed, proofs);
        subject.copy = subject.proof = draw_proof(&subject.random, seed);
        subject.copy.at = malloc(subject.proof.count * sizeof(int64_t));
        restore(&subject);
        assert_null(verdict_on_numbers(subject.proof).refusal);
        assert_true(claim_of(subject.proof, &subject.claim) && claim_is_true(&subject.claim));
        harm(&subject);
        free(subject.proof.at);
        free(subject.copy.at);
    }
    print_message("%lu damaged proofs, %lu accepted\n", (unsigned long)subject.tried,
                  (unsigned long)subject.accepted);
    assert_true(subject.tried > 0);
    return subject.accepted;
}

/* The proofs are of optima, so this makes their claims false. */
static void claim_more(struct subject *subject)
{
    subject->copy.at[subject->claim.bound_at] += subject->claim.objective == EDITS ? 1 : -1;
}

static void better_bound(struct subject *subject)
{
    static struct claim claim;
    claim_more(subject);
    assert_true(claim_of(subject->copy, &claim) && !claim_is_true(&claim));
    judge(subject);
}

static void a_better_bound_is_refused(void **state)
{
    (void)state;
    assert_int_equal(try_on_proofs(better_bound, 150), 0);
}

/* Each large number falls by enough to pay for the better bound. */
static void lower_prices(struct subject *subject)
{
    for (size_t i = subject->claim.steps_at; i < subject->proof.count; i++) {
        if (subject->proof.at[i] >= ONE_WEIGHT) {
            subject->copy.at[i] -= ONE_WEIGHT;
            claim_more(subject);
            judge(subject);
        }
    }
}

static void a_lowered_price_is_refused(void **state)
{
    (void)state;
    assert_int_equal(try_on_proofs(lower_prices, 400), 0);
}

static size_t any_step(struct subject *subject)
{
    const size_t first = subject->claim.steps_at;
    return first + random_below(&subject->random, (uint32_t)(subject->proof.count - first));
}

static void drop_numbers(struct numbers *numbers, size_t first, size_t most)
{
    const size_t count = most < numbers->count - first ? most : numbers->count - first;
    numbers->count -= count;
    memmove(numbers->at + first, numbers->at + first + count,
            (numbers->count - first) * sizeof(int64_t));
}

/* Half of the time the drop has a lowered price to hide. */
static void drop_steps(struct subject *subject)
{
    for (int i = 0; i < 200; i++) {
        int64_t *price = &subject->copy.at[any_step(subject)];
        for (int tries = 0; tries < 20 && *price < ONE_WEIGHT; tries++) {
            price = &subject->copy.at[any_step(subject)];
        }
        if (i % 2 && *price >= ONE_WEIGHT) {
            *price -= ONE_WEIGHT;
            claim_more(subject);
        }
        drop_numbers(&subject->copy, any_step(subject),
                     draw_between(&subject->random, 1, i % 4 < 2 ? 4 : 40));
        judge(subject);
    }
}

static void a_dropped_step_proves_nothing_false(void **state)
{
    (void)state;
    assert_true(try_on_proofs(drop_steps, 120) > 0);
}

/* Under edits the score follows the cell, so that only the bound can be at fault. */
static void change_cells(struct subject *subject)
{
    static struct claim claim;
    for (size_t i = 0; i < 3 * subject->claim.weights; i++) {
        int64_t *weight = &subject->copy.at[subject->claim.weight_at[i / 3]];
        *weight = i % 3 == 0 ? -*weight : i % 3 == 1 ? *weight / 2 : *weight + 1;
        if (subject->claim.objective == EDITS && claim_of(subject->copy, &claim)) {
            subject->copy.at[claim.score_at] = tall_cost(&claim.tall, claim.labels);
        }
        judge(subject);
    }
}

static void a_changed_cell_proves_nothing_false(void **state)
{
    (void)state;
    assert_true(try_on_proofs(change_cells, 150) > 0);
}

static void change_numbers(struct subject *subject)
{
    const int64_t largest = ((int64_t)1 << 62) - 1;
    for (int i = 0; i < 300; i++) {
        const size_t at = random_below(&subject->random, (uint32_t)subject->proof.count);
        const int64_t old = subject->proof.at[at];
        const int64_t changes[] = {0,       old + 1, old - 1,  old + 8,   -old,
                                   old / 2, largest, -largest, INT32_MAX, largest >> (i % 40)};
        subject->copy.at[at] = changes[random_below(&subject->random, COUNT_OF(changes))];
        if (i % 2 && at != subject->claim.bound_at) {
            claim_more(subject);
        }
        judge(subject);
    }
}

static void a_changed_number_proves_nothing_false(void **state)
{
    (void)state;
    assert_true(try_on_proofs(change_numbers, 100) > 0);
}

/* The best efficacy of a path of three edges is 3/4. Tested at a level of 1, its value is 2 of 3.
 */
static void an_efficacy_below_its_level_is_no_bound(void **state)
{
    (void)state;
    enum { BOUND_AT = 24 };
    /* clang-format off */
    int64_t proof[] = {
        2, 2, 1, '1', 1,  2, 1, 1, 1, 1,  1, 1, 1,  0,      /* the instance */
        0, 1, 2, 3,  EFFICACY, 1, 1,  -1,  0, 1,  1, 1,     /* the claim */
        0, 0, 0, 0,  4, 0, 1, 1, 1,  1, 1, 1, 2, 0, 3, 0,  0 /* no twins, one part, one conflict */
    };
    /* clang-format on */
    const struct numbers numbers = {proof, COUNT_OF(proof), 1};
    assert_null(verdict_on_numbers(numbers).refusal);
    proof[BOUND_AT] = 2;
    proof[BOUND_AT + 1] = 3;
    assert_non_null(verdict_on_numbers(numbers).refusal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_better_bound_is_refused),
        cmocka_unit_test(an_efficacy_below_its_level_is_no_bound),
        cmocka_unit_test(a_lowered_price_is_refused),
        cmocka_unit_test(a_dropped_step_proves_nothing_false),
        cmocka_unit_test(a_changed_cell_proves_nothing_false),
        cmocka_unit_test(a_changed_number_proves_nothing_false),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return failed ? failed : remove(path);
}
