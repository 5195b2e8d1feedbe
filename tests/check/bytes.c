#include "check/bytes.h"

#include "io/proof_file.h"
#include "proof/transcript.h"

#include <stdlib.h>
#include <string.h>

static const char first_line[] = PROOF_SIGNATURE PROOF_VERSION;

static void *or_abort(void *pointer)
{
    if (!pointer) {
        perror("the test cannot go on");
        abort();
    }
    return pointer;
}

static struct verdict verdict_on_file(FILE *file)
{
    or_abort(fflush(file) == 0 && !ferror(file) && fseek(file, 0, SEEK_SET) == 0 ? file : NULL);
    const struct verdict verdict = check_proof(file);
    (void)fclose(file);
    return verdict;
}

struct verdict verdict_on(const void *bytes, size_t size)
{
    FILE *file = or_abort(tmpfile());
    (void)fwrite(bytes, 1, size, file);
    return verdict_on_file(file);
}

struct numbers numbers_of(const void *bytes, size_t size)
{
    const uint8_t *byte = bytes;
    struct numbers numbers = {or_abort(calloc(size, sizeof(int64_t))), 0,
                              byte[strlen(PROOF_SIGNATURE)] - '0'};
    uint64_t bits = 0;
    for (size_t i = strlen(first_line), shift = 0; i < size - strlen(PROOF_END); i++) {
        bits |= (uint64_t)(byte[i] & 0x7f) << shift;
        shift += 7;
        if (byte[i] < 0x80) {
            numbers.at[numbers.count++] = (int64_t)(bits >> 1) ^ -(int64_t)(bits & 1);
            bits = shift = 0;
        }
    }
    return numbers;
}

struct verdict verdict_on_numbers(struct numbers numbers)
{
    FILE *file = or_abort(tmpfile());
    uint8_t *bytes = or_abort(calloc(numbers.count + 1, VARINT_BYTES));
    size_t size = 0;
    for (size_t i = 0; i < numbers.count; i++) {
        size += put_varint(fold_sign(numbers.at[i]), bytes + size);
    }
    (void)fprintf(file, PROOF_SIGNATURE "%d\n", numbers.version);
    (void)fwrite(bytes, 1, size, file);
    (void)fputs(PROOF_END, file);
    free(bytes);
    return verdict_on_file(file);
}
