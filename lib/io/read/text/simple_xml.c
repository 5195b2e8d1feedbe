#include "io/read/text/xml.h"

struct scan {
    const char *at, *end;
    char *out; /* each string that is copied here ends on a byte of the text that is not */
    unsigned char highest;
    size_t lines;
};

static bool take(struct scan *scan, char c)
{
    const bool found = scan->at < scan->end && *scan->at == c;
    scan->at += found;
    return found;
}

static bool is_literal(const struct scan *scan, char c)
{
    return (unsigned char)c >= ' ' && (unsigned char)c <= scan->highest && c != '<' && c != '&';
}

static bool starts_name(char c)
{
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

static bool is_in_name(char c)
{
    return starts_name(c) || is_digit(c) || c == ':' || c == '.' || c == '-';
}

/* Text must not hold "]]>". */
static struct span take_text(struct scan *scan)
{
    const char *first = scan->at;
    const char *at = first;
    for (; at < scan->end && (is_literal(scan, *at) ? *at != ']' : *at == '\n' || *at == '\t');
         at++) {
        scan->lines += *at == '\n';
    }
    scan->at = at;
    return span_between(first, at);
}

/* Terminates the copy of the text up to `at`. NULL if the text ends there. */
static const char *end_string(struct scan *scan, const char *at)
{
    char *string = scan->out;
    if (at == scan->end) {
        return NULL;
    }
    scan->out += at - scan->at;
    *scan->out++ = '\0';
    scan->at = at;
    return string;
}

static const char *take_name(struct scan *scan)
{
    const char *at = scan->at;
    const char *end = scan->end;
    if (at == end || !starts_name(*at)) {
        return NULL;
    }
    for (char *out = scan->out; at < end && is_in_name(*at); at++) {
        *out++ = *at;
    }
    return end_string(scan, at);
}

static const char *take_value(struct scan *scan)
{
    if (!take(scan, '=') || !(take(scan, '"') || take(scan, '\''))) {
        return NULL;
    }
    const struct scan start = *scan;
    const char quote = start.at[-1];
    const char *at = start.at;
    for (char *out = start.out; at < start.end && *at != quote && is_literal(&start, *at); at++) {
        *out++ = *at;
    }
    const char *value = end_string(scan, at);
    return value && take(scan, quote) ? value : NULL;
}

static bool take_attributes(struct scan *scan, const char **attributes)
{
    size_t count = 0;
    while (take(scan, ' ') && scan->at < scan->end && starts_name(*scan->at)) {
        const char *name = take_name(scan);
        const char *value = name ? take_value(scan) : NULL;
        if (!value || count == 2 * (size_t)SIMPLE_ATTRIBUTES) {
            return false;
        }
        for (size_t i = 0; i < count; i += 2) {
            if (attributes[i][0] == name[0] && strcmp(attributes[i], name) == 0) {
                return false;
            }
        }
        attributes[count++] = name;
        attributes[count++] = value;
    }
    attributes[count] = NULL;
    return true;
}

static bool take_closing(struct scan *scan, const char *name)
{
    while (*name && take(scan, *name)) {
        name++;
    }
    return !*name && take(scan, '>');
}

bool bc__split_simple_element(struct span content, bool utf8, struct simple_element *out)
{
    const size_t length = content.length < SIMPLE_BYTES ? content.length : SIMPLE_BYTES;
    struct scan scan = {content.text, content.text + length, out->strings, utf8 ? 0xff : '~', 0};
    const char *open[SIMPLE_TAGS];
    size_t depth = 0;
    size_t count = 0;
    do {
        const struct span text = take_text(&scan);
        if (count + 2 > SIMPLE_TAGS || !take(&scan, '<')) {
            return false;
        }
        if (depth > 0 && take(&scan, '/')) {
            if (!take_closing(&scan, open[--depth])) {
                return false;
            }
            out->tags[count++] = (struct xml_tag){scan.lines, open[depth], NULL, text};
            continue;
        }
        const char *name = take_name(&scan);
        const char **attributes = out->attributes[count];
        if (!name || !take_attributes(&scan, attributes)) {
            return false;
        }
        out->tags[count++] = (struct xml_tag){scan.lines, name, attributes, text};
        if (take(&scan, '/')) {
            out->tags[count++] = (struct xml_tag){scan.lines, name, NULL, span_of("")};
        } else {
            open[depth++] = name;
        }
        if (!take(&scan, '>')) {
            return false;
        }
    } while (depth > 0);
    out->count = count;
    out->bytes = (size_t)(scan.at - content.text);
    out->lines = scan.lines;
    return true;
}
