/* Each bicluster to be is a slot. A side has so many vertices to spare beyond the least sizes of
 * all slots, and no step takes more than that; so when all are placed, every slot is full
 * enough. */
#include "heuristic/repair.h"

#include "base/arithmetic.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX
#define ALONE (UINT32_MAX - 1)

struct packing {
    const struct constraints *constraints;
    uint32_t vertices;
    uint32_t *leader, *slot_of;     /* by vertex */
    uint32_t *slot_for;             /* by old label */
    struct headcount *heads, *slot; /* by leader, and by slot */
    size_t *last_end, *earlier_end; /* chains of each leader's ends of pins, from 1 */
    uint32_t slots, cursor;
    int64_t spare[2];
};

void bc__count_heads(const struct constraints *constraints, uint32_t rows, uint32_t vertices,
                     uint32_t *leader, struct headcount *heads)
{
    const struct vertex_pin *const pins = constraints->pins;
    for (uint32_t v = 0; v < vertices; v++) {
        leader[v] = v;
        heads[v] = (struct headcount){{v < rows, v >= rows}, constraints->assigned[v >= rows]};
    }
    for (size_t i = 0; i < constraints->pin_count; i++) {
        const uint32_t one = forest_find(leader, pins[i].one);
        const uint32_t other = forest_find(leader, pins[i].other);
        if (pins[i].together && one != other) {
            leader[other] = one;
            heads[one] = heads_plus(heads[one], heads[other]);
            heads[one].obliged = heads[one].side[0] + heads[one].side[1];
            heads[other] = (struct headcount){{0, 0}, 0};
        }
    }
    for (uint32_t v = 0; v < vertices; v++) {
        leader[v] = forest_find(leader, v);
    }
}

static uint32_t leader_at(const struct packing *packing, size_t end)
{
    const struct vertex_pin *pin = &packing->constraints->pins[end / 2];
    return packing->leader[end % 2 ? pin->other : pin->one];
}

static bool open_slot(struct packing *packing)
{
    const struct range *size = packing->constraints->size;
    if (packing->slots == packing->constraints->clusters.most ||
        packing->spare[0] < size[0].least || packing->spare[1] < size[1].least) {
        return false;
    }
    packing->spare[0] -= size[0].least;
    packing->spare[1] -= size[1].least;
    packing->slot[packing->slots++] = (struct headcount){{0, 0}, 0};
    return true;
}

struct candidate {
    struct headcount heads;
    uint32_t label;
    int64_t rank;
};

static int by_falling_rank(const void *one, const void *other)
{
    const struct candidate *a = one;
    const struct candidate *b = other;
    return a->rank != b->rank ? (a->rank < b->rank) - (a->rank > b->rank)
                              : (a->label > b->label) - (a->label < b->label);
}

/* Biclusters that are large enough rank above all others. `old` is zeroed, and by label. */
static void open_slots(struct packing *packing, const uint32_t *label, const int64_t *value,
                       struct candidate *old)
{
    const struct constraints *constraints = packing->constraints;
    uint32_t count = 0;
    uint32_t sound = 0;
    for (uint32_t v = 0; v < packing->vertices; v++) {
        old[label[v]].heads = heads_plus(old[label[v]].heads, packing->heads[v]);
    }
    for (uint32_t c = 0; c < packing->vertices; c++) {
        const struct headcount heads = old[c].heads;
        const bool enough = heads.side[0] >= constraints->size[0].least &&
                            heads.side[1] >= constraints->size[1].least;
        const int64_t worth = value ? value[c] : heads.side[0] + heads.side[1];
        if (is_bicluster(heads)) {
            old[count++] = (struct candidate){heads, c, ((int64_t)enough << 60) + worth};
            sound += enough;
        }
    }
    qsort(old, count, sizeof *old, by_falling_rank);
    while (packing->slots < max64(sound, constraints->clusters.least) && open_slot(packing)) {
        if (packing->slots <= count) {
            packing->slot_for[old[packing->slots - 1].label] = packing->slots - 1;
        }
    }
}

static bool has_foe_in(const struct packing *packing, uint32_t v, uint32_t slot)
{
    for (size_t end = packing->last_end[v]; end > 0; end = packing->earlier_end[end - 1]) {
        if (!packing->constraints->pins[(end - 1) / 2].together &&
            packing->slot_of[leader_at(packing, (end - 1) ^ 1)] == slot) {
            return true;
        }
    }
    return false;
}

static bool try_slot(struct packing *packing, uint32_t v, uint32_t slot)
{
    const struct headcount heads = packing->heads[v];
    int64_t surplus[2] = {heads.side[0], heads.side[1]};
    bool fits = slot == ALONE ? heads.obliged == 0 : slot != NONE && !has_foe_in(packing, v, slot);
    for (int side = 0; fits && side < 2; side++) {
        if (slot != ALONE) {
            const struct range size = packing->constraints->size[side];
            const int64_t held = packing->slot[slot].side[side];
            surplus[side] = max64(0, surplus[side] - max64(0, size.least - held));
            fits = held + heads.side[side] <= size.most;
        }
        fits = fits && surplus[side] <= packing->spare[side];
    }
    if (fits) {
        packing->spare[0] -= surplus[0];
        packing->spare[1] -= surplus[1];
        packing->slot_of[v] = slot;
        if (slot != ALONE) {
            packing->slot[slot] = heads_plus(packing->slot[slot], heads);
        }
    }
    return fits;
}

/* The cursor stays where there was room, so it passes a full slot only a few times. */
static bool place_anywhere(struct packing *packing, uint32_t v)
{
    if (try_slot(packing, v, ALONE)) {
        return true;
    }
    for (uint32_t tried = 0; tried < packing->slots; tried++) {
        if (try_slot(packing, v, packing->cursor)) {
            return true;
        }
        packing->cursor = (packing->cursor + 1) % packing->slots;
    }
    return open_slot(packing) && try_slot(packing, v, packing->cursor = packing->slots - 1);
}

/* Pinned groups choose first. Of each kind, those that can stay where they were come first. */
static bool place_all(struct packing *packing, const uint32_t *label)
{
    for (int pass = 0; pass < 4; pass++) {
        const bool pinned = pass < 2;
        for (uint32_t v = 0; v < packing->vertices; v++) {
            if (packing->leader[v] != v || packing->slot_of[v] != NONE ||
                (packing->last_end[v] > 0) != pinned) {
                continue;
            }
            if (pass % 2 == 0) {
                try_slot(packing, v, packing->slot_for[label[v]]);
            } else if (!place_anywhere(packing, v)) {
                return false;
            }
        }
    }
    return packing->slots >= packing->constraints->clusters.least;
}

bool bc__repair(const struct constraints *constraints, uint32_t rows, uint32_t vertices,
                uint32_t *label, const int64_t *value, struct arena *scratch)
{
    struct candidate *old = NEW_ZEROED(scratch, struct candidate, vertices);
    struct packing packing = {.constraints = constraints,
                              .vertices = vertices,
                              .leader = NEW(scratch, uint32_t, vertices),
                              .slot_of = NEW(scratch, uint32_t, vertices),
                              .slot_for = NEW(scratch, uint32_t, vertices),
                              .heads = NEW(scratch, struct headcount, vertices),
                              .slot = NEW(scratch, struct headcount, constraints->clusters.most),
                              .last_end = NEW_ZEROED(scratch, size_t, vertices),
                              .earlier_end = NEW(scratch, size_t, 2 * constraints->pin_count),
                              .spare = {rows, vertices - rows}};
    if (scratch->failed) {
        return false;
    }
    memset(packing.slot_of, 0xff, vertices * sizeof *packing.slot_of);
    memset(packing.slot_for, 0xff, vertices * sizeof *packing.slot_for);
    bc__count_heads(constraints, rows, vertices, packing.leader, packing.heads);
    for (size_t end = 0; end < 2 * constraints->pin_count; end++) {
        packing.earlier_end[end] = packing.last_end[leader_at(&packing, end)];
        packing.last_end[leader_at(&packing, end)] = end + 1;
    }
    open_slots(&packing, label, value, old);
    if (!place_all(&packing, label)) {
        return false;
    }
    for (uint32_t v = 0, alone = packing.slots; v < vertices; v++) {
        const uint32_t slot = packing.slot_of[packing.leader[v]];
        label[v] = slot == ALONE ? alone++ : slot;
    }
    return true;
}
