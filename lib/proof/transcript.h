/* The steps of a proof as the bytes of a proof file, which docs/proofs.md describes. Everything
 * here does nothing with a NULL transcript, which is what a solve without a proof file has. */
#ifndef BC_PROOF_TRANSCRIPT_H
#define BC_PROOF_TRANSCRIPT_H

#include "base/team.h"
#include "base/varint.h"

enum certificate_kind {
    CERTIFICATE_TRIVIAL,
    CERTIFICATE_CONFLICTS,
    CERTIFICATE_SPECTRAL,
    CERTIFICATE_PRICES,
    CERTIFICATE_SOFTENED,
    CERTIFICATE_CASES,
    CERTIFICATE_DECIDED,
    CERTIFICATE_CHAIN,
    CERTIFICATE_CONSTRAINED,
    CERTIFICATE_WALK,
    CERTIFICATE_CAPPED_SPECTRAL
};

/* What follows CERTIFICATE_CONSTRAINED, for each case. */
enum constrained_case { CASE_PRICED, CASE_SPLIT, CASE_DECIDED };

enum pass_event { EVENT_END, EVENT_RAISE, EVENT_PEEL, EVENT_DENSE, EVENT_SPARSE };

/* A step's number is its kind plus STEP_KINDS times the place of its branching vertex. */
enum search_step {
    STEP_CLOSE,
    STEP_BOUND,
    STEP_DROP,
    STEP_TAKE,
    STEP_BRANCH,
    STEP_SPLIT,
    STEP_COMPLETE,
    STEP_CHARGE,
    STEP_KINDS
};

/* How deep the checker lets trees go. */
enum { MAX_NESTING = 10000 };

/* Running out of room loses the transcript, and never stops the solve. It starts zeroed. */
struct transcript {
    struct arena arena;
    uint8_t *byte;
    size_t size, room, limit;
    enum { TRANSCRIPT_WHOLE, TRANSCRIPT_TOO_LONG, TRANSCRIPT_NO_MEMORY } state;
};

/* Empties the transcript and returns it; or NULL if the run keeps no proof. */
struct transcript *bc__transcript_restart(struct transcript *transcript, const struct run *run);
void bc__transcript_free(struct transcript *transcript);

void bc__transcript_put(struct transcript *transcript, int64_t number);
void bc__transcript_append(struct transcript *transcript, const struct transcript *more);

static inline void transcribe(struct transcript *transcript, int64_t number)
{
    if (transcript) {
        bc__transcript_put(transcript, number);
    }
}

static inline void transcribe_step(struct transcript *transcript, enum search_step step,
                                   uint32_t place)
{
    transcribe(transcript, step + (int64_t)STEP_KINDS * place);
}

/* The count, and then each vertex as its difference from the one before. */
void bc__transcribe_list(struct transcript *transcript, const uint32_t *vertex, uint32_t count);

#endif
