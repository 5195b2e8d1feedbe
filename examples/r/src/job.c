/* A job's life and its options, and the values that go between R and C. */
#include "job.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <string.h>

struct job *job_of(SEXP pointer)
{
    struct job *job = R_ExternalPtrAddr(pointer);
    if (!job) {
        Rf_error("the job is closed");
    }
    return job;
}

void put(SEXP list, const char *name, SEXP value)
{
    PROTECT(value);
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; i < XLENGTH(list); i++) {
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
            SET_VECTOR_ELT(list, i, value);
        }
    }
    UNPROTECT(1);
}

void put_real(SEXP list, const char *name, double value)
{
    put(list, name, Rf_ScalarReal(value));
}

void put_text(SEXP list, const char *name, const char *text)
{
    put(list, name, Rf_ScalarString(Rf_mkCharCE(text, CE_UTF8)));
}

SEXP from_one(const uint32_t *index, uint32_t count)
{
    SEXP integers = Rf_allocVector(INTSXP, count);
    int *out = INTEGER(integers);
    for (uint32_t i = 0; i < count; i++) {
        out[i] = (int)index[i] + 1;
    }
    return integers;
}

const uint32_t *indices_of(SEXP integers)
{
    return Rf_isNull(integers) ? NULL : (const uint32_t *)INTEGER(integers);
}

const char *bytes_of(SEXP string)
{
    return CHAR(STRING_ELT(string, 0));
}

SEXP report(const struct job *job, bc_status status)
{
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"status", "message", "notices", ""}));
    const size_t count = bc_context_notice_count(job->context);
    SEXP notices = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
    for (size_t i = 0; i < count; i++) {
        SET_STRING_ELT(notices, (R_xlen_t)i,
                       Rf_mkCharCE(bc_context_notice(job->context, i), CE_UTF8));
    }
    put_real(list, "status", status);
    put_text(list, "message", bc_context_error(job->context));
    put(list, "notices", notices);
    UNPROTECT(2);
    return list;
}

static void free_job(SEXP pointer)
{
    struct job *job = R_ExternalPtrAddr(pointer);
    if (job) {
        bc_buffer_free(job->buffer);
        bc_tables_free(job->tables);
        bc_result_free(job->result);
        bc_result_free(job->earlier);
        bc_graph_free(job->graph);
        bc_context_free(job->context);
        R_ClearExternalPtr(pointer);
    }
}

SEXP new_job(void)
{
    SEXP room = PROTECT(Rf_allocVector(RAWSXP, sizeof(struct job)));
    struct job *job = memset(RAW(room), 0, sizeof *job);
    SEXP pointer = PROTECT(R_MakeExternalPtr(job, R_NilValue, room));
    R_RegisterCFinalizer(pointer, free_job);
    const bc_status status = bc_context_new(NULL, &job->context);
    if (status != BC_OK) {
        Rf_error("%s", bc_status_name(status));
    }
    UNPROTECT(2);
    return pointer;
}

SEXP close_job(SEXP pointer)
{
    free_job(pointer);
    return R_NilValue;
}

SEXP set_option(SEXP pointer, SEXP name, SEXP value)
{
    const struct job *job = job_of(pointer);
    return report(job, Rf_isString(value)
                           ? bc_option_set(job->context, bytes_of(name), bytes_of(value))
                           : bc_option_set_real(job->context, bytes_of(name), Rf_asReal(value)));
}

SEXP get_option(SEXP pointer, SEXP name)
{
    const char *value;
    const bc_status status = bc_option_get(job_of(pointer)->context, bytes_of(name), &value);
    return status == BC_OK ? Rf_mkString(value) : R_NilValue;
}

SEXP recall(SEXP pointer, SEXP settings)
{
    const struct job *job = job_of(pointer);
    return report(job, bc_option_recall(job->context, bytes_of(settings)));
}

SEXP recall_file(SEXP pointer, SEXP path)
{
    const struct job *job = job_of(pointer);
    return report(job, bc_option_recall_file(job->context, bytes_of(path)));
}

SEXP list_options(void)
{
    enum { FIELDS = 5 };
    size_t count = 0;
    while (bc_option_info(count)) {
        count++;
    }
    SEXP table = PROTECT(Rf_allocMatrix(STRSXP, FIELDS, (int)count));
    for (size_t i = 0; i < count; i++) {
        const bc_info *info = bc_option_info(i);
        const char *field[FIELDS] = {info->name, info->group, info->default_value, info->choices,
                                     info->help};
        for (size_t f = 0; f < FIELDS; f++) {
            SET_STRING_ELT(table, (R_xlen_t)(i * FIELDS + f), Rf_mkCharCE(field[f], CE_UTF8));
        }
    }
    UNPROTECT(1);
    return table;
}

/* clang-format off */
#define ROUTINE(name, arguments) {#name, (DL_FUNC)(void (*)(void))(name), arguments}
/* clang-format on */

void attribute_visible R_init_libbiclust(DllInfo *library)
{
    static const R_CallMethodDef routines[] = {
        ROUTINE(new_job, 0),       ROUTINE(close_job, 1),    ROUTINE(set_option, 3),
        ROUTINE(list_options, 0),  ROUTINE(read_file, 2),    ROUTINE(read_frame, 2),
        ROUTINE(from_matrix, 2),   ROUTINE(from_cells, 5),   ROUTINE(set_names, 3),
        ROUTINE(set_pins, 5),      ROUTINE(get_graph, 1),    ROUTINE(match_proof, 2),
        ROUTINE(take_earlier, 2),  ROUTINE(solve, 6),        ROUTINE(recount, 3),
        ROUTINE(recount_file, 2),  ROUTINE(get_result, 1),   ROUTINE(get_option, 2),
        ROUTINE(recall, 2),        ROUTINE(recall_file, 2),  ROUTINE(pack, 1),
        ROUTINE(unpack, 3),        ROUTINE(write_file, 3),   ROUTINE(write_text, 2),
        ROUTINE(confirm_proof, 1), ROUTINE(read_start, 2),   ROUTINE(analyse, 5),
        ROUTINE(predict_from, 3),  ROUTINE(compare_two, 3),  ROUTINE(get_tables, 1),
        ROUTINE(write_tables, 2),  ROUTINE(edge_weights, 2), {NULL, NULL, 0}};
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
