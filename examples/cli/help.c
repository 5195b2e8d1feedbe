#include "cli.h"

#include <string.h>

enum { LINE_WIDTH = 80, HELP_COLUMN = 28, TEXT_BYTES = 512 };

static const struct {
    unsigned commands;
    const char *text;
} usages[] =
    {
        {SOLVE, "  biclust solve FILE [FLAGS]            find the best partition, and prove it\n"},
        {EXPLAIN,
         "  biclust explain FILE [FLAGS]          say what is firm: margins, roles, ties\n"},
        {TEST, "  biclust test FILE [FLAGS]             test the score against chance\n"},
        {SCAN, "  biclust scan FILE --over NAME --from X --to X [FLAGS]\n"
               "                                        find every optimum in a range\n"},
        {PREDICT,
         "  biclust predict FILE SOLUTION [NEW]   place the new rows and columns of FILE,\n"
         "                                        or those of NEW, in the clusters\n"},
        {COMPARE,
         "  biclust compare SOLUTION OTHER        compare with a solution or with classes\n"},
        {KERNELIZE, "  biclust kernelize FILE [FLAGS]        apply the reduction rules alone\n"},
        {VERIFY, "  biclust verify FILE SOLUTION [FLAGS]  recount a solution's three scores\n"},
        {VERIFY, "  biclust verify FILE PROOF [FLAGS]     confirm that a proof is about FILE\n"},
        {INFO, "  biclust info FILE [FLAGS]             say what was read, and how\n"},
},
  examples[] = {
      {SOLVE, "  biclust solve visits.csv\n"},
      {SOLVE, "  biclust solve visits.csv -o clusters.csv --plot visits.svg\n"},
      {SOLVE, "  biclust solve visits.csv -o blocks.csv --output-format matrix\n"},
      {SOLVE, "  biclust solve visits.csv --objective modularity --weighted -o report.html\n"},
      {SOLVE, "  biclust solve routes.csv --objective efficacy --clusters 4 --assign all\n"},
      {SOLVE, "  biclust solve scores.tsv --weighted --threshold 0.5 --missing free\n"},
      {SOLVE, "  biclust solve large.mtx.gz --time-limit 600 -o best.json\n"},
      {SOLVE, "  biclust solve small.mtx -k 20 --engine refined --json\n"},
      {SOLVE, "  biclust solve visits.csv --proof visits.proof\n"},
      {EXPLAIN, "  biclust explain visits.csv -o vertices.csv -o report.html\n"},
      {TEST, "  biclust test visits.csv --objective modularity --samples 999\n"},
      {SCAN, "  biclust scan visits.csv --over resolution --from 0.5 --to 2 --plot scan.svg\n"},
      {PREDICT, "  biclust predict visits.csv best.json new-visits.csv\n"},
      {COMPARE, "  biclust compare best.json classes.csv\n"},
      {KERNELIZE, "  biclust kernelize large.mtx.gz -o kernel.mtx\n"},
      {VERIFY, "  biclust verify visits.csv clusters.csv\n"},
      {VERIFY, "  biclust verify visits.csv best.json --proof best.proof\n"},
      {INFO, "  biclust info links.txt --format edges --header no\n"},
};

static void print_entry(const char *synopsis, const char *help)
{
    int column = printf("  %s", synopsis);
    if (column > HELP_COLUMN - 2) {
        putchar('\n');
        column = 0;
    }
    while (*help) {
        const int length = (int)strcspn(help, " ");
        if (column > HELP_COLUMN && column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, help);
        help += length + (help[length] == ' ');
    }
    putchar('\n');
}

static void print_own_flag(const struct flag *flag)
{
    char synopsis[TEXT_BYTES];
    const char letter[] = {flag->letter ? '-' : '\0', flag->letter, '\0'};
    snprintf(synopsis, sizeof synopsis, "%s%s%s%s%s%s", letter,
             flag->letter && flag->name ? ", " : "", flag->name ? "--" : "",
             flag->name ? flag->name : "", flag->value ? " " : "", flag->value ? flag->value : "");
    print_entry(synopsis, flag->help);
}

/* The command differs from the library in two defaults. */
static const char *default_of(const bc_info *option)
{
    return strcmp(option->name, "time_limit") == 0 ? DEFAULT_TIME_LIMIT
           : strcmp(option->name, "threads") == 0  ? "auto"
                                                   : option->default_value;
}

static void print_option(const bc_info *option)
{
    char name[FLAG_BYTES];
    char synopsis[TEXT_BYTES];
    char help[TEXT_BYTES];
    flag_name(option, name);
    if (option->type == BC_TYPE_BOOL) {
        const bool on = strcmp(option->default_value, "yes") == 0;
        snprintf(synopsis, sizeof synopsis, "--%s%s", on ? "no-" : "", name);
        snprintf(help, sizeof help, "%s%s", on ? "do not " : "", option->help);
    } else if (strlen(name) + strlen(option->choices) + sizeof "  -- " > LINE_WIDTH) {
        snprintf(synopsis, sizeof synopsis, "--%s NAME", name);
        snprintf(help, sizeof help, "%s: %s [%s]", option->help, option->choices,
                 default_of(option));
        for (char *bar = help; (bar = strchr(bar, '|'));) {
            *bar = ' ';
        }
    } else {
        const char *kind = strcmp(name, "proof") == 0         ? "FILE"
                           : strncmp(name, "cluster", 7) == 0 ? "N|MIN:MAX"
                           : option->type == BC_TYPE_INT      ? "N"
                           : option->type == BC_TYPE_REAL     ? "X"
                           : option->type == BC_TYPE_TEXT     ? "TEXT"
                                                              : "";
        snprintf(synopsis, sizeof synopsis, "--%s %s%s%s", name, kind,
                 kind[0] && option->choices[0] ? "|" : "", option->choices);
        snprintf(help, sizeof help, "%s [%s]", option->help, default_of(option));
    }
    print_entry(synopsis, help);
}

static void print_group(enum command command, const char *group, const char *heading)
{
    const bc_info *option;
    for (size_t i = 0; (option = bc_option_info(i)); i++) {
        if (strcmp(option->group, group) == 0 && commands_taking(option) & command) {
            if (heading) {
                printf("\n%s:\n", heading);
            }
            heading = NULL;
            print_option(option);
        }
    }
}

void print_help(enum command command)
{
    puts("Bicluster Editing: split a bipartite graph into complete blocks, by inserting\n"
         "and deleting as few edges as possible; or into the blocks with the highest\n"
         "modularity or grouping efficacy.\n\nUsage:");
    for (size_t i = 0; i < sizeof usages / sizeof *usages; i++) {
        fputs(usages[i].commands & command ? usages[i].text : "", stdout);
    }
    puts("  biclust --help | --version\n\n"
         "FILE is a matrix, an edge list or lists (CSV, TSV, text, .xlsx), Matrix Market,\n"
         "KONECT, Pajek, GraphML, GML, UCINET DL, BIOM, Burmeister, Bi-Force, a machine-\n"
         "part list or .npy, gzipped or not. Its content tells which. A FILE of - is\n"
         "standard input.\n\nExamples:");
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        fputs(examples[i].commands & command ? examples[i].text : "", stdout);
    }
    puts("\nFlags:");
    for (enum own_flag flag = 0; flag < OWN_FLAGS; flag++) {
        if (own_flags[flag].commands & command) {
            print_own_flag(&own_flags[flag]);
        }
    }
    if (command & (SOLVE | VERIFY)) {
        puts("\nExtensions for -o: .json (the whole result), .csv or .tsv (name, side and\n"
             "cluster), .mtx (the edited graph), .xml (as biclustpy writes), .svg (the plot),\n"
             ".html (a report), .graphml (for Gephi and Cytoscape).");
    }
    if (command & ANALYSING) {
        puts("\nAn analysis writes .json, or its main table as .csv or .tsv; --output-format\n"
             "names another: clusters or tied_edges (explain), vertices (scan), agreement\n"
             "(compare), facts. explain also writes .html and .svg, and scan .svg.");
    }
    print_group(command, "analysis", "Analysing");
    print_group(command, "solve",
                command & SEARCHING ? "Solving (defaults in brackets)" : "General");
    if (command & (SEARCHING | VERIFY | PREDICT)) {
        print_group(command, "constraints", "Constraints on the clusters");
    }
    print_group(command, "read", "Reading");
    print_group(command, "cells", "From values to edges and costs");
    print_group(command, "write", "Writing");
    puts("\nExit status: 0 with any answer; 1 for bad input, constraints that were not met,\n"
         "a failed write or a failed verification; 2 for bad usage; 130 after Ctrl-C,\n"
         "which still writes the best answer so far. `man biclust` says more.");
}
