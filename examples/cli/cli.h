/* The biclust command. It uses the public header alone. */
#ifndef BICLUST_CLI_H
#define BICLUST_CLI_H

#include <biclust.h>

#include <stdbool.h>
#include <stdio.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE __attribute__((format(gnu_printf, 1, 2)))
#elif defined(__GNUC__)
#define PRINTF_LIKE __attribute__((format(printf, 1, 2)))
#else
#define PRINTF_LIKE
#endif

/* Functions that return an int give one of these, and have already said what went wrong. */
enum { EXIT_OK = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

#define DEFAULT_TIME_LIMIT "60"

/* Bits, so that a flag can list the commands that take it. */
enum command {
    SOLVE = 1,
    KERNELIZE = 2,
    VERIFY = 4,
    INFO = 8,
    EXPLAIN = 16,
    TEST = 32,
    SCAN = 64,
    PREDICT = 128,
    COMPARE = 256,
    ANY_COMMAND = 511,
    SEARCHING = SOLVE | EXPLAIN | TEST | SCAN,
    ANALYSING = EXPLAIN | TEST | SCAN | PREDICT | COMPARE,
    WITH_GRAPH = ANY_COMMAND - COMPARE
};

enum { MAX_OUTPUTS = 16, PIN_FILES = 6 };

struct output {
    const char *path;   /* "-" for standard output */
    const char *format; /* NULL to go by the extension */
};

struct bytes {
    char *data;
    size_t size;
};

/* What the command line asks for. The library's options go straight into the context. */
struct job {
    bc_context *context;
    enum command command;
    const char *file, *solution, *start, *k;
    const char *pins[PIN_FILES];  /* in the order of their flags */
    const char *over, *from, *to; /* of a scan */
    const char *added;            /* the new data of a prediction */
    struct output output[MAX_OUTPUTS];
    size_t outputs;
    bool help, json, verbose, quiet, has_time_limit, has_objective;
    struct bytes saved; /* the solution or the start, if it can be read only once */
};

/* ---- arguments.c ---- */

/* The flags that are not options of the library. */
enum own_flag {
    FLAG_JSON,
    FLAG_OUTPUT,
    FLAG_OUTPUT_FORMAT,
    FLAG_PLOT,
    FLAG_K,
    FLAG_START,
    FLAG_SOLUTION,
    FLAG_OVER,
    FLAG_FROM,
    FLAG_TO,
    FLAG_TOGETHER,
    FLAG_APART,
    FLAG_ROWS_TOGETHER,
    FLAG_ROWS_APART,
    FLAG_COLS_TOGETHER,
    FLAG_COLS_APART,
    FLAG_VERBOSE,
    FLAG_QUIET,
    FLAG_HELP,
    OWN_FLAGS
};

struct flag {
    char letter;       /* 0 for none */
    const char *name;  /* NULL for none */
    const char *value; /* what the help calls it; NULL if it takes none */
    unsigned commands;
    const char *help;
};

extern const struct flag own_flags[OWN_FLAGS];

enum { FLAG_BYTES = 64 };

/* An option's name with dashes. Returns `text`. */
const char *flag_name(const bc_info *option, char text[FLAG_BYTES]);
unsigned commands_taking(const bc_info *option);
const char *command_name(enum command command);

/* `words` are what follows the program's name, and end with NULL. */
int parse_arguments(struct job *job, char **words);

/* ---- help.c ---- */

void print_help(enum command command);

/* ---- console.c ---- */

/* Prints at most `most` characters, with '?' for each that a terminal could obey. Returns how many
 * it printed. */
size_t print_safely(FILE *stream, const char *text, size_t most);
/* The same for a whole document, whose tabs and line ends are kept. */
void print_document_safely(const char *text);
void print_json_string(const char *text);

void say(const char *format, ...) PRINTF_LIKE;
int fail(const char *format, ...) PRINTF_LIKE;
int fail_usage(const char *format, ...) PRINTF_LIKE;

/* Passes on the notices and the error of the library call that gave `status`. */
int report(const bc_context *context, bc_status status);

bool is_terminal(FILE *stream);
bool is_dash(const char *path);

/* A cost in the units of the input. */
struct figure {
    char text[32];
};
struct figure in_user_units(const bc_graph *graph, int64_t cost);

/* ---- scores.c ---- */

struct standing {
    const char *name; /* of the score: cost, modularity or efficacy */
    struct figure score, bound;
    double gap_percent;
};

/* Of a modularity or an efficacy. */
struct figure score_figure(double score);
bc_progress final_progress(const bc_result *result);
struct standing standing_of(const bc_graph *graph, const bc_progress *now);

/* ---- inputs.c, pins.c ---- */

/* What messages call a path. */
const char *input_name(const char *path);
int read_graph(bc_context *context, const char *path, bc_graph **out);
/* Both are about the solution to verify, or the start. The first gives its settings to the options
 * that no flag has set, and so comes before the graph is read. */
int recall_settings(struct job *job);
int read_solution(const struct job *job, const bc_graph *graph, bc_result **out);
int read_partition(const struct job *job, const char *path, bc_tables **out);

/* A copy of the graph with the pins that the files list; NULL if there is no such file. */
int add_pins(const struct job *job, const bc_graph *graph, bc_graph **out);

/* ---- outputs.c ---- */

/* Refuses an output that would overwrite an input or another output. */
int check_clashes(const struct job *job);
int check_result_outputs(const struct job *job, const bc_graph *graph);
/* As report(), for a writer. */
int report_write(const bc_context *context, bc_status status);
bool writes_to_standard_output(const struct job *job);

/* Writes the result or, if that is NULL, the graph. One failure does not stop the others. */
int write_outputs(const struct job *job, const bc_result *result, const bc_graph *graph);

/* ---- proof.c ---- */

/* Refuses a --proof that would overwrite an input or share a place with another output. */
int check_proof_path(const struct job *job);
/* Fails if a proof was asked for and not written. */
int report_proof(const struct job *job, const bc_result *result, bool with_summary);
bool is_proof(const char *path);
int verify_proof(const struct job *job, const bc_graph *graph);
/* With --proof, fails unless that file is about the solution. */
int match_proof(const struct job *job, const bc_result *solution);
void print_proof_match(const struct job *job);

/* ---- summary.c ---- */

void print_input_line(const struct job *job, const bc_graph *graph);
void print_size(const bc_graph *graph);
void print_count(uint64_t count, const char *noun);
/* The library's few lines on the score and the partition. */
int print_account(const struct job *job, const bc_result *result);
int print_summary(const struct job *job, const bc_graph *graph, const bc_result *result);

/* ---- progress.c ---- */

struct progress {
    const bc_graph *graph;
    const char *counted; /* what an analysis counts */
    bc_progress last;    /* that was shown */
    int shown;           /* the table's rows so far, or the live line's length */
};

void start_progress(const struct job *job, const bc_graph *graph, struct progress *progress);
/* The same for an analysis, which has only a count of its solves or samples. */
void start_counting(const struct job *job, struct progress *progress);
/* `result` is NULL after a failure, and after an analysis. */
void end_progress(const struct job *job, struct progress *progress, const bc_result *result);

/* ---- system.c ---- */

/* Makes the standard streams carry UTF-8 unchanged, and gives the arguments in it. NULL without
 * memory. */
char **use_utf8(char **arguments);
/* Whether writing `output` would replace what is read from, or written to, `other`. */
bool overwrites(const char *output, const char *other);
/* Whether it is "-", or a path such as /dev/stdout that leads to the same place. */
bool is_standard_output(const char *path);
/* Whether it is a pipe or a device, which can be read only once. */
bool is_stream(const char *path);
/* For reading. NULL for a pipe or a device too, from which a look would take something away. */
FILE *open_regular_file(const char *path);

/* ---- signals.c ---- */

void set_up_signals(void);
/* From now on Ctrl-C cancels the context's solve; with NULL it ends the process again. */
void cancel_on_interrupt(bc_context *context);
/* 128 plus the signal that cancelled the solve, or 0. */
int interrupt_status(void);

/* ---- solve.c, inspect.c ---- */

void say_default_limit(void);
/* A solve that shows its progress and hears Ctrl-C. `start` can be NULL. */
bc_status search(const struct job *job, const bc_graph *graph, const bc_result *start,
                 bc_result **result);
int run_solve(const struct job *job, const bc_graph *graph);
int run_verify(const struct job *job, const bc_graph *graph);
int run_kernelize(const struct job *job, const bc_graph *graph);
int run_info(const struct job *job, const bc_graph *graph);

/* ---- analyses.c ---- */

/* Sets the options that a scan implies, before the graph is read. */
void prepare_scan(const struct job *job);
int run_on_result(const struct job *job, const bc_graph *graph); /* explain and test */
int run_scan(const struct job *job, const bc_graph *graph);
int run_predict(const struct job *job, const bc_graph *graph);
int run_compare(const struct job *job);

#endif
