/* The graph behind the public handle. */
#ifndef BC_GRAPH_GRAPH_H
#define BC_GRAPH_GRAPH_H

#include "base/call.h"
#include "base/settings.h"
#include "graph/adjacency.h"
#include "graph/constraints.h"

/* No partition of a graph costs more, which leaves the engines room to work in 64 bits. */
#define MAX_TOTAL_COST ((int64_t)1 << 56)

/* The name of a public code, from an array of names. */
#define NAME_IN(names, index)                                                                      \
    ((index) >= 0 && (size_t)(index) < sizeof(names) / sizeof *(names) ? (names)[index] : "invalid")

/* Row r lists col[start[r]] up to col[start[r + 1]], strictly rising. Every edge is listed. */
struct weights {
    size_t *start; /* NULL when every weight is 1 or -1 */
    uint32_t *col;
    int64_t *weight;     /* above 0 for an edge, below for a non-edge, 0 for an unknown cell */
    int64_t insert_cost; /* of a pair that is not listed; 1 when `start` is NULL; can be 0 */
    /* By vertex, or NULL: a pair that is not listed costs insert_cost times both masses. Only the
     * analyses make such graphs, within the limits of model.h, and solve them without a kernel. */
    const uint32_t *mass;
};

struct pin {
    uint32_t row, col;
    bool together;
};

/* Name i is the C string at text + start[i]. `text` is NULL for a side without names. */
struct names {
    char *text;
    size_t *start;
};

/* What the option `weighted` made of the values. */
enum weighing {
    WEIGHED_FOR_ANY,     /* it was off, or every objective would have got these weights */
    WEIGHED_BY_DISTANCE, /* from the threshold */
    WEIGHED_BY_STRENGTH  /* the values themselves, for modularity */
};

/* How values became the graph. */
struct measure {
    enum weighing weighing;
    double threshold;
    double rounding_error; /* the most that a weight was moved, in units */
    /* The thresholds between which every distance moves with the threshold; 0 once packed. */
    double lowest, highest;
    size_t free_cells;
    char settings[SETTINGS_BYTES];
};

struct bc_graph {
    struct arena arena;
    atomic_size_t references;
    struct bc_graph *base;      /* retained, if it owns the adjacency and the weights */
    struct adjacency adjacency; /* the pairs of positive weight */
    struct weights weights;
    bool weighted; /* as the caller sees it, even if the unit made every weight 1 or -1 */
    double unit;
    struct measure measure;
    struct pin *pins; /* distinct, consistent, and ordered by row and then by column */
    size_t pin_count;
    struct vertex_pin *side_pins; /* those within a side, likewise; `one` is below `other` */
    size_t side_pin_count;
    bool pins_set_aside; /* the graph of a start has none, though the caller has given some */
    struct names row_names, col_names;
    const char *format; /* static */
    char description[160];
    const char *roles; /* static, or in the arena of this graph or of its base */
};

/* Whether all of the paper holds for it: unit weights and no pins. */
static inline bool graph_is_plain(const struct bc_graph *graph)
{
    return !graph->weights.start && graph->pin_count == 0;
}

static inline uint32_t graph_vertices(const struct bc_graph *graph)
{
    return graph->adjacency.rows + graph->adjacency.cols;
}

static inline size_t graph_all_pins(const struct bc_graph *graph)
{
    return graph->pin_count + graph->side_pin_count;
}

/* Those across the sides come first. */
static inline struct vertex_pin graph_pin(const struct bc_graph *graph, size_t index)
{
    if (index >= graph->pin_count) {
        return graph->side_pins[index - graph->pin_count];
    }
    const struct pin *pin = &graph->pins[index];
    return (struct vertex_pin){pin->row, graph->adjacency.rows + pin->col, pin->together};
}

/* An empty graph with one reference, to be filled from its own arena. NULL without memory. */
struct bc_graph *bc__graph_new(struct heap *heap);
struct bc_graph *bc__graph_retain(const struct bc_graph *graph);
void bc__graph_release(struct bc_graph *graph);

/* A new graph that shares the adjacency and the weights, and has no names or pins yet. */
struct bc_graph *bc__graph_share(struct heap *heap, const struct bc_graph *graph);

/* Records the options under which values were turned into this graph. */
void bc__graph_note_measure(struct bc_graph *graph, const struct options *options);

/* BC_ERROR_LIMIT if vertex numbers, places in a list of cells or unit costs could overflow. */
bc_status bc__graph_check_size(struct call *call, uint32_t rows, uint32_t cols, uint64_t cells);

/* Sets `start` to NULL if the weights say no more than the adjacency does. */
void bc__graph_drop_unit_weights(struct bc_graph *graph);

int64_t bc__graph_weight(const struct bc_graph *graph, uint32_t row, uint32_t col);

/* The sum of the weights above 0. */
int64_t bc__graph_edge_weight(const struct bc_graph *graph);

/* What is left of the cells that a row lists, by rising column. */
struct row_cells {
    size_t count;
    const uint32_t *col;
    const int64_t *weight; /* NULL if all are 1 */
};

/* `scratch` has room for every column. */
struct row_cells bc__graph_row(const struct bc_graph *graph, uint32_t row, uint32_t *scratch);

/* Drops the first cell, and returns its weight. */
static inline int64_t row_cells_next(struct row_cells *cells)
{
    cells->count--;
    cells->col++;
    return cells->weight ? *cells->weight++ : 1;
}

/* Gives `part` the names, weights, unit and pins that `whole` has on the given rising rows and
 * columns. The adjacency of `part` is already built. False without memory. */
bool bc__graph_inherit(struct bc_graph *part, const struct bc_graph *whole, const uint32_t *row_map,
                       const uint32_t *col_map);

#endif
