#include "graph/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Names come either as an array of strings or as a selection from other names. */
struct source {
    const char *const *strings;
    const struct names *names;
    const uint32_t *map;
};

static const char *name_at(const struct source *source, uint32_t i)
{
    if (!source->names) {
        return source->strings[i];
    }
    return source->names->text + source->names->start[source->map ? source->map[i] : i];
}

static bool gather(struct names *out, struct arena *arena, struct source source, uint32_t count)
{
    size_t *start = NEW(arena, size_t, (size_t)count + 1);
    if (!start) {
        return false;
    }
    start[0] = 0;
    for (uint32_t i = 0; i < count; i++) {
        start[i + 1] = start[i] + strlen(name_at(&source, i)) + 1;
    }
    char *text = NEW(arena, char, start[count]);
    if (!text) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        memcpy(text + start[i], name_at(&source, i), start[i + 1] - start[i]);
    }
    *out = (struct names){text, start};
    return true;
}

bool bc__names_copy(struct names *out, struct arena *arena, const struct names *names,
                    const uint32_t *map, uint32_t count)
{
    *out = (struct names){0};
    return !names->text || gather(out, arena, (struct source){.names = names, .map = map}, count);
}

bool bc__names_from_strings(struct names *out, struct arena *arena, const char *const *strings,
                            uint32_t count)
{
    return gather(out, arena, (struct source){.strings = strings}, count);
}

const char *bc__mention(const char *side, const struct names *names, uint32_t index,
                        char text[MENTION_BYTES])
{
    if (names->text) {
        (void)snprintf(text, MENTION_BYTES, "%s \"%.56s\"", side,
                       names->text + names->start[index]);
    } else {
        (void)snprintf(text, MENTION_BYTES, "%s %" PRIu32, side, index);
    }
    return text;
}

const char *bc__mention_vertex(const struct bc_graph *graph, uint32_t vertex,
                               char text[MENTION_BYTES])
{
    const uint32_t rows = graph->adjacency.rows;
    return vertex < rows ? bc__mention("row", &graph->row_names, vertex, text)
                         : bc__mention("column", &graph->col_names, vertex - rows, text);
}

bc_status bc__note_numbering(struct messages *messages, const struct bc_graph *graph,
                             bc_status status)
{
    const size_t used = strlen(messages->error);
    if (!graph->row_names.text || !graph->col_names.text) {
        (void)snprintf(messages->error + used, sizeof messages->error - used,
                       " (rows and columns are counted from 0 here)");
    }
    return status;
}
