/* What every step of reading shares: scratch memory, lists of names and the first failure. That
 * sticks: no line is read, no cell gathered and no message kept after it, so one check will do. */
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

#define NO_NAME UINT32_MAX

/* Above any value of max_vertices, and low enough for a 32-bit hash to reach every slot. */
enum { MAX_NAMES = 1 << 30 };

/* Zeroed, it is empty. Names are either all appended or all interned. */
struct name_list {
    char *text;
    size_t *start; /* one more than there are names */
    uint32_t count;
    uint64_t *slots; /* a name's hash above its index + 1; 0 if free */
    size_t slot_count;
};

static inline struct span name_at(const struct name_list *list, uint32_t index)
{
    const size_t start = list->start[index];
    return (struct span){list->text + start, list->start[index + 1] - start - 1};
}

/* For messages: the name, or else the number from 1. The list can be NULL. */
enum { LABEL_BYTES = 12 };
struct span bc__label_of(const struct name_list *list, uint32_t index, char number[LABEL_BYTES]);

bool bc__names_append(struct reader *reader, struct name_list *list, struct span name);
/* Adds a space and more text to the name that was appended last. */
bool bc__names_extend(struct reader *reader, struct name_list *list, struct span more);

/* The name's index, after adding it if it is new. NO_NAME on failure. */
uint32_t bc__names_intern(struct reader *reader, struct name_list *list, struct span name);
/* NO_NAME if it was never interned. */
uint32_t bc__names_find(const struct name_list *list, struct span name);

/* Looking up a name waits for memory three times. This overlaps the waits of a batch. */
enum { NAME_BATCH = 32 };
void bc__names_prefetch(const struct name_list *list, const struct span *names, size_t count);

/* Later names move up. The list can then no longer be searched. */
void bc__names_remove(struct reader *reader, struct name_list *list, uint32_t index);

void bc__names_release(struct reader *reader, struct name_list *list);

#endif
