#include "io/read/reader.h"

#include "base/random.h"
#include "graph/words.h"

#include <stdio.h>

enum { FIRST_SLOTS = 64 };

/* An index with fewer slots stays in the cache. */
enum { CACHED_SLOTS = 1 << 14 };

struct span bc__label_of(const struct name_list *list, uint32_t index, char number[LABEL_BYTES])
{
    if (list && index < list->count && name_at(list, index).length > 0) {
        return name_at(list, index);
    }
    (void)snprintf(number, LABEL_BYTES, "%" PRIu32, index + 1);
    return span_of(number);
}

bool bc__names_append(struct reader *reader, struct name_list *list, struct span name)
{
    if (list->count == MAX_NAMES) {
        return FAIL_AS(reader, BC_ERROR_LIMIT, NO_LINE, "more than %d names", MAX_NAMES);
    }
    const size_t start = list->count ? list->start[list->count] : 0;
    if (!GROW(reader, list->text, start + name.length + 1) ||
        !GROW(reader, list->start, (size_t)list->count + 2)) {
        return false;
    }
    memcpy(list->text + start, name.text, name.length);
    list->text[start + name.length] = '\0';
    list->start[list->count++] = start;
    list->start[list->count] = start + name.length + 1;
    return true;
}

bool bc__names_extend(struct reader *reader, struct name_list *list, struct span more)
{
    if (!bc__names_append(reader, list, more)) {
        return false;
    }
    list->count--;
    list->text[list->start[list->count] - 1] = ' ';
    list->start[list->count] = list->start[list->count + 1];
    return true;
}

static uint32_t hash_of(struct span name)
{
    uint64_t hash = name.length;
    uint64_t word;
    for (; name.length >= sizeof word; name = span_after(name, sizeof word)) {
        memcpy(&word, name.text, sizeof word);
        hash = hash_mix(hash ^ word);
    }
    word = 0;
    for (size_t i = 0; i < name.length; i++) {
        word = word << 8 | (unsigned char)name.text[i];
    }
    return (uint32_t)hash_mix(hash ^ word << 8);
}

/* The slot that holds the name, or the free one where it belongs. */
static uint64_t *slot_of(const struct name_list *list, struct span name, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        uint64_t *slot = &list->slots[at & (list->slot_count - 1)];
        if (*slot == 0 ||
            (*slot >> 32 == hash && span_equals(name_at(list, (uint32_t)*slot - 1), name))) {
            return slot;
        }
    }
}

static bool double_slots(struct reader *reader, struct name_list *list)
{
    const size_t count = list->slot_count ? 2 * list->slot_count : FIRST_SLOTS;
    uint64_t *slots = NEW_ZEROED(&reader->arena, uint64_t, count);
    if (!slots) {
        return out_of_memory(reader);
    }
    for (size_t i = 0; i < list->slot_count; i++) {
        if (list->slots[i]) {
            size_t at = (size_t)(list->slots[i] >> 32);
            while (slots[at & (count - 1)]) {
                at++;
            }
            slots[at & (count - 1)] = list->slots[i];
        }
    }
    bc__release(&reader->arena, list->slots);
    list->slots = slots;
    list->slot_count = count;
    return true;
}

uint32_t bc__names_intern(struct reader *reader, struct name_list *list, struct span name)
{
    if (list->count >= list->slot_count / 2 && !double_slots(reader, list)) {
        return NO_NAME;
    }
    const uint32_t hash = hash_of(name);
    uint64_t *slot = slot_of(list, name, hash);
    if (*slot == 0) {
        if (!bc__names_append(reader, list, name)) {
            return NO_NAME;
        }
        *slot = (uint64_t)hash << 32 | list->count;
    }
    return (uint32_t)*slot - 1;
}

uint32_t bc__names_find(const struct name_list *list, struct span name)
{
    return list->slots ? (uint32_t)*slot_of(list, name, hash_of(name)) - 1 : NO_NAME;
}

void bc__names_prefetch(const struct name_list *list, const struct span *names, size_t count)
{
    if (list->slot_count < CACHED_SLOTS) {
        return;
    }
    uint32_t hash[NAME_BATCH];
    const size_t *start[NAME_BATCH];
    const size_t mask = list->slot_count - 1;
    for (size_t i = 0; i < count; i++) {
        hash[i] = hash_of(names[i]);
        PREFETCH(&list->slots[hash[i] & mask]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = hash[i] & mask;
        while (list->slots[at] && list->slots[at] >> 32 != hash[i]) {
            at = (at + 1) & mask;
        }
        start[i] = &list->start[list->slots[at] ? (uint32_t)list->slots[at] - 1 : 0];
        PREFETCH(start[i]);
    }
    for (size_t i = 0; i < count; i++) {
        PREFETCH(list->text + *start[i]);
    }
}

void bc__names_remove(struct reader *reader, struct name_list *list, uint32_t index)
{
    const size_t *start = list->start;
    const size_t bytes = start[index + 1] - start[index];
    memmove(list->text + start[index], list->text + start[index + 1],
            start[list->count] - start[index + 1]);
    for (uint32_t i = index + 1; i < list->count; i++) {
        list->start[i] = start[i + 1] - bytes;
    }
    list->count--;
    bc__release(&reader->arena, list->slots);
    list->slots = NULL;
    list->slot_count = 0;
}

void bc__names_release(struct reader *reader, struct name_list *list)
{
    bc__release(&reader->arena, list->text);
    bc__release(&reader->arena, list->start);
    bc__release(&reader->arena, list->slots);
    *list = (struct name_list){0};
}
