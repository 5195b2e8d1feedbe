/* What every step of reading shares: scratch memory and the first failure. A failure sticks: no
 * line is read, no cell gathered and no message kept after it, so many steps need one check. */
#ifndef BC_IO_READ_READER_H
#define BC_IO_READ_READER_H

#include "base/call.h"
#include "io/read/text/span.h"

#include <inttypes.h>

struct reader {
    struct call *call;
    const struct options *options;
    struct arena arena;
    struct span name; /* stands for the input in messages */
    bc_status status;
};

enum { NO_LINE = 0 };

struct reader bc__reader_open(struct call *call, const char *name);

/* Messages start with the input's name and the line. BC_OK makes a notice. */
void bc__reader_report(struct reader *reader, bc_status status, size_t line, const char *format,
                       ...) PRINTF_LIKE(4, 5);

/* These are false, for `return FAIL(...)`. */
#define FAIL_AS(reader, status, ...) (bc__reader_report(reader, status, __VA_ARGS__), false)
#define FAIL(reader, ...) FAIL_AS(reader, BC_ERROR_FORMAT, __VA_ARGS__)

/* The same as statements. Arguments after the condition are evaluated only for the message. */
#define REQUIRE(reader, condition, ...)                                                            \
    ((condition) ? (void)0 : bc__reader_report(reader, BC_ERROR_FORMAT, __VA_ARGS__))
#define REFUSE(reader, ...) bc__reader_report(reader, BC_ERROR_FORMAT, __VA_ARGS__)
#define NOTICE(reader, ...) bc__reader_report(reader, BC_OK, __VA_ARGS__)
#define NOTICE_IF(reader, condition, ...) ((condition) ? NOTICE(reader, __VA_ARGS__) : (void)0)

static inline bool failed(const struct reader *reader)
{
    return reader->status != BC_OK;
}

static inline bool is_auto(const char *option)
{
    return strcmp(option, "auto") == 0;
}

static inline bool magnitudes_count(const struct options *options)
{
    return options->weighted || options->threshold != 0 || options->center;
}

static inline bool out_of_memory(struct reader *reader)
{
    if (reader->status == BC_OK) {
        reader->status = bc__fail_memory(&reader->call->messages);
    }
    return false;
}

/* RESERVE(), with a failure that sticks. */
#define GROW(reader, array, count)                                                                 \
    (RESERVE(&(reader)->arena, array, count) || out_of_memory(reader))

/* The same for a new array of zeros. */
#define GET_ZEROS(reader, array, count)                                                            \
    (((array) = bc__allocate_zeroed(&(reader)->arena, count, sizeof *(array))) != NULL ||          \
     out_of_memory(reader))

/* True only the first time, for a notice that is not to be repeated. */
static inline bool once(bool *told)
{
    return !*told && (*told = true);
}

#endif
