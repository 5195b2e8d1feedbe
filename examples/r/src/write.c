/* A result as plain bytes that R can keep, and back in the library to be written or drawn. */
#include "job.h"

#include <limits.h>
#include <string.h>

/* The job holds the buffer, so that an R error cannot leak it. */
static bc_buffer **fresh_buffer(struct job *job)
{
    bc_buffer_free(job->buffer);
    job->buffer = NULL;
    return &job->buffer;
}

static size_t size_made(const struct job *job, bc_status status)
{
    if (status != BC_OK) {
        Rf_error("%s", bc_context_error(job->context));
    }
    return bc_buffer_size(job->buffer);
}

static SEXP bytes_made(const struct job *job, bc_status status)
{
    const size_t size = size_made(job, status);
    SEXP bytes = Rf_allocVector(RAWSXP, (R_xlen_t)size);
    memcpy(RAW(bytes), bc_buffer_data(job->buffer), size);
    return bytes;
}

SEXP pack(SEXP pointer)
{
    struct job *job = job_of(pointer);
    /* These bytes are on their way to R's own memory, which the limit does not cover. */
    (void)bc_option_set(job->context, "memory_limit", "none");
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"graph", "result", ""}));
    put(list, "graph", bytes_made(job, bc_graph_pack(job->context, job->graph, fresh_buffer(job))));
    put(list, "result",
        bytes_made(job, bc_result_pack(job->context, job->result, fresh_buffer(job))));
    UNPROTECT(1);
    return list;
}

SEXP unpack(SEXP pointer, SEXP graph, SEXP result)
{
    struct job *job = job_of(pointer);
    bc_status status =
        bc_graph_unpack(job->context, RAW(graph), (size_t)XLENGTH(graph), &job->graph);
    if (status == BC_OK) {
        status = bc_result_unpack(job->context, job->graph, RAW(result), (size_t)XLENGTH(result),
                                  &job->result);
    }
    return report(job, status);
}

SEXP write_file(SEXP pointer, SEXP format, SEXP path)
{
    const struct job *job = job_of(pointer);
    return report(job, bc_result_write_file(job->context, job->result,
                                            Rf_isNull(format) ? NULL : bytes_of(format),
                                            bytes_of(path)));
}

SEXP write_text(SEXP pointer, SEXP format)
{
    struct job *job = job_of(pointer);
    const bc_status status =
        job->tables
            ? bc_tables_write_memory(job->context, job->tables, bytes_of(format), fresh_buffer(job))
            : bc_result_write_memory(job->context, job->result, bytes_of(format),
                                     fresh_buffer(job));
    if (size_made(job, status) > INT_MAX) {
        Rf_error("the text is too long for an R string");
    }
    return Rf_ScalarString(Rf_mkCharCE(bc_buffer_data(job->buffer), CE_UTF8));
}
