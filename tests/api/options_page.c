/* Writes docs/options.md from the library's tables, or checks that it is current. */
#include "biclust.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const char introduction[] =
    "# Options and statistics\n\n"
    "Set an option on a context with `bc_option_set(context, \"time_limit\", \"2.5\")`, or with\n"
    "`bc_option_set_int()` and `bc_option_set_real()`. It holds for all later calls. A bad name "
    "or\n"
    "value is an error and changes nothing. For yes and no, `true`, `false`, `on`, `off`, `1` and\n"
    "`0` work too. `bc_option_info()` and `bc_statistic_info()` list these tables at run time.\n\n"
    "`ninja -C build options-page` generates this page.\n";

static const char statistics_introduction[] =
    "\n## Statistics\n\n"
    "Read one with `bc_result_statistic(result, \"nodes\")`. It is 0 if its part did not run.\n\n"
    "| Statistic | Part | Meaning |\n|---|---|---|\n";

static void write_words(FILE *page, const char *words)
{
    while (*words) {
        const size_t length = strcspn(words, "|");
        (void)fprintf(page, "`%.*s`%s", (int)length, words, words[length] ? ", " : "");
        words += length + (words[length] != '\0');
    }
}

static void write_values(FILE *page, const bc_info *option)
{
    if (option->type == BC_TYPE_TEXT) {
        (void)fputs("text", page);
    } else if (option->type == BC_TYPE_INT || option->type == BC_TYPE_REAL) {
        const bool real = option->type == BC_TYPE_REAL;
        (void)fputs(real ? "number" : "integer", page);
        if (real && strcmp(option->choices, "auto") == 0) {
            (void)fputs(" above 0", page);
        } else if (option->minimum >= 0) {
            (void)fprintf(page, " from %.0f", option->minimum);
        }
        if (option->maximum < 0x1p63) {
            (void)fprintf(page, " to %.0f", option->maximum);
        }
        (void)fputs(*option->choices ? ", or " : "", page);
    }
    write_words(page, option->type == BC_TYPE_BOOL ? "yes|no" : option->choices);
}

static void write_group(FILE *page, const char *group, const char *title)
{
    (void)fprintf(page, "\n## %s (group `%s`)\n\n", title, group);
    (void)fputs("| Option | Values | Default | Meaning |\n|---|---|---|---|\n", page);
    const bc_info *option = NULL;
    for (size_t i = 0; (option = bc_option_info(i)); i++) {
        if (strcmp(option->group, group) == 0) {
            (void)fprintf(page, "| `%s` | ", option->name);
            write_values(page, option);
            (void)fprintf(page, " | `%s` | %s |\n", option->default_value, option->help);
        }
    }
}

static void write_page(FILE *page)
{
    (void)fputs(introduction, page);
    write_group(page, "solve", "Solving");
    write_group(page, "constraints", "Constraints on the clusters");
    write_group(page, "read", "Reading files");
    write_group(page, "cells", "Turning values into edges and weights");
    write_group(page, "analysis", "Analyses");
    write_group(page, "write", "Writing");
    (void)fputs(statistics_introduction, page);
    const bc_info *info = NULL;
    for (size_t i = 0; (info = bc_statistic_info(i)); i++) {
        (void)fprintf(page, "| `%s` | %s | %s |\n", info->name, info->group, info->help);
    }
}

static bool is_current(FILE *page)
{
    FILE *fresh = tmpfile();
    if (!fresh) {
        return false;
    }
    write_page(fresh);
    rewind(fresh);
    int byte = 0;
    bool same = true;
    while (same && byte != EOF) {
        byte = fgetc(fresh);
        same = byte == fgetc(page);
    }
    return fclose(fresh) == 0 && same;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fputs("usage: options_page write|check FILE\n", stderr);
        return 2;
    }
    const bool writing = strcmp(argv[1], "write") == 0;
    FILE *page = fopen(argv[2], writing ? "w" : "r");
    if (!page) {
        perror(argv[2]);
        return 1;
    }
    if (writing) {
        write_page(page);
    }
    const bool current = writing || is_current(page);
    if (!current) {
        (void)fprintf(stderr, "%s is stale: run `ninja -C build options-page`\n", argv[2]);
    }
    return fclose(page) != 0 || !current;
}
