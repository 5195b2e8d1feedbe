/* The score against those of random matrices. A sample counts against it unless a proved bound
 * falls short, so the p-value is safe however the searches went. */
#include "analysis/analysis.h"
#include "analysis/inquiry.h"
#include "analysis/nulls.h"
#include "analysis/places.h"
#include "base/arithmetic.h"
#include "base/system.h"
#include "base/tuning.h"

#include <math.h>

/* The first shares the time out evenly, and the second what is left among the undecided. */
enum { PASSES = 2 };

static const struct form facts = {"facts",
                                  NULL,
                                  SHAPE_FIELDS,
                                  {{"score", BC_TYPE_REAL, NULL},
                                   KEYED("null", BC_TYPE_TEXT),
                                   {"sample_count", BC_TYPE_INT, "samples"},
                                   KEYED("reached", BC_TYPE_INT),
                                   KEYED("undecided", BC_TYPE_INT),
                                   KEYED("p_value", BC_TYPE_REAL),
                                   KEYED("p_value_low", BC_TYPE_REAL),
                                   KEYED("z", BC_TYPE_REAL),
                                   KEYED("null_mean", BC_TYPE_REAL),
                                   KEYED("null_sd", BC_TYPE_REAL),
                                   KEYED("null_proved", BC_TYPE_INT),
                                   {"stop", BC_TYPE_TEXT, "test_stop"}}};

static const struct form sample_form = {"samples",
                                        NULL,
                                        SHAPE_ARRAYS,
                                        {{"score", BC_TYPE_REAL, "null_scores"},
                                         {"bound", BC_TYPE_REAL, "null_bounds"},
                                         {"outcome", BC_TYPE_TEXT, NULL}}};

enum verdict { REACHED, SHORT, UNDECIDED };

/* Rounding to a double never reverses an order, so a bound that is short as a double is short. */
struct observed {
    double score;
    double sign; /* 1 if more is better, or -1 */
};

static struct observed observe(const struct bc_result *result)
{
    struct objective objective;
    if (result->objective == BC_OBJECTIVE_EDITS) {
        return (struct observed){result->score, -1};
    }
    /* A recount rounds modularity in another way than a solve. */
    return (struct observed){bc__objective_of(result, &objective)
                                 ? fraction_value(bc__exact_score(result, &objective))
                                 : result->score,
                             1};
}

static enum verdict judge(struct observed observed, double score, double bound)
{
    const double sign = observed.sign;
    return sign * score >= sign * observed.score  ? REACHED
           : sign * bound < sign * observed.score ? SHORT
                                                  : UNDECIDED;
}

struct tester {
    struct call *call;
    bc_status status;
};

struct test {
    struct inquiry inquiry;
    struct nulls nulls;
    struct observed observed;
    const uint32_t *partition; /* that scored it */
    struct tester *tester;     /* by worker */
    uint32_t workers;
    int64_t work_limit; /* of each sample */
    double *score, *bound;
    uint32_t *waiting; /* the samples of this pass */
    size_t count;
};

static bool is_undecided(const struct test *test, size_t sample)
{
    return judge(test->observed, test->score[sample], test->bound[sample]) == UNDECIDED;
}

static void keep_best(struct test *test, size_t sample, const struct bc_result *result)
{
    const double sign = test->observed.sign;
    test->score[sample] = sign * fmax(sign * test->score[sample], sign * result->score);
    test->bound[sample] = sign * fmin(sign * test->bound[sample], sign * result->score_bound);
}

static bc_status solve_sample(struct test *test, struct call *call, size_t sample,
                              struct attempt attempt, struct meter *meter)
{
    struct bc_result *first;
    struct bc_result *second = NULL;
    call->options.target = INFINITY;
    attempt.work = min64(test->work_limit, TUNED(sample_work) * graph_work(attempt.graph));
    bc_status status = bc__attempt(&test->inquiry, meter, call, attempt, &first);
    if (status == BC_ERROR_NO_PARTITION) { /* what keeps the constraints does so on any matrix */
        attempt.start = test->partition;
        status = bc__attempt(&test->inquiry, meter, call, attempt, &first);
    }
    if (status != BC_OK) {
        return status;
    }
    keep_best(test, sample, first);
    attempt.work = test->work_limit - first->statistics.work;
    if (is_undecided(test, sample) && attempt.work > 0 && !meter_stopped(meter)) {
        call->options.target = test->observed.score;
        attempt.start = first->cluster;
        status = bc__attempt(&test->inquiry, meter, call, attempt, &second);
    }
    if (second) {
        keep_best(test, sample, second);
    }
    bc__result_free(first);
    bc__result_free(second);
    return status;
}

static void run_sample(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    struct test *test = shared;
    struct tester *tester = &test->tester[worker];
    const size_t sample = test->waiting[index];
    const uint64_t number = (uint64_t)tester->call->options.first_sample + sample;
    const double now = bc__now();
    const double share = fmin(1, (double)test->workers / (double)(test->count - index));
    struct bc_graph *graph = bc__draw_null(&test->nulls, number, meter);
    if (graph) {
        struct attempt attempt = full_attempt(graph, NULL);
        attempt.until = now + share * (test->inquiry.run.deadline - now);
        tester->status = solve_sample(test, tester->call, sample, attempt, meter);
        test->inquiry.done += !is_undecided(test, sample);
    }
    if (tester->status != BC_OK) {
        bc__run_stop(meter->run, BC_STOP_CANCELLED);
    }
    bc__graph_release(graph);
}

static void list_waiting(struct test *test, size_t samples)
{
    test->count = 0;
    for (uint32_t sample = 0; sample < samples; sample++) {
        if (is_undecided(test, sample)) {
            test->waiting[test->count++] = sample;
        }
    }
}

static bc_status run_passes(struct test *test, size_t samples)
{
    struct inquiry *inquiry = &test->inquiry;
    const int passes = isinf(inquiry->run.deadline) ? 1 : PASSES;
    for (int pass = 0; pass < passes && !run_stopped(&inquiry->run); pass++) {
        list_waiting(test, samples);
        const int64_t each = TUNED(sample_work) * graph_work(test->nulls.graph);
        bc__meter_share(&inquiry->meter, test->count,
                        product_up_to(each, (int64_t)test->count, INT64_MAX / 2), run_sample, test);
    }
    for (uint32_t worker = 0; worker < test->workers; worker++) {
        const struct tester *tester = &test->tester[worker];
        if (tester->status != BC_OK) {
            return bc__pass_error(inquiry, tester->call, tester->status);
        }
    }
    return BC_OK;
}

static bool prepare(struct test *test, size_t samples)
{
    struct arena *arena = &test->inquiry.arena;
    test->workers = bc__meter_workers(&test->inquiry.meter);
    test->tester = NEW(arena, struct tester, test->workers);
    test->score = NEW(arena, double, samples);
    test->bound = NEW(arena, double, samples);
    test->waiting = NEW(arena, uint32_t, samples);
    test->inquiry.question->options.threads = 1;
    for (uint32_t worker = 0; worker < test->workers && !arena->failed; worker++) {
        test->tester[worker] = (struct tester){bc__inquiry_call(&test->inquiry), BC_OK};
    }
    for (size_t sample = 0; sample < samples && !arena->failed; sample++) {
        test->score[sample] = test->bound[sample] = NAN;
    }
    return !arena->failed;
}

/* Why a sample can be undecided in a test that nothing stopped as a whole. */
static bc_stop limit_of_samples(const struct test *test)
{
    return test->inquiry.question->options.engine == ENGINE_HEURISTIC ? BC_STOP_FINISHED
           : test->work_limit < INT64_MAX                             ? BC_STOP_WORK_LIMIT
                                                                      : BC_STOP_TIME_LIMIT;
}

static bc_status run_test(struct test *test, const struct bc_result *result, struct bc_tables **out)
{
    struct inquiry *inquiry = &test->inquiry;
    struct call *call = inquiry->run.call;
    const size_t samples = (size_t)call->options.samples;
    enum null_model model;
    bc_status status = bc__choose_null(call, result->graph, result->objective, &model);
    if (status != BC_OK || !prepare(test, samples)) {
        return status;
    }
    if (bc__nulls_open(&test->nulls, &inquiry->arena, result->graph, model, &inquiry->meter)) {
        status = run_passes(test, samples);
    }
    list_waiting(test, samples);
    const bc_stop stop = test->count == 0             ? BC_STOP_FINISHED
                         : run_stopped(&inquiry->run) ? inquiry->run.stop
                                                      : limit_of_samples(test);
    return status != BC_OK
               ? status
               : bc__test_join(call, result,
                               &(struct samples){samples, test->score, test->bound, stop}, out);
}

bc_status bc__test(struct call *call, const struct bc_result *result, struct bc_tables **out)
{
    /* A limit on the work of all would fall on other samples with other threads. */
    struct test test = {.observed = observe(result),
                        .partition = result->cluster,
                        .work_limit = call->options.work_limit};
    struct bc_tables *tables = NULL;
    call->options.work_limit = INT64_MAX;
    bc_status status = bc__inquiry_begin(&test.inquiry, call, result);
    if (status == BC_OK) {
        status = run_test(&test, result, &tables);
    }
    status = bc__inquiry_end(&test.inquiry, status);
    call->options.work_limit = test.work_limit;
    return bc__tables_deliver(call, tables, status, out);
}

static void note_spread(struct bc_tables *tables, const struct samples *samples)
{
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (size_t i = 0; i < samples->count; i++) {
        if (!isnan(samples->score[i])) {
            const double excess = samples->score[i] - mean;
            mean += excess / ++count;
            squares += excess * (samples->score[i] - mean);
        }
    }
    const double spread = count > 1 ? sqrt(squares / (count - 1)) : NAN;
    FACT(tables, "null_mean") = count > 0 ? mean : NAN;
    FACT(tables, "null_sd") = spread;
    FACT(tables, "z") = spread > 0 ? (FACT(tables, "score") - mean) / spread : NAN;
}

bc_status bc__test_join(struct call *call, const struct bc_result *result,
                        const struct samples *samples, struct bc_tables **out)
{
    static const char *const words[] = {"reached", "short", "undecided"};
    const struct observed observed = observe(result);
    enum null_model model;
    const bc_status status = bc__choose_null(call, result->graph, result->objective, &model);
    struct bc_tables *tables =
        bc__tables_new(call->heap, FINDING_TEST, &facts, result->graph, result);
    const struct sheet *sheet = tables ? bc__add_sheet(tables, &sample_form, samples->count) : NULL;
    if (sheet) {
        const char **outcome = bc__texts(sheet, "outcome");
        double count[3] = {0, 0, 0};
        double proved = 0;
        for (size_t i = 0; i < samples->count; i++) {
            const enum verdict verdict = judge(observed, samples->score[i], samples->bound[i]);
            bc__set_line(sheet, i, (const double[]){samples->score[i], samples->bound[i]});
            outcome[i] = words[verdict];
            count[verdict]++;
            proved += samples->score[i] == samples->bound[i];
        }
        const double all = (double)samples->count;
        bc__set_line(tables->sheet, 0,
                     (const double[]){observed.score, all, count[REACHED], count[UNDECIDED],
                                      (1 + count[REACHED] + count[UNDECIDED]) / (1 + all),
                                      (1 + count[REACHED]) / (1 + all), NAN, NAN, NAN, proved});
        TEXT_FACT(tables, "null") = bc__null_name(model);
        TEXT_FACT(tables, "stop") = bc__stop_name(samples->stop);
        note_spread(tables, samples);
    }
    return bc__tables_deliver(call, tables, status, out);
}
