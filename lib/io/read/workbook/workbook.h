/* Excel workbooks (.xlsx), by ECMA-376. A sheet becomes text, and is read like any other table. */
#ifndef BC_IO_READ_WORKBOOK_H
#define BC_IO_READ_WORKBOOK_H

#include "io/read/formats/formats.h"
#include "io/read/text/xml.h"

/* Takes all of the input, and refuses it at once if it unpacks past the limit on size. NULL without
 * memory. Otherwise it must be closed, even after a failure. */
struct archive *bc__archive_open(struct input *input);
void bc__archive_close(struct archive *archive);
bool bc__archive_has(struct archive *archive, const char *part);
void bc__archive_parse(struct archive *archive, const char *part, struct xml_handlers handlers);

/* A date is a count of days, which only the cell's style tells from a number. */
struct dates {
    bool from_1904;
    bool *is_date; /* by style */
    size_t styles;
};

void bc__read_styles(struct reader *reader, struct archive *archive, const char *part,
                     struct dates *dates);

/* The number in its usual form, or if its style says so as a date such as 2020-03-02 10:30:00. */
enum { SHOWN_BYTES = 64 };
struct span bc__shown_number(const struct dates *dates, uint64_t style, struct span number,
                             char shown[SHOWN_BYTES]);

/* Rows and columns count from 1. A merged cell reaches to the last ones. */
struct grid_cell {
    uint32_t row, last_row;
    uint16_t col, last_col;
    unsigned text : 30;       /* an index into the grid's texts */
    unsigned is_text : 1;     /* as it was typed, whatever it looks like */
    unsigned placeholder : 1; /* the result of a formula, which is the next text, may be none */
};

/* The filled cells of a sheet. Zeroed but for `reader`, it is empty. */
struct grid {
    struct reader *reader;
    struct name_list texts; /* the workbook's shared strings come first */
    struct grid_cell *cells;
    size_t count;
    uint64_t checked; /* the bytes of cells at which the limits were last checked */
    bool told_merge;
};

/* Cells come row by row, each from left to right. */
void bc__grid_add(struct grid *grid, struct grid_cell cell);
void bc__grid_merge(struct grid *grid, struct grid_cell range);

/* Makes tab-separated text, with a line for each row, the input. The grid has a cell. */
void bc__grid_to_input(struct grid *grid, struct input *input);

/* Reads the shared strings, or a sheet. One that is `uncomputed` asks to be computed on loading. */
void bc__read_cells(struct archive *archive, const char *part, const struct dates *dates,
                    bool uncomputed, struct grid *grid);

#endif
