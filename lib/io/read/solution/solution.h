/* A saved partition on its way back to a graph's vertices. */
#ifndef BC_IO_READ_SOLUTION_H
#define BC_IO_READ_SOLUTION_H

#include "graph/result.h"
#include "io/read/input/input.h"
#include "io/read/names.h"

/* The rows, or the columns. */
struct side {
    const char *noun;
    uint32_t count;
    const struct names *names;
    uint32_t *cluster;
    bool *placed, *alone;
    /* Filled on first use. Vertices that share a name queue up in the graph's order. */
    struct name_list keys;
    uint32_t *head, *next;
};

/* A number that the file states. */
struct claim {
    struct span text; /* NULL if it states none */
    size_t line;
};

struct stated_score {
    struct claim value, bound;
};

struct claims {
    bool weighted;
    bc_objective objective; /* of `score` */
    struct claim unit, resolution, pins;
    struct stated_score cost, score, modularity, efficacy;
};

struct solution {
    struct input *input;
    struct reader *reader;
    const struct bc_graph *graph;
    struct side sides[2];
    struct claims claims;
    bool has_other_negatives; /* among which -1 is a label like any other */
    char *key;                /* room for one */
};

/* As scikit-learn and others label what is in no cluster. */
static inline bool means_no_cluster(struct span label)
{
    return span_equals(label, span_of("-1"));
}

/* The first vertex of that name that was not taken yet, or NO_NAME. A vertex without a name goes by
 * its number from 1. */
uint32_t bc__take_vertex(struct solution *solution, struct side *side, struct span name);

/* Says why bc__take_vertex() found none. */
void bc__refuse_name(struct solution *solution, struct side *side, size_t line, struct span name);

/* Whether the graph has that many edges once its weights are rounded to the file's unit. Release
 * 1.0 chose a coarser one beside huge weights. */
bool bc__edges_fit_other_unit(const struct solution *solution, uint64_t stated);

/* Fails unless every stated cost and score is that of the counted partition. */
bool bc__check_claims(const struct solution *solution, const struct bc_result *result);

void bc__read_json_solution(struct solution *solution);
void bc__read_cluster_table(struct solution *solution);

/* Adds what the JSON says of its question. It needs no graph. */
void bc__read_json_settings(struct solution *solution, char settings[SETTINGS_BYTES]);

#endif
