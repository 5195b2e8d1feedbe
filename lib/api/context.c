#include "api/context.h"

#include "graph/result.h"

#include <string.h>

const char *bc_version(void)
{
    return BC_VERSION_STRING;
}

const char *bc_status_name(bc_status status)
{
    static const char *const names[] = {"ok",
                                        "bad argument",
                                        "out of memory",
                                        "input or output failed",
                                        "malformed input",
                                        "past a limit",
                                        "not supported",
                                        "internal error",
                                        "impossible constraints",
                                        "no partition found"};
    return NAME_IN(names, status);
}

const char *bc_rule_name(bc_rule rule)
{
    static const char *const names[] = {"invalid", "biclique", "twins",     "sisters",
                                        "paths",   "pendant",  "twin_pair", "pair"};
    return NAME_IN(names, rule);
}

const char *bc_outcome_name(bc_outcome outcome)
{
    return bc__outcome_name(outcome);
}

const char *bc_stop_name(bc_stop stop)
{
    return bc__stop_name(stop);
}

bc_status bc_context_new(const bc_allocator *allocator, bc_context **out)
{
    if (!out) {
        return BC_ERROR_ARGUMENT;
    }
    *out = NULL;
    if (allocator &&
        (allocator->size < sizeof *allocator || !allocator->allocate || !allocator->release)) {
        return BC_ERROR_ARGUMENT;
    }
    struct heap *heap = bc__heap_new(allocator);
    if (!heap) {
        return BC_ERROR_MEMORY;
    }
    struct arena arena = bc__arena_open(heap);
    bc__heap_release(heap); /* the arena holds it from here on */
    bc_context *context = NEW_ZEROED(&arena, bc_context, 1);
    if (!context) {
        bc__arena_close(&arena);
        return BC_ERROR_MEMORY;
    }
    context->arena = arena;
    context->call.heap = heap;
    bc__options_reset(&context->call.options);
    *out = context;
    return BC_OK;
}

void bc_context_free(bc_context *context)
{
    if (context) {
        bc__arena_close(&context->arena);
    }
}

struct call *bc__enter(bc_context *context)
{
    if (!context) {
        return NULL;
    }
    struct call *call = &context->call;
    const uint64_t limit = (uint64_t)call->options.memory_limit;
    call->messages.error[0] = '\0';
    call->messages.notices = 0;
    bc__heap_begin(call->heap, limit < SIZE_MAX ? (size_t)limit : SIZE_MAX);
    return call;
}

bc_status bc__fail_null(struct call *call, const char *argument)
{
    return bc__fail(&call->messages, BC_ERROR_ARGUMENT, "the argument %s is NULL", argument);
}

struct call *bc__enter_making(bc_context *context, void *out)
{
    struct call *call = bc__enter(context);
    if (out) {
        const void *none = NULL;
        memcpy(out, &none, sizeof none);
        return call;
    }
    if (call) {
        bc__fail_null(call, "out");
    }
    return NULL;
}

bc_status bc__check_clusters(struct call *call, const bc_graph *graph, const uint32_t *row_clusters,
                             const uint32_t *col_clusters)
{
    if (!graph) {
        return bc__fail_null(call, "graph");
    }
    if (!row_clusters && bc_graph_rows(graph) > 0) {
        return bc__fail_null(call, "row_clusters");
    }
    return !col_clusters && bc_graph_cols(graph) > 0 ? bc__fail_null(call, "col_clusters") : BC_OK;
}

const char *bc_context_error(const bc_context *context)
{
    return context ? context->call.messages.error : NULL;
}

size_t bc_context_notice_count(const bc_context *context)
{
    return context ? context->call.messages.notices : 0;
}

const char *bc_context_notice(const bc_context *context, size_t index)
{
    return index < bc_context_notice_count(context) ? context->call.messages.notice[index] : NULL;
}

void bc_cancel(bc_context *context)
{
    if (context) {
        atomic_store(&context->call.cancelled, 1);
    }
}

void bc_cancel_clear(bc_context *context)
{
    if (context) {
        atomic_store(&context->call.cancelled, 0);
    }
}

void bc_on_step(bc_context *context, bc_step_hook hook, void *user)
{
    if (context) {
        context->call.hooks.step = hook;
        context->call.hooks.step_user = user;
    }
}

void bc_on_reduction(bc_context *context, bc_reduction_hook hook, void *user)
{
    if (context) {
        context->call.hooks.reduction = hook;
        context->call.hooks.reduction_user = user;
    }
}

void bc_on_solution(bc_context *context, bc_solution_hook hook, void *user)
{
    if (context) {
        context->call.hooks.solution = hook;
        context->call.hooks.solution_user = user;
    }
}

void bc_on_progress(bc_context *context, bc_progress_hook hook, void *user)
{
    if (context) {
        context->call.hooks.progress = hook;
        context->call.hooks.progress_user = user;
    }
}
