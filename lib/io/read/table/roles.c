#include "io/read/table/table.h"

#include <stdio.h>

/* More runs than this would fill a screen. Each has room for all of its pieces. */
enum { MAX_RUNS = 24, RUN_BYTES = 2 * QUOTED_BYTES + 128 };

static const char role_names[ROLES][24] = {
    [ROLE_TITLE] = "title",     [ROLE_HEADER] = "header",         [ROLE_NOTE] = "note",
    [ROLE_SKIPPED] = "skipped", [ROLE_ANNOTATION] = "annotation", [ROLE_TOTAL] = "total",
    [ROLE_NAMES] = "row names", [ROLE_CELLS] = "cells",           [ROLE_EDGES] = "edges",
    [ROLE_ROW_END] = "row end", [ROLE_COL_END] = "column end",    [ROLE_END] = "either end",
    [ROLE_SIDE] = "side",       [ROLE_VALUE] = "value",           [ROLE_LISTS] = "lists",
    [ROLE_MEMBERS] = "members"};

/* `headings` is NULL for lines, and for columns that have none. */
static char *put_run(char *out, const char *noun, size_t first, size_t last,
                     const struct field *headings)
{
    char *start = out;
    out += first == last ? snprintf(out, RUN_BYTES, "%s %zu", noun, first + 1)
                         : snprintf(out, RUN_BYTES, "%ss %zu-%zu", noun, first + 1, last + 1);
    if (headings && first < last) {
        out += snprintf(out, RUN_BYTES, " (\"%.*s\" to \"%.*s\")", QUOTE(headings[first].span),
                        QUOTE(headings[last].span));
    } else if (headings && headings[first].span.length > 0) {
        out += snprintf(out, RUN_BYTES, " (\"%.*s\")", QUOTE(headings[first].span));
    }
    for (; start < out; start++) {
        *start = (char)((unsigned char)*start < ' ' ? ' ' : *start);
    }
    return out;
}

/* What has no role does not break a run. */
static char *put_runs(char *out, const char *noun, const uint8_t *role, size_t count,
                      const struct field *headings)
{
    size_t runs = 0;
    for (size_t first = 0, next; first < count; first = next) {
        size_t last = first;
        for (next = first + 1; next < count && (!role[next] || role[next] == role[first]); next++) {
            last = role[next] ? next : last;
        }
        if (role[first] && runs++ == MAX_RUNS) {
            return out + snprintf(out, RUN_BYTES, "%ss from %zu: not shown\n", noun, first + 1);
        }
        if (role[first]) {
            out = put_run(out, noun, first, last, headings);
            out += snprintf(out, RUN_BYTES, ": %s\n", role_names[role[first]]);
        }
    }
    return out;
}

const char *bc__describe_roles(const struct table *table)
{
    char *text;
    if (!GET_ZEROS(table->reader, text, (size_t)2 * (MAX_RUNS + 2) * RUN_BYTES)) {
        return NULL;
    }
    const bool headed = *line_role(table, table->records) == ROLE_HEADER;
    put_runs(put_runs(text, "line", table->line_roles, table->lines, NULL), "column",
             table->column_roles, table->width,
             headed ? bc__table_split(table, table->records) : NULL);
    return text;
}
