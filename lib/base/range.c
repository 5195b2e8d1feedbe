#include "base/range.h"

#include "base/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* An end that is left out stays as it is. */
static bool parse_end(const char *text, size_t length, uint32_t *end)
{
    int64_t number = *end;
    if (length > 0 && (!bc__parse_int(text, length, &number) || number < 0 || number > INT32_MAX)) {
        return false;
    }
    *end = (uint32_t)number;
    return true;
}

bool bc__parse_range(const char *text, struct range *out)
{
    *out = (struct range){0, UNBOUNDED};
    const size_t first = strcspn(text, ":");
    const char *second = text[first] ? text + first + 1 : text;
    return strcmp(text, "none") == 0 || (*text && parse_end(text, first, &out->least) &&
                                         parse_end(second, strlen(second), &out->most) &&
                                         out->least <= out->most && out->most > 0);
}

struct wording {
    const char *open, *exactly, *up_to, *from, *from_after, *joint;
};

static const char *word_range(struct range range, struct wording words, char text[RANGE_BYTES])
{
    if (range_is_open(range)) {
        (void)snprintf(text, RANGE_BYTES, "%s", words.open);
    } else if (range.least == range.most || range.least == 0) {
        (void)snprintf(text, RANGE_BYTES, "%s%" PRIu32, range.least ? words.exactly : words.up_to,
                       range.most);
    } else if (range.most == UNBOUNDED) {
        (void)snprintf(text, RANGE_BYTES, "%s%" PRIu32 "%s", words.from, range.least,
                       words.from_after);
    } else {
        (void)snprintf(text, RANGE_BYTES, "%" PRIu32 "%s%" PRIu32, range.least, words.joint,
                       range.most);
    }
    return text;
}

const char *bc__format_range(struct range range, char text[RANGE_BYTES])
{
    return word_range(range, (struct wording){"none", "", ":", "", ":", ":"}, text);
}

const char *bc__describe_range(struct range range, char text[RANGE_BYTES])
{
    const struct wording words = {"any number of", "exactly ", "at most ", "at least ", "", " to "};
    return word_range(range, words, text);
}
