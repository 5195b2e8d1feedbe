#include "io/write/escape.h"

#include "base/utf8.h"

#define ELLIPSIS_UTF8 "\xe2\x80\xa6"

uint32_t bc__next_character(const char **text)
{
    uint32_t code;
    const size_t length = get_utf8((const unsigned char *)*text, CHARACTER_BYTES, &code);
    *text += length ? length : 1;
    return length ? code : REPLACEMENT;
}

void bc__put_json_string(struct sink *sink, const char *text)
{
    static const char hex[] = "0123456789abcdef";
    put_char(sink, '"');
    while (*text) {
        const char *start = text;
        const uint32_t code = bc__next_character(&text);
        if (is_control(code)) {
            put_text(sink, "\\u00");
            put_char(sink, hex[code >> 4]);
            put_char(sink, hex[code & 15]);
        } else if (code == REPLACEMENT) {
            put_text(sink, REPLACEMENT_UTF8);
        } else {
            if (code == '"' || code == '\\') {
                put_char(sink, '\\');
            }
            put_bytes(sink, start, (size_t)(text - start));
        }
    }
    put_char(sink, '"');
}

/* NULL if the character can stand as it is. XML has no way at all to hold most control codes. */
static const char *xml_stand_in(uint32_t code)
{
    switch (code) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    case '\t':
    case '\n':
    case '\r':
        return " ";
    default:
        return is_control(code) || (code >= REPLACEMENT && code <= 0xffff) ? REPLACEMENT_UTF8
                                                                           : NULL;
    }
}

bool bc__put_xml_text(struct sink *sink, const char *text, size_t most)
{
    for (size_t shown = 1; *text; shown++) {
        const char *start = text;
        const char *stand_in = xml_stand_in(bc__next_character(&text));
        if (shown == most && *text) {
            put_text(sink, ELLIPSIS_UTF8);
            return false;
        }
        if (stand_in) {
            put_text(sink, stand_in);
        } else {
            put_bytes(sink, start, (size_t)(text - start));
        }
    }
    return true;
}

void bc__put_plain_text(struct sink *sink, const char *text, size_t most)
{
    for (size_t shown = 0; *text && shown < most; shown++) {
        const char *start = text;
        const uint32_t code = bc__next_character(&text);
        if (is_control(code) || code == REPLACEMENT) {
            put_char(sink, '?');
        } else {
            put_bytes(sink, start, (size_t)(text - start));
        }
    }
    put_text(sink, *text ? "..." : "");
}

void bc__put_field(struct sink *sink, const char *text)
{
    const size_t length = strlen(text);
    /* Readers guess the delimiter, trim spaces and skip comments; quotes protect against each. */
    const bool quoted = length == 0 || strpbrk(text, "\",;\t\r\n") || strchr(" #%", text[0]) ||
                        text[length - 1] == ' ';
    if (quoted) {
        put_char(sink, '"');
    }
    if (length > 0 && strchr("=+-@\t\r'", text[0])) {
        put_char(sink, '\'');
    }
    for (; *text; text++) {
        if (*text == '"') {
            put_char(sink, '"');
        }
        put_char(sink, *text);
    }
    if (quoted) {
        put_char(sink, '"');
    }
}
