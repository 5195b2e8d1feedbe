/* The best partition with each number of biclusters. */
#include "analysis/steps.h"
#include "base/arithmetic.h"

#include <inttypes.h>
#include <math.h>

enum state { STATE_OPEN, STATE_SPENT, STATE_IMPOSSIBLE };

struct count_scan {
    struct inquiry *inquiry;
    const struct bc_graph *graph;
    struct scan_step *step; /* one without clusters has no partition yet */
    uint8_t *state;
    uint32_t first, counts;
};

static bc_status solve_count(struct count_scan *scan, uint32_t index, int round)
{
    struct inquiry *inquiry = scan->inquiry;
    struct call *call = inquiry->question;
    struct scan_step *step = &scan->step[index];
    const uint32_t count = scan->first + index;
    const size_t vertices = graph_vertices(scan->graph);
    struct attempt attempt = full_attempt(scan->graph, step->cluster);
    attempt.work = bc__round_budget(scan->graph, round);
    attempt.until = bc__round_deadline(inquiry, round, scan->counts - index);
    call->options.clusters = (struct range){count, count};
    struct bc_result *result;
    const bc_status status = bc__attempt(inquiry, &inquiry->meter, call, attempt, &result);
    if (status == BC_ERROR_INFEASIBLE || status == BC_ERROR_NO_PARTITION) {
        scan->state[index] = status == BC_ERROR_INFEASIBLE     ? STATE_IMPOSSIBLE
                             : may_grow(inquiry, attempt.work) ? STATE_OPEN
                                                               : STATE_SPENT;
        return BC_OK;
    }
    if (status != BC_OK) {
        return bc__pass_error(inquiry, call, status);
    }
    uint32_t *cluster = step->cluster ? step->cluster : NEW(&inquiry->arena, uint32_t, vertices);
    if (cluster) {
        memcpy(cluster, result->cluster, vertices * sizeof *cluster);
        *step = (struct scan_step){
            count, count, result->score, result->score, result_is_proved(result), cluster, count};
        scan->state[index] = result->stop == BC_STOP_FINISHED ? STATE_SPENT : STATE_OPEN;
    }
    bc__result_free(result);
    return cluster ? BC_OK : bc__fail_memory(&inquiry->run.call->messages);
}

static bc_status run_rounds(struct count_scan *scan)
{
    bc_status status = BC_OK;
    bool open = true;
    for (int round = 0; open; round++) {
        open = false;
        for (uint32_t i = 0; i < scan->counts && status == BC_OK; i++) {
            const bool is_first = round == 0 && i == 0;
            if (scan->state[i] == STATE_OPEN && (is_first || !run_stopped(&scan->inquiry->run))) {
                status = solve_count(scan, i, round);
                open = true;
            }
        }
    }
    return status;
}

static bc_status check_range(struct call *call, const double range[2])
{
    if (!range_is_open(call->options.clusters)) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "a scan of clusters sets their number itself, so leave --clusters out");
    }
    if (range[0] < 1 || range[1] > INT32_MAX || range[0] != floor(range[0]) ||
        range[1] != floor(range[1])) {
        return bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                        "a scan of clusters goes through whole numbers, from 1 on");
    }
    return BC_OK;
}

bc_status bc__scan_counts(struct inquiry *inquiry, const struct bc_graph *graph,
                          const double range[2], struct steps *out)
{
    struct call *call = inquiry->run.call;
    bc_status status = check_range(call, range);
    if (status != BC_OK) {
        return status;
    }
    const int64_t room = min64(graph->adjacency.rows, graph->adjacency.cols);
    const uint32_t first = (uint32_t)range[0];
    const uint32_t counts = (uint32_t)max64(first, min64(room, (int64_t)range[1])) - first + 1;
    struct count_scan scan = {inquiry,
                              graph,
                              NEW_ZEROED(&inquiry->arena, struct scan_step, counts),
                              NEW_ZEROED(&inquiry->arena, uint8_t, counts),
                              first,
                              counts};
    status = inquiry->arena.failed ? bc__fail_memory(&call->messages) : run_rounds(&scan);
    const uint32_t asked = (uint32_t)range[1] - first + 1;
    uint32_t impossible = asked - counts;
    *out = (struct steps){.step = scan.step};
    for (uint32_t i = 0; status == BC_OK && i < counts; i++) {
        impossible += scan.state[i] == STATE_IMPOSSIBLE;
        if (scan.step[i].cluster) {
            out->step[out->count++] = scan.step[i];
        }
    }
    out->has_holes = out->count + impossible < asked;
    if (status == BC_OK && out->count == 0) {
        return bc__pass_error(inquiry, inquiry->question,
                              out->has_holes ? BC_ERROR_NO_PARTITION : BC_ERROR_INFEASIBLE);
    }
    if (status == BC_OK && impossible > 0) {
        bc__notice(&call->messages, "%" PRIu32 " of the counts %s impossible, and left out",
                   impossible, impossible == 1 ? "is" : "are");
    }
    return status;
}
