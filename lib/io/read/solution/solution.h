/* A saved partition, on its way to a graph's vertices or, without a graph, to a roster. */
#ifndef BC_IO_READ_SOLUTION_H
#define BC_IO_READ_SOLUTION_H

#include "analysis/roster.h"
#include "graph/result.h"
#include "io/read/input/input.h"

/* The graph's rows, or its columns. */
struct side {
    const char *noun;
    uint32_t count;
    const struct names *names;
    uint32_t *cluster; /* each is as bc__group_of() gives it */
    bool *placed;
    /* Filled on first use. Vertices that share a name queue up in the graph's order. */
    struct name_list keys;
    uint32_t *head, *next;
};

struct solution {
    struct reader *reader;
    struct input input;
    const struct bc_graph *graph;
    struct side sides[2];
    struct roster roster; /* without its texts, which are in the next two */
    struct name_list names, labels;
    bool has_other_negatives; /* among which -1 is a label like any other */
    char *key;                /* room for one */
    struct name_list members; /* the keys of the JSON's object */
    struct member *member;
};

/* Places the vertices if there is a graph, and otherwise lists them. The input must be closed. */
void bc__read_solution(struct solution *solution, const struct origin *origin);
void bc__read_json_solution(struct solution *solution);
void bc__read_cluster_table(struct solution *solution);

/* The label's index; or NO_NAME for -1, which scikit-learn and others give to what is in none. */
uint32_t bc__group_of(struct solution *solution, struct span label);

void bc__enlist(struct solution *solution, struct span name, uint8_t side, uint32_t group);

/* Places the first vertex of that name that has no cluster yet; false if there is none. A vertex
 * without a name goes by its number from 1. */
bool bc__place_named(struct solution *solution, struct side *side, struct span name,
                     uint32_t group);

/* Says why bc__place_named() found none. */
void bc__refuse_name(struct solution *solution, struct side *side, size_t line, struct span name);

/* False if the vertex has a cluster already. */
static inline bool place_vertex(struct side *side, uint32_t vertex, uint32_t group)
{
    side->cluster[vertex] = side->placed[vertex] ? side->cluster[vertex] : group;
    return once(&side->placed[vertex]);
}

/* A cursor at the key's value. It is at NULL if there is none, and after a failure. */
struct json bc__member(struct solution *solution, const char *key);

/* A number that the JSON states. */
struct claim {
    struct span text; /* NULL if it states none */
    size_t line;
};

struct claim bc__claim(struct solution *solution, const char *key);
/* Of the "score". Without one, it is taken to be the caller's. */
bc_objective bc__claimed_objective(struct solution *solution);

/* Whether the graph has that many edges once its weights are rounded to the file's unit. Release
 * 1.0 chose a coarser one beside huge weights. */
bool bc__edges_fit_other_unit(struct solution *solution, uint64_t stated);

/* Fails unless every stated cost and score is that of the counted partition. */
bool bc__check_claims(struct solution *solution, const struct bc_result *result);

/* Adds what the JSON says of its question. It needs no graph. */
void bc__read_json_settings(struct solution *solution, char settings[SETTINGS_BYTES]);

#endif
