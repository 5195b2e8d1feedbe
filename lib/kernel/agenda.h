/* A work list of vertices that hands out cheap work first. A hub thus waits until a cascade of
 * small changes around it has died down, and is not looked at again after each of them. */
#ifndef BC_KERNEL_AGENDA_H
#define BC_KERNEL_AGENDA_H

#include "graph/words.h"

/* Work below this is all of the first level: queueing it would cost as much as doing it. */
enum { AGENDA_SMALL_WORK = 64, AGENDA_LEVELS = 64 };

struct agenda {
    uint32_t *next;  /* by vertex; the last of a level is its own next */
    uint8_t *tasks;  /* by vertex: a set of bits, which is 0 unless it waits */
    uint64_t levels; /* those at which a vertex waits */
    uint32_t first[AGENDA_LEVELS];
};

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
    const uint32_t level = word_lowest(agenda->levels);
    const uint32_t vertex = agenda->first[level];
    const struct assignment taken = {vertex, level, agenda->tasks[vertex]};
    agenda->first[level] = agenda->next[vertex];
    if (agenda->next[vertex] == vertex) {
        agenda->levels &= ~word_bit(level);
    }
    agenda->tasks[vertex] = 0;
    return taken;
}

#endif
