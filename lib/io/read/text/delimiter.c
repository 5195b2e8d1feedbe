/* Finds what separates a table's fields. */
#include "io/read/text/fields.h"

/* In order of precedence: names hold commas and spaces far more often than tabs. */
static const struct {
    char name[12];
    char delimiter;
} known[] = {{"tab", '\t'}, {"semicolon", ';'}, {"comma", ','}, {"|", '|'}, {"space", SPACES}};

enum { TAB, SEMICOLON, COMMA, BAR, SPACE, KNOWN };

/* The sample is split once for each candidate, so of very long records a few must do. */
enum { SAMPLE_BYTES = 1 << 20, FEW_RECORDS = 8 };

/* How well a delimiter fits the first records. */
struct fit {
    size_t votes; /* the records of the commonest width; 0 if it does not split most of them */
    size_t width, least_width;
    bool unanimous;  /* all records have that width */
    bool splits_all; /* of the later half */
    bool numbers;    /* every field is one */
    bool any_number;
    bool decimal_commas; /* every comma lies in a field that is a number */
};

size_t bc__commonest_width(const size_t *widths, size_t count, size_t *votes)
{
    size_t best = 0;
    *votes = 0;
    for (size_t i = 0; i < count; i++) {
        size_t same = 0;
        for (size_t j = i; j < count; j++) {
            same += widths[j] == widths[i];
        }
        if (same > *votes || (same == *votes && widths[i] > best)) {
            *votes = same;
            best = widths[i];
        }
    }
    return best;
}

/* The record's width; 0 if it is empty, and 1 if the delimiter does not really split it. */
static size_t measure(struct splitter *splitter, struct fit *fit)
{
    size_t width = 0;
    size_t filled = 0;
    for (struct field field; next_field(splitter, &field);) {
        width++;
        filled += field.span.length > 0;
        if (fit->numbers || !fit->any_number) {
            const bool number = value_of(field.span).kind == VALUE_NUMBER;
            fit->numbers &= number;
            fit->any_number |= number;
        }
        if (fit->decimal_commas && memchr(field.span.text, ',', field.span.length)) {
            fit->decimal_commas = value_of(field.span).kind == VALUE_NUMBER;
        }
    }
    const bool stray_tab = splitter->delimiter == '\t' && width == 2 && filled == 1;
    return filled == 0 ? 0 : stray_tab ? 1 : width;
}

static struct fit try_delimiter(struct span text, char delimiter, bool skip_comments)
{
    struct fit fit = {.numbers = true, .decimal_commas = true};
    size_t widths[SAMPLE_RECORDS];
    size_t count = 0;
    size_t misquoted = 0;
    const char *first = text.text;
    while (text.length > 0 && count < SAMPLE_RECORDS &&
           (count < FEW_RECORDS || text.text - first < SAMPLE_BYTES)) {
        struct span line;
        if (text.text[0] == '`' || (skip_comments && strchr("#%", text.text[0]))) {
            bc__cut_line(&text, &line);
            continue;
        }
        struct splitter splitter = split_at(text.text, text.text + text.length, delimiter);
        widths[count] = measure(&splitter, &fit);
        count += widths[count] > 0;
        misquoted += splitter.stray_quote;
        text = span_between(splitter.open_quote ? splitter.end : splitter.at, splitter.end);
    }
    /* The later half is judged, as a title may fill the earlier one. */
    size_t split = 0;
    for (size_t i = 0; i < count; i++) {
        split += i >= count / 2 && widths[i] > 1;
        fit.least_width = i == 0 || widths[i] < fit.least_width ? widths[i] : fit.least_width;
    }
    fit.width = bc__commonest_width(widths, count, &fit.votes);
    fit.unanimous = fit.votes == count && fit.width > 1;
    fit.splits_all = split == count - count / 2;
    if (2 * split < count - count / 2 || 2 * misquoted > count) {
        fit.votes = 0;
    } else if (fit.width == 1) {
        fit.votes = split;
    }
    return fit;
}

/* KNOWN if nothing splits the lines. */
static size_t detect(struct reader *reader, struct span text, bool skip_comments)
{
    struct fit fits[KNOWN];
    size_t best = TAB;
    for (size_t i = 0; i < KNOWN; i++) {
        fits[i] = try_delimiter(text, known[i].delimiter, skip_comments);
        if (i != SPACE && fits[i].votes > fits[best].votes) {
            best = i;
        }
    }
    /* Lists have no common width, and their remarks may hold commas. */
    best = fits[TAB].votes && fits[TAB].least_width > 2 ? TAB : best;
    /* Semicolons also part the ranks of a taxonomy, beside the counts. */
    if (best == SEMICOLON && fits[COMMA].votes == fits[best].votes && !fits[best].any_number &&
        fits[COMMA].any_number && fits[COMMA].width > 2) {
        return COMMA;
    }
    if (fits[best].votes == 0) {
        return fits[SPACE].votes ? SPACE : KNOWN;
    }
    /* Tabs and spaces can be mixed: from line to line, or between numbers. */
    if (best == TAB && fits[SPACE].unanimous &&
        (!fits[TAB].splits_all || (fits[SPACE].numbers && fits[SPACE].width > fits[TAB].width))) {
        return SPACE;
    }
    /* Decimal commas split lines too, but never a whole line as well as its true delimiter. */
    for (size_t i = 0; best == COMMA && i < KNOWN; i++) {
        if (i != COMMA && fits[i].votes && fits[i].decimal_commas &&
            (i != SPACE || (fits[i].width > 2 && fits[i].votes >= fits[COMMA].votes))) {
            NOTICE(reader, NO_LINE,
                   "commas were read as decimal marks; if they separate the fields, "
                   "give --delimiter comma");
            return i;
        }
    }
    NOTICE_IF(
        reader,
        best == SEMICOLON && fits[COMMA].votes == fits[best].votes && !fits[best].decimal_commas,
        NO_LINE, "split at semicolons; if commas separate the fields, give --delimiter comma");
    return best;
}

/* Many lists may have one member, so that their delimiter would get few votes. */
static size_t first_present(struct span text)
{
    bool present[KNOWN] = {[SPACE] = true};
    text.length = text.length < SAMPLE_BYTES ? text.length : SAMPLE_BYTES;
    for (struct span line; bc__cut_line(&text, &line);) {
        bool quoted = false;
        for (size_t at = 0; at < line.length && !strchr("#%", line.text[0]); at++) {
            quoted ^= line.text[at] == '"';
            for (size_t i = 0; i < KNOWN && !quoted; i++) {
                present[i] |= line.text[at] == known[i].delimiter;
            }
        }
    }
    size_t first = 0;
    while (!present[first]) {
        first++;
    }
    return first;
}

/* What stands before the dictionary with which networkx ends a line; 0 if there is none. */
static char before_dictionary(struct span text)
{
    struct span line = {text.text, 0};
    while (bc__cut_line(&text, &line) && (line.length == 0 || line.text[0] == '#')) {
    }
    const struct span dictionary = bc__span_from(line, bc__span_ends(line, "{}") ? "{}" : "{'");
    const bool found = bc__span_ends(dictionary, "}") && dictionary.text > line.text &&
                       strchr(" \t,;|", dictionary.text[-1]);
    if (!found) {
        return 0;
    }
    /* A space may only pad another delimiter. */
    const struct span names = span_trim(span_between(line.text, dictionary.text));
    return (char)(names.length > 0 && strchr(",;|", names.text[names.length - 1])
                      ? names.text[names.length - 1]
                      : dictionary.text[-1]);
}

static char parse_option(struct reader *reader, struct span option)
{
    for (size_t i = 0; i < KNOWN; i++) {
        if (bc__span_is(option, known[i].name)) {
            return known[i].delimiter;
        }
    }
    const char delimiter = (char)(bc__span_is(option, "\\t") ? '\t' : option.text[0]);
    if (!(delimiter == '\t' && option.length <= 2) &&
        (option.length != 1 || strchr("\"\\\n\r", delimiter) || delimiter & 0x80)) {
        bc__reader_report(
            reader, BC_ERROR_ARGUMENT, NO_LINE,
            "--delimiter cannot be \"%.*s\"; give tab, space, comma, semicolon, or one "
            "ASCII character that is no quote, backslash or line end",
            QUOTE(option));
    }
    return delimiter;
}

char bc__find_delimiter(struct reader *reader, struct span text, bool lists)
{
    const struct span option = span_of(reader->options->delimiter);
    if (!bc__span_is(option, "auto")) {
        return parse_option(reader, option);
    }
    if (names_delimiter(text.text, text.text + text.length) && strchr("\t;,| :", text.text[4])) {
        return text.text[4];
    }
    if (before_dictionary(text)) {
        return before_dictionary(text);
    }
    size_t found = lists ? first_present(text) : detect(reader, text, true);
    found = found == KNOWN ? detect(reader, text, false) : found; /* every name may start with # */
    return known[found == KNOWN ? COMMA : found].delimiter;
}
