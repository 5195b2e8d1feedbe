#include "graph/words.h"

#include "base/intrinsics.h"

static inline uint32_t combine_scalar(enum set_operation operation, uint64_t *out,
                                      const uint64_t *a, const uint64_t *b, uint32_t from,
                                      uint32_t words)
{
    uint32_t count = 0;
    for (uint32_t i = from; i < words; i++) {
        const uint64_t word = word_combine(operation, a[i], b[i]);
        count += word_count(word);
        if (out) {
            out[i] = word;
        }
    }
    return count;
}

#if HAVE_VECTOR_FORMS

enum { AVX2_WORDS = 4, AVX512_WORDS = 8 };

/* Both forms count bits by looking up each half of a byte in this table. */
#define BITS_IN_NIBBLE _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)

static inline uint32_t sum_lanes(const uint64_t *lane, uint32_t lanes)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < lanes; i++) {
        sum += lane[i];
    }
    return (uint32_t)sum;
}

TARGET_AVX2 static uint32_t combine_avx2(enum set_operation operation, uint64_t *out,
                                         const uint64_t *a, const uint64_t *b, uint32_t words)
{
    const __m256i table = _mm256_broadcastsi128_si256(BITS_IN_NIBBLE);
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    const __m256i flip = _mm256_set1_epi64x(operation == SET_DIFFERENCE ? -1 : 0);
    __m256i total = _mm256_setzero_si256();
    uint32_t i = 0;
    for (; words - i >= AVX2_WORDS; i += AVX2_WORDS) {
        const __m256i mask = _mm256_xor_si256(_mm256_loadu_si256((const void *)(b + i)), flip);
        const __m256i set = _mm256_and_si256(_mm256_loadu_si256((const void *)(a + i)), mask);
        const __m256i low = _mm256_shuffle_epi8(table, _mm256_and_si256(set, nibble));
        const __m256i high =
            _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16(set, 4), nibble));
        total = _mm256_add_epi64(
            total, _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256()));
        if (out) {
            _mm256_storeu_si256((void *)(out + i), set);
        }
    }
    uint64_t lane[AVX2_WORDS];
    _mm256_storeu_si256((void *)lane, total);
    return sum_lanes(lane, AVX2_WORDS) + combine_scalar(operation, out, a, b, i, words);
}

TARGET_AVX512 static uint32_t combine_avx512(enum set_operation operation, uint64_t *out,
                                             const uint64_t *a, const uint64_t *b, uint32_t words)
{
    const __m512i table = _mm512_broadcast_i32x4(BITS_IN_NIBBLE);
    const __m512i nibble = _mm512_set1_epi8(0x0f);
    const __m512i flip = _mm512_set1_epi64(operation == SET_DIFFERENCE ? -1 : 0);
    __m512i total = _mm512_setzero_si512();
    uint32_t i = 0;
    for (; words - i >= AVX512_WORDS; i += AVX512_WORDS) {
        const __m512i mask = _mm512_xor_si512(_mm512_loadu_si512(b + i), flip);
        const __m512i set = _mm512_and_si512(_mm512_loadu_si512(a + i), mask);
        const __m512i low = _mm512_shuffle_epi8(table, _mm512_and_si512(set, nibble));
        const __m512i high =
            _mm512_shuffle_epi8(table, _mm512_and_si512(_mm512_srli_epi16(set, 4), nibble));
        total = _mm512_add_epi64(
            total, _mm512_sad_epu8(_mm512_add_epi8(low, high), _mm512_setzero_si512()));
        if (out) {
            _mm512_storeu_si512(out + i, set);
        }
    }
    uint64_t lane[AVX512_WORDS];
    _mm512_storeu_si512(lane, total);
    return sum_lanes(lane, AVX512_WORDS) + combine_scalar(operation, out, a, b, i, words);
}

#endif

uint32_t bc__words_combine(enum cpu cpu, enum set_operation operation, uint64_t *out,
                           const uint64_t *a, const uint64_t *b, uint32_t words)
{
#if HAVE_VECTOR_FORMS
    if (cpu == CPU_AVX512 && words >= AVX512_WORDS) {
        return combine_avx512(operation, out, a, b, words);
    }
    if (cpu >= CPU_AVX2 && words >= AVX2_WORDS) {
        return combine_avx2(operation, out, a, b, words);
    }
#else
    (void)cpu;
#endif
    return combine_scalar(operation, out, a, b, 0, words);
}
