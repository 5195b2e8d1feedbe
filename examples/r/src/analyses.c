/* The analyses, and their tables as lists of columns. */
#include "job.h"

#include <math.h>
#include <string.h>

struct request {
    const char *kind, *over;
    double from, to;
};

static bc_status analyse_job(struct job *job, const void *data)
{
    const struct request *request = data;
    if (strcmp(request->kind, "scan") == 0) {
        return bc_scan(job->context, job->graph, request->over, request->from, request->to,
                       &job->tables);
    }
    return (strcmp(request->kind, "test") == 0 ? bc_test : bc_explain)(job->context, job->result,
                                                                       &job->tables);
}

SEXP analyse(SEXP pointer, SEXP kind, SEXP over, SEXP range, SEXP on_progress)
{
    const struct request request = {bytes_of(kind), bytes_of(over), REAL(range)[0], REAL(range)[1]};
    return run_search(job_of(pointer), on_progress, R_NilValue, analyse_job, &request);
}

SEXP predict_from(SEXP pointer, SEXP graph, SEXP result)
{
    struct job *job = job_of(pointer);
    bc_graph *old;
    bc_status status = bc_graph_unpack(job->context, RAW(graph), (size_t)XLENGTH(graph), &old);
    if (status == BC_OK) {
        status = bc_result_unpack(job->context, old, RAW(result), (size_t)XLENGTH(result),
                                  &job->earlier);
    }
    bc_graph_free(old);
    return report(job, status == BC_OK
                           ? bc_predict(job->context, job->earlier, job->graph, &job->tables)
                           : status);
}

/* A path, or the bytes of a table. */
static bc_status read_partition(bc_context *context, SEXP source, bc_tables **out)
{
    return Rf_isString(source)
               ? bc_partition_read_file(context, bytes_of(source), out)
               : bc_partition_read_memory(context, RAW(source), (size_t)XLENGTH(source),
                                          "the classes", out);
}

SEXP compare_two(SEXP pointer, SEXP first, SEXP second)
{
    struct job *job = job_of(pointer);
    bc_tables *partition[2] = {NULL, NULL};
    bc_status status = read_partition(job->context, first, &partition[0]);
    if (status == BC_OK &&
        (status = read_partition(job->context, second, &partition[1])) == BC_OK) {
        status = bc_compare(job->context, partition[0], partition[1], &job->tables);
    }
    bc_tables_free(partition[0]);
    bc_tables_free(partition[1]);
    return report(job, status);
}

static SEXP vector_of(const bc_column *column, R_xlen_t length)
{
    const SEXPTYPE type = column->texts                  ? STRSXP
                          : column->type == BC_TYPE_REAL ? REALSXP
                          : column->type == BC_TYPE_BOOL ? LGLSXP
                                                         : INTSXP;
    SEXP vector = PROTECT(Rf_allocVector(column->texts ? STRSXP : REALSXP, length));
    for (R_xlen_t i = 0; i < length; i++) {
        if (column->texts) {
            SET_STRING_ELT(vector, i, Rf_mkCharCE(column->texts[i], CE_UTF8));
        } else {
            const double number = column->numbers[i];
            REAL(vector)[i] = isnan(number) ? NA_REAL : number + (column->is_index && number >= 0);
        }
    }
    vector = Rf_coerceVector(vector, type);
    UNPROTECT(1);
    return vector;
}

/* A list of `count` elements, with room for their names. It is protected. */
static SEXP named_list(size_t count, SEXP *names)
{
    SEXP list = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)count));
    Rf_setAttrib(list, R_NamesSymbol, Rf_allocVector(STRSXP, (R_xlen_t)count));
    *names = Rf_getAttrib(list, R_NamesSymbol);
    return list;
}

static SEXP list_of(const bc_table *table)
{
    SEXP names;
    SEXP list = named_list(table->width, &names);
    for (size_t i = 0; i < table->width; i++) {
        SET_STRING_ELT(names, (R_xlen_t)i, Rf_mkChar(table->columns[i]->name));
        SET_VECTOR_ELT(list, (R_xlen_t)i, vector_of(table->columns[i], (R_xlen_t)table->length));
    }
    UNPROTECT(1);
    return list;
}

SEXP get_tables(SEXP pointer)
{
    const bc_tables *tables = job_of(pointer)->tables;
    size_t count = 0;
    while (bc_tables_get(tables, count)) {
        count++;
    }
    SEXP names;
    SEXP list = named_list(count, &names);
    for (size_t i = 0; i < count; i++) {
        SET_STRING_ELT(names, (R_xlen_t)i, Rf_mkChar(bc_tables_get(tables, i)->name));
        SET_VECTOR_ELT(list, (R_xlen_t)i, list_of(bc_tables_get(tables, i)));
    }
    UNPROTECT(1);
    return list;
}

SEXP write_tables(SEXP pointer, SEXP path)
{
    const struct job *job = job_of(pointer);
    return report(job, bc_tables_write_file(job->context, job->tables, NULL, bytes_of(path)));
}

/* `edges` has a column of rows and one of columns, from 1. */
SEXP edge_weights(SEXP pointer, SEXP edges)
{
    const bc_graph *graph = job_of(pointer)->graph;
    const R_xlen_t count = XLENGTH(edges) / 2;
    const uint32_t *end = indices_of(edges);
    SEXP weights = Rf_allocVector(REALSXP, count);
    for (R_xlen_t i = 0; i < count; i++) {
        REAL(weights)
        [i] = (double)bc_graph_weight(graph, end[i] - 1, end[count + i] - 1) * bc_graph_unit(graph);
    }
    return weights;
}
