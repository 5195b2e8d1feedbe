/* What the columns of a table hold. */
#ifndef BC_IO_READ_COLUMNS_H
#define BC_IO_READ_COLUMNS_H

#include "io/read/table/table.h"

/* What headings and names usually mean. They are hints: the table's content must bear them out. */
enum meaning {
    MEANS_ID,         /* numbers below it are names */
    MEANS_COUNTER,    /* it numbers the lines */
    MEANS_ANNOTATION, /* never cells, even if they are numbers */
    MEANS_EVERYDAY,   /* those of them that can also head a column of a matrix of words */
    MEANS_POSITION,   /* an annotation, beside another */
    MEANS_TOTAL,
    MEANS_SUMMARY,   /* it may describe the other rows or columns */
    MEANS_VALUE,     /* of an edge */
    MEANS_WEIGHT,    /* the same, and more surely than an earlier column of numbers */
    MEANS_AGGREGATE, /* of the lines of a group, as pandas heads it */
    MEANS_AMOUNT,    /* a value too, but only once the table is known to list edges */
    MEANS_EFFORT,    /* how often each row or column was sampled */
    MEANS_RECORD,    /* it gives each observation a name */
    MEANS_NAME,      /* the best of the columns that describe one end */
    MEANS_GROUP,     /* the worst of them */
    MEANS_TIME,
    MEANS_PLACE,
    MEANS_ROW_END,
    MEANS_KIND,     /* of edge */
    MEANS_RELATION, /* such a kind itself, as in SIF */
    MEANINGS
};

bool bc__means(struct span text, enum meaning meaning);
bool bc__is_time(struct span text); /* a date, or a time of day */

/* A capital starts a word too, as in rowSums. The text is not empty. */
struct span bc__first_word(struct span text);
struct span bc__last_word(struct span text);

struct tally {
    size_t kinds[VALUE_KINDS];
    bool magnitudes, zeros, negatives; /* there are some; a blank is a zero too */
    bool plus, dash, dot;              /* there is a field that is no more than that */
    bool varies;                       /* two fields differ */
    uint8_t punctuation; /* bits for the ways in which numbers use points and commas */
};

struct column {
    struct span heading; /* the first record's field, which need not be a heading */
    struct value top;    /* and what it means */
    struct tally body;   /* of all the other records */
    struct span sample;  /* the first field of those that is neither blank nor missing */
    uint32_t place;      /* among the table's columns */
    bool top_recurs;     /* in a line that differs from the first */
};

/* Those that had no role when they were surveyed. */
struct columns {
    struct column *at;
    size_t count;
    bool any_number;  /* in the body, the first column aside */
    bool top_repeats; /* the first line stands again */
};

void bc__columns_survey(struct table *table, struct columns *columns);

/* All but the first. */
struct columns bc__columns_after_first(const struct columns *columns);

static inline bool is_magnitude(struct value value)
{
    return value.kind == VALUE_NUMBER && value.number != 0 && value.number != 1;
}

static inline size_t tally_names(const struct tally *tally)
{
    return tally->kinds[VALUE_TEXT] + tally->kinds[VALUE_LETTER];
}

static inline bool holds_text(const struct column *column)
{
    const size_t names = tally_names(&column->body);
    return names > 0 && names >= column->body.kinds[VALUE_NUMBER];
}

/* What stands again below it is no heading. */
static inline bool heading_means(const struct column *column, enum meaning meaning)
{
    return !column->top_recurs && bc__means(column->heading, meaning);
}

/* Whether the body holds cell values. A minority of text is a slip, to be refused where it stands,
 * and must not turn a matrix into an edge list. */
bool bc__holds_values(const struct columns *columns, size_t column);

/* The mark that numbers such as 1,250.5 show to part the thousands in 1,500 too, or 0. It goes by
 * the columns of that role. */
char bc__thousands_mark(const struct table *table, const struct columns *columns, enum role role);

/* How the body of a column runs. */
struct run_of_names {
    bool distinct; /* none is blank and no two are equal */
    bool rising;   /* and they are whole numbers, each above the last */
    bool unique;   /* no two that are not blank are equal */
};

struct run_of_names bc__survey_names(struct table *table, const struct column *column);

/* What the columns show about the table as a whole. "The rest" is every column but the first. */
struct signs {
    size_t width;
    struct run_of_names first; /* of the first column's body */
    bool corner;               /* the first field is blank, and the first record heads the rest */
    bool text_first;           /* the first column holds names */
    bool ids_first;            /* which are numbers, known by their heading */
    bool text_top;             /* the first record has text in the rest */
    bool heads_values;         /* and some of it above values */
    bool blank_heading;        /* in the rest */
    bool edge_headings;        /* such as source or weight */
    size_t value_columns;      /* of the rest, those whose body holds cell values */
    size_t sparse_columns;     /* and of those, the ones with absent cells */
    bool binary_rest;          /* no number in the body of the rest is other than 0 or 1 */
    bool binary_top;           /* nor in the rest of the first record */
    bool binary_first;         /* nor in the first column */
};

struct signs bc__read_signs(struct table *table, const struct columns *columns);

#endif
