/* Whole numbers from one to another, and their text: 4, 2:6, :6, 2: or none. */
#ifndef BC_BASE_RANGE_H
#define BC_BASE_RANGE_H

#include <stdbool.h>
#include <stdint.h>

#define UNBOUNDED UINT32_MAX

enum { RANGE_BYTES = 40 };

struct range {
    uint32_t least, most;
};

static inline bool in_range(struct range range, uint32_t number)
{
    return range.least <= number && number <= range.most;
}

static inline bool range_is_open(struct range range)
{
    return range.least == 0 && range.most == UNBOUNDED;
}

/* False unless the range holds a number above 0. */
bool bc__parse_range(const char *text, struct range *out);

/* Both return `text`. The second is for people: "exactly 4", "2 to 6", "at most 6". */
const char *bc__format_range(struct range range, char text[RANGE_BYTES]);
const char *bc__describe_range(struct range range, char text[RANGE_BYTES]);

#endif
