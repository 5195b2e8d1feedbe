/* The cells and names that a reader has found, held to the limits on vertices and edges. */
#ifndef BC_IO_READ_GATHER_H
#define BC_IO_READ_GATHER_H

#include "io/read/text/fields.h"

#include <stdio.h>

enum { DESCRIPTION_BYTES = 160 };

struct gathered {
    struct reader *reader;
    uint32_t rows, cols;
    size_t count, capacity;
    uint32_t *row, *col;
    double *value; /* NULL while every cell is a mark */
    struct name_list row_names, col_names;
    /* The first lines of numbers such as 1.5, 1,5 and 1,500, which may be thousands. */
    size_t point_line, comma_line, grouped_line;
    bool comma_is_decimal;
    char thousands;      /* the mark that other numbers have shown to part thousands, or 0 */
    bool text_cells;     /* any text is an edge */
    bool blanks_missing; /* and not absent */
    char absent;         /* a character that stands for no edge in this table, or 0 */
    bool typed;          /* a number that is not quoted has a decimal point and no other mark */
    bool summed;         /* the format says that repeated cells add up */
    const char *advice;  /* on a cell that holds text; NULL if there is none */
    const char *roles;   /* of a table's lines and columns; NULL if it is none */
    const char *format;
    char description[DESCRIPTION_BYTES];
};

#define DESCRIBE(cells, name, ...)                                                                 \
    ((cells)->format = (name), (void)snprintf((cells)->description, DESCRIPTION_BYTES, __VA_ARGS__))

/* Sets the size; it may be set again as it grows. */
void bc__gather_size(struct gathered *cells, size_t line, uint64_t rows, uint64_t cols);

/* Refuses an announced count of cells that is past the limit. Otherwise makes room for it, but for
 * no more than `input_bytes` can hold. */
void bc__gather_expect(struct gathered *cells, size_t line, uint64_t count, uint64_t input_bytes);

/* Lists a cell. NaN is refused unless the option `missing` says what it means. */
void bc__gather(struct gathered *cells, size_t line, uint32_t row, uint32_t col, double value);

/* The same for a cell of a full matrix, whose zeros need no room unless they are edges. */
static inline void gather_dense(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                                double value)
{
    if (value != 0 || cells->reader->options->threshold < 0) {
        bc__gather(cells, line, row, col, value);
    }
}

/* Reads the trimmed text of a cell, and refuses what is no cell value. */
struct value bc__gather_parse(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                              struct span text);

/* Parses a cell and lists it, as one of a full matrix if `dense`. */
void bc__gather_text(struct gathered *cells, size_t line, uint32_t row, uint32_t col,
                     struct span text, bool dense);

/* Reads an index from 1 to `count`, and gives it from 0. `what` is such as "row". */
uint32_t bc__read_index(struct reader *reader, size_t line, struct span word, const char *what,
                        uint64_t count);

/* Makes the graph, transposed if the options say so. */
void bc__gather_finish(struct gathered *cells, struct bc_graph **out);

#endif
