/* Branch and bound for the most profitable bicluster of a node. It can pause. */
#ifndef BC_PROOF_CONSTRAINED_SEARCH_H
#define BC_PROOF_CONSTRAINED_SEARCH_H

#include "proof/cluster_list.h"
#include "proof/constrained/node.h"
#include "proof/transcript.h"

struct bicluster_search {
    struct arena arena;
    struct node node;
    struct fork *fork; /* the second halves that are still to be searched */
    uint32_t forks;
    bool under_way;
    int64_t cap;               /* in the end, no bicluster of the node has a higher profit */
    struct cluster_list found; /* each that has raised the cap */
    struct transcript *transcript;
};

/* Free it even if this fails. */
bool bc__bicluster_search_init(struct bicluster_search *search, const struct tariff *tariff,
                               struct meter *meter);
void bc__bicluster_search_free(struct bicluster_search *search);

/* Starts on all biclusters. The caller can then decide on vertices of the node. */
void bc__bicluster_search_begin(struct bicluster_search *search, int64_t cap,
                                struct transcript *transcript);

/* Searches until it is no longer under way, or the meter has reached `until`. */
void bc__bicluster_search_go_on(struct bicluster_search *search, int64_t until,
                                struct meter *meter);

#endif
