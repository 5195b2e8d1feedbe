/* Solving, and the result. R leaves a function by a long jump on an error or an interrupt. A hook
 * catches that jump and stops the search, and the jump goes on once the library has returned. */
#include "job.h"

#include <R_ext/Utils.h>
#include <setjmp.h>
#include <stdbool.h>

struct search {
    const bc_graph *graph;
    SEXP on_progress, on_solution; /* functions, or NULL */
    const bc_progress *progress;   /* the event that is being delivered */
    const bc_solution *solution;
    SEXP jump;
    bool jumping;
    jmp_buf hook;
};

static SEXP call_with(SEXP function, SEXP event)
{
    SEXP answer = Rf_eval(PROTECT(Rf_lang2(function, event)), R_GlobalEnv);
    UNPROTECT(1);
    return answer;
}

/* Both events have these fields. */
#define PUT_SCORES(list, event)                                                                    \
    put_text(list, "objective", bc_objective_name((event)->objective));                            \
    put_real(list, "score", (event)->score);                                                       \
    put_real(list, "score_bound", (event)->score_bound);                                           \
    put_real(list, "cost", (double)(event)->cost);                                                 \
    put_real(list, "lower_bound", (double)(event)->lower_bound);                                   \
    put_real(list, "seconds", (event)->seconds)
#define SCORE_FIELDS "objective", "score", "score_bound", "cost", "lower_bound", "seconds"

static SEXP deliver_progress(void *data)
{
    const struct search *search = data;
    R_CheckUserInterrupt();
    if (Rf_isNull(search->on_progress)) {
        return R_NilValue;
    }
    SEXP event = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){SCORE_FIELDS, "nodes", ""}));
    PUT_SCORES(event, search->progress);
    put_real(event, "nodes", (double)search->progress->nodes);
    SEXP answer = call_with(search->on_progress, event);
    UNPROTECT(1);
    return answer;
}

static SEXP deliver_solution(void *data)
{
    const struct search *search = data;
    const bc_solution *solution = search->solution;
    const char *fields[] = {SCORE_FIELDS, "row_clusters", "col_clusters", ""};
    SEXP event = PROTECT(Rf_mkNamed(VECSXP, fields));
    PUT_SCORES(event, solution);
    put(event, "row_clusters", from_one(solution->row_clusters, bc_graph_rows(search->graph)));
    put(event, "col_clusters", from_one(solution->col_clusters, bc_graph_cols(search->graph)));
    SEXP answer = call_with(search->on_solution, event);
    UNPROTECT(1);
    return answer;
}

static void return_to_hook(void *data, Rboolean jumping)
{
    struct search *search = data;
    if (jumping) {
        search->jumping = true;
        longjmp(search->hook, 1);
    }
}

/* The R code makes each function answer TRUE, to stop, or else NULL. */
static int32_t guard(struct search *search, SEXP (*deliver)(void *))
{
    if (search->jumping) {
        return 1;
    }
    if (setjmp(search->hook)) {
        return 1;
    }
    return !Rf_isNull(R_UnwindProtect(deliver, search, return_to_hook, search, search->jump));
}

static int32_t hear_progress(void *user, const bc_progress *progress)
{
    struct search *search = user;
    search->progress = progress;
    return guard(search, deliver_progress);
}

static int32_t hear_solution(void *user, const bc_solution *solution)
{
    struct search *search = user;
    search->solution = solution;
    return guard(search, deliver_solution);
}

/* Unpacks an earlier result if it is of the job's graph, and gives its clusters; or else NULL. */
SEXP take_earlier(SEXP pointer, SEXP packed)
{
    struct job *job = job_of(pointer);
    if (bc_result_unpack(job->context, job->graph, RAW(packed), (size_t)XLENGTH(packed),
                         &job->earlier) != BC_OK) {
        return R_NilValue;
    }
    SEXP sides = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"rows", "cols", ""}));
    put(sides, "rows", from_one(bc_result_row_clusters(job->earlier), bc_graph_rows(job->graph)));
    put(sides, "cols", from_one(bc_result_col_clusters(job->earlier), bc_graph_cols(job->graph)));
    UNPROTECT(1);
    return sides;
}

/* Without clusters to start from, it goes on from the earlier result, if there is one. */
SEXP run_search(struct job *job, SEXP on_progress, SEXP on_solution,
                bc_status call(struct job *, const void *), const void *data)
{
    struct search search = {.graph = job->graph,
                            .on_progress = on_progress,
                            .on_solution = on_solution,
                            .jump = PROTECT(R_MakeUnwindCont())};
    bc_on_progress(job->context, hear_progress, &search);
    bc_on_solution(job->context, Rf_isNull(on_solution) ? NULL : hear_solution, &search);
    const bc_status status = call(job, data);
    bc_on_progress(job->context, NULL, NULL);
    bc_on_solution(job->context, NULL, NULL);
    if (search.jumping) {
        R_ContinueUnwind(search.jump);
    }
    UNPROTECT(1);
    return report(job, status);
}

struct question {
    int64_t k;
    const uint32_t *row_start, *col_start;
};

static bc_status solve_job(struct job *job, const void *data)
{
    const struct question *asked = data;
    return asked->row_start ? bc_solve_from(job->context, job->graph, asked->k, asked->row_start,
                                            asked->col_start, &job->result)
           : job->earlier
               ? bc_solve_again(job->context, job->graph, asked->k, job->earlier, &job->result)
               : bc_solve(job->context, job->graph, asked->k, &job->result);
}

SEXP solve(SEXP pointer, SEXP k, SEXP row_start, SEXP col_start, SEXP on_progress, SEXP on_solution)
{
    const struct question asked = {Rf_isNull(k) ? BC_OPTIMIZE : (int64_t)Rf_asReal(k),
                                   indices_of(row_start), indices_of(col_start)};
    return run_search(job_of(pointer), on_progress, on_solution, solve_job, &asked);
}

SEXP recount(SEXP pointer, SEXP row_clusters, SEXP col_clusters)
{
    struct job *job = job_of(pointer);
    return report(job, bc_result_from_clusters(job->context, job->graph, indices_of(row_clusters),
                                               indices_of(col_clusters), &job->result));
}

SEXP recount_file(SEXP pointer, SEXP path)
{
    struct job *job = job_of(pointer);
    return report(job, bc_result_read_file(job->context, job->graph, bytes_of(path), &job->result));
}

/* solve() goes on from it. */
SEXP read_start(SEXP pointer, SEXP path)
{
    struct job *job = job_of(pointer);
    return report(job, bc_start_read_file(job->context, job->graph, bytes_of(path), &job->earlier));
}

static SEXP statistics_of(const bc_result *result)
{
    size_t count = 0;
    while (bc_statistic_info(count)) {
        count++;
    }
    SEXP values = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
    for (size_t i = 0; i < count; i++) {
        const char *name = bc_statistic_info(i)->name;
        REAL(values)[i] = (double)bc_result_statistic(result, name);
        SET_STRING_ELT(names, (R_xlen_t)i, Rf_mkChar(name));
    }
    Rf_setAttrib(values, R_NamesSymbol, names);
    UNPROTECT(2);
    return values;
}

SEXP get_result(SEXP pointer)
{
    const struct job *job = job_of(pointer);
    const bc_result *result = job->result;
    if (!result) {
        return R_NilValue;
    }
    const uint32_t rows = bc_graph_rows(job->graph);
    const uint32_t cols = bc_graph_cols(job->graph);
    /* clang-format off */
    const char *fields[] = {"status", "stop", SCORE_FIELDS, "modularity", "efficacy", "insertions",
                            "deletions", "row_clusters", "col_clusters", "row_order", "col_order",
                            "stats", "settings", "pins", "bicluster_count", ""};
    /* clang-format on */
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, fields));
    put_text(list, "status", bc_outcome_name(bc_result_outcome(result)));
    put_text(list, "stop", bc_stop_name(bc_result_stop(result)));
    put_text(list, "objective", bc_objective_name(bc_result_objective(result)));
    put_real(list, "score", bc_result_score(result));
    put_real(list, "score_bound", bc_result_score_bound(result));
    put_real(list, "cost", (double)bc_result_cost(result));
    put_real(list, "lower_bound", (double)bc_result_lower_bound(result));
    put_real(list, "seconds", bc_result_seconds(result));
    put_real(list, "modularity", bc_result_modularity(result));
    put_real(list, "efficacy", bc_result_efficacy(result));
    put_real(list, "insertions", (double)bc_result_insertion_count(result));
    put_real(list, "deletions", (double)bc_result_deletion_count(result));
    put(list, "row_clusters", from_one(bc_result_row_clusters(result), rows));
    put(list, "col_clusters", from_one(bc_result_col_clusters(result), cols));
    put(list, "row_order", from_one(bc_result_row_order(result), rows));
    put(list, "col_order", from_one(bc_result_col_order(result), cols));
    put_text(list, "settings", bc_result_settings(result));
    put_real(list, "pins",
             (double)(bc_graph_pin_count(job->graph) +
                      bc_graph_side_pin_count(job->graph, BC_SIDE_ROWS) +
                      bc_graph_side_pin_count(job->graph, BC_SIDE_COLS)));
    put(list, "bicluster_count", Rf_ScalarInteger((int)bc_result_bicluster_count(result)));
    put(list, "stats", statistics_of(result));
    UNPROTECT(1);
    return list;
}
