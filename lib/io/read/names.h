/* A growing list of names, and an index that finds them. */
#ifndef BC_IO_READ_NAMES_H
#define BC_IO_READ_NAMES_H

#include "io/read/reader.h"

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
