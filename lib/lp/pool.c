/* The master problem's columns and rows: adding, forgetting and changing them. */
#include "base/arithmetic.h"
#include "base/random.h"
#include "base/tuning.h"
#include "lp/master.h"

#include <math.h>

static bool reserve_rows(struct master *master, size_t cuts, struct meter *meter)
{
    struct arena *arena = &master->arena;
    const size_t rows = master->first_cut + cuts;
    RESERVE(arena, master->price, rows);
    RESERVE(arena, master->centre, rows);
    RESERVE(arena, master->held, rows);
    RESERVE(arena, master->stiffness, rows);
    RESERVE(arena, master->pairs, cuts);
    RESERVE(arena, master->cuts.cut, cuts);
    RESERVE(arena, master->cuts.at, cuts * MAX_CUT_SIZE);
    return meter_allocated(meter, arena);
}

bool bc__master_init(struct master *master, const struct model *model, struct meter *meter)
{
    *master = (struct master){.arena = meter_arena(meter),
                              .model = model,
                              .first_cut = model->vertices + (model->constraints != NULL),
                              .pace = 1};
    master->must_cover =
        model->constraints ? NEW_ZEROED(&master->arena, bool, model->vertices) : NULL;
    master->cuts.start = NEW_ZEROED(&master->arena, uint32_t, (size_t)model->vertices + 2);
    if (!reserve_rows(master, 0, meter)) {
        return false;
    }
    for (uint32_t v = 0; v < model->vertices; v++) {
        /* A price that has further to go takes longer steps. */
        double pull = (double)bc__model_attraction(model, v) / (double)model->typical_weight /
                      model->twins[v];
        /* Under constraints, huge weights are not softened. */
        if (model->constraints) {
            pull = min_real(pull, (double)TUNED(outlier_ratio) * model->vertices);
        }
        master->stiffness[v] =
            TUNED(stiffness) * (double)model->typical_weight * model->twins[v] * sqrt(1 + pull);
        master->price[v] = master->centre[v] = 0;
        master->held[v] = master->stiffness[v];
        if (meter_charge(meter, 4 + model_degree(model, v))) {
            return false;
        }
    }
    if (model->constraints) {
        const uint32_t row = model->vertices;
        const double most = model->constraints->clusters.most;
        master->stiffness[row] =
            TUNED(stiffness) * (double)model->typical_weight * model->vertices / (most * most + 1);
        master->price[row] = master->centre[row] = 0;
        master->held[row] = master->stiffness[row] * most;
    }
    return true;
}

static uint32_t *find_slot(const struct master *master, uint64_t hash)
{
    size_t at = hash & (master->table_size - 1);
    while (master->table[at] && master->column[master->table[at] - 1].hash != hash) {
        at = (at + 1) & (master->table_size - 1);
    }
    return &master->table[at];
}

static bool index_columns(struct master *master, struct meter *meter)
{
    size_t size = 256;
    while (size < 4 * (size_t)master->columns) {
        size *= 2;
    }
    if (!RESERVE(&master->arena, master->table, size) ||
        !RESERVE(&master->arena, master->column, size / 2) ||
        !RESERVE(&master->arena, master->active, size / 2)) {
        bc__meter_fail(meter);
        return false;
    }
    master->table_size = size;
    memset(master->table, 0, size * sizeof *master->table);
    for (uint32_t i = 0; i < master->columns && !meter_charge(meter, 8); i++) {
        *find_slot(master, master->column[i].hash) = i + 1;
    }
    return !meter_stopped(meter);
}

/* Appends a column's entries to the others, and sets its start, length and step. */
static bool write_entries(struct master *master, struct column *column, const uint32_t *member,
                          struct meter *meter)
{
    const struct cuts *cuts = &master->cuts;
    size_t room = column->members + 1;
    for (uint32_t i = 0; cuts->count > 0 && i < column->members; i++) {
        room += cuts->start[member[i] + 1] - cuts->start[member[i]];
    }
    if (!RESERVE(&master->arena, master->entry, master->entries + room + 1024)) {
        bc__meter_fail(meter);
        return false;
    }
    uint32_t *entry = master->entry + master->entries;
    double norm = 0;
    column->start = master->entries;
    column->length = column->members;
    if (master->must_cover) {
        entry[column->length++] = master->model->vertices;
        norm += master->stiffness[master->model->vertices];
    }
    for (uint32_t i = 0; i < column->members; i++) {
        entry[i] = member[i];
        norm += master->stiffness[member[i]];
        for (uint32_t at = cuts->start[member[i]]; at < cuts->start[member[i] + 1]; at++) {
            const uint32_t held = ++master->pairs[cuts->at[at]];
            if (held % 2 == 0) {
                const uint32_t row = master->first_cut + cuts->at[at];
                entry[column->length++] = row;
                norm += master->stiffness[row] * (held - 1); /* odd numbers sum to squares */
            }
        }
    }
    for (uint32_t i = 0; cuts->count > 0 && i < column->members; i++) {
        for (uint32_t at = cuts->start[member[i]]; at < cuts->start[member[i] + 1]; at++) {
            master->pairs[cuts->at[at]] = 0;
        }
    }
    column->step = 1 / norm;
    master->entries += column->length;
    meter_charge(meter, 20 + 3 * (int64_t)room);
    return true;
}

static bool add_column(struct master *master, const uint32_t *member, uint32_t size, int64_t value,
                       struct meter *meter)
{
    if (2 * (size_t)master->columns >= master->table_size && !index_columns(master, meter)) {
        return false;
    }
    struct column column = {.members = size, .exact_value = value, .value = (double)value};
    for (uint32_t i = 0; i < size; i++) {
        column.hash += hash_mix(member[i]);
    }
    uint32_t *slot = find_slot(master, column.hash);
    meter_charge(meter, 10 + (int64_t)size);
    if (*slot) {
        master->column[*slot - 1].idle = 0;
        return false;
    }
    if (!write_entries(master, &column, member, meter)) {
        return false;
    }
    master->column[master->columns++] = column;
    *slot = master->columns;
    meter->statistics->lp_columns++;
    return true;
}

uint32_t bc__master_take(struct master *master, struct cluster_list *found, struct meter *meter)
{
    uint32_t added = 0;
    for (size_t i = 0; i < found->clusters && !meter_stopped(meter); i++) {
        const struct listed_cluster *cluster = &found->cluster[i];
        added += add_column(master, found->member + cluster->start, cluster->size, cluster->value,
                            meter);
    }
    found->clusters = found->members = 0;
    return added;
}

uint32_t bc__master_take_partition(struct master *master, const uint32_t *label, bool chosen,
                                   struct meter *meter)
{
    const uint32_t vertices = master->model->vertices;
    struct arena scratch = meter_arena(meter);
    int64_t *value = NEW(&scratch, int64_t, vertices);
    uint32_t *member = NEW(&scratch, uint32_t, vertices);
    uint32_t *end = NEW_ZEROED(&scratch, uint32_t, (size_t)vertices + 1);
    uint32_t added = 0;
    if (meter_allocated(meter, &scratch) &&
        bc__cluster_values(master->model, label, value, member, meter)) {
        for (uint32_t v = 0; v < vertices; v++) {
            end[label[v] + 1]++;
        }
        for (uint32_t c = 1; c < vertices; c++) {
            end[c] += end[c - 1];
        }
        for (uint32_t v = 0; v < vertices; v++) {
            member[end[label[v]]++] = v;
        }
        for (uint32_t c = 0, begin = 0; c < vertices && !meter_charge(meter, 4); begin = end[c++]) {
            if ((master->must_cover ? end[c] > begin + 1 : value[c] > 0) &&
                add_column(master, member + begin, end[c] - begin, value[c], meter)) {
                struct column *column = &master->column[master->columns - 1];
                column->x = chosen;
                added++;
                for (uint32_t i = 0; chosen && i < column->length; i++) {
                    const uint32_t row = master->entry[column->start + i];
                    master->held[row] -= master->stiffness[row];
                }
            }
        }
    }
    bc__arena_close(&scratch);
    return added;
}

void bc__master_age(struct master *master, uint32_t patience, struct meter *meter)
{
    uint32_t stale = 0;
    for (uint32_t i = 0; i < master->columns; i++) {
        struct column *column = &master->column[i];
        column->idle = column->x > 0 ? 0 : column->idle + 1;
        stale += column->idle > patience;
    }
    if (meter_charge(meter, 2 * (int64_t)master->columns) || stale <= master->columns / 8) {
        return;
    }
    uint32_t kept = 0;
    master->entries = 0;
    for (uint32_t i = 0; i < master->columns; i++) {
        struct column column = master->column[i];
        if (column.idle <= patience) {
            memmove(master->entry + master->entries, master->entry + column.start,
                    column.length * sizeof *master->entry);
            column.start = master->entries;
            master->entries += column.length;
            master->column[kept++] = column;
        }
    }
    master->columns = kept;
    index_columns(master, meter);
}

static void drop_idle_cuts(struct master *master)
{
    const uint32_t first = master->first_cut;
    uint32_t kept = 0;
    for (uint32_t c = 0; c < master->cuts.count; c++) {
        struct cut *cut = &master->cuts.cut[c];
        cut->idle = master->price[first + c] > 0 ? 0 : cut->idle + 1;
        if (cut->idle < TUNED(cut_patience)) {
            master->price[first + kept] = master->price[first + c];
            master->centre[first + kept] = master->centre[first + c];
            master->held[first + kept] = master->held[first + c];
            master->stiffness[first + kept] = master->stiffness[first + c];
            master->cuts.cut[kept++] = *cut;
        }
    }
    master->cuts.count = kept;
}

static void index_cuts(struct cuts *cuts, uint32_t vertices)
{
    memset(cuts->start, 0, ((size_t)vertices + 2) * sizeof *cuts->start);
    for (uint32_t c = 0; c < cuts->count; c++) {
        for (uint32_t i = 0; i < cuts->cut[c].size; i++) {
            cuts->start[cuts->cut[c].member[i] + 2]++;
        }
    }
    for (uint32_t v = 0; v < vertices; v++) {
        cuts->start[v + 2] += cuts->start[v + 1];
    }
    for (uint32_t c = 0; c < cuts->count; c++) {
        for (uint32_t i = 0; i < cuts->cut[c].size; i++) {
            cuts->at[cuts->start[cuts->cut[c].member[i] + 1]++] = c;
        }
    }
}

/* Writes every column's entries again, for the cuts as they now are. Each row from `first_new` on
 * gets its price, or is held at 0, as the present x covers it. */
static void rewrite_columns(struct master *master, uint32_t first_new, struct meter *meter)
{
    uint32_t *old = master->entry;
    master->entry = NULL;
    RESERVE(&master->arena, master->entry, master->entries + master->entries / 4);
    master->entries = 0;
    for (uint32_t i = 0; i < master->columns && !meter_stopped(meter); i++) {
        struct column *column = &master->column[i];
        if (!write_entries(master, column, old + column->start, meter)) {
            break;
        }
        for (uint32_t at = column->members; at < column->length; at++) {
            const uint32_t row = master->entry[column->start + at];
            master->held[row] -= row >= first_new ? master->stiffness[row] * column->x : 0;
        }
    }
    for (uint32_t row = first_new; row < master_rows(master); row++) {
        master->price[row] = max_real(0, -master->held[row]);
        master->held[row] = max_real(0, master->held[row]);
    }
    bc__release(&master->arena, old);
    meter_allocated(meter, &master->arena);
}

void bc__master_add_cuts(struct master *master, const struct cut *cut, uint32_t count,
                         struct meter *meter)
{
    if (!reserve_rows(master, (size_t)master->cuts.count + count, meter)) {
        return;
    }
    drop_idle_cuts(master);
    const uint32_t first_new = master_rows(master);
    for (uint32_t c = 0; c < count; c++) {
        const uint32_t row = first_new + c;
        const uint32_t pairs = cut[c].size / 2;
        master->cuts.cut[master->cuts.count++] = cut[c];
        master->stiffness[row] = master->pace * TUNED(cut_stiffness) * TUNED(stiffness) *
                                 (double)master->model->typical_weight / pairs;
        master->price[row] = master->centre[row] = 0;
        master->held[row] = master->stiffness[row] * pairs;
    }
    memset(master->pairs, 0, master->cuts.count);
    index_cuts(&master->cuts, master->model->vertices);
    rewrite_columns(master, first_new, meter);
    meter->statistics->lp_cuts += count;
}

void bc__master_shift_pair(struct master *master, uint32_t u, uint32_t v, int64_t change,
                           struct meter *meter)
{
    for (uint32_t i = 0; i < master->columns; i++) {
        struct column *column = &master->column[i];
        const uint32_t *member = master->entry + column->start;
        int ends = 0;
        for (uint32_t at = 0; at < column->members; at++) {
            ends += (member[at] == u) + (member[at] == v);
        }
        column->exact_value += ends == 2 ? change : 0;
        column->value = (double)column->exact_value;
    }
    meter_charge(meter, (int64_t)master->entries);
}
