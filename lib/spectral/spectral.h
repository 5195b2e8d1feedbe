/* The spectral bound: an upper bound on a model's value that needs no search. Floating point finds
 * a certificate, and proof/gram.h checks it. docs/spectral.md has the method. */
#ifndef BC_SPECTRAL_SPECTRAL_H
#define BC_SPECTRAL_SPECTRAL_H

#include "graph/model.h"
#include "proof/dual_bound.h"

struct spectral;

/* The work of one of the first steps; -1 if the model is too large. */
int64_t bc__spectral_step_work(const struct model *model);

/* NULL if the model is too large, memory is short or the run stops; it never stops the run itself.
 * The model, unchanged, and the bound that it lowers must outlive the result. */
struct spectral *bc__spectral_new(const struct model *model, struct dual_bound *bound,
                                  struct meter *meter);
void bc__spectral_free(struct spectral *self);

/* Tells it the value of the best partition known. A gap to that which is closing by itself is not
 * worth a dearer relaxation. */
void bc__spectral_aim(struct spectral *self, int64_t value);

/* Takes steps for about `budget` of work, and at least one. */
void bc__spectral_work(struct spectral *self, int64_t budget, struct meter *meter);

/* No partition is worth more. It starts at the model's worth, and never rises. */
int64_t bc__spectral_bound(const struct spectral *self);

/* Whether more work is unlikely to lower the bound. */
bool bc__spectral_converged(const struct spectral *self);

#endif
