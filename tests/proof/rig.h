/* Drives lib/proof without the solver: a seeded model, and arbitrary choices where the LP would
 * make good ones. No such choice may lead to a false bound. */
#ifndef BC_TESTS_PROOF_RIG_H
#define BC_TESTS_PROOF_RIG_H

#include "check/bytes.h"
#include "check/instances.h"
#include "proof/pass.h"
#include "solve/evidence.h"
#include "support/calls.h"

/* A cut holds no later vertex of the long side, so that exhaustive search can try all of these. */
enum { CUT_REACH = 6 };

/* It must not move once it is open. */
struct rig {
    struct random random;
    bc_context *context;
    struct run run;
    struct meter meter;
    struct arena arena;
    bc_graph *graph;
    struct evidence evidence;
    uint32_t *label;        /* a partition of the graph that keeps the pins and the constraints */
    struct component *part; /* the largest */
    struct model model;     /* of that part */
    struct cuts cuts;       /* none at first */
    struct searcher searcher;
    struct cluster_list found; /* by the last pass */
    int64_t budget;            /* the most for one root */
    bool near_sighted; /* a fault: searches overlook what shares no neighbour with the root */
};

/* The graph's sides are drawn from `least` up to `most`. */
void rig_open(struct rig *rig, uint64_t seed, struct shape least, struct shape most);
/* Only up to a graph with an edge, its objective and `label`. */
void rig_open_graph(struct rig *rig, uint64_t seed, struct shape least, struct shape most);
void rig_close(struct rig *rig);

void rig_draw_cuts(struct rig *rig);

/* A pass at prices that are arbitrary, or else near those of the last. Returns its bound. */
int64_t rig_pass(struct rig *rig, struct pass *pass, bool afresh, struct transcript *transcript);

/* Empties the part's certificate, and returns it. */
struct transcript *rig_certificate(struct rig *rig);
/* The proof file with that certificate, for this bound on the part; and what the checker says. */
struct numbers rig_proof(struct rig *rig, int64_t bound);
struct verdict rig_verdict(struct rig *rig, int64_t bound);
void rig_confirm(struct rig *rig, int64_t bound);

int64_t weight_between(const struct model *model, uint32_t u, uint32_t v);

#endif
