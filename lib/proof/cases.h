/* Proof by cases, depth first, on whether the ends of an edge share a cluster.
 *
 * A decision only changes that edge's weight: "together" adds a bonus to it and takes as much off
 * every bound, and "apart" lowers it. Partitions that keep the decisions keep their values, so any
 * bound on the changed model holds for them, and pricing needs to know nothing of the cases. */
#ifndef BC_PROOF_CASES_H
#define BC_PROOF_CASES_H

#include "proof/softening.h"

struct decision {
    uint32_t row;
    size_t arc;
    int64_t force; /* the change of weight */
    bool together, second_case;
};

/* Hears of each change of a weight. `bonus` says whether it is that of "together". */
typedef void weight_listener(void *owner, uint32_t row, uint32_t col, int64_t change, bool bonus,
                             struct meter *meter);

struct cases {
    struct arena arena;
    const struct softening *softening;
    struct model model; /* the softened one, which gets gains of its own at the first decision */
    struct decision *path;
    uint32_t depth, max_depth;
    uint8_t *decided;  /* by arc of a row */
    int64_t allowance; /* a bound on `model`, plus this, holds for the true model in this case */
    int64_t forces;    /* the sum of all changes' sizes */
    int64_t bound;     /* the highest of the cases that have been closed */
    struct transcript *transcript;
    weight_listener *changed;
    void *owner;
};

/* Then set `changed`. Close the arena at the end. */
struct cases bc__cases_new(const struct softening *softening, const struct meter *meter);

/* Whether the row's arc can be decided: it weighs above 0 in the true model, has not been, and the
 * cases are not yet nested as deep as a proof file allows. */
bool bc__cases_is_open(const struct cases *cases, uint32_t row, size_t arc);

/* Goes down to the first of two cases on an open arc. The force is cut to what the limits of
 * graph/model.h allow. The first decision starts a new proof, in the transcript. */
void bc__cases_split(struct cases *cases, struct decision decision, struct transcript *transcript,
                     struct meter *meter);

/* Closes the present case by a bound on `model` and its certificate, and goes to the next. False if
 * there is none: `bound` then holds for all partitions, and no decision is left. */
bool bc__cases_close(struct cases *cases, int64_t bound, const struct transcript *certificate,
                     struct meter *meter);

/* The same for a case in which no arc is open. A cluster loses nothing by falling into its
 * connected parts, so the case holds one partition worth having, which is written to `label`. A
 * case that is merely too deep gets the trivial bound. */
bool bc__cases_close_decided(struct cases *cases, uint32_t *label, struct meter *meter);

#endif
