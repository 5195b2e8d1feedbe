/* The code of biclust-check, which shares none with the solver, as a function for R. */
#include "job.h"

#include "verdict.h"

static double value_of(struct quotient quotient)
{
    return (double)quotient.over / (double)quotient.under;
}

static SEXP pair_of(struct interval range)
{
    SEXP pair = Rf_allocVector(REALSXP, 2);
    REAL(pair)[0] = (double)range.least;
    REAL(pair)[1] = range.most > 0 ? (double)range.most : R_PosInf;
    return pair;
}

/* NULL if the file cannot be opened. */
SEXP confirm_proof(SEXP path)
{
    FILE *file = fopen(bytes_of(path), "rb");
    if (!file) {
        return R_NilValue;
    }
    const struct verdict verdict = check_proof(file);
    (void)fclose(file);
    const char *fields[] = {"objective",    "resolution",   "score",   "score_bound",
                            "optimal",      "rows",         "cols",    "edges",
                            "pins",         "unit",         "refusal", "clusters",
                            "cluster_rows", "cluster_cols", "assign",  ""};
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, fields));
    put_text(list, "refusal", verdict.refusal ? verdict.refusal : "");
    if (!verdict.refusal) {
        put_text(list, "objective", bc_objective_name((bc_objective)verdict.objective));
        put_real(list, "resolution",
                 verdict.objective == MODULARITY && verdict.edges > 0 ? value_of(verdict.parameter)
                                                                      : NA_REAL);
        put_real(list, "score", value_of(verdict.score));
        put_real(list, "score_bound", value_of(verdict.bound));
        put(list, "optimal", Rf_ScalarLogical(verdict.optimal));
        put_real(list, "rows", (double)verdict.rows);
        put_real(list, "cols", (double)verdict.cols);
        put_real(list, "edges", (double)verdict.edges);
        put_real(list, "pins", (double)verdict.pins);
        put(list, "clusters", pair_of(verdict.clusters));
        put(list, "cluster_rows", pair_of(verdict.size[0]));
        put(list, "cluster_cols", pair_of(verdict.size[1]));
        const char *const assign[] = {"none", "rows", "cols", "all"};
        put_text(list, "assign", assign[verdict.assigned[0] + 2 * verdict.assigned[1]]);
        put_real(list, "unit", verdict.unit);
    }
    UNPROTECT(1);
    return list;
}
