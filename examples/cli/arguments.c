#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const struct flag own_flags[OWN_FLAGS] = {
    [FLAG_JSON] = {0, "json", NULL, ANY_COMMAND, "print JSON instead of a summary"},
    [FLAG_OUTPUT] = {'o', "output", "FILE", ANY_COMMAND - INFO,
                     "write the answer to FILE, in the format that its extension names; "
                     "can be repeated"},
    [FLAG_OUTPUT_FORMAT] = {0, "output-format", "NAME", SOLVE | VERIFY | ANALYSING,
                            "json, clusters, edits, graph, matrix, biclustpy, svg, html, graphml, "
                            "summary or drawing, or for an analysis a table's name; give one for "
                            "each -o, or one alone to write to standard output"},
    [FLAG_PLOT] = {0, "plot", "FILE.svg", SOLVE | VERIFY | EXPLAIN | SCAN,
                   "draw the matrix, reordered into blocks; or the steps of a scan"},
    [FLAG_K] = {'k', NULL, "K", SOLVE, "only decide whether a cost of at most K is possible"},
    [FLAG_START] = {0, "start", "FILE", SOLVE | EXPLAIN | TEST,
                    "start from a saved solution, and take its settings unless others are given"},
    [FLAG_SOLUTION] = {0, "solution", "FILE", EXPLAIN | TEST | PREDICT,
                       "take a saved solution and its settings, instead of solving"},
    [FLAG_OVER] = {0, "over", "NAME", SCAN,
                   "what to scan: resolution, threshold, insert-cost or clusters"},
    [FLAG_FROM] = {0, "from", "X", SCAN, "its lowest value"},
    [FLAG_TO] = {0, "to", "X", SCAN, "its highest value"},
    [FLAG_TOGETHER] = {0, "together", "FILE", WITH_GRAPH,
                       "lines of a row and a column that must share a cluster"},
    [FLAG_APART] = {0, "apart", "FILE", WITH_GRAPH,
                    "lines of a row and a column that must not share a cluster"},
    [FLAG_ROWS_TOGETHER] = {0, "rows-together", "FILE", WITH_GRAPH,
                            "lines of two rows that must share a bicluster"},
    [FLAG_ROWS_APART] = {0, "rows-apart", "FILE", WITH_GRAPH,
                         "lines of two rows that must not share a bicluster"},
    [FLAG_COLS_TOGETHER] = {0, "cols-together", "FILE", WITH_GRAPH,
                            "lines of two columns that must share a bicluster"},
    [FLAG_COLS_APART] = {0, "cols-apart", "FILE", WITH_GRAPH,
                         "lines of two columns that must not share a bicluster"},
    [FLAG_VERBOSE] = {'v', "verbose", NULL, ANY_COMMAND,
                      "log a table of a solve's progress, and then its statistics"},
    [FLAG_QUIET] = {'q', "quiet", NULL, ANY_COMMAND, "show no progress"},
    [FLAG_HELP] = {'h', "help", NULL, ANY_COMMAND, "print this help"},
};

#define COMMAND_NAMES "solve, explain, test, scan, predict, compare, kernelize, verify or info"

struct parser {
    struct job *job;
    char **next;
    char flag[FLAG_BYTES]; /* the one in hand, with its dashes */
    const char *attached;  /* the value in --flag=value or -kVALUE */
    const char *format[MAX_OUTPUTS];
    size_t formats;
};

const char *flag_name(const bc_info *option, char text[FLAG_BYTES])
{
    snprintf(text, FLAG_BYTES, "%s", option->name);
    for (char *at = text; (at = strchr(at, '_'));) {
        *at = '-';
    }
    return text;
}

unsigned commands_taking(const bc_info *option)
{
    static const struct {
        const char *name;
        unsigned commands;
    } own[] = {{"ties", EXPLAIN},
               {"samples", TEST},
               {"first_sample", TEST},
               {"null", TEST},
               {"place", PREDICT},

               {"proof", SOLVE | VERIFY},
               {"proof_limit", SOLVE},
               {"target", SOLVE},
               {"memory_limit", ANY_COMMAND},
               {"edit_lists", SOLVE | VERIFY | EXPLAIN | TEST}};
    for (size_t i = 0; i < sizeof own / sizeof *own; i++) {
        if (strcmp(option->name, own[i].name) == 0) {
            return own[i].commands;
        }
    }
    if (strcmp(option->group, "write") == 0) {
        return SOLVE | VERIFY | (ANALYSING - COMPARE);
    }

    if (strcmp(option->group, "constraints") == 0) {
        return WITH_GRAPH - INFO; /* kernelize too, so that the library can say why not */
    }
    /* The objective and the resolution also choose the unit in which weights are read. */
    const bool of_search = strcmp(option->group, "solve") == 0 &&
                           strcmp(option->name, "objective") != 0 &&
                           strcmp(option->name, "resolution") != 0;
    return of_search ? SEARCHING : WITH_GRAPH;
}

const char *command_name(enum command command)
{
    static const char *const names[] = {"solve", "kernelize", "verify",  "info",   "explain",
                                        "test",  "scan",      "predict", "compare"};
    size_t index = 0;
    while (command >> (index + 1)) {
        index++;
    }
    return names[index];
}

static const bc_info *find_option(const char *name)
{
    char text[FLAG_BYTES];
    const bc_info *option;
    for (size_t i = 0; (option = bc_option_info(i)); i++) {
        if (strcmp(flag_name(option, text), name) == 0) {
            break;
        }
    }
    return option;
}

static bool takes_yes_or_no(const bc_info *option)
{
    return option->type == BC_TYPE_BOOL || strcmp(option->choices, "auto|yes|no") == 0;
}

static int take_value(struct parser *parser, const char **value)
{
    *value = parser->attached ? parser->attached : *parser->next ? *parser->next++ : NULL;
    return *value ? EXIT_OK : fail_usage("%s needs a value", parser->flag);
}

static int check_command(const struct parser *parser, unsigned commands)
{
    const enum command command = parser->job->command;
    return commands & command
               ? EXIT_OK
               : fail_usage("%s does not apply to %s", parser->flag, command_name(command));
}

static bool is_answer(const char *word)
{
    return word &&
           (strcmp(word, "yes") == 0 || strcmp(word, "no") == 0 || strcmp(word, "auto") == 0);
}

static int set_option(struct parser *parser, const bc_info *option, bool negated)
{
    const char *value = negated ? "no" : "yes";
    const bool stands_alone =
        negated || (takes_yes_or_no(option) && !parser->attached && !is_answer(*parser->next));
    int status = check_command(parser, commands_taking(option));
    if (!status && negated && parser->attached) {
        status = fail_usage("%s takes no value", parser->flag);
    }
    if (!status && !stands_alone) {
        status = take_value(parser, &value);
    }
    if (!status && bc_option_set(parser->job->context, option->name, value) != BC_OK) {
        status = fail_usage("%s", bc_context_error(parser->job->context));
    }
    parser->job->has_objective |= strcmp(option->name, "objective") == 0;
    parser->job->has_time_limit |= strcmp(option->name, "time_limit") == 0;
    return status;
}

static int add_output(struct job *job, const char *path, const char *format)
{
    if (job->outputs == MAX_OUTPUTS) {
        return fail_usage("more than %d outputs", MAX_OUTPUTS);
    }
    job->output[job->outputs++] = (struct output){path, format};
    return EXIT_OK;
}

static int add_plot(struct job *job, const char *path)
{
    const char *dot = strrchr(path, '.');
    const bool other_type =
        dot && !strpbrk(dot, "/\\") && strcmp(dot, ".svg") != 0 && strcmp(dot, ".SVG") != 0;
    return other_type ? fail_usage("--plot draws SVG, so %s should end in .svg", path)
                      : add_output(job, path, "svg");
}

static int set_once(const struct parser *parser, const char **place, const char *value)
{
    if (*place) {
        return fail_usage("%s is given twice", parser->flag);
    }
    *place = value;
    return EXIT_OK;
}

static bool is_number(const char *text)
{
    char *end;
    return isfinite(strtod(text, &end)) && end != text && !*end;
}

static int apply_own_flag(struct parser *parser, enum own_flag flag, const char *value)
{
    struct job *job = parser->job;
    switch (flag) {
    case FLAG_OUTPUT:
        return add_output(job, value, NULL);
    case FLAG_OUTPUT_FORMAT:
        if (parser->formats == MAX_OUTPUTS) {
            return fail_usage("more than %d outputs", MAX_OUTPUTS);
        }
        parser->format[parser->formats++] = value;
        return EXIT_OK;
    case FLAG_PLOT:
        return add_plot(job, value);
    case FLAG_K:
        job->k = value;
        return is_number(value) ? EXIT_OK : fail_usage("-k takes a number, not \"%s\"", value);
    case FLAG_START:
        return set_once(parser, &job->start, value);
    case FLAG_SOLUTION:
        return set_once(parser, &job->solution, value);
    case FLAG_OVER:
        return set_once(parser, &job->over, value);
    case FLAG_FROM:
    case FLAG_TO:
        return is_number(value) ? set_once(parser, flag == FLAG_TO ? &job->to : &job->from, value)
                                : fail_usage("%s takes a number, not \"%s\"", parser->flag, value);
    case FLAG_TOGETHER:
    case FLAG_APART:
    case FLAG_ROWS_TOGETHER:
    case FLAG_ROWS_APART:
    case FLAG_COLS_TOGETHER:
    case FLAG_COLS_APART:
        return set_once(parser, &job->pins[flag - FLAG_TOGETHER], value);
    default:
        job->json |= flag == FLAG_JSON;
        job->verbose |= flag == FLAG_VERBOSE;
        job->quiet |= flag == FLAG_QUIET;
        job->help |= flag == FLAG_HELP;
        return EXIT_OK;
    }
}

static int take_own_flag(struct parser *parser, enum own_flag flag)
{
    const char *value = "";
    int status = check_command(parser, own_flags[flag].commands);
    if (!status && own_flags[flag].value) {
        status = take_value(parser, &value);
    } else if (!status && parser->attached) {
        status = fail_usage("%s takes no value", parser->flag);
    }
    return status ? status : apply_own_flag(parser, flag, value);
}

/* Suggests the option that starts most like it, which catches --timelimit and --thread. */
static int fail_unknown_flag(const char *flag)
{
    const char *name = flag + strspn(flag, "-");
    char best[FLAG_BYTES] = "";
    size_t longest = 3;
    for (size_t i = 0; bc_option_info(i); i++) {
        char text[FLAG_BYTES];
        flag_name(bc_option_info(i), text);
        size_t shared = 0;
        while (name[shared] && name[shared] == text[shared]) {
            shared++;
        }
        if (shared > longest) {
            longest = shared;
            memcpy(best, text, sizeof best);
        }
    }
    return best[0] ? fail_usage("unknown flag %s; did you mean --%s?", flag, best)
                   : fail_usage("unknown flag %s", flag);
}

static int take_flag(struct parser *parser, const char *word)
{
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    snprintf(parser->flag, sizeof parser->flag, "%.*s", (int)length, word);
    parser->attached = word[length] ? word + length + (word[length] == '=') : NULL;

    const char *name = parser->flag + 2;
    for (enum own_flag flag = 0; flag < OWN_FLAGS; flag++) {
        const struct flag *own = &own_flags[flag];
        if (is_long ? own->name && strcmp(own->name, name) == 0 : own->letter == word[1]) {
            return take_own_flag(parser, flag);
        }
    }
    const bool negated = is_long && strncmp(name, "no-", 3) == 0;
    const bc_info *option = is_long ? find_option(negated ? name + 3 : name) : NULL;
    if (!option || (negated && !takes_yes_or_no(option))) {
        return fail_unknown_flag(is_long ? parser->flag : word);
    }
    return set_option(parser, option, negated);
}

static int take_operand(struct job *job, const char *word)
{
    if (!job->file) {
        job->file = word;
    } else if (job->command & (VERIFY | PREDICT | COMPARE) && !job->solution) {
        job->solution = word;
    } else if (job->command == PREDICT && !job->added) {
        job->added = word;
    } else {
        return fail_usage("unexpected argument \"%s\"", word);
    }
    return EXIT_OK;
}

/* The n-th --output-format belongs to the n-th -o. */
static int match_formats(const struct parser *parser)
{
    struct job *job = parser->job;
    size_t files = 0;
    for (struct output *output = job->output; output < job->output + job->outputs; output++) {
        if (output->format) {
            continue;
        }
        if (files < parser->formats) {
            output->format = parser->format[files];
        } else if (is_dash(output->path) ||
                   (is_standard_output(output->path) && !strchr(output->path, '.'))) {
            output->format = job->command == KERNELIZE ? "mtx" : "json";
        }
        files++;
    }
    if (files == 0 && parser->formats == 1) {
        return add_output(job, "-", parser->format[0]);
    }
    return parser->formats == 0 || parser->formats == files
               ? EXIT_OK
               : fail_usage("give --output-format once for each -o, or not at all");
}

static int check_operands(const struct job *job)
{
    const bool needs_two = job->command & (VERIFY | PREDICT | COMPARE);
    if (!job->file || (needs_two && !job->solution)) {
        return fail_usage("%s needs %s", command_name(job->command),
                          job->command == COMPARE ? "two solutions, or one and a table of classes"
                          : needs_two             ? "a FILE and a SOLUTION"
                                                  : "a FILE");
    }
    if (job->command == SCAN && (!job->over || !job->from || !job->to)) {
        return fail_usage("scan needs a range, such as --over resolution --from 0.5 --to 2");
    }
    if (job->start && job->solution) {
        return fail_usage("give --start or --solution, not both");
    }
    int readers =
        is_dash(job->file) + is_dash(job->solution) + is_dash(job->start) + is_dash(job->added);
    for (size_t i = 0; i < PIN_FILES; i++) {
        readers += is_dash(job->pins[i]);
    }
    if (readers > 1) {
        return fail_usage("only one input can come from standard input");
    }
    int writers = job->json;
    for (size_t i = 0; i < job->outputs; i++) {
        writers += is_dash(job->output[i].path);
    }
    return writers > 1 ? fail_usage("only one output can go to standard output, where --json goes")
                       : EXIT_OK;
}

static enum command find_command(const char *word)
{
    for (unsigned command = SOLVE; word && command <= COMPARE; command *= 2) {
        if (strcmp(word, command_name(command)) == 0) {
            return command;
        }
    }
    return ANY_COMMAND;
}

int parse_arguments(struct job *job, char **words)
{
    const char *first = words[0];
    if (!first) {
        return fail_usage("name a command: " COMMAND_NAMES);
    }
    job->help = strcmp(first, "help") == 0 || strcmp(first, "--help") == 0 || !strcmp(first, "-h");
    job->command = find_command(job->help ? words[1] : first);
    if (job->help) {
        return EXIT_OK;
    }
    if (job->command == ANY_COMMAND) {
        return fail_usage("\"%s\" is no command: start with " COMMAND_NAMES, first);
    }
    struct parser parser = {.job = job, .next = words + 1};
    int status = EXIT_OK;
    for (bool flags_ended = false; *parser.next && !status && !job->help;) {
        const char *word = *parser.next++;
        if (flags_ended || word[0] != '-' || is_dash(word)) {
            status = take_operand(job, word);
        } else if (strcmp(word, "--") == 0) {
            flags_ended = true;
        } else {
            status = take_flag(&parser, word);
        }
    }
    if (status || job->help) {
        return status;
    }
    status = match_formats(&parser);
    return status ? status : check_operands(job);
}
