/* What the text of a cell means. */
#ifndef BC_IO_READ_VALUE_H
#define BC_IO_READ_VALUE_H

#include "io/read/text/span.h"

#include <math.h>

/* An edge whatever the threshold, as graph/cells.h has it. */
#define MARK ((double)INFINITY)

#define MINUS "\xe2\x88\x92"
#define EN_DASH "\xe2\x80\x93"

enum value_kind {
    VALUE_BLANK,
    VALUE_NUMBER,
    VALUE_WORD,    /* x, TRUE, no */
    VALUE_LETTER,  /* Y, N, T, F: as likely to be names */
    VALUE_MISSING, /* NA, and the errors of spreadsheets */
    VALUE_TEXT,
    VALUE_KINDS
};

struct value {
    enum value_kind kind;
    char point;     /* the decimal mark that a number used, or 0 */
    char grouping;  /* a point or comma that surely parts its thousands, or 0 */
    bool may_group; /* `point` could do that instead, as in 1,500 */
    double number; /* MARK for a word that means present, 0 for one that means absent, NaN for NA */
};

/* Of a text that is no plain count. */
struct value bc__parse_value(struct span text);

/* `text` is trimmed. A number can have a decimal point or a decimal comma, grouped thousands
 * and the Unicode minus. */
static inline struct value value_of(struct span text)
{
    uint64_t count;
    return span_to_count(text, &count)
               ? (struct value){.kind = VALUE_NUMBER, .number = (double)(int64_t)count}
               : bc__parse_value(text);
}

/* The character of a cell that has only one, with '-' for any dash; otherwise 0. */
static inline char sign_of(struct span text)
{
    return (char)(text.length == 1                                           ? *text.text
                  : text.length == 3 && bc__span_is(text, MINUS "|" EN_DASH) ? '-'
                                                                             : 0);
}

static inline bool is_name(enum value_kind kind)
{
    return kind == VALUE_TEXT || kind == VALUE_LETTER;
}

/* Blank, or a word that means absent: no edge whatever the threshold. */
static inline bool value_is_absent(struct value value)
{
    return value.kind != VALUE_NUMBER && value.number == 0;
}

#endif
