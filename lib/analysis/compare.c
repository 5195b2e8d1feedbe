/* The agreement of two partitions, on the vertices that they share. */
#include "analysis/analysis.h"

#include <math.h>
#include <stdlib.h>

static const struct form facts = {"facts",
                                  NULL,
                                  SHAPE_FIELDS,
                                  {KEYED("shared", BC_TYPE_INT), KEYED("only_first", BC_TYPE_INT),
                                   KEYED("only_second", BC_TYPE_INT), KEYED("ari", BC_TYPE_REAL),
                                   KEYED("nmi", BC_TYPE_REAL)}};

static const struct form match_form = {
    "matches",
    "matches",
    SHAPE_RECORDS,
    {KEYED("first", BC_TYPE_TEXT), KEYED("second", BC_TYPE_TEXT), KEYED("shared", BC_TYPE_INT),
     KEYED("first_size", BC_TYPE_INT), KEYED("second_size", BC_TYPE_INT),
     KEYED("jaccard", BC_TYPE_REAL), KEYED("mutual", BC_TYPE_BOOL)}};

static const struct form agreement_form = {
    "agreement",
    "agreement",
    SHAPE_RECORDS,
    {KEYED("side", BC_TYPE_TEXT), KEYED("shared", BC_TYPE_INT), KEYED("ari", BC_TYPE_REAL),
     KEYED("nmi", BC_TYPE_REAL)}};

/* A shared vertex. */
struct pairing {
    uint32_t group[2];
    uint8_t side;
};

struct overlap {
    uint32_t size, best, shared; /* `best` is the other partition's group that shares the most */
};

struct comparison {
    const struct roster *roster[2];
    struct pairing *pairing; /* ordered by their groups */
    size_t count;
    struct overlap *overlap[2]; /* by group */
};

static int by_groups(const void *first, const void *second)
{
    const uint32_t *a = ((const struct pairing *)first)->group;
    const uint32_t *b = ((const struct pairing *)second)->group;
    const int which = a[0] == b[0];
    return (a[which] > b[which]) - (a[which] < b[which]);
}

/* Over the cells of a table of counts, or over one of its margins. */
struct sums {
    double pairs, entropy;
};

static void add_count(struct sums *sums, double count, double total)
{
    sums->pairs += count * (count - 1) / 2;
    sums->entropy -= count > 0 ? count / total * log(count / total) : 0;
}

static struct sums sum_cells(struct comparison *comparison, uint8_t side, double total)
{
    struct sums cells = {0, 0};
    const struct pairing *end = comparison->pairing + comparison->count;
    for (const struct pairing *first = comparison->pairing, *at = first; first < end; first = at) {
        uint32_t count = 0;
        for (; at < end && by_groups(at, first) == 0; at++) {
            count += side == EITHER_SIDE || at->side == side;
        }
        add_count(&cells, count, total);
        for (int which = 0; which < 2; which++) {
            struct overlap *overlap = &comparison->overlap[which][first->group[which]];
            overlap->size += count;
            overlap->best = count > overlap->shared ? first->group[!which] : overlap->best;
            overlap->shared = count > overlap->shared ? count : overlap->shared;
        }
    }
    return cells;
}

/* The count, the adjusted Rand index, and the mutual information over the mean entropy. */
static void measure(struct comparison *comparison, uint8_t side, double out[3])
{
    double total = 0;
    for (size_t i = 0; i < comparison->count; i++) {
        total += side == EITHER_SIDE || comparison->pairing[i].side == side;
    }
    for (int which = 0; which < 2; which++) {
        memset(comparison->overlap[which], 0,
               comparison->roster[which]->groups * sizeof(struct overlap));
    }
    const struct sums cells = sum_cells(comparison, side, total);
    struct sums margin[2] = {{0, 0}, {0, 0}};
    for (int which = 0; which < 2; which++) {
        for (uint32_t group = 0; group < comparison->roster[which]->groups; group++) {
            add_count(&margin[which], comparison->overlap[which][group].size, total);
        }
    }
    const bool same = cells.pairs == margin[0].pairs && cells.pairs == margin[1].pairs;
    out[0] = total;
    out[1] = out[2] = total > 0 ? 1 : NAN;
    if (!same) {
        const double expected = margin[0].pairs * margin[1].pairs / (total * (total - 1) / 2);
        const double entropies = margin[0].entropy + margin[1].entropy;
        out[1] = (cells.pairs - expected) / ((margin[0].pairs + margin[1].pairs) / 2 - expected);
        out[2] = fmax(0, 2 * (entropies - cells.entropy) / entropies);
    }
}

static const char *copy_label(struct bc_tables *tables, const struct roster *roster, uint32_t group)
{
    const char *label = roster->label[group] ? roster->label[group] : "-1";
    char *copy = NEW(&tables->arena, char, strlen(label) + 1);
    return copy ? memcpy(copy, label, strlen(label) + 1) : "";
}

/* A line for each cluster of the first that has two shared members. */
static void list_matches(struct bc_tables *tables, const struct comparison *comparison)
{
    const struct overlap *first = comparison->overlap[0];
    size_t line = 0;
    for (uint32_t group = 0; group < comparison->roster[0]->groups; group++) {
        line += first[group].size > 1;
    }
    const struct sheet *sheet = bc__add_sheet(tables, &match_form, line);
    line = 0;
    for (uint32_t group = 0; sheet && group < comparison->roster[0]->groups; group++) {
        const struct overlap own = first[group];
        if (own.size > 1) {
            const struct overlap other = comparison->overlap[1][own.best];
            const double either = (double)own.size + other.size - own.shared;
            bc__texts(sheet, "first")[line] = copy_label(tables, comparison->roster[0], group);
            bc__texts(sheet, "second")[line] = copy_label(tables, comparison->roster[1], own.best);
            bc__set_line(sheet, line++,
                         (const double[]){own.shared, own.size, other.size, own.shared / either,
                                          other.best == group});
        }
    }
}

static void fill(struct bc_tables *tables, struct comparison *comparison)
{
    static const char *const sides[] = {"row", "col", "all"};
    double figures[3][3];
    qsort(comparison->pairing, comparison->count, sizeof *comparison->pairing, by_groups);
    for (int side = 0; side <= EITHER_SIDE; side++) {
        measure(comparison, (uint8_t)side, figures[side]);
    }
    list_matches(tables, comparison);
    const struct sheet *sheet = bc__add_sheet(tables, &agreement_form, 3);
    for (size_t side = 0; sheet && side <= EITHER_SIDE; side++) {
        bc__texts(sheet, "side")[side] = sides[side];
        bc__set_line(sheet, side, figures[side]);
    }
    const double *all = figures[EITHER_SIDE];
    bc__set_line(tables->sheet, 0,
                 (const double[]){all[0], comparison->roster[0]->count - all[0],
                                  comparison->roster[1]->count - all[0], all[1], all[2]});
}

bc_status bc__compare(struct call *call, const struct roster *first, const struct roster *second,
                      struct bc_tables **out)
{
    struct arena arena = bc__arena_open(call->heap);
    struct comparison comparison = {
        {first, second},
        NEW(&arena, struct pairing, first->count),
        0,
        {NEW(&arena, struct overlap, first->groups), NEW(&arena, struct overlap, second->groups)}};
    const uint32_t *match = bc__match(&arena, second, first);
    for (uint32_t i = 0; match && i < first->count; i++) {
        if (match[i] != UNMATCHED) {
            const struct member_entry *own = &first->entry[i];
            const struct member_entry *other = &second->entry[match[i]];
            comparison.pairing[comparison.count++] = (struct pairing){
                {own->group, other->group}, own->side == EITHER_SIDE ? other->side : own->side};
        }
    }
    struct bc_tables *tables =
        match ? bc__tables_new(call->heap, FINDING_COMPARE, &facts, NULL, NULL) : NULL;
    bc_status status = BC_OK;
    if (tables && comparison.count == 0) {
        status = bc__fail(
            &call->messages, BC_ERROR_ARGUMENT,
            "the two partitions share no row or column by name: the first starts with "
            "\"%.60s\", and the second with \"%.60s\"",
            first->count ? first->entry[0].name : "", second->count ? second->entry[0].name : "");
    } else if (tables) {
        fill(tables, &comparison);
    }
    bc__arena_close(&arena);
    return bc__tables_deliver(call, tables, status, out);
}
