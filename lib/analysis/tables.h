/* What every analysis gives: a few tables of named and typed columns. */
#ifndef BC_ANALYSIS_TABLES_H
#define BC_ANALYSIS_TABLES_H

#include "graph/result.h"

enum { MOST_SHEETS = 4, MOST_COLUMNS = 16 };

enum finding {
    FINDING_EXPLAIN,
    FINDING_TEST,
    FINDING_SCAN,
    FINDING_PREDICT,
    FINDING_COMPARE,
    FINDING_PARTITION
};

/* A BC_TYPE_INT that numbers something from 0. */
enum { TYPE_INDEX = -1 };

struct column_form {
    const char *name;
    bc_type type;
    const char *key; /* in JSON; NULL leaves it out */
};

/* clang-format off */
#define KEYED(name, type) {name, type, name}
/* clang-format on */

/* How JSON holds a table. */
enum shape {
    SHAPE_FIELDS,  /* each column is a key with one value */
    SHAPE_ARRAYS,  /* each column is a key with an array */
    SHAPE_SIDES,   /* the same, as row_KEY and col_KEY */
    SHAPE_TUPLES,  /* one key, with an array for each line */
    SHAPE_RECORDS, /* one key, with an object for each line */
    SHAPE_STEPS,   /* the same, and each object has its stretch of the next table, by sides */
    SHAPE_NONE
};

struct form {
    const char *name, *key;
    enum shape shape;
    struct column_form heading[MOST_COLUMNS];
};

struct sheet {
    bc_table table;
    const struct form *form;
    bc_column column[MOST_COLUMNS];
    const bc_column *columns[MOST_COLUMNS];
};

struct bc_tables {
    struct arena arena;
    enum finding finding;
    struct bc_graph *graph;      /* retained, or NULL */
    struct bc_result *result;    /* a copy of the one that was analysed, or NULL */
    const struct roster *roster; /* of FINDING_PARTITION */
    const char **vertex_name;    /* made on first use */
    struct sheet sheet[MOST_SHEETS];
    size_t sheets;
};

/* With its first table, the facts. `graph` and `result` can be NULL. NULL without memory. */
struct bc_tables *bc__tables_new(struct heap *heap, enum finding finding, const struct form *facts,
                                 const struct bc_graph *graph, const struct bc_result *result);
void bc__tables_free(struct bc_tables *tables);

/* Hands the tables over if all went well, and otherwise frees them. They can be NULL. */
bc_status bc__tables_deliver(struct call *call, struct bc_tables *tables, bc_status status,
                             struct bc_tables **out);

/* Its numbers start as NaN, and its texts as "". NULL without memory. */
struct sheet *bc__add_sheet(struct bc_tables *tables, const struct form *form, size_t length);

/* The same with the graph's vertices, `times` over, in the columns name, side and index. */
struct sheet *bc__add_vertices(struct bc_tables *tables, const struct form *form, size_t times);

/* A vertex's name, or else its number from 1, for each vertex. NULL without memory. */
const char **bc__vertex_names(struct arena *arena, const struct bc_graph *graph);

/* The column must exist. A text must live as long as the tables. */
const bc_column *bc__column(const struct sheet *sheet, const char *name);
double *bc__numbers(const struct sheet *sheet, const char *name);
const char **bc__texts(const struct sheet *sheet, const char *name);

/* A number for each column that is not text, in their order. */
void bc__set_line(const struct sheet *sheet, size_t line, const double *numbers);

#define FACT(tables, name) (*bc__numbers((tables)->sheet, name))
#define TEXT_FACT(tables, name) (*bc__texts((tables)->sheet, name))

#endif
