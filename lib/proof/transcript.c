#include "proof/transcript.h"

#include "base/arithmetic.h"

#include <string.h>

struct transcript *bc__transcript_restart(struct transcript *transcript, const struct run *run)
{
    if (!transcript || !run->keeps_proof) {
        return NULL;
    }
    if (!transcript->arena.heap) {
        transcript->arena = bc__arena_open(run->call->heap);
    }
    transcript->limit = (size_t)min64(run->call->options.proof_limit, PTRDIFF_MAX / 2);
    transcript->size = 0;
    transcript->state = TRANSCRIPT_WHOLE;
    return transcript;
}

void bc__transcript_free(struct transcript *transcript)
{
    bc__arena_close(&transcript->arena);
    *transcript = (struct transcript){0};
}

static bool make_room(struct transcript *transcript, size_t more)
{
    const size_t wanted = transcript->size + more;
    if (transcript->state == TRANSCRIPT_WHOLE && wanted > transcript->room) {
        const size_t room = wanted + wanted / 8 + 256;
        if (wanted > transcript->limit + VARINT_BYTES) {
            transcript->state = TRANSCRIPT_TOO_LONG;
        } else if (RESERVE(&transcript->arena, transcript->byte, room)) {
            transcript->room = room;
        } else {
            transcript->state = TRANSCRIPT_NO_MEMORY;
        }
    }
    return transcript->state == TRANSCRIPT_WHOLE;
}

void bc__transcript_put(struct transcript *transcript, int64_t number)
{
    if (make_room(transcript, VARINT_BYTES)) {
        transcript->size += put_varint(fold_sign(number), transcript->byte + transcript->size);
    }
}

void bc__transcript_append(struct transcript *transcript, const struct transcript *more)
{
    if (!transcript) {
        return;
    }
    if (more->state != TRANSCRIPT_WHOLE) {
        transcript->state = more->state;
    } else if (more->size > 0 && make_room(transcript, more->size)) {
        memcpy(transcript->byte + transcript->size, more->byte, more->size);
        transcript->size += more->size;
    }
}

void bc__transcribe_list(struct transcript *transcript, const uint32_t *vertex, uint32_t count)
{
    transcribe(transcript, count);
    for (uint32_t i = 0; transcript && i < count; i++) {
        bc__transcript_put(transcript, (int64_t)vertex[i] - (i > 0 ? vertex[i - 1] : 0));
    }
}
