/* A model with a meter, and random small models whose best value is known. */
#ifndef BC_TESTS_SPECTRAL_FIXTURE_H
#define BC_TESTS_SPECTRAL_FIXTURE_H

#include "proof/dual_bound.h"
#include "support/calls.h"

/* It must not move while it is open. */
struct fixture {
    bc_context *context;
    struct run run;
    struct meter meter;
    struct arena arena;
    struct model model;
    struct constraints constraints;
    struct dual_bound bound;
};

/* Takes over the context, and frees the graph. */
void fixture_open(struct fixture *fixture, bc_context *context, bc_graph *graph, bc_objective kind);
/* Any objective, with or without weights, huge weights, twins and pins. */
void fixture_open_random(struct fixture *fixture, uint64_t seed);
/* Caps the count at 1 to `most`, and may assign either side. */
void fixture_cap(struct fixture *fixture, uint32_t most, struct random *random);
void fixture_close(struct fixture *fixture);

/* A good certificate with the columns on that side, and with the model's cap if it has one. */
bool find_certificate(struct fixture *fixture, uint32_t side, struct gram *gram);

/* Tries every partition of the short side. Under a cap a cluster may lack rows or columns, as it
 * may for the bound. */
int64_t best_value(const struct model *model);

#endif
