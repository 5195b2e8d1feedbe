/* The checker draws the same bound as the library from a capped certificate, and no false one from
 * a damaged certificate. */
#include "check/bytes.h"
#include "io/proof_file.h"
#include "spectral/fixture.h"

#include <stdlib.h>
#include <string.h>

struct proof {
    struct numbers numbers;
    size_t bound_at, argument_at, certificate_at;
};

#define PUT(proof, ...)                                                                            \
    put_all(proof, (const int64_t[]){__VA_ARGS__}, COUNT_OF(((const int64_t[]){__VA_ARGS__})))

static void put_all(struct proof *proof, const int64_t *numbers, size_t count)
{
    struct numbers *all = &proof->numbers;
    all->at = realloc(all->at, (all->count + count) * sizeof *numbers);
    assert_non_null(all->at);
    memcpy(all->at + all->count, numbers, count * sizeof *numbers);
    all->count += count;
}

/* For edits, with everything in one cluster. */
static void put_claim(struct proof *proof, const struct small *small,
                      const struct constraints *constraints)
{
    int64_t cost = 0;
    PUT(proof, small->rows, small->cols, 1, '1', 1);
    for (uint32_t r = 0; r < small->rows; r++) {
        PUT(proof, small->cols);
        for (uint32_t c = 0; c < small->cols; c++) {
            PUT(proof, 1, small->weight[r][c]);
            cost -= small->weight[r][c] < 0 ? small->weight[r][c] : 0;
        }
    }
    PUT(proof, 0, 0, 0, constraints->clusters.most);
    PUT(proof, 0, 0, constraints->assigned[0], 0, 0, constraints->assigned[1]);
    for (uint32_t v = 0; v < small->rows + small->cols; v++) {
        PUT(proof, 0);
    }
    PUT(proof, EDITS, 0, 1, -1, cost, 1, 0, 1);
    proof->bound_at = proof->numbers.count - 2;
    proof->argument_at = proof->numbers.count;
    PUT(proof, 1);
    for (uint32_t v = 0; v < small->rows + small->cols; v++) {
        PUT(proof, 0);
    }
}

static void put_certificate(struct proof *proof, struct fixture *fixture, const struct gram *gram)
{
    static const char start[] = PROOF_SIGNATURE PROOF_VERSION;
    struct transcript transcript = {0};
    fixture->run.keeps_proof = true;
    bc__gram_transcribe(&fixture->model, gram, bc__transcript_restart(&transcript, &fixture->run),
                        &fixture->meter);
    const size_t size = sizeof start - 1 + transcript.size;
    char *file = NEW(&fixture->arena, char, size + sizeof PROOF_END);
    memcpy(file, start, sizeof start);
    memcpy(file + sizeof start - 1, transcript.byte, transcript.size);
    memcpy(file + size, PROOF_END, sizeof PROOF_END);
    const struct numbers certificate = numbers_of(file, size + sizeof PROOF_END - 1);
    proof->certificate_at = proof->numbers.count;
    put_all(proof, certificate.at, certificate.count);
    free(certificate.at);
    bc__transcript_free(&transcript);
}

static const char *refusal_of(const struct proof *proof, int64_t least_cost)
{
    proof->numbers.at[proof->bound_at] = least_cost;
    return verdict_on_numbers(proof->numbers).refusal;
}

static void assert_damage_is_harmless(const struct proof *proof, int64_t least_cost,
                                      struct random *random)
{
    const uint32_t numbers = (uint32_t)(proof->numbers.count - proof->certificate_at);
    for (int trial = 0; trial < 40; trial++) {
        int64_t *number = &proof->numbers.at[proof->certificate_at + random_below(random, numbers)];
        const int64_t old = *number;
        const int64_t changes[] = {0,       old + 1,        -old,
                                   old / 2, old - old / 16, old + old / 16,
                                   1 << 30, -(1 << 30),     INT64_MAX >> (1 + trial)};
        *number = changes[random_below(random, COUNT_OF(changes))];
        assert_non_null(refusal_of(proof, least_cost + 1));
        *number = old;
    }
}

/* Returns whether there was a certificate to try. */
static bool try_certificate(uint64_t seed)
{
    struct random random = random_stream(seed, 3);
    const uint32_t rows = 2 + random_below(&random, 5);
    const uint32_t cols = 2 + random_below(&random, 5);
    struct small small = small_random(&random, rows, cols, 0.5);
    /* Costs that differ keep the solver's model free of twins. */
    for (uint32_t cell = 0; cell < rows * cols; cell++) {
        small.weight[cell / cols][cell % cols] *= (int64_t)(1000 + random_below(&random, 9000))
                                                  << seed % 32;
    }
    struct fixture fixture;
    struct gram gram;
    const struct model *model = &fixture.model;
    bc_context *context = context_with("");
    fixture_open(&fixture, context, small_graph(context, &small), BC_OBJECTIVE_EDITS);
    fixture_cap(&fixture, rows < cols ? rows : cols, &random);
    const int64_t bound = model->vertices == rows + cols &&
                                  find_certificate(&fixture, random_below(&random, 3), &gram)
                              ? bc__gram_bound(model, &gram, &fixture.arena, &fixture.meter)
                              : model->worth;
    const bool lowered = bound < model->worth;
    if (lowered) {
        struct proof proof = {.numbers.version = 2};
        put_claim(&proof, &small, model->constraints);
        put_certificate(&proof, &fixture, &gram);
        assert_null(refusal_of(&proof, model->worth - bound));
        assert_non_null(refusal_of(&proof, model->worth - bound + 1));
        assert_damage_is_harmless(&proof, model->worth - best_value(model), &random);
        free(proof.numbers.at);
    }
    fixture_close(&fixture);
    return lowered;
}

static void the_checker_draws_the_same_bound(void **state)
{
    (void)state;
    const uint64_t cases = (uint64_t)(400 * test_scale()) + 20;
    uint64_t tried = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        tried += try_certificate(seed);
    }
    assert_true(2 * tried > cases);
}

/* A certificate for one edge, in a part of the argument that ignores constraints. */
static void a_part_without_constraints_has_no_cap(void **state)
{
    (void)state;
    const struct small small = small_parse("1");
    struct proof proof = {.numbers.version = 2};
    put_claim(&proof, &small, &(struct constraints){.clusters = {0, 1}});
    proof.numbers.count = proof.argument_at;
    PUT(&proof, 0, 0, 0, 2, 0, 1, CERTIFICATE_CAPPED_SPECTRAL, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0);
    const char *refusal = refusal_of(&proof, 0);
    assert_non_null(refusal);
    assert_string_equal(refusal, "a certificate needs constraints, and this part has none");
    free(proof.numbers.at);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_checker_draws_the_same_bound),
                                       cmocka_unit_test(a_part_without_constraints_has_no_cap)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
