#include "analysis/inquiry.h"

#include "base/arithmetic.h"
#include "base/system.h"
#include "solve/pipeline.h"

#include <math.h>

/* How soon an inner solve hears of a cancel. */
#define RELAY_SECONDS 0.002

/* A solve inside an analysis must reach its proof, and leaves no file. */
static void set_question(struct options *options, struct messages *messages,
                         const struct bc_result *result)
{
    options->engine = engine_is_papers(options->engine) ? ENGINE_AUTO : options->engine;
    if (result) {
        memset(options->given, 0, sizeof options->given);
        (void)bc__recall(options, messages, result->settings);
        options->objective = result->objective;
        options->resolution = result->resolution;
    }
    options->absolute_gap = options->relative_gap = 0;
    options->target = INFINITY;
    options->progress_interval = RELAY_SECONDS;
    strcpy(options->proof, "none");
}

static struct call *new_call(struct arena *arena, const struct call *like)
{
    struct call *call = NEW(arena, struct call, 1);
    if (call) {
        call->heap = like->heap;
        call->options = like->options;
        call->hooks = (struct hooks){0};
        call->messages.error[0] = '\0';
        call->messages.notices = 0;
        atomic_init(&call->cancelled, 0);
    }
    return call;
}

bc_status bc__inquiry_begin(struct inquiry *inquiry, struct call *call,
                            const struct bc_result *result)
{
    *inquiry = (struct inquiry){.run.call = call, .arena = bc__arena_open(call->heap)};
    const bc_status status = bc__run_begin(&inquiry->run, call, true);
    if (status != BC_OK) {
        return status;
    }
    inquiry->question = new_call(&inquiry->arena, call);
    if (!inquiry->question || !bc__team_begin(&inquiry->meter, &inquiry->run)) {
        return bc__fail_memory(&call->messages);
    }
    set_question(&inquiry->question->options, &inquiry->question->messages, result);
    if (result) {
        inquiry->run.standing =
            (struct standing){result->cost, result->bound, result->score, result->score_bound};
    }
    bc__run_poll(&inquiry->run);
    return BC_OK;
}

bc_status bc__inquiry_end(struct inquiry *inquiry, bc_status status)
{
    struct call *call = inquiry->run.call;
    const bool fed =
        (!inquiry->meter.team || bc__team_end(&inquiry->meter)) && !inquiry->arena.failed;
    const char *fault = inquiry->run.fault;
    bc__arena_close(&inquiry->arena);
    if (status != BC_OK) {
        return status;
    }
    if (fault) {
        return bc__fail(&call->messages, BC_ERROR_INTERNAL,
                        "the final check failed: %s; please report this bug", fault);
    }
    /* A cancel was meant for this analysis, even if it came too late to stop it. */
    atomic_store(&call->cancelled, 0);
    return fed ? BC_OK : bc__fail_memory(&call->messages);
}

struct call *bc__inquiry_call(struct inquiry *inquiry)
{
    return new_call(&inquiry->arena, inquiry->question);
}

struct relay {
    struct inquiry *inquiry;
    const struct meter *meter;
};

static bool pulse(const struct relay *relay)
{
    struct run *run = &relay->inquiry->run;
    if (relay->meter->calling_thread) {
        run->statistics.nodes = relay->inquiry->done;
        bc__run_pulse(run);
    }
    return bc__run_poll(run);
}

static int32_t relay_progress(void *user, const bc_progress *progress)
{
    (void)progress;
    return pulse(user);
}

bc_status bc__attempt(struct inquiry *inquiry, struct meter *meter, struct call *call,
                      struct attempt attempt, struct bc_result **out)
{
    struct run *run = &inquiry->run;
    struct relay relay = {inquiry, meter};
    const int64_t work_left = run->call->options.work_limit - (meter->leads ? meter->work : 0);
    call->options.work_limit = max64(0, min64(attempt.work, work_left));
    call->options.time_limit =
        run_stopped(run) ? 0 : fmax(0, fmin(attempt.until, run->deadline) - bc__now());
    call->hooks = (struct hooks){.progress = relay_progress, .progress_user = &relay};
    call->messages.notices = 0;
    const uint32_t rows = attempt.graph->adjacency.rows;
    const struct start start = {attempt.start, attempt.start ? attempt.start + rows : NULL,
                                NO_BOUND};
    struct evidence evidence = {0};
    *out = NULL;
    const bc_status status =
        bc__solve(call, attempt.graph, attempt.k, attempt.start ? &start : NULL, out, &evidence);
    evidence_free(&evidence);
    call->hooks = (struct hooks){0};
    if (status == BC_OK && (*out)->stop == BC_STOP_MEMORY_LIMIT) {
        bc__run_stop(run, BC_STOP_MEMORY_LIMIT);
    }
    if (status == BC_OK && meter->leads) {
        inquiry->done++;
        meter->work += (*out)->statistics.work;
        bc__meter_settle(meter);
    }
    pulse(&relay);
    return status;
}

bc_status bc__pass_error(struct inquiry *inquiry, const struct call *call, bc_status status)
{
    return status == BC_OK
               ? BC_OK
               : bc__fail(&inquiry->run.call->messages, status, "%s", call->messages.error);
}
