#include "io/pack/pack.h"

#include "io/pack/parcel.h"

#include <math.h>
#include <stdio.h>

#define SIGNATURE "biclust result 2\n"
/* It has no settings, target or exact bound at its end. */
#define FIRST_SIGNATURE "biclust result 1\n"

/* By name, so that a later version can have more of them. */
static void pack_statistics(struct sink *sink, const struct statistics *statistics)
{
    for (size_t i = 0; bc__statistic_info(i); i++) {
        const char *name = bc__statistic_info(i)->name;
        bc__pack_text(sink, name);
        bc__pack_int(sink, bc__statistic(statistics, name));
    }
    bc__pack_text(sink, "");
}

bc_status bc__result_pack(struct call *call, const struct bc_result *result, struct bc_buffer **out)
{
    uint64_t fingerprint;
    if (!bc__graph_fingerprint(call->heap, result->graph, &fingerprint)) {
        return bc__fail_memory(&call->messages);
    }
    struct arena arena = bc__arena_open(call->heap);
    struct sink sink = bc__sink_open(&arena, -1);
    put_text(&sink, SIGNATURE);
    bc__pack_count(&sink, fingerprint);
    for (uint32_t vertex = 0; vertex < graph_vertices(result->graph); vertex++) {
        bc__pack_count(&sink, result->cluster[vertex]);
    }
    bc__pack_count(&sink, (uint64_t)result->objective);
    bc__pack_count(&sink, (uint64_t)result->outcome);
    bc__pack_count(&sink, (uint64_t)result->stop);
    bc__pack_count(&sink, (uint64_t)result->bound);
    bc__pack_int(&sink, result->k);
    bc__pack_real(&sink, result->resolution);
    bc__pack_real(&sink, result->score);
    bc__pack_real(&sink, result->score_bound);
    bc__pack_real(&sink, result->seconds);
    pack_statistics(&sink, &result->statistics);
    bc__pack_text(&sink, result->settings);
    bc__pack_real(&sink, result->target);
    bc__pack_int(&sink, result->exact_bound.over);
    bc__pack_count(&sink, (uint64_t)result->exact_bound.under);
    return bc__parcel_seal(call, &sink, out);
}

static void unpack_statistics(struct parcel *parcel, struct statistics *statistics)
{
    for (const char *key = bc__unpack_text(parcel); *key; key = bc__unpack_text(parcel)) {
        const int64_t value = bc__unpack_int(parcel);
#define TAKE_STATISTIC(name, group, help)                                                          \
    statistics->name = strcmp(key, #name) == 0 ? value : statistics->name;
        STATISTICS(TAKE_STATISTIC)
#undef TAKE_STATISTIC
    }
}

static double unpack_finite(struct parcel *parcel)
{
    const double value = bc__unpack_real(parcel);
    parcel->damaged |= !isfinite(value);
    return value;
}

/* What the search found out, which the partition alone does not tell. */
static void unpack_verdict(struct parcel *parcel, bool first_version, struct bc_result *result)
{
    result->objective = (bc_objective)bc__unpack_count(parcel, BC_OBJECTIVE_EFFICACY);
    result->outcome = (bc_outcome)bc__unpack_count(parcel, BC_OUTCOME_UNKNOWN);
    result->stop = (bc_stop)bc__unpack_count(parcel, INT32_MAX);
    result->bound = (int64_t)bc__unpack_count(parcel, (uint64_t)result->cost);
    result->k = bc__unpack_int(parcel);
    result->resolution = unpack_finite(parcel);
    result->score = bc__unpack_real(parcel);
    result->score_bound = bc__unpack_real(parcel);
    result->seconds = unpack_finite(parcel);
    unpack_statistics(parcel, &result->statistics);
    if (first_version) {
        bc__settings_of_result(result->objective, result->resolution,
                               result->graph->measure.settings, result->settings);
    } else {
        (void)snprintf(result->settings, sizeof result->settings, "%s", bc__unpack_text(parcel));
        result->target = bc__unpack_real(parcel);
        result->exact_bound.over = bc__unpack_int(parcel);
        result->exact_bound.under = (int64_t)bc__unpack_count(parcel, INT64_MAX);
    }
}

static bc_status check_graph(struct call *call, struct parcel *parcel, const struct bc_graph *graph)
{
    uint64_t fingerprint;
    if (!bc__graph_fingerprint(call->heap, graph, &fingerprint)) {
        return bc__fail_memory(&call->messages);
    }
    if (bc__unpack_count(parcel, UINT64_MAX) != fingerprint) {
        return bc__fail(&call->messages, BC_ERROR_FORMAT,
                        "the packed result is of a graph with other cells or pins");
    }
    return BC_OK;
}

bc_status bc__result_unpack(struct call *call, const struct bc_graph *graph, const void *data,
                            size_t size, struct bc_result **out)
{
    struct parcel parcel;
    const bool first_version = starts_with(data, size, FIRST_SIGNATURE);
    bc_status status = bc__parcel_open(call, &parcel, data, size,
                                       first_version ? FIRST_SIGNATURE : SIGNATURE, "result");
    status = status == BC_OK ? check_graph(call, &parcel, graph) : status;
    if (status != BC_OK) {
        return status;
    }
    struct bc_result *result = bc__result_new(call, graph);
    if (!result) {
        return bc__fail_memory(&call->messages);
    }
    for (uint32_t vertex = 0; vertex < graph_vertices(graph); vertex++) {
        result->cluster[vertex] = unpack_index(&parcel, graph_vertices(graph));
    }
    status = bc__result_adopt(call, result, out);
    if (status == BC_OK) {
        unpack_verdict(&parcel, first_version, *out);
        status = bc__parcel_close(call, &parcel, "result");
    }
    if (status != BC_OK) {
        bc__result_free(*out);
        *out = NULL;
    }
    return status;
}
