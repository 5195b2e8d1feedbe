#include "io/read/text/fields.h"

static bool is_padding(char c, char delimiter)
{
    return c == ' ' || (c == '\t' && delimiter != '\t');
}

static bool ends_field(char c, char delimiter)
{
    return c == delimiter || c == '\n' || (c == '\t' && delimiter == SPACES);
}

static const char *skip_padding(const char *at, char delimiter)
{
    while (is_padding(*at, delimiter)) {
        at++;
    }
    return at;
}

/* Where the field ends if the quote before `after` closes it; NULL if more text follows. */
static const char *end_after_quote(const char *after, char delimiter)
{
    const char *end = delimiter == SPACES ? after : skip_padding(after, delimiter);
    return ends_field(*end, delimiter) ? end : NULL;
}

/* A \" before a delimiter may end a field such as "C:\", or be R's quote inside one. It is that if
 * the next bare quote on the line can only close a field. Returns the quote that does close it. */
static const char *closing_quote(const char *quote, char delimiter)
{
    const char *next = quote + 1;
    while (*next != '\n' && (*next != '"' || next[-1] == '\\')) {
        next++;
    }
    const bool closes = *next == '"' && next[-1] != '"' && !ends_field(next[-1], delimiter) &&
                        !is_padding(next[-1], delimiter) && end_after_quote(next + 1, delimiter);
    return closes ? next : quote;
}

/* Returns where the field ends, or NULL if it is not quoted as a whole. */
static const char *take_quoted(struct splitter *splitter, const char *first, struct field *field)
{
    const char delimiter = splitter->delimiter;
    size_t line_feeds = 0;
    bool escaped = false;
    for (const char *at = first; at < splitter->end; at++) {
        line_feeds += *at == '\n';
        if (*at != '"') {
            continue;
        }
        const char *end = end_after_quote(at + 1, delimiter);
        if (end && at[-1] == '\\') {
            const char *closing = closing_quote(at, delimiter);
            escaped |= closing != at;
            at = closing;
            end = end_after_quote(at + 1, delimiter);
        }
        if (end) {
            *field = (struct field){span_trim(span_between(first, at)), escaped};
            splitter->line_feeds += line_feeds;
            return end;
        }
        /* In R's \"" the second quote closes the field; in RFC 4180's, a third one follows. */
        const bool backslash = at[-1] == '\\';
        if (at[1] == '"' && !(backslash && end_after_quote(at + 2, delimiter))) {
            at++;
        } else if (!backslash) {
            splitter->stray_quote = true;
            return NULL;
        }
        escaped = true;
    }
    splitter->open_quote = true;
    return NULL;
}

static bool ends_dictionary(struct splitter *splitter, const char *first)
{
    if (splitter->delimiter == SPACES || splitter->no_dictionary) {
        return !splitter->no_dictionary;
    }
    const char *end = memchr(first, '\n', (size_t)(splitter->end - first));
    splitter->no_dictionary = end[-1] != '}';
    return !splitter->no_dictionary;
}

static const char *take_plain(struct splitter *splitter, const char *first, struct field *field)
{
    /* networkx ends each line of an edge list with a dictionary, which has delimiters in it. */
    const bool dictionary = first[0] == '{' && first[1] == '\'' && ends_dictionary(splitter, first);
    const char delimiter = splitter->delimiter;
    const char *end = dictionary ? memchr(first, '\n', (size_t)(splitter->end - first)) : first;
    while (!ends_field(*end, delimiter)) {
        end++;
    }
    *field = (struct field){span_trim(span_between(first, end)), false};
    return end;
}

bool bc__next_field(struct splitter *splitter, struct field *field)
{
    if (splitter->finished) {
        *field = (struct field){span_of(""), false};
        return false;
    }
    const char *first = skip_padding(splitter->at, splitter->delimiter);
    const char *end =
        *first == '"' && !splitter->open_quote ? take_quoted(splitter, first + 1, field) : NULL;
    if (!end) {
        end = take_plain(splitter, first, field);
    }
    if (splitter->delimiter == SPACES) {
        end = skip_padding(end, SPACES);
    }
    splitter->finished = *end == '\n';
    splitter->at = splitter->finished || splitter->delimiter != SPACES ? end + 1 : end;
    return true;
}

static bool is_guarded(struct span name)
{
    return name.length > 1 && name.text[0] == '\'' && strchr("=+-@\t\n'", name.text[1]);
}

bool bc__field_name(struct reader *reader, char **scratch, struct field field, struct span *name)
{
    const struct span text =
        is_guarded(field.span) ? span_trim(span_after(field.span, 1)) : field.span;
    *name = text;
    if (!field.escaped && !memchr(text.text, '\xc2', text.length)) {
        return true;
    }
    if (!GROW(reader, *scratch, text.length)) {
        return false;
    }
    char *out = *scratch;
    for (const char *at = text.text, *end = at + text.length; at < end; at++) {
        const size_t left = (size_t)(end - at);
        const bool doubled = left > 1 && at[0] == '"' && at[1] == '"';
        const bool backslashed =
            left > 1 && at[0] == '\\' && at[1] == '"' && (left == 2 || at[2] != '"');
        if (left > 1 && at[0] == '\xc2' && at[1] == '\xa0') {
            *out++ = ' ';
            at++;
        } else {
            at += field.escaped && (doubled || backslashed);
            *out++ = *at;
        }
    }
    *name = span_between(*scratch, out);
    return true;
}
