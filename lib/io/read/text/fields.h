/* Splits delimited text into fields, with quotes as in RFC 4180, and tells what a field means. */
#ifndef BC_IO_READ_FIELDS_H
#define BC_IO_READ_FIELDS_H

#include "io/read/reader.h"

#include <math.h>

/* As a delimiter, any run of spaces and tabs. */
#define SPACES ' '

struct field {
    struct span span; /* trimmed and without its quotes */
    bool escaped;     /* its quotes are still doubled, or follow a backslash as R writes them */
};

/* The text ends in '\n', at end[-1]. */
struct splitter {
    const char *at, *end;
    char delimiter;
    bool finished;      /* the record has no more fields, and `at` is the start of the next */
    bool open_quote;    /* a quote was never closed */
    bool stray_quote;   /* text followed a closing quote, so the quotes were taken as text */
    bool no_dictionary; /* the line does not end in one */
    size_t line_feeds;  /* inside quotes */
};

static inline struct splitter split_at(const char *at, const char *end, char delimiter)
{
    return (struct splitter){.at = at, .end = end, .delimiter = delimiter};
}

/* Past the record's last field it gives blank ones, and false. */
bool bc__next_field(struct splitter *splitter, struct field *field);

static inline bool is_plain(char c)
{
    return (unsigned char)(c - '!') < '{' - '!' && c != '\\';
}

/* The same, with a short cut for a field that needs no trimming, and has no quotes or plain ones.
 */
static inline bool next_field(struct splitter *splitter, struct field *field)
{
    const char delimiter = splitter->delimiter;
    if (splitter->finished || delimiter == SPACES) {
        return bc__next_field(splitter, field);
    }
    const bool quoted = *splitter->at == '"';
    const char stop = (char)(quoted ? '"' : delimiter);
    const char *first = splitter->at + quoted;
    const char *end = first;
    while (*end != stop && *end != '\n') {
        end++;
    }
    if ((end > first && !(is_plain(*first) && is_plain(end[-1]))) ||
        (quoted &&
         (*end != '"' || splitter->open_quote || (end[1] != delimiter && end[1] != '\n')))) {
        return bc__next_field(splitter, field);
    }
    *field = (struct field){span_between(first, end), false};
    splitter->finished = end[quoted] == '\n';
    splitter->at = end + quoted + 1;
    return true;
}

/* The next field's text, which is blank past the last. */
static inline struct span take_field(struct splitter *splitter)
{
    struct field field;
    next_field(splitter, &field);
    return field.span;
}

/* The field as a name: unescaped, with plain spaces for no-break ones, and without the apostrophe
 * that keeps a spreadsheet from taking it for a formula. It lasts until the next use of `scratch`.
 */
bool bc__field_name(struct reader *reader, char **scratch, struct field field, struct span *name);

/* From the option, from Excel's "sep=;" line, or else from the first lines of `text`. */
char bc__find_delimiter(struct reader *reader, struct span text, bool lists);

/* Whether the line at `at` is Excel's "sep=;". */
static inline bool names_delimiter(const char *at, const char *end)
{
    return end - at >= 6 && memcmp(at, "sep=", 4) == 0 && at[4] != '\n' && at[5] == '\n';
}

/* Enough records to outvote any title, and few enough to compare each with each. */
enum { SAMPLE_RECORDS = 128 };

/* The commonest of some widths, the larger of two that tie, and how many have it. */
size_t bc__commonest_width(const size_t *widths, size_t count, size_t *votes);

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
