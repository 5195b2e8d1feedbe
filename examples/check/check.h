/* biclust-check confirms a proof file, and shares no code with the solver that wrote it.
 * docs/proofs.md has the format and each rule's argument. A good order of reading is input.c,
 * claim.c, constraints.c, model.c, parts.c, certificates.c, chain.c, walk.c, cases.c, biclusters.c,
 * spectral.c, prices.c, peeling.c, search.c, chords.c and credits.c. */
#ifndef CHECK_H
#define CHECK_H

#include "verdict.h"

/* ---- Reading, memory and failure ---- */

extern struct verdict progress;

/* Ends the check at once. */
_Noreturn void refuse(const char *why);

static inline void require(bool holds, const char *otherwise)
{
    if (!holds) {
        refuse(otherwise);
    }
}

int64_t read_number(int64_t least, int64_t most);

/* Memory comes zeroed, and is a stack: release() frees a block and all that came after it. */
void *allocate(int64_t count, size_t size);
void release(const void *block);
void *copy(const void *items, int64_t count, size_t size);
/* Makes room for one more in an array of `count` items that only this function has allocated. */
void *extend(void *items, int64_t count, size_t size);
enum { MAX_NESTING = 10000 };
/* Counts the nesting of branches, so that no file can exhaust the call stack. */
void nest(int levels);

/* ---- Integers. None is beyond LARGEST, so the sum of two can be formed and then tested. ---- */

#define LARGEST (((int64_t)1 << 62) - 1)

static inline int64_t min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t add(int64_t a, int64_t b)
{
    require(-LARGEST <= a + b && a + b <= LARGEST, "a sum overflows");
    return a + b;
}

static inline int64_t times(int64_t a, int64_t b)
{
    const int64_t x = max(a, -a);
    const int64_t y = max(b, -b);
    require((x | y) <= INT32_MAX || y <= 1 || x <= LARGEST / y, "a product overflows");
    return a * b;
}

static inline int64_t divide_up(int64_t a, int64_t b)
{
    return b == 1 ? a : a / b + (a % b > 0);
}

/* The sign of a - b. */
int compare(struct quotient a, struct quotient b);

/* ---- Constraints. A bicluster has a row and a column; any other vertex is alone. ---- */

/* Together: both in one bicluster. Apart: not so. */
struct vertex_pin {
    int64_t one, other;
    bool together;
};

/* The ranges are as tight as counting makes them, so a size is at least 1 and none is unbounded. */
struct constraints {
    struct interval clusters;
    struct interval size[2]; /* by side, of each bicluster */
    bool assigned[2];        /* by side: none may be alone */
    struct vertex_pin *pins; /* those across the sides, and then those within one */
    int64_t pin_count;
};

/* What the partition breaks, or NULL. */
const char *breach_of(const struct constraints *constraints, int64_t rows, int64_t vertices,
                      const int64_t *label);
/* Reads the pins and the constraints, as they were asked for. */
struct constraints read_constraints(struct verdict *claim);
/* Confirms that the partition keeps them, and then tightens them. */
void check_constraints(struct constraints *constraints, const struct verdict *claim,
                       const int64_t *label);

/* ---- Models. A partition's value is the weight of the row-column pairs inside clusters. ---- */

struct arc {
    int64_t to, weight;
};

/* A pair without an arc weighs -rate * mass * mass. Vertices are numbered rows first. */
struct model {
    int64_t rows, vertices, rate;
    int64_t *mass, *twins;
    struct arc **arcs; /* v's are arcs[v] up to arcs[v + 1], by rising `to` */
    /* NULL if every partition counts. If not, only those that keep these do, the model is of the
     * whole instance, and twins are merged only under a mere cap on the count. */
    const struct constraints *constraints;
};

#define FOR_ARCS(at, model, v)                                                                     \
    for (struct arc * (at) = (model)->arcs[v], *last_##at = (model)->arcs[(v) + 1];                \
         (at) < last_##at; (at)++)

/* A pair's gain is what it weighs more than it would without an arc. */
struct cell {
    int64_t row, col, gain;
};

static inline int64_t background(const struct model *model, int64_t v, int64_t mass)
{
    return times(model->rate, times(model->mass[v], mass));
}

static inline int64_t gain_of(const struct model *model, int64_t v, const struct arc *arc)
{
    return add(arc->weight, background(model, v, model->mass[arc->to]));
}

/* In a list, each vertex is given by its difference from the one before. */
static inline int64_t read_vertex_after(const struct model *model, int64_t before)
{
    return before + read_number(-before, model->vertices - 1 - before);
}

struct model new_model(int64_t rows, int64_t vertices, int64_t rate);
void set_arcs(struct model *model, struct cell *cell, int64_t cells);
struct model project(const struct model *whole, const int64_t *vertex, int64_t count,
                     const int64_t *place);
struct arc *find_arc(const struct model *model, int64_t v, int64_t to);
int64_t pair_weight(const struct model *model, int64_t v, int64_t to);
int64_t worth(const struct model *model);
int64_t mass_inside(const struct model *model, const int64_t *label);
int64_t value_of(const struct model *model, const int64_t *label);
int64_t find(int64_t *parent, int64_t v);

void check_claim(struct verdict *claim);

/* Each reads a certificate, and returns a value that it shows no partition to pass. */
int64_t check_parts(const struct model *model);
int64_t check_constrained(const struct model *model, const struct constraints *constraints);
int64_t check_certificate(const struct model *model);
int64_t check_constrained_cases(const struct model *model);
int64_t check_walk(const struct model *model);
int64_t check_chain(const struct model *model);
int64_t check_spectral(const struct model *model, bool capped);
int64_t check_prices(const struct model *model);

#endif
