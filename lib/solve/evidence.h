/* All that the bound of a solve rests on, for a proof file. It starts zeroed. */
#ifndef BC_SOLVE_EVIDENCE_H
#define BC_SOLVE_EVIDENCE_H

#include "solve/decomposition.h"

/* No partition is worth more, under the objective, than the sum of the components' bounds. A
 * component's certificate is about its model as bc__model_induce() makes it from its stretch of
 * `vertex`; an empty one that is whole stands for CERTIFICATE_TRIVIAL. If the model has
 * constraints, there is one component, with all of its vertices in order. */
struct evidence {
    bool found; /* if not, the run ended with the bound that needs no proof: a cost of 0 */
    struct objective objective;
    struct decomposition decomposition;
    struct fraction score, bound; /* exactly what the result reports; not for edits */
};

static inline void evidence_free(struct evidence *evidence)
{
    bc__decomposition_free(&evidence->decomposition);
    *evidence = (struct evidence){0};
}

#endif
