/* A table's records, freed of titles, comments, empty rows and empty margins. */
#ifndef BC_IO_READ_TABLE_H
#define BC_IO_READ_TABLE_H

#include "io/read/text/fields.h"

/* What each line and column is taken for. The readers go by these alone. */
enum role {
    ROLE_NONE, /* undecided; at the end, a comment or an empty line */
    ROLE_TITLE,
    ROLE_HEADER,
    ROLE_NOTE,
    ROLE_SKIPPED,
    ROLE_ANNOTATION,
    ROLE_TOTAL,
    ROLE_NAMES,
    ROLE_CELLS,
    ROLE_EDGES,
    ROLE_ROW_END,
    ROLE_COL_END,
    ROLE_END, /* of either side */
    ROLE_SIDE,
    ROLE_VALUE,
    ROLE_LISTS,
    ROLE_MEMBERS,
    ROLES
};

struct record {
    const char *text;
    size_t line;
    uint32_t width;  /* its fields, margins included */
    uint32_t margin; /* the blank ones at its start */
    uint32_t used;   /* up to the last one that is not blank */
    bool hashed;     /* it starts like a comment, but perhaps only with a name such as #tag */
    bool after_gap;  /* an empty row lies above it */
};

/* What the mark of a known tool says about its table, so that it need not be guessed. */
struct dialect {
    enum format format; /* FORMAT_AUTO if there is no such mark */
    bool undirected, text_cells, unnamed_rows;
    char absent; /* what stands in a cell for no edge, or 0 */
    /* GCT announces these. */
    bool sized;
    uint64_t rows, cols, annotation_columns, annotation_lines;
};

struct table {
    struct reader *reader;
    const char *end;
    char delimiter;
    bool sheet;   /* of a workbook, which has no comments */
    bool partial; /* the text is only the table's start */
    struct record *records;
    size_t count;
    size_t titles;          /* records just before `records` that do not fit the table */
    uint32_t margin, width; /* the columns that are skipped, and those that count */
    bool short_header;      /* the first record lacks its first field, as R writes it */
    bool optional_values;   /* an edge list whose lines may end before the third field */
    struct record comment;  /* a last comment that may be the header; its text is NULL if none */
    bool told_comment, told_quote;
    struct dialect dialect;
    size_t lines;
    uint8_t *line_roles, *column_roles;
    struct field *fields; /* of the record that was split last */
    char *scratch;
};

static inline uint8_t *line_role(const struct table *table, const struct record *record)
{
    return &table->line_roles[record->line - 1];
}

/* Finds the records of a table that is zeroed but for `reader`, `sheet` and `partial`. */
void bc__table_load(struct table *table, struct span text);

/* Drops comments and titles, and leaves at least one record. Unless the table is `ragged`, it holds
 * the records to one width. */
void bc__table_frame(struct table *table, bool ragged);

/* Drops the records after the first whose lines have been given a role. */
void bc__table_sweep(struct table *table);

/* Gives the notice on a comment that is as wide as the table. */
void bc__table_tell_comment(const struct table *table, const struct record *comment);

/* Refuses a record that is not as wide as `model`. */
void bc__refuse_width(const struct table *table, const struct record *record,
                      const struct record *model, const char *advice);

/* A splitter at the record's first column. */
struct splitter bc__table_fields(const struct table *table, const struct record *record);

/* A field for each column of a framed table. They last until the next call. */
const struct field *bc__table_split(const struct table *table, const struct record *record);

/* The same, but only the first `count` are split. */
const struct field *bc__table_split_first(const struct table *table, const struct record *record,
                                          size_t count);

/* One field, in time linear in `column`. */
struct field bc__table_field(const struct table *table, const struct record *record, size_t column);

/* Whether a field from column `first` up to `end` is of a kind whose bit is set in `kinds`. */
bool bc__has_kind(const struct table *table, const struct record *record, size_t first, size_t end,
                  unsigned kinds);

/* For a fault in a table that is split at spaces. */
#define SPACES_ADVICE "; if names hold spaces, quote them or save with another delimiter"

/* The record's first line, for messages. */
struct span bc__record_line(const struct table *table, const struct record *record);

/* Whether the record starts with the very line that `line` is. */
static inline bool record_is(const struct table *table, const struct record *record,
                             struct span line)
{
    return (size_t)(table->end - record->text) > line.length && record->text[line.length] == '\n' &&
           memcmp(record->text, line.text, line.length) == 0;
}

/* More lines than this are not taken for a title and details of the export. */
enum { MAX_TITLES = 24 };

/* Skips what an empty row sets apart above a header. */
void bc__table_skip_details(struct table *table);

/* Skips last lines such as "Source: field notes", with a notice. */
void bc__table_skip_footnotes(struct table *table);

/* Whether the first of two or more records is a title, even if it is as wide as the table. */
bool bc__starts_with_title(const struct table *table);

/* Takes the first record for a title. */
void bc__table_skip_title(struct table *table);

/* Whether a record only counts the records below it and the table's columns. */
bool bc__is_size_line(const struct table *table, const struct record *record);

/* Gives the notice on titles, or refuses a last one that looks like a damaged part of the table. */
void bc__table_report_titles(const struct table *table, bool has_header);

static inline bool lists_skips(const char *option)
{
    return !is_auto(option) && strcmp(option, "none") != 0;
}

/* Whether totals and the like may be left out unasked. */
static inline bool may_skip(const char *option)
{
    return strcmp(option, "none") != 0;
}

/* Lines that are given by number are never split, so they can hold anything. */
void bc__skip_numbered_lines(struct table *table);
void bc__skip_named_lines(struct table *table);

/* Whether the option shows that the first record is a header. */
bool bc__skip_columns(struct table *table);

/* The first column with that heading, by letter case if that tells them apart; or `count`. */
size_t bc__find_heading(const struct field *headings, size_t count, struct span wanted);

/* Gives roles to the lines that GCT and GEO put around a table, and knows networkx's comment. */
void bc__read_preamble(struct table *table, struct span text);

/* The known tool whose header the record is, or NULL. */
const struct tool *bc__tool_of(const struct table *table, const struct record *record);

/* Sets aside the annotations of such a tool, or of GCT, in a framed table. */
void bc__apply_dialect(struct table *table);

/* The text for bc_graph_roles(), in the reader's arena. NULL on failure. */
const char *bc__describe_roles(const struct table *table);

#endif
