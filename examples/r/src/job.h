/* One call from R. The library's handles belong to an external pointer, so an R error between two
 * calls of the library leaks nothing. The R code checks the types and lengths of the arguments. */
#ifndef BC_R_JOB_H
#define BC_R_JOB_H

#define R_NO_REMAP
#include <Rinternals.h>
#include <biclust.h>

struct job {
    bc_context *context;
    bc_graph *graph;
    bc_result *result, *earlier;
    bc_tables *tables;
    bc_buffer *buffer;
};

struct job *job_of(SEXP pointer);

/* What a call of the library said: its status, its message and its notices. */
SEXP report(const struct job *job, bc_status status);

/* report() of a call that hears interrupts and the hooks, which are functions or NULL. */
SEXP run_search(struct job *job, SEXP on_progress, SEXP on_solution,
                bc_status call(struct job *, const void *), const void *data);

/* Sets the element of that name in a list from Rf_mkNamed(). */
void put(SEXP list, const char *name, SEXP value);
void put_real(SEXP list, const char *name, double value);
void put_text(SEXP list, const char *name, const char *text);

/* R counts from 1. */
SEXP from_one(const uint32_t *index, uint32_t count);

/* The R code has subtracted the 1 already. NULL for NULL. */
const uint32_t *indices_of(SEXP integers);
const char *bytes_of(SEXP string);

SEXP new_job(void);
SEXP close_job(SEXP pointer);
SEXP set_option(SEXP pointer, SEXP name, SEXP value);
SEXP get_option(SEXP pointer, SEXP name);
SEXP list_options(void);
SEXP recall(SEXP pointer, SEXP settings);
SEXP recall_file(SEXP pointer, SEXP path);

SEXP read_file(SEXP pointer, SEXP path);
SEXP read_frame(SEXP pointer, SEXP csv);
SEXP from_matrix(SEXP pointer, SEXP transposed);
SEXP from_cells(SEXP pointer, SEXP shape, SEXP row, SEXP col, SEXP value);
SEXP set_names(SEXP pointer, SEXP row_names, SEXP col_names);
SEXP set_pins(SEXP pointer, SEXP side, SEXP one, SEXP other, SEXP together);
SEXP get_graph(SEXP pointer);
SEXP match_proof(SEXP pointer, SEXP path);

SEXP take_earlier(SEXP pointer, SEXP packed);
SEXP solve(SEXP pointer, SEXP k, SEXP row_start, SEXP col_start, SEXP on_progress,
           SEXP on_solution);
SEXP recount(SEXP pointer, SEXP row_clusters, SEXP col_clusters);
SEXP recount_file(SEXP pointer, SEXP path);
SEXP read_start(SEXP pointer, SEXP path);
SEXP get_result(SEXP pointer);

SEXP pack(SEXP pointer);
SEXP unpack(SEXP pointer, SEXP graph, SEXP result);
SEXP write_file(SEXP pointer, SEXP format, SEXP path);
SEXP write_text(SEXP pointer, SEXP format);

SEXP analyse(SEXP pointer, SEXP kind, SEXP over, SEXP range, SEXP on_progress);
SEXP predict_from(SEXP pointer, SEXP graph, SEXP result);
SEXP compare_two(SEXP pointer, SEXP first, SEXP second);
SEXP get_tables(SEXP pointer);
SEXP write_tables(SEXP pointer, SEXP path);
SEXP edge_weights(SEXP pointer, SEXP edges);

SEXP confirm_proof(SEXP path);

#endif
