#include "io/read/text/span.h"

#include "base/number.h"

bool bc__span_to_code(struct span span, int base, uint32_t *code)
{
    size_t i = 0;
    for (*code = 0;
         i < span.length && hex_digit(span.text[i]) >= 0 && hex_digit(span.text[i]) < base; i++) {
        *code = *code * (uint32_t)base + (uint32_t)hex_digit(span.text[i]);
    }
    return i == span.length;
}

static bool same_letters(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (lower(a[i]) != lower(b[i])) {
            return false;
        }
    }
    return true;
}

bool bc__span_like(struct span a, struct span b)
{
    return a.length == b.length && same_letters(a.text, b.text, a.length);
}

bool bc__span_ends(struct span span, const char *suffix)
{
    const size_t length = strlen(suffix);
    return length <= span.length && same_letters(span.text + span.length - length, suffix, length);
}

struct span bc__span_from(struct span span, const char *part)
{
    const size_t length = strlen(part);
    while (span.length > 0 && (length > span.length || !same_letters(span.text, part, length))) {
        span = span_after(span, 1);
    }
    return span;
}

static bool match_any(struct span span, const char *words, bool whole)
{
    for (const char *word = words, *bar = words; bar; word = bar ? bar + 1 : word) {
        bar = strchr(word, '|');
        const size_t length = bar ? (size_t)(bar - word) : strlen(word);
        if ((whole ? length == span.length : length <= span.length) &&
            same_letters(span.text, word, length)) {
            return true;
        }
    }
    return false;
}

bool bc__span_is(struct span span, const char *words)
{
    return match_any(span, words, true);
}

bool bc__span_starts(struct span span, const char *words)
{
    return match_any(span, words, false);
}

/* The bytes of the separator at `at`, or 0. Text from a web page has no-break spaces. */
static size_t separator_bytes(const char *at, const char *end, bool commas)
{
    const char c = *at;
    if (c == '\xc2') {
        return end - at > 1 && at[1] == '\xa0' ? 2 : 0;
    }
    return c == ' ' || c == '\t' || c == ';' || c == '"' || (c == ',' && commas);
}

bool bc__next_word(struct span *rest, bool commas, struct span *word)
{
    const char *at = rest->text;
    const char *end = at + rest->length;
    for (size_t bytes; at < end && (bytes = separator_bytes(at, end, commas));) {
        at += bytes;
    }
    const char *first = at;
    while (at < end && !separator_bytes(at, end, commas)) {
        at++;
    }
    *word = span_between(first, at);
    *rest = span_between(at, end);
    return at > first;
}

bool bc__cut_line(struct span *rest, struct span *line)
{
    if (rest->length == 0) {
        return false;
    }
    const char *end = memchr(rest->text, '\n', rest->length);
    *line = end ? span_between(rest->text, end) : *rest;
    *rest = span_after(*rest, line->length + (end ? 1 : 0));
    return true;
}
