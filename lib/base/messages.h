/* A call's error and notices. They need no allocation, so they work when memory has run out. */
#ifndef BC_BASE_MESSAGES_H
#define BC_BASE_MESSAGES_H

#include "biclust.h"

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

enum { MESSAGE_BYTES = 768, MAX_NOTICES = 16 };

struct messages {
    char error[MESSAGE_BYTES];
    char notice[MAX_NOTICES][MESSAGE_BYTES];
    size_t notices;
};

/* Messages quote input, so control codes and broken UTF-8 in them are replaced. Reals go in through
 * bc__format_real(), as %g would follow the locale. bc__fail() returns `status`. */
bc_status bc__fail(struct messages *messages, bc_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);
void bc__notice(struct messages *messages, const char *format, ...) PRINTF_LIKE(2, 3);
bc_status bc__fail_memory(struct messages *messages);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
