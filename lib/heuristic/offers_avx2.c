#include "base/intrinsics.h"
#include "heuristic/offers.h"

#include <string.h>

#if HAVE_VECTOR_FORMS

#define WIDTH 16
#define TARGET TARGET_AVX2
#define REGISTER __m256i
#define INTRINSIC(name) _mm256_##name
#define FORMS bc__offer_loops_avx2

#include "heuristic/offers.inc"

#endif
