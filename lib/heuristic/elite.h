/* The home of a model's partitions: the best, and a few good ones that differ, to breed from. */
#ifndef BC_HEURISTIC_ELITE_H
#define BC_HEURISTIC_ELITE_H

#include "heuristic/best.h"
#include "heuristic/clustering.h"

enum { MAX_MEMBERS = 32 };

struct elite_member {
    uint32_t *label;
    uint64_t *inside; /* a bit for each arc of a row: whether its ends share a cluster */
    int64_t value;
};

struct elite {
    struct arena arena;
    struct best best;
    struct clustering clustering; /* for offers */
    struct elite_member *member;  /* NULL until the first draw, so that a quick solve keeps none */
    uint32_t members;
    uint64_t *inside; /* a newcomer's */
};

/* Then fill best.label, and recount. Close the arena even if this fails. */
bool bc__elite_init(struct elite *elite, const struct model *model, uint64_t seed,
                    struct meter *meter);

/* Fuses a partition into the best, and keeps it if it is good and new. A `rough` one is first
 * improved by single moves. One that breaks a constraint is repaired, or else dropped. Labels are
 * below the number of vertices. A stop leaves everything as it was. */
void bc__elite_offer(struct elite *elite, const uint32_t *label, bool rough, struct meter *meter);

/* Copies two of the partitions, which differ if any do. */
bool bc__elite_draw(struct elite *elite, uint32_t *one, uint32_t *other, struct meter *meter);

#endif
