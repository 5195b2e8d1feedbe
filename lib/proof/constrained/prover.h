/* A bound on the partitions that keep the constraints, from prices and by cases.
 *
 * A partition is worth what its biclusters pay, plus their profits. They pay no more than the sum
 * of all prices, if only vertices that must be in one have prices below 0. Each has a root of its
 * own, which is its first choice in some order, and a search gives each root a cap on the profit.
 * So the profits add up to no more than the highest caps, as many as there can be biclusters.
 *
 * A case only adds pins. The caller chooses the prices, the order and the cases. That can make the
 * bound weak or slow, but never false. */
#ifndef BC_PROOF_CONSTRAINED_PROVER_H
#define BC_PROOF_CONSTRAINED_PROVER_H

#include "proof/constrained/search.h"
#include "proof/dual_bound.h"

enum { SEARCHES = 4 };

/* It must not move. */
struct constrained_prover {
    struct arena arena;
    struct tariff tariff;
    struct dual_bound *bound;
    int64_t lowest; /* that this prover has proved */

    struct vertex_pin *pin; /* the constraints' own, and then one for each case on the path */
    bool *second_case;
    uint32_t depth;
    int64_t highest_case; /* of those that have been closed */

    /* A pass. The searches take the roots in turn, and can run side by side. */
    enum { PASS_UNPRICED, PASS_PRICED, PASS_UNDER_WAY, PASS_ENDED } stage; /* in the present case */
    uint32_t *root;
    int64_t *cap, first_cap;
    struct bicluster_search search[SEARCHES];
    uint32_t reached[SEARCHES];
    struct transcript of_search[SEARCHES], of_pass, of_cases;
};

static inline size_t prover_pins(const struct constrained_prover *prover)
{
    return prover->tariff.model->constraints->pin_count + prover->depth;
}

/* Free it even if this fails. */
bool bc__constrained_prover_init(struct constrained_prover *prover, const struct model *model,
                                 const struct cuts *cuts, struct dual_bound *bound,
                                 struct meter *meter);
void bc__constrained_prover_free(struct constrained_prover *prover);

/* Whether every partition of the present case has v in a bicluster. */
bool bc__must_join(const struct tariff *tariff, uint32_t v);

/* Sets the tariff as near to these prices as is sound. That abandons a pass, as does a change of
 * case. The cuts must stay as they are until the pass has been taken or abandoned. */
bool bc__set_prices(struct constrained_prover *prover, const int64_t *of_vertex,
                    const int64_t *of_cut, struct meter *meter);

/* `root` lists the short side, or else the pass is abandoned. No cap ends below `first_cap`. */
void bc__constrained_pass_begin(struct constrained_prover *prover, const uint32_t *root,
                                int64_t first_cap, const struct meter *meter);
/* Searches for about `work`, and says whether the pass has ended or was abandoned. */
bool bc__constrained_pass_go_on(struct constrained_prover *prover, int64_t work, int64_t guess,
                                struct meter *meter);
/* Returns the pass's bound on the present case, which is INT64_MAX unless it has ended. Below the
 * root, it closes that case if the bound is no more than `enough`. */
int64_t bc__constrained_pass_take(struct constrained_prover *prover, int64_t enough,
                                  struct meter *meter);

/* cases.c. Goes down to the case of this pin. The other comes when that one is closed. */
void bc__constrained_split(struct constrained_prover *prover, struct vertex_pin pin,
                           struct meter *meter);
/* Closes the present case with this bound, and goes to the next. The last lowers the bound. */
void bc__constrained_close(struct constrained_prover *prover, int64_t bound,
                           const struct transcript *certificate, struct meter *meter);
/* Labels each vertex with one of those that are pinned together with it. */
void bc__pinned_groups(const struct constrained_prover *prover, uint32_t *group);
/* Flags the groups that are pinned apart from this one, and no other. */
void bc__flag_apart(const struct constrained_prover *prover, const uint32_t *group, uint32_t own,
                    uint8_t *apart);
/* Closes the present case if every row and column are pinned, through their groups. Its one
 * partition is written to `label`. */
void bc__constrained_close_decided(struct constrained_prover *prover, uint32_t *label,
                                   struct meter *meter);
bool bc__index_pins(struct constrained_prover *prover, struct meter *meter);

#endif
