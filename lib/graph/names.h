/* The names of rows and columns. */
#ifndef BC_GRAPH_NAMES_H
#define BC_GRAPH_NAMES_H

#include "graph/graph.h"

/* Copies names map[0..count), or the first `count` if `map` is NULL. False without memory. */
bool bc__names_copy(struct names *out, struct arena *arena, const struct names *names,
                    const uint32_t *map, uint32_t count);
bool bc__names_from_strings(struct names *out, struct arena *arena, const char *const *strings,
                            uint32_t count);

enum { MENTION_BYTES = 72 };

/* A vertex as messages call it: row 3, or column "Tuesday". Returns `text`. */
const char *bc__mention(const char *side, const struct names *names, uint32_t index,
                        char text[MENTION_BYTES]);
const char *bc__mention_vertex(const struct bc_graph *graph, uint32_t vertex,
                               char text[MENTION_BYTES]);

/* Ends an error that has just mentioned vertices, as the command and R count them from 1. Returns
 * `status`. */
bc_status bc__note_numbering(struct messages *messages, const struct bc_graph *graph,
                             bc_status status);

#endif
