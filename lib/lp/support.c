#include "lp/support.h"

#include <stdlib.h>

bool bc__support_build(struct support *support, const struct master *master, struct meter *meter)
{
    const uint32_t vertices = master->model->vertices;
    *support = (struct support){.arena = meter_arena(meter), .master = master};
    size_t *start = support->start = NEW_ZEROED(&support->arena, size_t, (size_t)vertices + 2);
    if (!meter_allocated(meter, &support->arena)) {
        return false;
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        const struct column *column = &master->column[i];
        for (uint32_t at = 0; column->x > LEAST_FRACTION && at < column->members; at++) {
            start[master->entry[column->start + at] + 2]++;
        }
    }
    for (uint32_t v = 0; v < vertices; v++) {
        start[v + 2] += start[v + 1];
    }
    support->column = NEW(&support->arena, uint32_t, start[vertices + 1]);
    if (!meter_allocated(meter, &support->arena)) {
        return false;
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        const struct column *column = &master->column[i];
        for (uint32_t at = 0; column->x > LEAST_FRACTION && at < column->members; at++) {
            support->column[start[master->entry[column->start + at] + 1]++] = i;
        }
    }
    return !meter_charge(meter, 4 * (int64_t)(master->columns + start[vertices] + vertices));
}

struct ranked {
    float key;
    uint32_t column;
};

static int by_falling_key(const void *first, const void *second)
{
    const struct ranked *a = first;
    const struct ranked *b = second;
    if (a->key != b->key) {
        return a->key > b->key ? -1 : 1;
    }
    return a->column < b->column ? -1 : 1;
}

/* Labels the column's members, unless most of them are taken already. */
static void take_column(const struct master *master, const struct column *column, bool whole_only,
                        uint32_t *label)
{
    const uint32_t *member = master->entry + column->start;
    uint32_t taken = 0;
    for (uint32_t at = 0; at < column->members; at++) {
        taken += label[member[at]] != UINT32_MAX;
    }
    if (taken > (whole_only ? 0 : column->members / 2)) {
        return;
    }
    uint32_t name = UINT32_MAX;
    for (uint32_t at = 0; at < column->members; at++) {
        if (label[member[at]] == UINT32_MAX) {
            name = name == UINT32_MAX ? member[at] : name;
            label[member[at]] = name;
        }
    }
}

bool bc__round_solution(const struct master *master, struct random *random, uint32_t *label,
                        struct meter *meter)
{
    const uint32_t vertices = master->model->vertices;
    struct arena scratch = meter_arena(meter);
    struct ranked *ranked = NEW(&scratch, struct ranked, master->columns);
    uint32_t count = 0;
    memset(label, 0xff, vertices * sizeof *label);
    if (meter_allocated(meter, &scratch)) {
        for (uint32_t i = 0; i < master->columns; i++) {
            const double x = master->column[i].x;
            if (x > 1 - LEAST_FRACTION) {
                take_column(master, &master->column[i], true, label);
            } else if (x > LEAST_FRACTION) {
                ranked[count++] = (struct ranked){(float)(x * (1 + 0.3 * random_unit(random))), i};
            }
        }
        qsort(ranked, count, sizeof *ranked, by_falling_key);
    }
    /* Whole clusters first; then what is left of those that overlap them. */
    for (int turn = 0; turn < 2; turn++) {
        for (uint32_t i = 0; i < count && !meter_charge(meter, 60); i++) {
            take_column(master, &master->column[ranked[i].column], turn == 0, label);
        }
    }
    for (uint32_t v = 0; v < vertices; v++) {
        label[v] = label[v] == UINT32_MAX ? v : label[v];
    }
    bc__arena_close(&scratch);
    return !meter_charge(meter, (int64_t)master->columns + vertices);
}
