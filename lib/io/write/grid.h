/* Paragraphs and short tables for a person, as plain text or as HTML. */
#ifndef BC_IO_WRITE_GRID_H
#define BC_IO_WRITE_GRID_H

#include "analysis/tables.h"
#include "io/write/account.h"

struct page {
    struct document *document;
    bool html;
};

struct figure {
    char text[NUMBER_BYTES];
};

/* Rounded to so many significant digits; "-" for NaN. */
struct figure bc__figure(double value, int digits);

/* The text holds no names. Plain text is wrapped. */
void bc__put_paragraph(struct page page, const char *format, ...) PRINTF_LIKE(2, 3);

struct grid_column {
    const char *name, *heading;
    int digits; /* of a real */
};

/* Some lines of a table, or with a NULL `line` its first. The columns end with a zeroed one. */
void bc__put_grid(struct page page, const struct sheet *sheet, const struct grid_column *columns,
                  const size_t *line, size_t count);

enum { MOST_GRID_LINES = 20 };

/* Writes the lines with the least keys, in their order, and returns how many: at most `most`. A key
 * of NaN leaves its line out. */
size_t bc__least_lines(const double *key, double sign, size_t length, size_t *line, size_t most);

/* "was stopped by the time limit", from the fact "stop". */
const char *bc__why_open(const struct bc_tables *tables);

#endif
