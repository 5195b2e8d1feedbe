/* A question that is small enough to try every partition of all its vertices. */
#ifndef BC_TESTS_ANALYSIS_PUZZLE_H
#define BC_TESTS_ANALYSIS_PUZZLE_H

#include "support/calls.h"
#include "support/mix.h"

enum { MOST_VERTICES = 10 };

struct puzzle {
    struct small small;
    struct tall tall; /* the same cells and pins */
    struct mix mix;
    uint32_t rows, vertices;
    bc_objective objective;
    struct ratio resolution;
    bc_context *context;
    bc_graph *graph;
};

/* Plain, rich in twins or weighted, and often pinned or, at a `scale` of 1, constrained. Weights
 * are multiplied by about `scale`. False if the library refuses it. Close it either way. */
bool puzzle_draw(struct puzzle *puzzle, struct random *random, bc_objective objective,
                 uint32_t vertices, int64_t scale);
/* Makes the context and the graph from `small`, the mix, the objective and the resolution. */
bool puzzle_open(struct puzzle *puzzle);
void puzzle_close(struct puzzle *puzzle);

/* Labels are by vertex, rows first. From all zeros, this steps through every partition. */
bool next_partition(uint32_t *label, uint32_t vertices);

bool puzzle_allows(const struct puzzle *puzzle, const uint32_t *label);
/* More is better, so edits count below 0. */
struct ratio puzzle_score(const struct puzzle *puzzle, const uint32_t *label);
bool in_bicluster(const struct puzzle *puzzle, const uint32_t *label, uint32_t v);
uint32_t count_biclusters(const struct puzzle *puzzle, const uint32_t *label);
void labels_of(const struct puzzle *puzzle, const bc_result *result, uint32_t *label);

static inline double ratio_value(struct ratio ratio)
{
    return (double)ratio.over / (double)ratio.under;
}

/* These fail the test if there is no such table or column. */
const bc_table *table_named(const bc_tables *tables, const char *name);
const bc_column *column_named(const bc_tables *tables, const char *table, const char *name);
#define NUMBERS(tables, table, name) (column_named(tables, table, name)->numbers)
#define FACT_OF(tables, name) (NUMBERS(tables, "facts", name)[0])
#define STOP_OF(tables) (column_named(tables, "facts", "stop")->texts[0])

void assert_near(double value, double expected);

#endif
