#include "io/read/text/fields.h"

#include "base/number.h"

enum { WORD_BYTES = 9 };

/* By their length in bytes, as every name in a table is looked up here. Spreadsheets save TRUE and
 * FALSE in their own language. */
static const struct {
    const char *present, *absent, *missing;
} words[WORD_BYTES + 1] = {
    [1] = {"x|+", "", "?|-|."},
    [2] = {"\xc3\x97", "no", "na"},
    [3] = {"yes|\xe2\x9c\x93|\xe2\x9c\x94", "", "nan|n/a|" MINUS "|" EN_DASH},
    [4] = {"true|wahr|vrai", "faux", "-nan|<na>|null|none"},
    [5] = {"", "false|falso", ""},
    [6] = {"", "absent|falsch", ""},
    [7] = {"present", "", ""},
    [8] = {"", "", ""},
    [9] = {"verdadero", "", ""},
};

#define ERRORS                                                                                     \
    "#n/a|#value!|#div/0!|#ref!|#num!|#name?|#null!|#getting_data|#spill!|#calc!|"                 \
    "#field!|#blocked!|#connect!|#busy!|#unknown!|#external!|#python!"

static struct value word_value(struct span text)
{
    const bool known = text.length <= WORD_BYTES && !is_digit(text.text[text.length - 1]);
    if ((known && bc__span_is(text, words[text.length].missing)) ||
        (text.text[0] == '#' && bc__span_is(text, ERRORS))) {
        return (struct value){.kind = VALUE_MISSING, .number = (double)NAN};
    }
    const bool present = known && bc__span_is(text, words[text.length].present);
    if (present || (known && bc__span_is(text, words[text.length].absent))) {
        return (struct value){.kind = VALUE_WORD, .number = present ? MARK : 0};
    }
    const bool letter = text.length == 1 && bc__span_is(text, "y|t|n|f");
    return (struct value){.kind = letter ? VALUE_LETTER : VALUE_TEXT,
                          .number = letter && bc__span_is(text, "y|t") ? MARK : 0};
}

/* The bytes of a mark that can only group digits: an apostrophe, or a space of some width. */
static size_t spacer_bytes(struct span text)
{
    static const char spacers[][4] = {
        " ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xe2\x80\x99"};
    for (size_t i = 0; i < sizeof spacers / sizeof *spacers; i++) {
        if (bc__span_starts(text, spacers[i])) {
            return strlen(spacers[i]);
        }
    }
    return 0;
}

/* Copies a number with ASCII's minus, and with ' ' for every spacer. Empty if it is none. */
static struct span respell(struct span text, char plain[2 * NUMBER_BYTES])
{
    size_t length = 0;
    while (text.length > 0 && length < 2 * (size_t)NUMBER_BYTES) {
        const bool special = text.text[0] & 0x80 || text.text[0] == ' ' || text.text[0] == '\'';
        const bool minus =
            special && (bc__span_starts(text, MINUS) || bc__span_starts(text, EN_DASH));
        const size_t spacer = special && !minus ? spacer_bytes(text) : 0;
        plain[length++] = (char)(minus ? '-' : spacer ? ' ' : text.text[0]);
        text = span_after(text, minus ? strlen(MINUS) : spacer ? spacer : 1);
    }
    return (struct span){plain, text.length ? 0 : length};
}

static size_t count_digits(const char *at, const char *end)
{
    const char *first = at;
    while (at < end && is_digit(*at)) {
        at++;
    }
    return (size_t)(at - first);
}

/* Takes out the marks between groups of three digits. Returns that mark, or 0 if there is none. */
static char ungroup(char *text, size_t *length)
{
    char *end = text + *length;
    char *at = text + (*text == '-' || *text == '+');
    const size_t lead = count_digits(at, end);
    if (lead == 0 || lead > 3 || *at == '0' || at + lead == end || !strchr(" ,.", at[lead])) {
        return 0;
    }
    const char mark = at[lead];
    for (at += lead; at < end && *at == mark && count_digits(at + 1, end) == 3; at += 3) {
        memmove(at, at + 1, (size_t)(--end - at));
    }
    *length = (size_t)(end - text);
    return (char)(memchr(text, mark, *length) ? 0 : mark);
}

static bool parse_plain(struct span text, struct value *value)
{
    enum { EXACT_DIGITS = 15 };
    static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const struct span digits = span_after(text, text.text[0] == '-');
    uint64_t whole = 0;
    size_t others = 0, decimals = 0;
    char point = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const char c = digits.text[i];
        if (is_digit(c)) {
            whole = whole * 10 + (uint64_t)(c - '0');
        } else {
            decimals = digits.length - 1 - i;
            others++;
            point = (char)(c == ',' || (c == '.' && !point) ? c : point);
        }
    }
    /* As in 1,500: up to three digits, the first not 0, then the mark and three more. */
    *value = (struct value){
        VALUE_NUMBER, point, 0,
        point && digits.length >= 5 && digits.length <= 7 && digits.text[0] != '0' &&
            digits.text[digits.length - 4] == point &&
            count_digits(digits.text + digits.length - 3, digits.text + digits.length) == 3,
        (double)(int64_t)whole / tens[decimals % (EXACT_DIGITS + 1)] *
            (1 - 2 * (text.text[0] == '-'))};
    /* A quotient of two exact numbers is rounded as it should be. */
    return (point && others == 1 && digits.length > 1 && digits.length <= EXACT_DIGITS + 1) ||
           bc__parse_real(text.text, text.length, point == ',' ? ',' : '.', &value->number);
}

/* A number as it is set in print. */
static bool parse_typeset(struct span text, struct value *value)
{
    char copy[2 * NUMBER_BYTES];
    text = respell(text, copy);
    if (text.length == 0 || parse_plain(text, value)) {
        return text.length > 0;
    }
    const char mark = ungroup(copy, &text.length);
    if (!mark || !parse_plain(text, value)) {
        return false;
    }
    value->grouping = (char)(mark == ' ' ? 0 : mark);
    value->may_group = false;
    return true;
}

struct value bc__parse_value(struct span text)
{
    if (text.length == 0) {
        return (struct value){.kind = VALUE_BLANK, .number = 0};
    }
    const char first = text.text[0];
    struct value value;
    const bool numeric =
        is_digit(first) || first == '-' || first == '+' || first == '.' || first == ',';
    if ((numeric && parse_plain(text, &value)) ||
        ((numeric || first == MINUS[0]) && is_digit(text.text[text.length - 1]) &&
         parse_typeset(text, &value))) {
        return value;
    }
    return word_value(text);
}
