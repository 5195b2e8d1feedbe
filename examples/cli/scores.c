/* How a score and its bound are put into words, under each objective. */
#include "cli.h"

#include <math.h>

/* Modularity and efficacy are shown in millionths. */
#define SHOWN_STEPS 1e6

struct figure score_figure(double score)
{
    struct figure figure;
    snprintf(figure.text, sizeof figure.text, "%.6f", score);
    return figure;
}

bc_progress final_progress(const bc_result *result)
{
    return (bc_progress){.cost = bc_result_cost(result),
                         .lower_bound = bc_result_lower_bound(result),
                         .nodes = bc_result_statistic(result, "nodes"),
                         .seconds = bc_result_seconds(result),
                         .score = bc_result_score(result),
                         .score_bound = bc_result_score_bound(result),
                         .objective = bc_result_objective(result)};
}

static struct standing figures_of(const bc_graph *graph, const bc_progress *now)
{
    if (now->objective == BC_OBJECTIVE_EDITS) {
        const double gap = (double)(now->cost - now->lower_bound);
        return (struct standing){"cost", in_user_units(graph, now->cost),
                                 in_user_units(graph, now->lower_bound),
                                 gap > 0 ? 100 * gap / (double)now->cost : 0};
    }
    const double gap = now->score_bound - now->score;
    /* Rounded up, a bound stays true. */
    const double bound = gap > 0 ? ceil(now->score_bound * SHOWN_STEPS) / SHOWN_STEPS : now->score;
    return (struct standing){
        bc_objective_name(now->objective), score_figure(now->score), score_figure(bound),
        gap > 0 ? 100 * gap / fmax(fabs(now->score), fabs(now->score_bound)) : 0};
}

struct standing standing_of(const bc_graph *graph, const bc_progress *now)
{
    struct standing standing = figures_of(graph, now);
    if (isinf(now->score)) { /* no partition keeps the constraints yet */
        standing.score = (struct figure){"none"};
        standing.gap_percent = 100;
    }
    return standing;
}
