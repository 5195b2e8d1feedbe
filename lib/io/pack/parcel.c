#include "io/pack/parcel.h"

#include "base/random.h"
#include "base/varint.h"

enum { CHECKSUM_BYTES = 8 };

void bc__pack_count(struct sink *sink, uint64_t count)
{
    uint8_t bytes[VARINT_BYTES];
    put_bytes(sink, (const char *)bytes, put_varint(count, bytes));
}

void bc__pack_int(struct sink *sink, int64_t value)
{
    bc__pack_count(sink, fold_sign(value));
}

void bc__pack_real(struct sink *sink, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bc__pack_count(sink, bits);
}

void bc__pack_text(struct sink *sink, const char *text)
{
    put_bytes(sink, text, strlen(text) + 1);
}

uint64_t bc__checksum(const void *data, size_t size)
{
    const uint8_t *byte = data;
    uint64_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum = hash_mix(sum ^ byte[i]);
    }
    return sum;
}

static void sum_up(const void *data, size_t size, uint8_t checksum[CHECKSUM_BYTES])
{
    const uint64_t sum = bc__checksum(data, size);
    for (size_t i = 0; i < CHECKSUM_BYTES; i++) {
        checksum[i] = (uint8_t)(sum >> (8 * i));
    }
}

bc_status bc__parcel_seal(struct call *call, struct sink *sink, struct bc_buffer **out)
{
    uint8_t checksum[CHECKSUM_BYTES];
    sum_up(sink->data, sink->used, checksum);
    put_bytes(sink, (const char *)checksum, sizeof checksum);
    bc__sink_finish(sink);
    *out = sink->arena->failed ? NULL : NEW(sink->arena, struct bc_buffer, 1);
    if (!*out) {
        bc__arena_close(sink->arena);
        return bc__fail_memory(&call->messages);
    }
    **out = (struct bc_buffer){*sink->arena, sink->data, sink->used};
    return BC_OK;
}

static bc_status refuse_damaged(struct call *call, const char *kind)
{
    return bc__fail(&call->messages, BC_ERROR_FORMAT, "the packed %s is damaged or cut short",
                    kind);
}

bc_status bc__parcel_open(struct call *call, struct parcel *parcel, const void *data, size_t size,
                          const char *signature, const char *kind)
{
    const uint8_t *byte = data;
    const size_t length = strlen(signature);
    if (size < length || memcmp(data, signature, length) != 0) {
        return bc__fail(&call->messages, BC_ERROR_FORMAT,
                        "the data is not a packed %s, or a later version packed it", kind);
    }
    if (size - length < CHECKSUM_BYTES) {
        return refuse_damaged(call, kind);
    }
    *parcel = (struct parcel){byte + length, byte + size - CHECKSUM_BYTES, false};
    uint8_t checksum[CHECKSUM_BYTES];
    sum_up(byte, size - CHECKSUM_BYTES, checksum);
    return memcmp(checksum, parcel->end, sizeof checksum) == 0 ? BC_OK : refuse_damaged(call, kind);
}

bc_status bc__parcel_close(struct call *call, const struct parcel *parcel, const char *kind)
{
    return parcel->damaged || parcel->next != parcel->end ? refuse_damaged(call, kind) : BC_OK;
}

uint64_t bc__unpack_count(struct parcel *parcel, uint64_t most)
{
    uint64_t count = 0;
    parcel->damaged =
        parcel->damaged || !take_varint(&parcel->next, parcel->end, &count) || count > most;
    return parcel->damaged ? 0 : count;
}

int64_t bc__unpack_int(struct parcel *parcel)
{
    return unfold_sign(bc__unpack_count(parcel, UINT64_MAX));
}

double bc__unpack_real(struct parcel *parcel)
{
    const uint64_t bits = bc__unpack_count(parcel, UINT64_MAX);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

const char *bc__unpack_text(struct parcel *parcel)
{
    const uint8_t *text = parcel->next;
    const uint8_t *last = parcel->damaged ? NULL : memchr(text, 0, (size_t)(parcel->end - text));
    if (!last) {
        parcel->damaged = true;
        return "";
    }
    parcel->next = last + 1;
    return (const char *)text;
}
