/* Pieces of text that are not terminated. */
#ifndef BC_IO_READ_SPAN_H
#define BC_IO_READ_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct span {
    const char *text;
    size_t length;
};

/* Enough to recognise a name or a line, and little enough to leave a message room for advice. */
enum { QUOTED_BYTES = 80 };

/* The arguments for "%.*s". */
#define QUOTE(span) quoted_length(span), (span).text

static inline int quoted_length(struct span span)
{
    size_t length = span.length < QUOTED_BYTES ? span.length : QUOTED_BYTES;
    while (length > 0 && length < span.length && (span.text[length] & 0xc0) == 0x80) {
        length--;
    }
    return (int)length;
}

static inline struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}

static inline struct span span_between(const char *first, const char *end)
{
    return (struct span){first, (size_t)(end - first)};
}

static inline struct span span_after(struct span span, size_t count)
{
    return (struct span){span.text + count, span.length - count};
}

/* What lies between the first character and the next `closer`; empty if there is none. */
static inline struct span span_enclosed(struct span text, char closer)
{
    const char *end = text.length ? memchr(text.text + 1, closer, text.length - 1) : NULL;
    return end ? span_between(text.text + 1, end) : span_of("");
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline bool span_equals(struct span a, struct span b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

/* Without spaces at either end, no-break spaces included. */
static inline struct span span_trim(struct span span)
{
    const char *first = span.text;
    const char *end = first + span.length;
    while (first < end) {
        if (is_space(*first)) {
            first++;
        } else if (is_space(end[-1])) {
            end--;
        } else if (first[0] == '\xc2' && end - first > 1 && first[1] == '\xa0') {
            first += 2;
        } else if (end[-1] == '\xa0' && end - first > 1 && end[-2] == '\xc2') {
            end -= 2;
        } else {
            break;
        }
    }
    return span_between(first, end);
}

/* Digits alone, and few enough that no sum of two such numbers overflows. */
static inline bool span_to_count(struct span span, uint64_t *out)
{
    uint64_t count = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!is_digit(span.text[i])) {
            return false;
        }
        count = count * 10 + (uint64_t)(span.text[i] - '0');
    }
    *out = count;
    return span.length > 0 && span.length <= 18;
}

/* The code of a character, in at most eight digits of that base. */
bool bc__span_to_code(struct span span, int base, uint32_t *code);

static inline char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* These ignore the case of ASCII letters. `words` are joined by '|'. */
bool bc__span_like(struct span a, struct span b);
bool bc__span_starts(struct span span, const char *words);
bool bc__span_is(struct span span, const char *words);
bool bc__span_ends(struct span span, const char *suffix);
/* From the first place where `part` stands, to the end; empty if there is none. */
struct span bc__span_from(struct span span, const char *part);

/* Cuts the next word off `rest`. Spaces, tabs, semicolons and quotes part words, so that numbers
 * survive a trip through a spreadsheet; so do commas if `commas` is set. False if none is left. */
bool bc__next_word(struct span *rest, bool commas, struct span *word);

/* The same, for a word that must be a count. */
static inline bool next_count(struct span *rest, uint64_t *count)
{
    struct span word;
    return bc__next_word(rest, true, &word) && span_to_count(word, count);
}

static inline bool first_word_is(struct span line, const char *words)
{
    struct span word;
    return bc__next_word(&line, true, &word) && bc__span_is(word, words);
}

/* Cuts the next line off `rest`. False if none is left. */
bool bc__cut_line(struct span *rest, struct span *line);

#endif
