/* The lowest bound that has been proved for a model, with its certificate. */
#ifndef BC_PROOF_DUAL_BOUND_H
#define BC_PROOF_DUAL_BOUND_H

#include "proof/gram.h"

struct dual_bound {
    int64_t value;                 /* no partition is worth more */
    bool certified;                /* a proof file will rest on it */
    struct transcript certificate; /* empty while the value is the model's worth */
};

/* Empties a transcript for the bound's sake, and returns it; or NULL if none is needed. */
static inline struct transcript *dual_bound_draft(const struct dual_bound *bound,
                                                  struct transcript *draft, const struct run *run)
{
    return bound->certified ? bc__transcript_restart(draft, run) : NULL;
}

/* Takes the value if it is lower. Returns where its certificate must then be written, or NULL. */
static inline struct transcript *dual_bound_lower(struct dual_bound *bound, int64_t value,
                                                  const struct run *run)
{
    if (value >= bound->value) {
        return NULL;
    }
    bound->value = value;
    return dual_bound_draft(bound, &bound->certificate, run);
}

/* These lower it by the rules of conflicts.h and gram.h, and return what the rule gives. */
int64_t bc__lower_by_conflicts(struct dual_bound *bound, const struct model *model, int tries,
                               struct meter *meter);
int64_t bc__lower_by_gram(struct dual_bound *bound, const struct model *model, struct gram *gram,
                          struct arena *arena, struct meter *meter);

#endif
