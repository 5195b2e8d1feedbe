/* libbiclust: Bicluster Editing with proved optima.
 * SPDX-License-Identifier: MIT
 *
 * These rules hold for every function unless its comment says otherwise.
 *
 * Ownership. Arguments are copied, never kept. A handle written to `out` belongs to the caller, who
 * frees it with its own bc_*_free(); handles can be freed in any order, and freeing NULL does
 * nothing. A returned pointer is borrowed: it lives as long as the handle that gave it.
 *
 * Errors. A function that returns bc_status sets a pointer `*out` to NULL when it fails, leaves the
 * cause in bc_context_error(), and leaves the context usable. Any of them can give
 * BC_ERROR_ARGUMENT or BC_ERROR_MEMORY, and one that makes a graph BC_ERROR_LIMIT. An array with no
 * entries can be NULL. Getters cannot fail: given a NULL handle they return 0 or NULL.
 *
 * Threads. A context serves one thread at a time, bc_cancel() aside. Every other handle is
 * immutable, so any number of threads can use it at once.
 *
 * Structs. Each starts with its size in bytes, because later versions may add fields at the end.
 *
 * Indices start at 0. Text is UTF-8, and a path goes to the system as it is. Costs, bounds and k
 * count units of bc_graph_unit(). */
#ifndef BICLUST_H
#define BICLUST_H

#include <stddef.h>
#include <stdint.h>

#define BC_VERSION_MAJOR 1
#define BC_VERSION_MINOR 1
#define BC_VERSION_PATCH 0
#define BC_VERSION_STRING "1.1.0"

#if defined(_WIN32) && defined(BC_BUILDING_DLL)
#define BC_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define BC_API __attribute__((visibility("default")))
#else
#define BC_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bc_context bc_context; /* allocator, options, hooks and the last error */
typedef struct bc_graph bc_graph;     /* a bipartite graph, perhaps with names, weights and pins */
typedef struct bc_kernel bc_kernel;   /* a reduced graph and the way back from it */
typedef struct bc_result bc_result;   /* a partition, its cost and a proved lower bound */
typedef struct bc_buffer bc_buffer;   /* bytes written by the library */

/* ---- Version and status ---- */

/* The linked library's version, as the static text "MAJOR.MINOR.PATCH". */
BC_API const char *bc_version(void);

/* Whether a call worked, never what the answer is. Later versions may add codes. */
typedef int32_t bc_status;
enum {
    BC_OK = 0,
    BC_ERROR_ARGUMENT = 1,    /* a null pointer, an index out of range, a bad option or value */
    BC_ERROR_MEMORY = 2,      /* the allocator failed, or the memory limit is too low to start */
    BC_ERROR_IO = 3,          /* a file could not be read or written */
    BC_ERROR_FORMAT = 4,      /* malformed or ambiguous input */
    BC_ERROR_LIMIT = 5,       /* input past a max_* option, or costs that could overflow */
    BC_ERROR_UNSUPPORTED = 6, /* not in this build, on this CPU, or for this kind of graph */
    BC_ERROR_INTERNAL = 7,    /* a fault in the library, caught by its final check */
    BC_ERROR_INFEASIBLE = 8,  /* since 1.2: no partition keeps the constraints and the pins */
    BC_ERROR_NO_PARTITION = 9 /* since 1.2: the search ended before it found one that does */
};

/* A short static description, such as "out of memory". */
BC_API const char *bc_status_name(bc_status status);

/* ---- Contexts ---- */

/* The functions are never called from two threads at once on behalf of one context. They must work
 * until the context, every handle made through it and every handle made from those are freed. */
typedef struct bc_allocator {
    size_t size; /* sizeof(bc_allocator) */
    void *user;
    void *(*allocate)(void *user, size_t bytes); /* aligned as by malloc(); NULL on failure */
    void (*release)(void *user, void *block);
} bc_allocator;

/* A NULL allocator means malloc() and free(). A failure leaves no message: use bc_status_name(). */
BC_API bc_status bc_context_new(const bc_allocator *allocator, bc_context **out);
BC_API void bc_context_free(bc_context *context);

/* The last call's error message ("" if it worked) and its notices: things that a person should be
 * told. Both live until the context's next call that returns a status. */
BC_API const char *bc_context_error(const bc_context *context);
BC_API size_t bc_context_notice_count(const bc_context *context);
BC_API const char *bc_context_notice(const bc_context *context, size_t index);

/* Stops the running solve or, if there is none, the next one. Safe from any thread and from a
 * signal handler. */
BC_API void bc_cancel(bc_context *context);

/* Since 1.2. Takes back a bc_cancel() that no solve has met yet. */
BC_API void bc_cancel_clear(bc_context *context);

/* ---- Options and statistics ---- */

typedef int32_t bc_type;
enum { BC_TYPE_BOOL = 0, BC_TYPE_INT = 1, BC_TYPE_REAL = 2, BC_TYPE_CHOICE = 3, BC_TYPE_TEXT = 4 };

/* Describes an option or a statistic. It is static. */
typedef struct bc_info {
    size_t size;
    const char *name;
    /* "solve", "constraints", "read", "cells", "analysis" or "write"; a statistic's engine */
    const char *group;
    const char *help;
    const char *default_value; /* as bc_option_set() takes it; "" for a statistic */
    const char *choices;       /* the words that it takes, joined by '|'; "" if there are none */
    double minimum;
    double maximum;
    bc_type type;
} bc_info;

/* NULL past the last one. */
BC_API const bc_info *bc_option_info(size_t index);
BC_API const bc_info *bc_statistic_info(size_t index);

/* bc_option_set() takes any option's value as text. An unknown name, or a value of the wrong type
 * or out of range, is BC_ERROR_ARGUMENT and changes nothing. The typed calls are for numbers and
 * bools (0 or 1); in them "none" is INT64_MAX or infinity, and "auto" is read as 0. */
BC_API bc_status bc_option_set(bc_context *context, const char *name, const char *value);
BC_API bc_status bc_option_set_int(bc_context *context, const char *name, int64_t value);
BC_API bc_status bc_option_set_real(bc_context *context, const char *name, double value);

/* bc_option_get() gives any option's value as text, which lives as long as an error message. */
BC_API bc_status bc_option_get(bc_context *context, const char *name, const char **out);
BC_API bc_status bc_option_get_int(bc_context *context, const char *name, int64_t *out);
BC_API bc_status bc_option_get_real(bc_context *context, const char *name, double *out);

/* Since 1.2. Asks a result's question again, so call it before the graph is made. The options
 * objective and resolution and those of the groups "constraints" and "cells" take their values from
 * bc_result_settings(), or from a solution saved as "json"; but one that the caller has set stays.
 * A table of clusters changes nothing, and nor does a pipe, which cannot be read twice. */
BC_API bc_status bc_option_recall(bc_context *context, const char *settings);
BC_API bc_status bc_option_recall_file(bc_context *context, const char *path);
BC_API bc_status bc_option_recall_memory(bc_context *context, const void *data, size_t size,
                                         const char *name);

/* ---- Making graphs ---- */

/* Edge i joins row[i] and col[i]. A repeat counts once, with a notice. */
BC_API bc_status bc_graph_from_edges(bc_context *context, uint32_t rows, uint32_t cols,
                                     size_t count, const uint32_t *row, const uint32_t *col,
                                     bc_graph **out);

/* rows * cols bytes, row after row; a byte other than 0 is an edge. */
BC_API bc_status bc_graph_from_dense(bc_context *context, uint32_t rows, uint32_t cols,
                                     const uint8_t *cells, bc_graph **out);

/* Row r's columns, in any order, are col[row_start[r]] up to, but without, col[row_start[r + 1]].
 * row_start has rows + 1 entries, and the first is 0. */
BC_API bc_status bc_graph_from_csr(bc_context *context, uint32_t rows, uint32_t cols,
                                   const uint64_t *row_start, const uint32_t *col, bc_graph **out);

/* A weighted graph. A weight above 0 is an edge and its cost to delete; one below 0 is a non-edge
 * and minus its cost to insert; 0 is an unknown cell. Every pair not listed costs `insert_cost` to
 * insert. A repeated pair keeps its largest weight, with a notice. Weights are rounded to the
 * option weight_unit. BC_ERROR_LIMIT if costs could overflow. */
BC_API bc_status bc_graph_from_weights(bc_context *context, uint32_t rows, uint32_t cols,
                                       size_t count, const uint32_t *row, const uint32_t *col,
                                       const double *weight, double insert_cost, bc_graph **out);

/* Measured values, turned into a graph by the options of the group "cells" just as a file's are.
 * NaN is a missing value. The first takes listed cells: the others are absent, and a NULL `value`
 * makes every listed one an edge. The second takes rows * cols values, row after row.
 * BC_ERROR_ARGUMENT if the options would make every insertion free. */
BC_API bc_status bc_graph_from_values(bc_context *context, uint32_t rows, uint32_t cols,
                                      size_t count, const uint32_t *row, const uint32_t *col,
                                      const double *value, bc_graph **out);
BC_API bc_status bc_graph_from_dense_values(bc_context *context, uint32_t rows, uint32_t cols,
                                            const double *value, bc_graph **out);

/* Reads any supported format, under the options of the groups "read" and "cells". `name` stands for
 * the data in messages and may be NULL. BC_ERROR_IO, _FORMAT, _LIMIT or _UNSUPPORTED. */
BC_API bc_status bc_graph_read_file(bc_context *context, const char *path, bc_graph **out);
BC_API bc_status bc_graph_read_memory(bc_context *context, const void *data, size_t size,
                                      const char *name, bc_graph **out);

/* A copy with a name for every row and column. A NULL array leaves that side as it is. */
BC_API bc_status bc_graph_with_names(bc_context *context, const bc_graph *graph,
                                     const char *const *row_names, const char *const *col_names,
                                     bc_graph **out);

/* A copy with more pins: row[i] and col[i] must share a cluster if together[i] is not 0, and must
 * not if it is. Pins that contradict each other are BC_ERROR_ARGUMENT, which names them. */
BC_API bc_status bc_graph_with_pins(bc_context *context, const bc_graph *graph, size_t count,
                                    const uint32_t *row, const uint32_t *col,
                                    const uint8_t *together, bc_graph **out);

/* Since 1.2. */
typedef int32_t bc_side;
enum { BC_SIDE_ROWS = 0, BC_SIDE_COLS = 1 };

/* Since 1.2. The same for two rows, or two columns. Together: one[i] and other[i] are in one
 * bicluster, which is a cluster with a row and a column. Apart: they are not. */
BC_API bc_status bc_graph_with_side_pins(bc_context *context, const bc_graph *graph, bc_side side,
                                         size_t count, const uint32_t *one, const uint32_t *other,
                                         const uint8_t *together, bc_graph **out);

BC_API void bc_graph_free(bc_graph *graph);

/* ---- Looking at graphs ---- */

BC_API uint32_t bc_graph_rows(const bc_graph *graph);
BC_API uint32_t bc_graph_cols(const bc_graph *graph);
BC_API uint64_t bc_graph_edge_count(const bc_graph *graph);

/* Fills bc_graph_edge_count() entries of both arrays, ordered by row and then by column. */
BC_API void bc_graph_edges(const bc_graph *graph, uint32_t *row, uint32_t *col);

/* NULL if that side has no names or the index is out of range. */
BC_API const char *bc_graph_row_name(const bc_graph *graph, uint32_t row);
BC_API const char *bc_graph_col_name(const bc_graph *graph, uint32_t col);

/* 1 if the graph was given weights, otherwise 0. */
BC_API int32_t bc_graph_is_weighted(const bc_graph *graph);

/* What a cost of 1 is worth in the caller's weights; 1 for a graph without weights. */
BC_API double bc_graph_unit(const bc_graph *graph);

/* A pair's rounded, signed weight in units: 1 or -1 without weights, 0 if out of range. */
BC_API int64_t bc_graph_weight(const bc_graph *graph, uint32_t row, uint32_t col);

/* How the graph was read: the value of the option `format` that names its format, and a phrase such
 * as "edge list with a header". Both are "" for a graph that was not read. */
BC_API const char *bc_graph_format(const bc_graph *graph);
BC_API const char *bc_graph_description(const bc_graph *graph);

/* Since 1.1. What the lines and columns of a table were taken for, as lines of text for a person to
 * read; "" for a graph that was not read from a table. */
BC_API const char *bc_graph_roles(const bc_graph *graph);

/* Since 1.1. bc_graph_pins() fills bc_graph_pin_count() entries of each array, ordered by row and
 * then by column, as bc_graph_with_pins() takes them. A pin that was given twice is there once. */
BC_API size_t bc_graph_pin_count(const bc_graph *graph);
BC_API void bc_graph_pins(const bc_graph *graph, uint32_t *row, uint32_t *col, uint8_t *together);

/* Since 1.2. The same for the pins within a side, which the two above leave out; one < other. */
BC_API size_t bc_graph_side_pin_count(const bc_graph *graph, bc_side side);
BC_API void bc_graph_side_pins(const bc_graph *graph, bc_side side, uint32_t *one, uint32_t *other,
                               uint8_t *together);

/* ---- Hooks ----
 * A hook runs on the thread that made the call, and stops the search by returning anything but 0.
 * It must not use the context, bc_cancel() aside. Its event lives until it returns. `user` is
 * kept, and handed to the hook. A NULL hook removes the present one. */

typedef int32_t bc_rule;
enum {
    BC_RULE_BICLIQUE = 1,  /* Rule 1: a finished component is removed */
    BC_RULE_TWINS = 2,     /* Rule 2: surplus twins are removed */
    BC_RULE_SISTERS = 3,   /* Rule 3: sisters lose their outer edges */
    BC_RULE_PATHS = 4,     /* the base case: paths and cycles */
    BC_RULE_PENDANT = 5,   /* branching on a vertex of degree one */
    BC_RULE_TWIN_PAIR = 6, /* branching on a twin class and a vertex in conflict with it */
    BC_RULE_PAIR = 7       /* branching on two vertices in conflict */
};

/* A short static name, such as "pendant". */
BC_API const char *bc_rule_name(bc_rule rule);

/* Since 1.1. What a solve optimises, as the option `objective` chooses. A "score" is the cost in
 * the caller's units for edits, where less is better, and otherwise the modularity or the efficacy,
 * where more is. A "score bound" is proved: no partition scores better. */
typedef int32_t bc_objective;
enum { BC_OBJECTIVE_EDITS = 0, BC_OBJECTIVE_MODULARITY = 1, BC_OBJECTIVE_EFFICACY = 2 };

/* Since 1.1. The option's word for it, which is static. */
BC_API const char *bc_objective_name(bc_objective objective);

/* A node of the search tree of the engine `basic` or `refined`. */
typedef struct bc_step {
    size_t size;
    bc_rule rule;
    uint32_t depth;
    int64_t budget;            /* the edits still allowed */
    size_t cost_count;         /* the length of the two arrays */
    const int64_t *child_cost; /* rising */
    const double *child_count; /* children of each cost, whatever the budget; can pass 2^64 */
} bc_step;

/* One use of Rule 1, 2 or 3 by the kernelizer. */
typedef struct bc_reduction {
    size_t size;
    bc_rule rule;
    uint32_t removed_vertices;
    int64_t forced_cost;
} bc_reduction;

/* A partition of the input that scores better than all before it. Unless a hook stops the solve,
 * the last one scores what the result does. */
typedef struct bc_solution {
    size_t size;
    int64_t cost;
    int64_t lower_bound;
    double seconds;
    const uint32_t *row_clusters;
    const uint32_t *col_clusters;
    double score; /* these three since 1.1 */
    double score_bound;
    bc_objective objective;
} bc_solution;

/* Until some partition keeps the constraints, the cost is INT64_MAX and the score is infinite. */
typedef struct bc_progress {
    size_t size;
    int64_t cost;
    int64_t lower_bound;
    int64_t nodes;
    double seconds;
    double score; /* these three since 1.1 */
    double score_bound;
    bc_objective objective;
} bc_progress;

typedef int32_t (*bc_step_hook)(void *user, const bc_step *step);
typedef int32_t (*bc_reduction_hook)(void *user, const bc_reduction *reduction);
typedef int32_t (*bc_solution_hook)(void *user, const bc_solution *solution);
typedef int32_t (*bc_progress_hook)(void *user, const bc_progress *progress);

BC_API void bc_on_step(bc_context *context, bc_step_hook hook, void *user);
BC_API void bc_on_reduction(bc_context *context, bc_reduction_hook hook, void *user);
BC_API void bc_on_solution(bc_context *context, bc_solution_hook hook, void *user);
/* Called about as often as the option progress_interval says. */
BC_API void bc_on_progress(bc_context *context, bc_progress_hook hook, void *user);

/* ---- Kernels ---- */

/* Applies the paper's Rules 1 to 3 until none fires; with weights or pins, only what stays sound.
 * The input's optimum is the kernel's plus the forced cost. If a reduction hook stops it, the
 * kernel is valid but not fully reduced. Limits and bc_cancel() are for solves alone.
 * BC_ERROR_UNSUPPORTED under constraints, or with pins within a side. */
BC_API bc_status bc_kernelize(bc_context *context, const bc_graph *graph, bc_kernel **out);
BC_API void bc_kernel_free(bc_kernel *kernel);

/* The reduced graph keeps its vertices' names, weights and pins, and is freed with the kernel. */
BC_API const bc_graph *bc_kernel_graph(const bc_kernel *kernel);
BC_API int64_t bc_kernel_forced_cost(const bc_kernel *kernel);

/* The input's index of each row, or column, of the kernel's graph. */
BC_API const uint32_t *bc_kernel_row_map(const bc_kernel *kernel);
BC_API const uint32_t *bc_kernel_col_map(const bc_kernel *kernel);

/* How often BC_RULE_BICLIQUE, BC_RULE_TWINS or BC_RULE_SISTERS fired. */
BC_API int64_t bc_kernel_rule_count(const bc_kernel *kernel, bc_rule rule);

/* Turns any partition of the kernel's graph into a result for the input, which costs at most as
 * much plus the forced cost. Its bound is the forced cost, to which a caller can add any bound for
 * the kernel. Any numbers can name the clusters. BC_ERROR_ARGUMENT if it breaks a pin. */
BC_API bc_status bc_kernel_lift(bc_context *context, const bc_kernel *kernel,
                                const uint32_t *row_clusters, const uint32_t *col_clusters,
                                bc_result **out);

/* ---- Solving ---- */

#define BC_OPTIMIZE INT64_MAX /* since 1.2; as k: find the best score, be it the least or most */
#define BC_MINIMIZE INT64_MAX /* its older name */

/* Decides whether a cost of at most k is possible, or minimises. A negative k is answered "no". A
 * stop by a limit, a hook or bc_cancel() is no error: the result always holds a whole partition and
 * a true bound. BC_ERROR_UNSUPPORTED if the engine cannot take the graph's weights or pins;
 * BC_ERROR_LIMIT if many pins among huge weights could overflow. Modularity and efficacy are
 * maximised: they need k = BC_OPTIMIZE, and one of the engines auto, lp and heuristic.
 * BC_ERROR_ARGUMENT if the option `weighted` made the graph's weights for another objective.
 *
 * Since 1.2, the partition keeps the options of the group "constraints", and the bound holds for
 * those that do. BC_ERROR_INFEASIBLE if there is none; BC_ERROR_NO_PARTITION if the search ends
 * before it finds one. The engines basic and refined cannot take them. */
BC_API bc_status bc_solve(bc_context *context, const bc_graph *graph, int64_t k, bc_result **out);

/* The same from a partition of the caller's, which must keep the pins across the sides. The result
 * is no worse, unless the start breaks a constraint or a pin within a side: then it is repaired,
 * with a notice. */
BC_API bc_status bc_solve_from(bc_context *context, const bc_graph *graph, int64_t k,
                               const uint32_t *row_clusters, const uint32_t *col_clusters,
                               bc_result **out);

/* Since 1.2. The same from a result for a graph of this size. If the weights, pins and settings are
 * the same too, and no proof file is written, the search starts from its bound too: hooks and gap
 * limits see that, and an optimum is not proved again. */
BC_API bc_status bc_solve_again(bc_context *context, const bc_graph *graph, int64_t k,
                                const bc_result *earlier, bc_result **out);

/* ---- Results ---- */

typedef int32_t bc_outcome;
enum {
    BC_OUTCOME_OPTIMAL = 1,  /* without k or the option `target`: the score meets its bound */
    BC_OUTCOME_FEASIBLE = 2, /* without either: a gap is left */
    BC_OUTCOME_YES = 3,      /* the score reaches k, or the target */
    BC_OUTCOME_NO = 4,       /* the bound rules that out */
    BC_OUTCOME_UNKNOWN = 5   /* it lies between them */
};

/* Why the search ended. Later versions may add reasons. */
typedef int32_t bc_stop;
enum {
    BC_STOP_FINISHED = 0, /* it answered the question, or the heuristic ran its course */
    BC_STOP_TIME_LIMIT = 1,
    BC_STOP_WORK_LIMIT = 2,
    BC_STOP_MEMORY_LIMIT = 3,
    BC_STOP_GAP = 4,
    BC_STOP_HOOK = 5,
    BC_STOP_CANCELLED = 6
};

/* Static lower-case names, as in JSON: "optimal", "time_limit". */
BC_API const char *bc_outcome_name(bc_outcome outcome);
BC_API const char *bc_stop_name(bc_stop stop);

/* Counts the cost and the scores of the caller's partition. Its score is that of the option
 * `objective`, and its bound the trivial one: a cost of 0, or a score of 1. Any numbers can name
 * the clusters. BC_ERROR_ARGUMENT if it breaks a pin or a constraint. */
BC_API bc_status bc_result_from_clusters(bc_context *context, const bc_graph *graph,
                                         const uint32_t *row_clusters, const uint32_t *col_clusters,
                                         bc_result **out);

/* Reads a solution saved as "json" or "clusters", and recounts it against the graph. A saved bound
 * cannot be checked, so the result has the trivial one. BC_ERROR_FORMAT if it does not fit the
 * graph or the constraints, or states a cost or a score that its partition does not have;
 * BC_ERROR_IO. Costs that were saved in another unit are checked in that unit, with a notice. */
BC_API bc_status bc_result_read_file(bc_context *context, const bc_graph *graph, const char *path,
                                     bc_result **out);
BC_API bc_status bc_result_read_memory(bc_context *context, const bc_graph *graph, const void *data,
                                       size_t size, const char *name, bc_result **out);

/* Since 1.2. The same for a solution that is only to start from. It may lack some vertices, which
 * take their best offers, or have others. Under constraints or pins within a side, which the solve
 * repairs, the result is about the graph without any constraint or pin. */
BC_API bc_status bc_start_read_file(bc_context *context, const bc_graph *graph, const char *path,
                                    bc_result **out);
BC_API bc_status bc_start_read_memory(bc_context *context, const bc_graph *graph, const void *data,
                                      size_t size, const char *name, bc_result **out);

/* Since 1.1. With the option `proof`, a solve writes a file that biclust-check can confirm. A path
 * that cannot be written fails before the search. A later failure, such as a full disk, leaves the
 * answer with a notice, and the statistic proof_bytes at 0.
 *
 * This call says whether such a file is about the graph: the same weights, unit and pins; and about
 * the context's constraints. If the caller has set the option objective or resolution, both must be
 * the proof's too. It checks no step of the proof. BC_ERROR_FORMAT names the first difference;
 * BC_ERROR_IO. */
BC_API bc_status bc_proof_matches_file(bc_context *context, const bc_graph *graph,
                                       const char *path);

/* Since 1.2. The same for a result's graph and settings; and the partition must be the proof's. */
BC_API bc_status bc_proof_matches_result(bc_context *context, const bc_result *result,
                                         const char *path);

BC_API void bc_result_free(bc_result *result);

BC_API bc_outcome bc_result_outcome(const bc_result *result);
BC_API bc_stop bc_result_stop(const bc_result *result);
BC_API int64_t bc_result_cost(const bc_result *result);
BC_API int64_t bc_result_lower_bound(const bc_result *result);

/* Since 1.1. The score equals its bound exactly when it is proved optimal. Under every objective
 * the cost and the edits describe the partition; but only edits has a lower bound above 0. */
BC_API bc_objective bc_result_objective(const bc_result *result);
BC_API double bc_result_score(const bc_result *result);
BC_API double bc_result_score_bound(const bc_result *result);

/* Since 1.1. Counted from the partition, whatever the objective; modularity at the option
 * `resolution` as it was when the result was made. Both are 0 for a graph without edges. */
BC_API double bc_result_modularity(const bc_result *result);
BC_API double bc_result_efficacy(const bc_result *result);

/* Since 1.2. The options that put its question and made its graph from values, such as
 * "objective=modularity resolution=2 weighted=yes". */
BC_API const char *bc_result_settings(const bc_result *result);

/* How long the solve took by the wall clock; 0 for a result that no solve made. */
BC_API double bc_result_seconds(const bc_result *result);

/* A cluster for every row, or column. Clusters are numbered from 0 in the order of their first
 * rows. A vertex left alone has a cluster of its own, and lone columns come last. */
BC_API uint32_t bc_result_cluster_count(const bc_result *result);
BC_API const uint32_t *bc_result_row_clusters(const bc_result *result);
BC_API const uint32_t *bc_result_col_clusters(const bc_result *result);

/* Since 1.2. The clusters with a row and a column, which is what the option `clusters` counts. */
BC_API uint32_t bc_result_bicluster_count(const bc_result *result);

/* The rows, or columns, in an order that shows the clusters as blocks on the diagonal: those with
 * the most vertices first, and lone vertices last. */
BC_API const uint32_t *bc_result_row_order(const bc_result *result);
BC_API const uint32_t *bc_result_col_order(const bc_result *result);

/* The edits are the pairs that cost something. bc_result_edits() fills one entry of each array for
 * every insertion and deletion, by row and then by column; inserted[i] is 1 or 0 to say which. */
BC_API uint64_t bc_result_insertion_count(const bc_result *result);
BC_API uint64_t bc_result_deletion_count(const bc_result *result);
BC_API bc_status bc_result_edits(bc_context *context, const bc_result *result, uint32_t *row,
                                 uint32_t *col, uint8_t *inserted);

/* A statistic by its name in bc_statistic_info(); -1 if there is no such name. */
BC_API int64_t bc_result_statistic(const bc_result *result, const char *name);

/* ---- Writing ----
 * A failed write is BC_ERROR_IO and leaves an existing file as it was. For a file, a NULL format
 * chooses by the path's extension. */

/* The format is "json", "clusters", "edits", "graph", "matrix", "biclustpy" or "svg"; since 1.2
 * also "html", "graphml", "summary" or "drawing". Tables are CSV, or TSV for a path that ends in
 * .tsv. BC_ERROR_LIMIT for a matrix of over 2^31 cells. */
BC_API bc_status bc_result_write_file(bc_context *context, const bc_result *result,
                                      const char *format, const char *path);
BC_API bc_status bc_result_write_memory(bc_context *context, const bc_result *result,
                                        const char *format, bc_buffer **out);

/* Since 1.2. Hands the text over in pieces of whole characters, each followed by a 0 that the size
 * does not count. A hook that returns anything but 0 ends the call with BC_ERROR_IO. */
typedef int32_t (*bc_write_hook)(void *user, const char *text, size_t size);
BC_API bc_status bc_result_write_stream(bc_context *context, const bc_result *result,
                                        const char *format, bc_write_hook hook, void *user);

/* Fails as bc_result_write_file() would for any result of this graph, but writes nothing: call it
 * before a long solve. A NULL path stands for bc_result_write_memory(). */
BC_API bc_status bc_result_write_check(bc_context *context, const bc_graph *graph,
                                       const char *format, const char *path);

/* The format is "mtx". */
BC_API bc_status bc_graph_write_file(bc_context *context, const bc_graph *graph, const char *format,
                                     const char *path);
BC_API bc_status bc_graph_write_memory(bc_context *context, const bc_graph *graph,
                                       const char *format, bc_buffer **out);

/* The bytes are followed by a 0 that the size does not count. */
BC_API const char *bc_buffer_data(const bc_buffer *buffer);
BC_API size_t bc_buffer_size(const bc_buffer *buffer);
BC_API void bc_buffer_free(bc_buffer *buffer);

/* ---- Analyses ----
 * Since 1.2. Each gives a few tables, of which the first is "facts" and has one line. One that
 * takes a result asks that result's question. The limits, bc_cancel() and the progress hook hold
 * for it as a whole, and a stop leaves what it has; the hook's `nodes` counts the solves or samples
 * that are done. BC_ERROR_UNSUPPORTED for a request that makes no sense on this graph. */

typedef struct bc_tables bc_tables;

typedef struct bc_column {
    size_t size;
    const char *name;
    const double *numbers;    /* NaN where there is none; NULL for BC_TYPE_TEXT */
    const char *const *texts; /* NULL for the other types */
    bc_type type;             /* BC_TYPE_BOOL, _INT, _REAL or _TEXT */
    int32_t is_index;         /* 1 if it numbers something from 0; then -1 is "alone" */
} bc_column;

typedef struct bc_table {
    size_t size;
    const char *name;
    size_t length; /* lines */
    size_t width;  /* columns */
    const bc_column *const *columns;
} bc_table;

/* What is firm: "vertices", "clusters" and "tied_edges". */
BC_API bc_status bc_explain(bc_context *context, const bc_result *result, bc_tables **out);

/* The score against chance: "samples". work_limit is for each of them. The second joins the scores
 * and bounds of parts that were run with the option first_sample. */
BC_API bc_status bc_test(bc_context *context, const bc_result *result, bc_tables **out);
BC_API bc_status bc_test_join(bc_context *context, const bc_result *result, size_t count,
                              const double *scores, const double *bounds, bc_stop stop,
                              bc_tables **out);

/* Every optimum as the option `over` goes through a range: "steps" and "vertices". That option is
 * "resolution", "threshold", "insert_cost" or "clusters". */
BC_API bc_status bc_scan(bc_context *context, const bc_graph *graph, const char *over, double from,
                         double to, bc_tables **out);

/* Places a graph's new rows and columns in a result's clusters: "vertices". */
BC_API bc_status bc_predict(bc_context *context, const bc_result *result, const bc_graph *graph,
                            bc_tables **out);

/* A saved solution without its graph, or a table of names and classes: "vertices". */
BC_API bc_status bc_partition_read_file(bc_context *context, const char *path, bc_tables **out);
BC_API bc_status bc_partition_read_memory(bc_context *context, const void *data, size_t size,
                                          const char *name, bc_tables **out);

/* These take such partitions. The first is bc_predict() on a graph that holds the old cells too.
 * The second gives "matches" and "agreement". */
BC_API bc_status bc_extend(bc_context *context, const bc_tables *partition, const bc_graph *graph,
                           bc_tables **out);
BC_API bc_status bc_compare(bc_context *context, const bc_tables *first, const bc_tables *second,
                            bc_tables **out);

/* NULL past the last one. */
BC_API const bc_table *bc_tables_get(const bc_tables *tables, size_t index);
BC_API void bc_tables_free(bc_tables *tables);

/* As for a result. The format is "summary", "json" or a table's name; for bc_explain() and
 * bc_scan() also "svg", and for bc_explain() "html". .csv and .tsv choose the second table. */
BC_API bc_status bc_tables_write_file(bc_context *context, const bc_tables *tables,
                                      const char *format, const char *path);
BC_API bc_status bc_tables_write_memory(bc_context *context, const bc_tables *tables,
                                        const char *format, bc_buffer **out);

/* ---- Packing ----
 * Since 1.1. An exact copy as bytes, for another process or machine with this version or a later
 * one. No option changes it. Damaged bytes are BC_ERROR_FORMAT. */

BC_API bc_status bc_graph_pack(bc_context *context, const bc_graph *graph, bc_buffer **out);
BC_API bc_status bc_graph_unpack(bc_context *context, const void *data, size_t size,
                                 bc_graph **out);

/* The bytes leave the graph out: unpack them with it or with a copy, or get BC_ERROR_FORMAT. The
 * cost is recounted, but the bounds and scores are taken on trust. */
BC_API bc_status bc_result_pack(bc_context *context, const bc_result *result, bc_buffer **out);
BC_API bc_status bc_result_unpack(bc_context *context, const bc_graph *graph, const void *data,
                                  size_t size, bc_result **out);

#ifdef __cplusplus
}
#endif

#endif
