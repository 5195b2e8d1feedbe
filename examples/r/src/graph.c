/* Making a job's graph, and looking at it. */
#include "job.h"

#include <limits.h>

SEXP read_file(SEXP pointer, SEXP path)
{
    struct job *job = job_of(pointer);
    return report(job, bc_graph_read_file(job->context, bytes_of(path), &job->graph));
}

SEXP read_frame(SEXP pointer, SEXP csv)
{
    struct job *job = job_of(pointer);
    return report(job, bc_graph_read_memory(job->context, RAW(csv), (size_t)XLENGTH(csv),
                                            "the data frame", &job->graph));
}

/* R keeps a matrix column after column, and the library takes it row after row. */
SEXP from_matrix(SEXP pointer, SEXP transposed)
{
    struct job *job = job_of(pointer);
    return report(job, bc_graph_from_dense_values(job->context, (uint32_t)Rf_ncols(transposed),
                                                  (uint32_t)Rf_nrows(transposed), REAL(transposed),
                                                  &job->graph));
}

SEXP from_cells(SEXP pointer, SEXP shape, SEXP row, SEXP col, SEXP value)
{
    struct job *job = job_of(pointer);
    const uint32_t *size = indices_of(shape);
    return report(job, bc_graph_from_values(job->context, size[0], size[1], (size_t)XLENGTH(row),
                                            indices_of(row), indices_of(col),
                                            Rf_isNull(value) ? NULL : REAL(value), &job->graph));
}

static SEXP replace_graph(struct job *job, bc_status status, bc_graph *copy)
{
    if (status == BC_OK) {
        bc_graph_free(job->graph);
        job->graph = copy;
    }
    return report(job, status);
}

static const char *const *texts_of(SEXP strings)
{
    if (Rf_length(strings) == 0) {
        return NULL;
    }
    const char **text = (const char **)R_alloc((size_t)XLENGTH(strings), sizeof *text);
    for (R_xlen_t i = 0; i < XLENGTH(strings); i++) {
        text[i] = CHAR(STRING_ELT(strings, i));
    }
    return text;
}

SEXP set_names(SEXP pointer, SEXP row_names, SEXP col_names)
{
    struct job *job = job_of(pointer);
    bc_graph *copy;
    const bc_status status = bc_graph_with_names(job->context, job->graph, texts_of(row_names),
                                                 texts_of(col_names), &copy);
    return replace_graph(job, status, copy);
}

/* `side` is NULL for pins of a row and a column. */
SEXP set_pins(SEXP pointer, SEXP side, SEXP one, SEXP other, SEXP together)
{
    struct job *job = job_of(pointer);
    const size_t count = (size_t)XLENGTH(one);
    bc_graph *copy;
    const bc_status status =
        Rf_isNull(side)
            ? bc_graph_with_pins(job->context, job->graph, count, indices_of(one),
                                 indices_of(other), RAW(together), &copy)
            : bc_graph_with_side_pins(job->context, job->graph, Rf_asInteger(side), count,
                                      indices_of(one), indices_of(other), RAW(together), &copy);
    return replace_graph(job, status, copy);
}

static SEXP names_of(const bc_graph *graph, const char *(*name_at)(const bc_graph *, uint32_t),
                     uint32_t count)
{
    if (!name_at(graph, 0)) {
        return R_NilValue;
    }
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (uint32_t i = 0; i < count; i++) {
        SET_STRING_ELT(names, i, Rf_mkCharCE(name_at(graph, i), CE_UTF8));
    }
    UNPROTECT(1);
    return names;
}

static SEXP edges_of(const bc_graph *graph)
{
    const uint64_t count = bc_graph_edge_count(graph);
    if (count > INT_MAX) {
        Rf_error("the graph has more edges than an R matrix has rows");
    }
    SEXP edges = Rf_allocMatrix(INTSXP, (int)count, 2);
    uint32_t *end = (uint32_t *)INTEGER(edges);
    bc_graph_edges(graph, end, end + count);
    for (uint64_t i = 0; i < 2 * count; i++) {
        end[i]++;
    }
    return edges;
}

SEXP get_graph(SEXP pointer)
{
    const bc_graph *graph = job_of(pointer)->graph;
    const char *fields[] = {"rows",  "cols", "row_names",   "col_names",
                            "edges", "unit", "description", ""};
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, fields));
    put_real(list, "rows", bc_graph_rows(graph));
    put_real(list, "cols", bc_graph_cols(graph));
    put(list, "row_names", names_of(graph, bc_graph_row_name, bc_graph_rows(graph)));
    put(list, "col_names", names_of(graph, bc_graph_col_name, bc_graph_cols(graph)));
    put(list, "edges", edges_of(graph));
    put_real(list, "unit", bc_graph_unit(graph));
    put_text(list, "description", bc_graph_description(graph));
    UNPROTECT(1);
    return list;
}

SEXP match_proof(SEXP pointer, SEXP path)
{
    const struct job *job = job_of(pointer);
    return report(job, job->result
                           ? bc_proof_matches_result(job->context, job->result, bytes_of(path))
                           : bc_proof_matches_file(job->context, job->graph, bytes_of(path)));
}
