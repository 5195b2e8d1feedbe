#include "spectral/fixture.h"
#include "spectral/spectral.h"
#include "support/allocator.h"

#include <inttypes.h>

static struct spectral *spectral_of(struct fixture *fixture)
{
    fixture->bound =
        (struct dual_bound){fixture->model.worth, .certified = fixture->run.keeps_proof};
    return bc__spectral_new(&fixture->model, &fixture->bound, &fixture->meter);
}

/* Of the cases that are tried, the percentage in which the bound is within 2% of the optimum. */
static int percent_close(bool capped)
{
    const int cases = (int)(450 * test_scale()) + 1;
    int close = 0;
    for (int seed = 0; seed < cases; seed++) {
        struct fixture fixture;
        fixture_open_random(&fixture, (uint64_t)seed);
        if (capped) {
            struct random random = random_stream((uint64_t)seed, 1);
            fixture_cap(&fixture, 3, &random);
        }
        const int64_t best = best_value(&fixture.model);
        struct spectral *spectral = spectral_of(&fixture);
        bc__spectral_aim(spectral, seed % 4 == 0 ? best : 0);
        int64_t bound = bc__spectral_bound(spectral);
        assert_int_equal(bound, fixture.model.worth);
        for (int turn = 0; turn < 10; turn++) {
            bc__spectral_work(spectral, 20 * bc__spectral_step_work(&fixture.model),
                              &fixture.meter);
            assert_true(bc__spectral_bound(spectral) <= bound);
            bound = bc__spectral_bound(spectral);
        }
        if (bound < best) {
            fail_msg("seed %d: the bound %" PRId64 " is below %" PRId64, seed, bound, best);
        }
        close += bound == 0 || bound - best <= best / 50;
        bc__spectral_free(spectral);
        fixture_close(&fixture);
    }
    return 100 * close / cases;
}

static void bounds_hold_and_come_close(void **state)
{
    (void)state;
    assert_in_range(percent_close(false), 90, 100);
}

static void capped_bounds_hold_and_come_close(void **state)
{
    (void)state;
    assert_in_range(percent_close(true), 85, 100);
}

static void open_square(struct fixture *fixture, const char *settings, uint32_t side)
{
    bc_context *context = context_with(settings);
    fixture_open(fixture, context, random_square(context, side, 0.3), BC_OBJECTIVE_EDITS);
}

static void a_small_model_converges(void **state)
{
    (void)state;
    struct fixture fixture;
    open_square(&fixture, "", 6);
    struct spectral *spectral = spectral_of(&fixture);
    bc__spectral_work(spectral, 1000000000, &fixture.meter);
    assert_true(bc__spectral_converged(spectral));
    assert_int_equal(bc__spectral_bound(spectral), best_value(&fixture.model));
    bc__spectral_free(spectral);
    fixture_close(&fixture);
}

/* Of the certificate and the work, after cuts have come in and the rank has grown. */
static uint64_t fingerprint(const char *settings, uint32_t cap)
{
    struct fixture fixture;
    open_square(&fixture, settings, 100);
    fixture.run.keeps_proof = true;
    fixture.constraints = (struct constraints){.clusters = {0, cap}, .assigned = {true, false}};
    fixture.model.constraints = cap > 0 ? &fixture.constraints : NULL;
    struct spectral *spectral = spectral_of(&fixture);
    bc__spectral_work(spectral, 40000000, &fixture.meter);
    assert_true(bc__spectral_bound(spectral) < fixture.model.worth / 2);
    assert_int_equal(fixture.bound.value, bc__spectral_bound(spectral));
    struct transcript transcript = fixture.bound.certificate;
    assert_int_equal(transcript.byte[0],
                     2 * (cap > 0 ? CERTIFICATE_CAPPED_SPECTRAL : CERTIFICATE_SPECTRAL));
    uint64_t hash = (uint64_t)fixture.meter.work;
    for (size_t i = 0; i < transcript.size; i++) {
        hash = hash_mix(hash + transcript.byte[i]);
    }
    bc__transcript_free(&transcript);
    bc__spectral_free(spectral);
    fixture_close(&fixture);
    return hash;
}

static void threads_and_forms_change_nothing(void **state)
{
    (void)state;
    for (uint32_t cap = 0; cap <= 3; cap += 3) {
        const uint64_t expected = fingerprint("cpu=scalar threads=1", cap);
        assert_int_equal(fingerprint("threads=3", cap), expected);
        if (bc__cpu_widest() == CPU_AVX512) {
            assert_int_equal(fingerprint("cpu=avx2", cap), expected);
        }
    }
}

static void a_stop_leaves_a_true_bound(void **state)
{
    (void)state;
    for (int64_t limit = 1; limit < 40; limit++) {
        struct fixture fixture;
        open_square(&fixture, "", 6);
        fixture.run.call->options.work_limit = limit * WORK_BETWEEN_SETTLEMENTS / 3;
        struct spectral *spectral = spectral_of(&fixture);
        while (!meter_stopped(&fixture.meter)) {
            bc__spectral_work(spectral, INT64_MAX, &fixture.meter);
        }
        assert_true(bc__spectral_bound(spectral) >= best_value(&fixture.model));
        bc__spectral_free(spectral);
        fixture_close(&fixture);
    }
}

static void want_of_memory_does_not_stop_the_run(void **state)
{
    (void)state;
    for (size_t call = 1, failures = 1; failures > 0; call++) {
        struct ledger ledger = {0};
        const bc_allocator allocator = ledger_allocator(&ledger);
        bc_context *context = NULL;
        assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
        struct fixture fixture;
        fixture_open(&fixture, context, random_square(context, 6, 0.5), BC_OBJECTIVE_EDITS);
        ledger.fail_at = ledger.calls + call;
        struct spectral *spectral = spectral_of(&fixture);
        if (spectral) {
            bc__spectral_work(spectral, 100 * bc__spectral_step_work(&fixture.model),
                              &fixture.meter);
            assert_true(bc__spectral_bound(spectral) >= best_value(&fixture.model));
        }
        assert_false(meter_stopped(&fixture.meter));
        bc__spectral_free(spectral);
        fixture_close(&fixture);
        assert_int_equal(ledger.live_bytes, 0);
        failures = ledger.failures;
    }
}

static void a_model_that_is_too_large_goes_without(void **state)
{
    (void)state;
    const struct model models[] = {{.rows = 5000, .vertices = 10000},
                                   {.rows = 100, .vertices = 1000000000},
                                   {.rows = 0, .vertices = 5}};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        assert_int_equal(bc__spectral_step_work(&models[i]), -1);
        assert_null(bc__spectral_new(&models[i], NULL, NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_hold_and_come_close),
                                       cmocka_unit_test(capped_bounds_hold_and_come_close),
                                       cmocka_unit_test(a_small_model_converges),
                                       cmocka_unit_test(threads_and_forms_change_nothing),
                                       cmocka_unit_test(a_stop_leaves_a_true_bound),
                                       cmocka_unit_test(want_of_memory_does_not_stop_the_run),
                                       cmocka_unit_test(a_model_that_is_too_large_goes_without)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
