/* A cursor over JSON (RFC 8259) in a loaded input. */
#ifndef BC_IO_READ_JSON_H
#define BC_IO_READ_JSON_H

#include "io/read/input/input.h"

struct json {
    struct input *input;
    const char *at, *end;
    char *string; /* the last one that was read */
    bool lenient;
};

static inline struct json json_in(struct input *input, bool lenient)
{
    return (struct json){input, input->text + input->at, input->text + input->end, NULL, lenient};
}

/* Takes the character if it comes next. */
bool bc__json_take(struct json *json, char wanted);
/* Fails with "expected <what>" at the cursor. Returns false. */
bool bc__json_refuse(struct json *json, const char *what);

/* Steps to the next item of an array, or with `key` of an object, which it opens for the `first`.
 * False past its end, and on failure. */
bool bc__json_next(struct json *json, bool first, struct span *key);

/* The decoded string lasts until the next one is read. */
bool bc__json_string(struct json *json, struct span *out);
/* Gives the number's text, which can be Python's NaN or Infinity if the cursor is `lenient`. */
bool bc__json_number(struct json *json, struct span *out);
/* Either of the two. */
struct span bc__json_scalar(struct json *json);
/* Checks and passes one value of any kind. */
bool bc__json_skip(struct json *json);

#endif
