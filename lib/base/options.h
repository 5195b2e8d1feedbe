/* The one table of options. It feeds the library, the command's flags and the reference page. */
#ifndef BC_BASE_OPTIONS_H
#define BC_BASE_OPTIONS_H

#include "base/messages.h"
#include "base/range.h"

#include <stdbool.h>
#include <string.h>

/* A choice is stored as its place in the list, so each of these follows its row below. */
enum engine { ENGINE_AUTO, ENGINE_LP, ENGINE_REFINED, ENGINE_BASIC, ENGINE_HEURISTIC };
enum answer { ANSWER_AUTO, ANSWER_YES, ANSWER_NO };
enum missing { MISSING_REFUSE, MISSING_ABSENT, MISSING_PRESENT, MISSING_FREE };
enum format {
    FORMAT_AUTO,
    FORMAT_MATRIX,
    FORMAT_EDGES,
    FORMAT_MTX,
    FORMAT_KONECT,
    FORMAT_PAJEK,
    FORMAT_GRAPHML,
    FORMAT_BIFORCE,
    FORMAT_MACHINE_PARTS,
    FORMAT_NPY,
    FORMAT_LISTS,
    FORMAT_GML,
    FORMAT_DL,
    FORMAT_BIOM,
    FORMAT_BURMEISTER
};
enum assign { ASSIGN_NONE, ASSIGN_ROWS, ASSIGN_COLS, ASSIGN_ALL }; /* a bit for each side */
enum center { CENTER_NONE, CENTER_ROWS, CENTER_COLS, CENTER_BOTH };
enum null_model { NULL_AUTO, NULL_DEGREES, NULL_TOTALS, NULL_SHUFFLE, NULL_SHUFFLE_ROWS };
enum place { PLACE_AUTO, PLACE_NEW, PLACE_ROWS, PLACE_COLS };
enum repeats { REPEATS_AUTO, REPEATS_MAX, REPEATS_SUM };

/* X(type, name, group, default, words, minimum, maximum, help). For a number, the word "none" is
 * its maximum, and the word "auto" is 0. A CHARSET is a choice that also takes any name that iconv
 * knows, and so is stored as text. A RANGE is text to callers. */
/* clang-format off */
#define OPTIONS(X) \
    X(CHOICE, objective, "solve", "edits", "edits|modularity|efficacy", 0, 0, \
      "what to optimise: the cost of the edits, Barber's modularity, or grouping efficacy") \
    X(REAL, resolution, "solve", "1", "", 0, 1000000, \
      "for modularity: above 1 gives smaller modules, and below 1 larger ones") \
    X(CHOICE, engine, "solve", "auto", "auto|lp|refined|basic|heuristic", 0, 0, \
      "the method; refined and basic are the paper's two algorithms") \
    X(REAL, time_limit, "solve", "none", "none", 0, INFINITY, \
      "stop after this many seconds") \
    X(INT, work_limit, "solve", "none", "none", 0, INT64_MAX, \
      "stop after this much counted work, which makes a stopped run repeatable") \
    X(INT, memory_limit, "solve", "none", "none", 0, INT64_MAX, \
      "the most bytes that the context and its handles may hold") \
    X(REAL, absolute_gap, "solve", "0", "", 0, INFINITY, \
      "stop when the score and its bound differ by at most this") \
    X(REAL, relative_gap, "solve", "0", "", 0, 1, \
      "stop when they differ by at most this fraction of the larger") \
    X(REAL, target, "solve", "none", "none", -INFINITY, INFINITY, \
      "stop as soon as it is known whether this score can be reached") \
    X(INT, threads, "solve", "1", "auto", 0, 256, \
      "threads to use; auto is one for each core") \
    X(INT, seed, "solve", "0", "", 0, INT64_MAX, \
      "seed of the random choices") \
    X(BOOL, kernel, "solve", "yes", "", 0, 1, \
      "apply the reduction rules") \
    X(BOOL, branch_bounds, "solve", "yes", "", 0, 1, \
      "let basic and refined go beyond the paper: split components and prune by bounds") \
    X(CHOICE, cpu, "solve", "auto", "auto|scalar|avx2|avx512", 0, 0, \
      "the form of the inner loops; every form gives the same answer") \
    X(REAL, progress_interval, "solve", "0.1", "", 0, INFINITY, \
      "seconds between reports of progress") \
    X(TEXT, proof, "solve", "none", "", 0, 0, \
      "the file for a proof of the bound, which biclust-check confirms") \
    X(INT, proof_limit, "solve", "1073741824", "none", 0, INT64_MAX, \
      "give up a proof that takes more bytes than this") \
    X(RANGE, clusters, "constraints", "none", "", 0, 0, \
      "how many biclusters there are: a number, or a range such as 2:6, :6 or 2:") \
    X(RANGE, cluster_rows, "constraints", "none", "", 0, 0, \
      "how many rows each bicluster has: a number or a range") \
    X(RANGE, cluster_cols, "constraints", "none", "", 0, 0, \
      "how many columns each bicluster has: a number or a range") \
    X(CHOICE, assign, "constraints", "none", "none|rows|cols|all", 0, 0, \
      "who must be in a bicluster, and may not be left alone") \
    X(CHOICE, format, "read", "auto", \
      "auto|matrix|edges|mtx|konect|pajek|graphml|biforce|machine-parts|npy|lists|gml|dl|biom|" \
      "burmeister", 0, 0, \
      "the input's format") \
    X(CHARSET, encoding, "read", "auto", "auto|utf-8|utf-16le|utf-16be|windows-1252", 0, 0, \
      "the input's character encoding; any other that iconv knows can be named too") \
    X(TEXT, sheet, "read", "auto", "", 0, 0, \
      "the workbook's sheet, by name or by number from 1") \
    X(TEXT, delimiter, "read", "auto", "", 0, 0, \
      "what separates a table's fields: one character, or tab, space, comma or semicolon") \
    X(CHOICE, header, "read", "auto", "auto|yes|no", 0, 0, \
      "whether a table's first line names its columns") \
    X(CHOICE, row_names, "read", "auto", "auto|yes|no", 0, 0, \
      "whether the first column of a matrix, or of lists, names the rows") \
    X(TEXT, skip_columns, "read", "auto", "", 0, 0, \
      "a table's columns to leave out: headings, numbers from 1 or ranges, joined by commas; " \
      "none also keeps totals") \
    X(TEXT, skip_rows, "read", "auto", "", 0, 0, \
      "a table's lines to leave out: first fields, numbers from 1 or ranges, joined by commas; " \
      "none also keeps totals") \
    X(BOOL, text_cells, "read", "no", "", 0, 1, \
      "take any text in a cell for an edge") \
    X(BOOL, transpose, "read", "no", "", 0, 1, \
      "swap rows and columns") \
    X(TEXT, row_column, "read", "auto", "", 0, 0, \
      "the edge list's column of row names, by heading or by number from 1") \
    X(TEXT, col_column, "read", "auto", "", 0, 0, \
      "the edge list's column of column names, by heading or by number from 1") \
    X(TEXT, value_column, "read", "auto", "", 0, 0, \
      "the edge list's column of values, by heading or by number from 1, or none") \
    X(CHOICE, undirected, "read", "auto", "auto|yes|no", 0, 0, \
      "whether an edge list has the two ends of an edge in either order") \
    X(INT, max_vertices, "read", "50000000", "", 0, 1000000000, \
      "refuse input with more rows and columns than this") \
    X(INT, max_edges, "read", "500000000", "", 0, 2000000000, \
      "refuse input that lists more cells than this") \
    X(INT, max_line_bytes, "read", "268435456", "none", 0, INT64_MAX, \
      "refuse input with a longer line than this") \
    X(INT, max_input_bytes, "read", "4294967296", "none", 0, INT64_MAX, \
      "refuse input that is larger than this once decompressed") \
    X(REAL, threshold, "cells", "0", "", -INFINITY, INFINITY, \
      "a cell is an edge when its value is above this") \
    X(CHOICE, center, "cells", "none", "none|rows|cols|both", 0, 0, \
      "take each row's mean, or each column's, from the values before the threshold applies") \
    X(CHOICE, missing, "cells", "refuse", "refuse|absent|present|free", 0, 0, \
      "what NA means; a free cell costs nothing either way") \
    X(CHOICE, repeats, "cells", "auto", "auto|max|sum", 0, 0, \
      "the value of a pair that is listed more than once; auto is max, unless KONECT says sum") \
    X(BOOL, weighted, "cells", "no", "", 0, 1, \
      "make a cell's cost its distance from the threshold") \
    X(REAL, insert_cost, "cells", "auto", "auto", 0, INFINITY, \
      "one cost for every insertion") \
    X(REAL, delete_cost, "cells", "auto", "auto", 0, INFINITY, \
      "one cost for every deletion") \
    X(REAL, weight_unit, "cells", "auto", "auto", 0, INFINITY, \
      "round weights to multiples of this; auto keeps six digits of the ordinary ones") \
    X(BOOL, ties, "analysis", "yes", "", 0, 1, \
      "search for the edges that optimal partitions disagree on") \
    X(INT, samples, "analysis", "100", "", 1, 100000000, \
      "how many random matrices a test draws") \
    X(INT, first_sample, "analysis", "0", "", 0, 1000000000000, \
      "the number of the first of them, for a test that is run in parts") \
    X(CHOICE, null, "analysis", "auto", "auto|degrees|totals|shuffle|shuffle-rows", 0, 0, \
      "what they keep: the degrees, the sums of counts, or the values of each column or row") \
    X(CHOICE, place, "analysis", "auto", "auto|new|rows|cols", 0, 0, \
      "what to predict: those with new names, all rows or all columns") \
    X(BOOL, edit_lists, "write", "yes", "", 0, 1, \
      "list every inserted and deleted pair in JSON") \
    X(INT, first_cluster, "write", "0", "", 0, 1, \
      "the first cluster's number in summaries, tables, pictures and reports")
/* clang-format on */

/* Enough for a path. */
enum { OPTION_TEXT_BYTES = 4096 };

#define OPTION_FIELD_BOOL(name) bool name;
#define OPTION_FIELD_INT(name) int64_t name;
#define OPTION_FIELD_REAL(name) double name;
#define OPTION_FIELD_CHOICE(name) int name;
#define OPTION_FIELD_RANGE(name) struct range name;
#define OPTION_FIELD_TEXT(name) char name[OPTION_TEXT_BYTES];
#define OPTION_FIELD_CHARSET OPTION_FIELD_TEXT
#define OPTION_FIELD(type, name, ...) OPTION_FIELD_##type(name)

#define OPTION_INDEX(type, name, ...) OPTION_##name,

enum { OPTIONS(OPTION_INDEX) OPTION_COUNT };

struct options {
    OPTIONS(OPTION_FIELD)
    bool given[OPTION_COUNT]; /* by the caller, even if it is the default */
};

static inline bool engine_is_papers(int engine)
{
    return engine == ENGINE_BASIC || engine == ENGINE_REFINED;
}

static inline bool wants_proof(const struct options *options)
{
    return strcmp(options->proof, "none") != 0;
}

void bc__options_reset(struct options *options);

/* NULL past the last one. */
const bc_info *bc__option_info(size_t index);

/* Copies one option's value, without counting it as given. */
void bc__option_copy(struct options *to, const struct options *from, size_t index);

/* As the public functions of the same names. */
bc_status bc__option_set(struct options *options, struct messages *messages, const char *name,
                         const char *value);
bc_status bc__option_set_int(struct options *options, struct messages *messages, const char *name,
                             int64_t value);
bc_status bc__option_set_real(struct options *options, struct messages *messages, const char *name,
                              double value);
bc_status bc__option_get(const struct options *options, struct messages *messages, const char *name,
                         char out[OPTION_TEXT_BYTES]);
bc_status bc__option_get_int(const struct options *options, struct messages *messages,
                             const char *name, int64_t *out);
bc_status bc__option_get_real(const struct options *options, struct messages *messages,
                              const char *name, double *out);

#endif
