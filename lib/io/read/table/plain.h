/* A table on its way to a graph: first its lines and columns get their roles, then it is read. */
#ifndef BC_IO_READ_PLAIN_H
#define BC_IO_READ_PLAIN_H

#include "io/read/gather.h"
#include "io/read/table/columns.h"

/* pandas writes a line for each level of a MultiIndex. Few have more than three. */
enum { MAX_LEVELS = 6 };

struct header {
    bool certain; /* the table's first record is a header */
    /* If no one line tells the columns apart, their names join those of these lines. */
    struct record levels[MAX_LEVELS];
    size_t level_count;
    size_t index_columns; /* the leading ones that it marks as names, if it marks several */
};

/* Leaves at most one line of the header among the records, as the first. */
void bc__find_header_lines(struct table *table, struct header *header);

/* Drops the copies of the header that joining files has left among the records. */
void bc__drop_repeated_headers(struct table *table);

/* Appends one name made of the levels of an index. */
void bc__append_joined(struct table *table, struct name_list *names, const struct field *parts,
                       size_t count);

/* Appends the names of the columns that hold cells. */
void bc__name_columns(struct table *table, const struct header *header, struct name_list *names);

/* A line's two names and its value. A name that is blank is none, and makes the pair no edge. */
struct pair {
    size_t line;
    struct field row, col;
    struct span value;  /* its text is NULL for an edge that has none */
    uint32_t known_row; /* from 1, in place of the row's name; or 0 */
};

struct plain {
    struct table table;
    struct header header;
    struct columns columns;
    struct signs signs;
    struct gathered *cells;
    /* The first column only numbers the lines, as R and pandas write it. */
    bool indexed;
    bool dictionaries;   /* the values are networkx's {'weight': 2} */
    bool value_guessed;  /* an edge list has a column of values that no option names */
    bool header_by_kind; /* an edge list's header is only told by text above numbers */
    /* Pairs wait here, so that looking up their names can overlap. */
    struct pair waiting[NAME_BATCH];
    size_t waiting_count;
    size_t removed, first_removed; /* the pairs whose values make them no edges, and a line */
};

static inline bool has_header(const struct plain *plain)
{
    return *line_role(&plain->table, plain->table.records) == ROLE_HEADER;
}

/* The first column with that role, or the table's width. */
static inline size_t place_of(const struct table *table, enum role role)
{
    const uint8_t *found = memchr(table->column_roles, (int)role, table->width);
    return found ? (size_t)(found - table->column_roles) : table->width;
}

static inline bool chooses_columns(const struct options *options)
{
    return !is_auto(options->row_column) || !is_auto(options->col_column) ||
           !is_auto(options->value_column);
}

/* Surveys a framed table, and decides between FORMAT_MATRIX, _EDGES and _BIFORCE unless `format` is
 * one of them already. */
enum format bc__choose_layout(struct plain *plain, enum format format);

/* Whether the records of a table that is only loaded are lists. */
bool bc__like_lists(struct table *table);

/* Each gives the columns their roles, and marks a header. */
void bc__find_matrix_roles(struct plain *plain);
void bc__find_edge_roles(struct plain *plain);
void bc__find_list_roles(struct plain *plain);

void bc__read_matrix(struct plain *plain);
void bc__read_edges(struct plain *plain);
void bc__read_lists(struct plain *plain);
void bc__read_biforce(struct plain *plain);

/* Finds the two columns whose headings mark them as the ends of an edge list, if there are such.
 * They are sure if they also show that the table is one. */
enum marking { UNMARKED, MARKED, SURE };
enum marking bc__find_marked_ends(const struct plain *plain, const struct column *ends[2]);

/* Whether a column holds dates or times, or is headed so. */
bool bc__holds_times(const struct table *table, const struct column *column);

bool bc__can_be_value(const struct column *column);

/* The column that holds the values of the edges between those ends, or NULL. */
const struct column *bc__choose_value(struct plain *plain, const struct column *row,
                                      const struct column *col);

/* Gathers a pair. It may wait until bc__flush_pairs(). */
void bc__add_pair(struct plain *plain, struct pair pair);
void bc__flush_pairs(struct plain *plain);

/* Looks for names on both sides of a list. If the option `undirected` says so, or the file is
 * `marked` as networkx's, it makes them one vertex each, finds the two sides, and is true.
 * Otherwise it gives a notice if that would be possible. */
bool bc__sort_ends(struct gathered *cells, bool marked);

/* Drops the rows and columns that only sum up the others, and marks them in the table. */
void bc__drop_totals(struct plain *plain, bool matrix);

/* Whether a total is the sum, but for rounding. `scale` is the sum of the magnitudes. */
bool bc__is_sum(double total, double sum, double scale);

/* Gives notices on names that suggest a slip: in a matrix one that repeats, and in a `list` two
 * spellings of one name, or a name such as NA. */
void bc__review_names(const struct gathered *cells, bool list);

#endif
