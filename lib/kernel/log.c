/* An entry is read from its end. A cluster is its vertices and then their number. A use of Rule 2
 * is its three lists, each followed by its length, then the twins kept, and then TWINS_ENTRY. */
#include "kernel/log.h"

#include <string.h>

enum { TWINS_ENTRY = 0 };

static bool append(struct reduction_log *log, const uint32_t *word, uint32_t count, uint32_t last)
{
    if (!RESERVE(log->arena, log->word, log->length + count + 1)) {
        return false;
    }
    memcpy(log->word + log->length, word, count * sizeof *word);
    log->length += count;
    log->word[log->length++] = last;
    return true;
}

static bool append_list(struct reduction_log *log, struct vertex_list list)
{
    return append(log, list.vertex, list.count, list.count);
}

bool bc__log_cluster(struct reduction_log *log, struct vertex_list cluster)
{
    return append_list(log, cluster);
}

bool bc__log_twins(struct reduction_log *log, const struct surroundings *around, uint32_t kept)
{
    return append_list(log, around->twins) && append_list(log, around->shared) &&
           append_list(log, around->rivals) && append(log, &kept, 1, TWINS_ENTRY);
}

static struct vertex_list take_list(const struct reduction_log *log, size_t *end)
{
    const uint32_t count = log->word[*end - 1];
    *end -= (size_t)count + 1;
    return (struct vertex_list){log->word + *end, count};
}

/* A partition of the vertices that are back so far. All but `label` go by cluster. */
struct lift {
    uint32_t rows;
    uint32_t *label;
    uint32_t *members[2]; /* its rows and its columns */
    uint32_t *tally;      /* 0 between entries */
    uint32_t *empty;      /* a stack of the clusters without members */
    uint32_t empties;
};

static void put(struct lift *lift, uint32_t vertex, uint32_t cluster)
{
    const uint32_t old = lift->label[vertex];
    uint32_t *members = lift->members[vertex >= lift->rows];
    if (old != NO_LABEL) {
        members[old]--;
        if (lift->members[0][old] == 0 && lift->members[1][old] == 0) {
            lift->empty[lift->empties++] = old;
        }
    }
    members[cluster]++;
    lift->label[vertex] = cluster;
}

static void put_all(struct lift *lift, struct vertex_list list, uint32_t cluster)
{
    for (uint32_t i = 0; i < list.count; i++) {
        put(lift, list.vertex[i], cluster);
    }
}

/* There always is one, because the entry being undone has a vertex that is not back yet. */
static uint32_t fresh_cluster(struct lift *lift)
{
    return lift->empty[--lift->empties];
}

/* The cluster of the kept twin that has the fewest edits. */
static uint32_t cheapest_cluster(struct lift *lift, const struct surroundings *around,
                                 uint32_t kept)
{
    const struct vertex_list shared = around->shared;
    const uint32_t *opposite = lift->members[shared.vertex[0] >= lift->rows];
    for (uint32_t i = 0; i < shared.count; i++) {
        lift->tally[lift->label[shared.vertex[i]]]++;
    }
    uint32_t cheapest = NO_LABEL;
    int64_t fewest = INT64_MAX;
    for (uint32_t i = 0; i < kept; i++) {
        const uint32_t cluster = lift->label[around->twins.vertex[i]];
        const int64_t edits =
            (int64_t)shared.count + opposite[cluster] - 2 * (int64_t)lift->tally[cluster];
        if (edits < fewest) {
            fewest = edits;
            cheapest = cluster;
        }
    }
    for (uint32_t i = 0; i < shared.count; i++) {
        lift->tally[lift->label[shared.vertex[i]]] = 0;
    }
    return cheapest;
}

/* Copying a twin's label would repeat its edits. So the class and its neighbours get a cluster in
 * which the class has none; the kept twins, as many as the rivals, save what the move costs. */
static void restore_twins(struct lift *lift, const struct surroundings *around, uint32_t kept)
{
    const uint32_t cheapest = cheapest_cluster(lift, around, kept);
    const uint32_t cluster = fresh_cluster(lift);
    for (uint32_t i = 0; i < around->rivals.count; i++) {
        if (lift->label[around->rivals.vertex[i]] == cheapest) {
            put(lift, around->rivals.vertex[i], cluster);
        }
    }
    put_all(lift, around->twins, cluster);
    put_all(lift, around->shared, cluster);
}

void bc__log_lift(const struct reduction_log *log, uint32_t rows, uint32_t vertices,
                  uint32_t *label, uint32_t *scratch)
{
    const size_t n = vertices;
    struct lift lift = {rows, label, {scratch, scratch + n}, scratch + 2 * n, scratch + 3 * n, 0};
    memset(scratch, 0, 3 * n * sizeof *scratch);
    for (uint32_t v = 0; v < vertices; v++) {
        if (label[v] != NO_LABEL) {
            lift.members[v >= rows][label[v]]++;
        }
    }
    for (uint32_t cluster = vertices; cluster-- > 0;) {
        lift.empty[lift.empties] = cluster;
        lift.empties += (lift.members[0][cluster] | lift.members[1][cluster]) == 0;
    }
    for (size_t end = log->length; end > 0;) {
        if (log->word[end - 1] != TWINS_ENTRY) {
            put_all(&lift, take_list(log, &end), fresh_cluster(&lift));
            continue;
        }
        end -= 2;
        const uint32_t kept = log->word[end];
        struct surroundings around;
        around.rivals = take_list(log, &end);
        around.shared = take_list(log, &end);
        around.twins = take_list(log, &end);
        restore_twins(&lift, &around, kept);
    }
}
