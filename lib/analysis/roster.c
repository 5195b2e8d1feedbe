#include "analysis/roster.h"

#include "analysis/tables.h"
#include "base/random.h"

bool bc__roster_of(struct roster *out, struct arena *arena, const struct bc_graph *graph,
                   const uint32_t *cluster, uint32_t clusters)
{
    const char **name = bc__vertex_names(arena, graph);
    *out = (struct roster){.entry = NEW(arena, struct member_entry, graph_vertices(graph)),
                           .count = graph_vertices(graph),
                           .groups = clusters,
                           .unnamed = {!graph->row_names.text, !graph->col_names.text},
                           .from_zero = true};
    for (uint32_t v = 0; v < out->count && !arena->failed; v++) {
        out->entry[v] =
            (struct member_entry){name[v], cluster ? cluster[v] : 0, v >= graph->adjacency.rows};
    }
    return !arena->failed;
}

/* Each bucket is a list in rising order, which an entry leaves when it is matched. */
struct name_index {
    const struct roster *roster;
    uint32_t *head, *next;
};

static uint32_t *bucket_of(const struct name_index *index, const char *name, uint8_t side)
{
    uint64_t hash = side;
    for (; *name; name++) {
        hash = hash_mix(hash) + (unsigned char)*name;
    }
    return &index->head[hash_mix(hash) % ((uint64_t)index->roster->count + 1)];
}

static uint32_t take(const struct name_index *index, const char *name, uint8_t side)
{
    for (uint32_t *link = bucket_of(index, name, side); *link != UNMATCHED;
         link = &index->next[*link]) {
        const uint32_t found = *link;
        const struct member_entry *entry = &index->roster->entry[found];
        if (entry->side == side && strcmp(entry->name, name) == 0) {
            *link = index->next[found];
            return found;
        }
    }
    return UNMATCHED;
}

static uint32_t count_side(const struct roster *roster, uint8_t side)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < roster->count; i++) {
        count += roster->entry[i].side == side;
    }
    return count;
}

static void match_by_position(const struct roster *known, const struct roster *sought, uint8_t side,
                              uint32_t *match)
{
    if ((!known->unnamed[side] && !sought->unnamed[side]) ||
        count_side(known, side) != count_side(sought, side)) {
        return;
    }
    /* A table saved from a graph without names holds their numbers, in any order. */
    bool by_number = known->label;
    for (uint32_t i = 0; i < sought->count; i++) {
        by_number &= sought->entry[i].side != side || match[i] != UNMATCHED;
    }
    for (uint32_t i = 0, at = 0; !by_number && i < sought->count; i++) {
        if (sought->entry[i].side == side) {
            while (known->entry[at].side != side) {
                at++;
            }
            match[i] = at++;
        }
    }
}

uint32_t *bc__match(struct arena *arena, const struct roster *known, const struct roster *sought)
{
    const struct name_index index = {known, NEW(arena, uint32_t, (size_t)known->count + 1),
                                     NEW(arena, uint32_t, known->count)};
    uint32_t *match = NEW(arena, uint32_t, sought->count);
    if (arena->failed) {
        return NULL;
    }
    memset(index.head, 0xff, ((size_t)known->count + 1) * sizeof *index.head);
    for (uint32_t i = known->count; i-- > 0;) {
        uint32_t *head = bucket_of(&index, known->entry[i].name, known->entry[i].side);
        index.next[i] = *head;
        *head = i;
    }
    for (uint32_t i = 0; i < sought->count; i++) {
        const struct member_entry *entry = &sought->entry[i];
        match[i] = UNMATCHED;
        for (uint8_t side = 0; side <= EITHER_SIDE && match[i] == UNMATCHED; side++) {
            if (side == entry->side || side == EITHER_SIDE || entry->side == EITHER_SIDE) {
                match[i] = take(&index, entry->name, side);
            }
        }
    }
    match_by_position(known, sought, 0, match);
    match_by_position(known, sought, 1, match);
    return match;
}
