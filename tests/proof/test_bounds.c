/* Conflicts, softening, cases and the spectral rule, against exhaustive search and the checker. */
#include "base/arithmetic.h"
#include "proof/cases.h"
#include "proof/conflicts.h"
#include "proof/dual_bound.h"
#include "proof/prover.h"
#include "proof/rig.h"
#include "spectral/dual.h"

/* -1 if the weights are too large for exhaustive search. */
static int64_t best_value(const struct model *model)
{
    struct small small = {.rows = model->rows, .cols = model->vertices - model->rows};
    int64_t sum = 0;
    for (uint32_t r = 0; r < small.rows; r++) {
        for (uint32_t c = 0; c < small.cols; c++) {
            small.weight[r][c] = weight_between(model, r, model->rows + c);
            sum += max64(small.weight[r][c], -small.weight[r][c]);
        }
    }
    return bits_for(sum) < 47 ? model->worth - small_optimum(&small) : -1;
}

static void assert_holds(struct rig *rig, int64_t bound)
{
    assert_true(bound >= best_value(&rig->model));
    rig_confirm(rig, bound);
    /* Under efficacy, bounds below the level all say the same. */
    assert_true(rig->evidence.objective.kind == BC_OBJECTIVE_EFFICACY ||
                rig_verdict(rig, bound - 1).refusal);
}

static void open_rig(struct rig *rig, uint64_t seed, uint32_t rows, uint32_t cols)
{
    rig_open(rig, seed, (struct shape){2, 3, 0}, (struct shape){rows, cols, WEIGHTINGS - 1});
}

static void soften(struct rig *rig, struct softening *softening)
{
    int64_t *cap = NEW(&rig->arena, int64_t, rig->model.vertices);
    const int64_t usual = rig->model.typical_weight >> random_below(&rig->random, 3);
    for (uint32_t v = 0; v < rig->model.vertices; v++) {
        cap[v] = usual * random_below(&rig->random, 4);
    }
    assert_true(bc__soften(softening, &rig->arena, &rig->model,
                           one_in(&rig->random, 3) ? NULL : cap, &rig->meter));
}

static void conflicts_give_a_bound(void **state)
{
    (void)state;
    uint32_t lowered = 0;
    for (uint64_t seed = 0; seed < (uint64_t)(1000 * test_scale()); seed++) {
        struct rig rig;
        struct softening softening;
        open_rig(&rig, seed, 6, 12);
        soften(&rig, &softening);
        struct transcript *certificate = rig_certificate(&rig);
        bc__transcribe_softening(certificate, &softening);
        const int64_t bound =
            softening.allowance +
            bc__bound_by_conflicts(&softening.model, 1 + (int)(seed % 20), certificate, &rig.meter);
        assert_holds(&rig, bound);
        lowered += bound < rig.model.worth;
        rig_close(&rig);
    }
    assert_true(lowered > 0);
}

/* Returns the bound of a good certificate, or else the model's worth. */
static int64_t prove_spectrally(struct rig *rig)
{
    struct relaxation relaxation;
    struct spectral_dual dual;
    struct gram gram;
    const struct gram_layout layout =
        gram_layout(&rig->model, draw_between(&rig->random, 0, JOINED_SIDES), false);
    assert_true(
        bc__relaxation_begin(&relaxation, &rig->arena, &rig->model, layout, 16, &rig->meter));
    for (int step = 0; step < 60; step++) {
        bc__relaxation_step(&relaxation, &rig->meter);
    }
    assert_true(bc__dual_find(&dual, &rig->arena, &relaxation, &rig->meter));
    if (!bc__dual_round(&dual, &gram, &rig->arena, bc__gram_shift(&rig->model), &rig->meter)) {
        return rig->model.worth;
    }
    /* The rule must mend an entry that is too low. */
    gram.factor[0] -= one_in(&rig->random, 4) * 1000;
    const int64_t bound = bc__gram_bound(&rig->model, &gram, &rig->arena, &rig->meter);
    if (bound < rig->model.worth) {
        bc__gram_transcribe(&rig->model, &gram, rig_certificate(rig), &rig->meter);
    }
    return bound;
}

static void a_spectral_certificate_gives_a_bound(void **state)
{
    (void)state;
    uint32_t lowered = 0;
    for (uint64_t seed = 0; seed < (uint64_t)(200 * test_scale()); seed++) {
        struct rig rig;
        open_rig(&rig, seed, 6, 12);
        const int64_t bound = prove_spectrally(&rig);
        assert_holds(&rig, bound);
        lowered += bound < rig.model.worth;
        rig_close(&rig);
    }
    assert_true(lowered > 0);
}

static void reweigh(void *pass, uint32_t row, uint32_t col, int64_t change, bool bonus,
                    struct meter *meter)
{
    (void)change;
    (void)bonus;
    (void)meter;
    bc__pass_reweigh(pass, row);
    bc__pass_reweigh(pass, col);
}

/* False if no arc is open. */
static bool draw_decision(struct rig *rig, const struct cases *cases, struct decision *decision)
{
    uint32_t open = 0;
    for (uint32_t row = 0; row < rig->model.rows; row++) {
        for (size_t arc = rig->model.start[row]; arc < rig->model.start[row + 1]; arc++) {
            if (bc__cases_is_open(cases, row, arc) && one_in(&rig->random, ++open)) {
                *decision = (struct decision){.row = row, .arc = arc};
            }
        }
    }
    decision->together = one_in(&rig->random, 2);
    decision->force = one_in(&rig->random, 8)
                          ? INT64_MAX
                          : rig->model.typical_weight * random_below(&rig->random, 4);
    return open > 0;
}

enum { TOO_DEEP = 100 };

/* Splits down to that depth. A case with an open arc is closed by a pass. Returns the bound. */
static int64_t prove_by_cases(struct rig *rig, uint32_t depth, bool *all_decided)
{
    struct softening softening;
    soften(rig, &softening);
    struct pass pass;
    struct cases cases = bc__cases_new(&softening, &rig->meter);
    cases.changed = reweigh;
    cases.owner = &pass;
    cases.max_depth = depth == TOO_DEEP ? 2 : cases.max_depth;
    assert_true(bc__pass_init(&pass, &rig->arena, &cases.model, &rig->cuts, &rig->meter));
    struct transcript *certificate = rig_certificate(rig);
    struct transcript leaf = {0};
    uint32_t *label = NEW(&rig->arena, uint32_t, rig->model.vertices);
    *all_decided = true;
    for (bool more = true; more;) {
        struct decision decision = {0};
        if (!draw_decision(rig, &cases, &decision)) {
            const struct decision last = cases.path[cases.depth - 1];
            *all_decided &= cases.depth < cases.max_depth;
            more = bc__cases_close_decided(&cases, label, &rig->meter);
            assert_true(!last.together || label[last.row] == label[rig->model.to[last.arc]]);
        } else if (cases.depth < depth) {
            bc__cases_split(&cases, decision, certificate, &rig->meter);
        } else {
            const int64_t bound =
                rig_pass(rig, &pass, true, bc__transcript_restart(&leaf, &rig->run));
            more = bc__cases_close(&cases, bound, &leaf, &rig->meter);
            *all_decided = false;
        }
    }
    bc__transcript_free(&leaf);
    bc__arena_close(&cases.arena);
    return cases.bound;
}

static void cases_give_a_bound(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < (uint64_t)(600 * test_scale()); seed++) {
        struct rig rig;
        bool all_decided;
        open_rig(&rig, seed, 6, 9);
        assert_holds(&rig, prove_by_cases(&rig, 1 + (uint32_t)seed % 3, &all_decided));
        rig_close(&rig);
    }
}

static void cases_end_at_the_greatest_depth(void **state)
{
    (void)state;
    uint32_t cut_short = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct rig rig;
        bool all_decided;
        open_rig(&rig, seed, 6, 9);
        assert_holds(&rig, prove_by_cases(&rig, TOO_DEEP, &all_decided));
        cut_short += !all_decided;
        rig_close(&rig);
    }
    assert_true(cut_short > 0);
}

static void deciding_every_edge_gives_the_optimum(void **state)
{
    (void)state;
    uint32_t exact = 0;
    for (uint64_t seed = 0; seed < (uint64_t)(300 * test_scale()); seed++) {
        struct rig rig;
        bool all_decided;
        open_rig(&rig, seed, 3, 4);
        const int64_t bound = prove_by_cases(&rig, 7, &all_decided);
        const int64_t best = best_value(&rig.model);
        assert_holds(&rig, bound);
        if (all_decided && best >= 0) {
            assert_int_equal(bound, best);
            exact++;
        }
        rig_close(&rig);
    }
    assert_true(exact > 0);
}

static void ignore_change(void *owner, uint32_t row, uint32_t col, int64_t change, bool bonus,
                          struct meter *meter)
{
    (void)owner;
    (void)row;
    (void)col;
    (void)change;
    (void)bonus;
    (void)meter;
}

/* There is a pass in every case, which may keep what the last one has found. */
static void run_prover(struct rig *rig, uint32_t depth)
{
    struct softening softening;
    struct prover prover;
    struct pass pass;
    soften(rig, &softening);
    bc__prover_init(&prover, &softening, &rig->part->bound, &rig->meter);
    prover.pass = &pass;
    prover.changed = ignore_change;
    assert_true(bc__pass_init(&pass, &rig->arena, &prover.cases.model, &rig->cuts, &rig->meter));
    uint32_t *label = NEW(&rig->arena, uint32_t, rig->model.vertices);
    do {
        struct decision decision = {0};
        const bool open = draw_decision(rig, &prover.cases, &decision);
        const bool closes = prover.cases.depth == depth;
        rig_pass(rig, &pass, prover.cases.depth == 0 || one_in(&rig->random, 2),
                 bc__prover_draft(&prover, &rig->run));
        if (prover.cases.depth == 0 && depth > 0) {
            rig->part->bound.value = INT64_MAX; /* so that the tree's bound is the one kept */
        } else {
            bc__prover_take_pass(&prover, closes ? INT64_MAX : INT64_MIN, &rig->meter);
        }
        if (!closes && open) {
            bc__prover_split(&prover, decision, &rig->meter);
        } else if (!closes) {
            bc__prover_close_decided(&prover, label, &rig->meter);
        }
    } while (prover.cases.depth > 0);
    bc__prover_free(&prover);
}

static void what_lowers_a_bound_leaves_its_certificate(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < (uint64_t)(500 * test_scale()); seed++) {
        struct rig rig;
        open_rig(&rig, seed, 6, 9);
        if (seed % 4 == 3) {
            bc__lower_by_conflicts(&rig.part->bound, &rig.model, 5, &rig.meter);
        } else {
            run_prover(&rig, seed % 4);
        }
        assert_holds(&rig, rig.part->bound.value);
        rig_close(&rig);
    }
}

/* Raises the rate in the guise of softening, and leaves the arcs' weights as they are. */
static void harden(struct rig *rig, struct transcript *certificate)
{
    struct model *model = &rig->model;
    int64_t *cap = NEW(&rig->arena, int64_t, model->vertices);
    for (uint32_t v = 0; v < model->vertices; v++) {
        cap[v] = MAX_MODEL_SUM;
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            model->gain[arc] += model_background(model, v, model->mass[model->to[arc]]);
        }
    }
    model->rate *= 2;
    bc__transcribe_softening(certificate, &(struct softening){.model = *model, .cap = cap});
}

/* Each way makes a certificate for other weights than the instance's. */
static void prove_something_else(struct rig *rig, uint64_t way)
{
    struct model *model = &rig->model;
    struct transcript *certificate = rig_certificate(rig);
    bool all_decided;
    for (size_t arc = 0; way > 0 && arc < model->start[model->vertices]; arc++) {
        model->gain[arc] += way == 1 ? max64(0, model->gain[arc]) : -model->gain[arc] / 4;
    }
    assert_true(bc__model_measure(model, &rig->meter));
    if (way == 0) {
        harden(rig, certificate);
    }
    if (way <= 2 || model->worth == 0) {
        bc__bound_by_conflicts(model, 20, certificate, &rig->meter);
    } else if (way == 3) {
        prove_spectrally(rig);
    } else {
        prove_by_cases(rig, 7, &all_decided);
    }
}

static void the_checker_lets_no_false_bound_pass(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < (uint64_t)(1500 * test_scale()); seed++) {
        struct rig rig;
        open_rig(&rig, seed, 3, 4);
        const int64_t best = best_value(&rig.model);
        if (best > 0 && rig.evidence.objective.kind != BC_OBJECTIVE_EFFICACY) {
            prove_something_else(&rig, seed % 5);
            assert_non_null(rig_verdict(&rig, best - 1).refusal);
        }
        rig_close(&rig);
    }
}

static void a_case_that_is_closed_too_soon_proves_nothing(void **state)
{
    (void)state;
    struct rig rig;
    struct softening softening;
    open_rig(&rig, 1, 6, 9);
    assert_true(bc__soften(&softening, &rig.arena, &rig.model, NULL, &rig.meter));
    struct cases cases = bc__cases_new(&softening, &rig.meter);
    uint32_t *label = NEW(&rig.arena, uint32_t, rig.model.vertices);
    assert_false(bc__cases_close_decided(&cases, label, &rig.meter));
    assert_int_equal(cases.bound, rig.model.worth);
    bc__arena_close(&cases.arena);
    rig_close(&rig);
}

static void a_bound_keeps_its_own_certificate(void **state)
{
    (void)state;
    struct rig rig;
    open_rig(&rig, 1, 3, 4);
    struct dual_bound bound = {.value = 10, .certified = true};
    transcribe(dual_bound_lower(&bound, 9, &rig.run), 1000);
    transcribe(dual_bound_lower(&bound, 8, &rig.run), 1);
    assert_null(dual_bound_lower(&bound, 9, &rig.run));
    assert_int_equal(bound.value, 8);
    assert_int_equal(bound.certificate.size, 1);
    bc__transcript_free(&bound.certificate);
    rig_close(&rig);
}

static void a_lost_transcript_spoils_the_one_that_it_joins(void **state)
{
    (void)state;
    struct rig rig;
    struct transcript lost = {0};
    open_rig(&rig, 1, 3, 4);
    struct transcript *whole = rig_certificate(&rig);
    rig.run.call->options.proof_limit = 1000;
    bc__transcript_restart(&lost, &rig.run);
    for (int i = 0; i < 5000; i++) {
        assert_true(i > 1000 || lost.state == TRANSCRIPT_WHOLE);
        transcribe(&lost, 1);
    }
    bc__transcript_append(whole, &lost);
    assert_int_equal(whole->state, TRANSCRIPT_TOO_LONG);
    bc__transcript_free(&lost);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conflicts_give_a_bound),
        cmocka_unit_test(a_spectral_certificate_gives_a_bound),
        cmocka_unit_test(cases_give_a_bound),
        cmocka_unit_test(cases_end_at_the_greatest_depth),
        cmocka_unit_test(deciding_every_edge_gives_the_optimum),
        cmocka_unit_test(what_lowers_a_bound_leaves_its_certificate),
        cmocka_unit_test(the_checker_lets_no_false_bound_pass),
        cmocka_unit_test(a_case_that_is_closed_too_soon_proves_nothing),
        cmocka_unit_test(a_bound_keeps_its_own_certificate),
        cmocka_unit_test(a_lost_transcript_spoils_the_one_that_it_joins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
