#include "io/read/input/input.h"

#include "base/number.h"

/* One bit for each open bracket. A saved solution nests three deep. */
enum { MAX_DEPTH = 64 };

static char peek(struct json *json)
{
    while (json->at < json->end && is_space(*json->at)) {
        json->at++;
    }
    return (char)(json->at < json->end ? *json->at : '\0');
}

bool bc__json_take(struct json *json, char wanted)
{
    const bool found = peek(json) == wanted;
    json->at += found && json->at < json->end;
    return found;
}

bool bc__json_refuse(struct json *json, const char *what)
{
    const bool ended = peek(json) == '\0';
    return !failed(json->input->reader) &&
           FAIL(json->input->reader, bc__input_line_at(json->input, json->at - ended),
                "the JSON %s %s", ended ? "is cut short before" : "needs", what);
}

/* Reads \uXXXX. The input ends in a line feed, which stops any match. */
static bool get_unit(const char *at, uint32_t *unit)
{
    return at[0] == '\\' && at[1] == 'u' && bc__span_to_code((struct span){at + 2, 4}, 16, unit);
}

static bool get_escape(struct json *json, uint32_t *code)
{
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = strchr(letters, json->at[1]);
    if (letter) {
        *code = (uint32_t)meanings[letter - letters];
        json->at += 2;
        return true;
    }
    if (!get_unit(json->at, code)) {
        return false;
    }
    json->at += 6;
    uint32_t low;
    if (get_unit(json->at, &low) && join_surrogates(*code, low)) {
        *code = join_surrogates(*code, low);
        json->at += 6;
    }
    *code = is_surrogate(*code) ? REPLACEMENT : *code;
    return true;
}

bool bc__json_string(struct json *json, struct span *out)
{
    *out = span_of("");
    if (!bc__json_take(json, '"')) {
        return bc__json_refuse(json, "a string");
    }
    for (size_t length = 0;;) {
        uint32_t code;
        if (!GROW(json->input->reader, json->string, length + CHARACTER_BYTES)) {
            return false;
        }
        if (*json->at == '"') {
            json->at++;
            *out = (struct span){json->string, length};
            return true;
        }
        if ((unsigned char)*json->at < ' ') {
            return bc__json_refuse(json, "a closing quote");
        }
        if (*json->at != '\\') {
            json->string[length++] = *json->at++;
        } else if (get_escape(json, &code)) {
            length = (size_t)(put_utf8(json->string + length, code) - json->string);
        } else {
            return bc__json_refuse(json, "a valid escape after the backslash");
        }
    }
}

static struct span next_bare_word(struct json *json)
{
    peek(json);
    const char *end = json->at;
    while (end < json->end && !is_space(*end) && *end != ',' && *end != ']' && *end != '}') {
        end++;
    }
    return span_between(json->at, end);
}

bool bc__json_number(struct json *json, struct span *out)
{
    uint64_t count;
    double real;
    *out = next_bare_word(json);
    if (!span_to_count(*out, &count) && !bc__parse_real(out->text, out->length, '.', &real) &&
        !(json->lenient && bc__span_is(*out, "nan|infinity|-infinity"))) {
        return bc__json_refuse(json, "a number");
    }
    json->at += out->length;
    return true;
}

struct span bc__json_scalar(struct json *json)
{
    struct span text;
    (peek(json) == '"' ? bc__json_string : bc__json_number)(json, &text);
    return text;
}

bool bc__json_next(struct json *json, bool first, struct span *key)
{
    if (first && !bc__json_take(json, key ? '{' : '[')) {
        return bc__json_refuse(json, key ? "an object" : "an array");
    }
    if (failed(json->input->reader) || bc__json_take(json, key ? '}' : ']')) {
        return false;
    }
    return (first || bc__json_take(json, ',') ||
            bc__json_refuse(json, "a comma or a closing bracket")) &&
           (!key || (bc__json_string(json, key) &&
                     (bc__json_take(json, ':') || bc__json_refuse(json, "a colon"))));
}

bool bc__json_skip(struct json *json)
{
    uint64_t in_object = 0;
    unsigned depth = 0;
    do {
        struct span text;
        const char start = peek(json);
        bool opens = start == '{' || start == '[';
        if (opens) {
            in_object = in_object << 1 | (start == '{');
            if (++depth == MAX_DEPTH) {
                return bc__json_refuse(json, "less nesting");
            }
        } else if (start != '"' && bc__span_is(next_bare_word(json), "true|false|null")) {
            json->at += next_bare_word(json).length;
        } else {
            bc__json_scalar(json);
        }
        for (; depth > 0 && !bc__json_next(json, opens, in_object & 1 ? &text : NULL); depth--) {
            in_object >>= 1;
            opens = false;
        }
    } while (depth > 0);
    return !failed(json->input->reader);
}
