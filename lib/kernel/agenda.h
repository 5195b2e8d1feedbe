/* A work list of vertices that hands out cheap work first. A hub thus waits until a cascade of
 * small changes around it has died down, and is not looked at again after each of them. A level is
 * handed out as one batch, so that hubs do not interrupt each other either. */
#ifndef BC_KERNEL_AGENDA_H
#define BC_KERNEL_AGENDA_H

#include "graph/words.h"

#include <stdbool.h>

/* Work below this is all of the first level: queueing it would cost as much as doing it. */
enum { AGENDA_SMALL_WORK = 64, AGENDA_LEVELS = 64 };

/* It is empty when all but its two arrays is zero. */
struct agenda {
    uint32_t *next;  /* by vertex; the last of a list is its own next */
    uint8_t *tasks;  /* by vertex: a set of bits, which is 0 unless it waits */
    uint64_t levels; /* those at which a vertex waits, outside the batch */
    uint32_t first[AGENDA_LEVELS];
    bool in_batch;
    uint32_t batch_first, batch_level;
};

static inline bool agenda_is_empty(const struct agenda *agenda)
{
    return !agenda->in_batch && agenda->levels == 0;
}

/* Each level holds work up to twice that of the one before. */
static inline uint32_t agenda_level(int64_t work)
{
    uint32_t level = 0;
    for (; work >= AGENDA_SMALL_WORK; work /= 2) {
        level++;
    }
    return level;
}

/* A vertex that waits already keeps its place. */
static inline void agenda_add(struct agenda *agenda, uint32_t vertex, unsigned tasks,
                              uint32_t level)
{
    if (!agenda->tasks[vertex]) {
        agenda->next[vertex] = agenda->levels & word_bit(level) ? agenda->first[level] : vertex;
        agenda->first[level] = vertex;
        agenda->levels |= word_bit(level);
    }
    agenda->tasks[vertex] |= (uint8_t)tasks;
}

struct assignment {
    uint32_t vertex, level;
    unsigned tasks;
};

/* Some vertex waits. */
static inline struct assignment agenda_take(struct agenda *agenda)
{
    if (!agenda->in_batch) {
        agenda->batch_level = word_lowest(agenda->levels);
        agenda->batch_first = agenda->first[agenda->batch_level];
        agenda->levels &= ~word_bit(agenda->batch_level);
    }
    const uint32_t vertex = agenda->batch_first;
    const struct assignment taken = {vertex, agenda->batch_level, agenda->tasks[vertex]};
    agenda->batch_first = agenda->next[vertex];
    agenda->in_batch = agenda->next[vertex] != vertex;
    agenda->tasks[vertex] = 0;
    return taken;
}

#endif
