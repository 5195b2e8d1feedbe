/* The best of many lines, over a range. Where solves prove both ends of a piece, no partition is
 * better anywhere on it, because the optimum is convex. */
#include "analysis/steps.h"
#include "base/arithmetic.h"
#include "base/system.h"
#include "graph/blocks.h"

#include <float.h>
#include <math.h>

enum { FIRST_WORK = 20000, WORK_GROWTH = 16, FIRST_PARTS = 10 };

struct score_line {
    struct slope slope;
    uint32_t *cluster;
    uint32_t biclusters;
};

/* A solve at one x. */
struct probe {
    struct fraction x;
    struct slope best;
    int round;
    bool proved, spent; /* a spent one gains nothing from more work */
};

struct envelope {
    struct inquiry *inquiry;
    struct family *family;
    struct call *call;
    struct score_line *line; /* by falling b, and each is the best somewhere */
    size_t lines;
    struct probe *probe;
    size_t probes;
};

int64_t bc__round_budget(const struct bc_graph *graph, int round)
{
    int64_t work = FIRST_WORK * (1 + graph_work(graph));
    while (round-- > 0) {
        work = product_up_to(work, WORK_GROWTH, INT64_MAX);
    }
    return work;
}

double bc__round_deadline(const struct inquiry *inquiry, int round, uint32_t parts)
{
    const double now = bc__now();
    return now + (inquiry->run.deadline - now) / (round == 0 ? parts : 1);
}

/* The sign of the first's value at x, less the second's. */
static int compare_at(struct slope first, struct slope second, struct fraction x)
{
    return compare_products(x.under, first.a - second.a, x.over, first.b - second.b);
}

/* Where line i takes over from the one before it. */
static struct fraction crossing(const struct score_line *line, size_t i)
{
    return (struct fraction){line[i - 1].slope.a - line[i].slope.a,
                             line[i - 1].slope.b - line[i].slope.b};
}

/* The ends of the pieces, from 0 to `lines`. */
static struct fraction corner(const struct envelope *envelope, size_t i)
{
    return i == 0                 ? envelope->family->from
           : i == envelope->lines ? envelope->family->to
                                  : crossing(envelope->line, i);
}

static bool is_hidden(const struct envelope *envelope, size_t i)
{
    const struct score_line *line = envelope->line;
    /* A new line comes after one that is parallel to it, and is the better of the two. */
    if (i + 1 < envelope->lines && line[i + 1].slope.b == line[i].slope.b) {
        return true;
    }
    return !bc__fraction_below(corner(envelope, i), corner(envelope, i + 1));
}

static bool add_line(struct envelope *envelope, struct slope slope, const struct bc_result *result)
{
    struct arena *arena = &envelope->inquiry->arena;
    const size_t vertices = graph_vertices(result->graph);
    uint32_t *cluster = NEW(arena, uint32_t, vertices);
    if (!cluster || !RESERVE(arena, envelope->line, envelope->lines + 1)) {
        return false;
    }
    struct score_line *line = envelope->line;
    size_t i = envelope->lines++;
    for (; i > 0 && line[i - 1].slope.b < slope.b; i--) {
        line[i] = line[i - 1];
    }
    memcpy(cluster, result->cluster, vertices * sizeof *cluster);
    line[i] = (struct score_line){slope, cluster, bc__count_blocks(result)};
    for (i = 0; i < envelope->lines;) {
        if (is_hidden(envelope, i)) {
            bc__release(arena, line[i].cluster);
            memmove(line + i, line + i + 1, (--envelope->lines - i) * sizeof *line);
            i -= i > 0;
        } else {
            i++;
        }
    }
    return true;
}

static const struct score_line *best_at(const struct envelope *envelope, struct fraction x)
{
    const struct score_line *best = NULL;
    for (size_t i = 0; i < envelope->lines; i++) {
        if (!best || compare_at(envelope->line[i].slope, best->slope, x) > 0) {
            best = &envelope->line[i];
        }
    }
    return best;
}

/* Brackets are in lowest terms. */
static struct probe *find_probe(const struct envelope *envelope, struct fraction x)
{
    for (size_t i = 0; i < envelope->probes; i++) {
        if (envelope->probe[i].x.over == x.over && envelope->probe[i].x.under == x.under) {
            return &envelope->probe[i];
        }
    }
    return NULL;
}

static bool note_solve(struct envelope *envelope, struct probe made, const struct bc_result *result)
{
    const struct score_line *known = best_at(envelope, made.x);
    struct probe *probe = find_probe(envelope, made.x);
    if (!probe && RESERVE(&envelope->inquiry->arena, envelope->probe, envelope->probes + 1)) {
        probe = &envelope->probe[envelope->probes++];
    }
    if (!probe) {
        return false;
    }
    *probe = made;
    return (known && compare_at(made.best, known->slope, made.x) <= 0) ||
           add_line(envelope, made.best, result);
}

static bc_status solve_at(struct envelope *envelope, struct fraction x, int round)
{
    struct inquiry *inquiry = envelope->inquiry;
    const struct score_line *known = best_at(envelope, x);
    struct bc_graph *graph = bc__family_at(envelope->family, envelope->call->heap, x);
    if (!graph) {
        return bc__fail_memory(&inquiry->run.call->messages);
    }
    struct attempt attempt = full_attempt(graph, known ? known->cluster : NULL);
    attempt.work = bc__round_budget(graph, round);
    attempt.until = bc__round_deadline(inquiry, round, FIRST_PARTS);
    struct bc_result *result;
    bc_status status = bc__attempt(inquiry, &inquiry->meter, envelope->call, attempt, &result);
    while (status == BC_ERROR_NO_PARTITION && may_grow(inquiry, attempt.work)) {
        attempt.work = bc__round_budget(graph, ++round);
        attempt.until = inquiry->run.deadline;
        status = bc__attempt(inquiry, &inquiry->meter, envelope->call, attempt, &result);
    }
    if (status == BC_ERROR_LIMIT && x.under > 1) { /* the pins need room too */
        envelope->family->most_under = x.under / 2;
        status = BC_OK;
    } else if ((status = bc__pass_error(inquiry, envelope->call, status)) == BC_OK) {
        const struct probe made = {x, bc__slope_of(envelope->family, result->cluster), round,
                                   result_is_proved(result), result->stop == BC_STOP_FINISHED};
        status = note_solve(envelope, made, result) ? BC_OK
                                                    : bc__fail_memory(&inquiry->run.call->messages);
    }
    bc__result_free(result);
    bc__graph_release(graph);
    return status;
}

/* The corner that has had the least work, and the round that is due there. False if none is open.
 */
static bool next_probe(const struct envelope *envelope, struct fraction *x, int *round)
{
    *round = INT32_MAX;
    for (size_t i = 0; i <= envelope->lines && *round > 0; i++) {
        struct fraction near[2];
        bc__family_bracket(envelope->family, corner(envelope, i), near);
        /* What lies beyond the range needs no proof. */
        for (int side = i == 0; side <= (i == 0 || i < envelope->lines); side++) {
            const struct probe *probe = find_probe(envelope, near[side]);
            const int due = probe ? probe->round + 1 : 0;
            if (!(probe && probe->spent) && due < *round) {
                *x = near[side];
                *round = due;
            }
        }
    }
    return *round < INT32_MAX;
}

/* Whether the line is proved best at the nearest x on that side of the corner. */
static bool is_proved_at(const struct envelope *envelope, struct slope slope, struct fraction x,
                         int side, double *tolerance)
{
    struct fraction near[2];
    bc__family_bracket(envelope->family, x, near);
    const struct probe *probe = find_probe(envelope, near[side]);
    const double gap =
        bc__family_option(envelope->family, near[1]) - bc__family_option(envelope->family, near[0]);
    const bool exact = near[0].under == near[1].under && near[0].over == near[1].over;
    *tolerance = fmax(*tolerance, exact ? 0 : fmax(gap, DBL_EPSILON));
    return probe && probe->proved && compare_at(slope, probe->best, probe->x) == 0;
}

static bool list_steps(const struct envelope *envelope, struct steps *out)
{
    const struct family *family = envelope->family;
    *out = (struct steps){NEW(&envelope->inquiry->arena, struct scan_step, envelope->lines),
                          envelope->lines, 0, false};
    for (size_t i = 0; out->step && i < envelope->lines; i++) {
        const struct score_line *line = &envelope->line[i];
        const struct fraction end[2] = {corner(envelope, i), corner(envelope, i + 1)};
        const bool from_proved = is_proved_at(envelope, line->slope, end[0], 1, &out->tolerance);
        const bool to_proved = is_proved_at(envelope, line->slope, end[1], 0, &out->tolerance);
        out->step[i] = (struct scan_step){bc__family_option(family, end[0]),
                                          bc__family_option(family, end[1]),
                                          bc__family_score(family, line->slope, end[0]),
                                          bc__family_score(family, line->slope, end[1]),
                                          from_proved && to_proved,
                                          line->cluster,
                                          line->biclusters};
    }
    return out->step;
}

bc_status bc__trace_envelope(struct inquiry *inquiry, struct family *family, struct steps *out)
{
    struct envelope envelope = {inquiry, family, .call = inquiry->question};
    envelope.call->options.objective = BC_OBJECTIVE_EDITS;
    envelope.call->options.kernel &= !family->mass;
    bc_status status = BC_OK;
    struct fraction x = family->from;
    int round;
    while (status == BC_OK && (envelope.lines == 0 || !run_stopped(&inquiry->run)) &&
           next_probe(&envelope, &x, &round)) {
        status = solve_at(&envelope, x, round);
    }
    return status != BC_OK || list_steps(&envelope, out)
               ? status
               : bc__fail_memory(&inquiry->run.call->messages);
}
