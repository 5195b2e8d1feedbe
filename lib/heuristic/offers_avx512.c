#include "base/intrinsics.h"
#include "heuristic/offers.h"

#include <string.h>

#if HAVE_VECTOR_FORMS

#define WIDTH 32
#define TARGET TARGET_AVX512
#define REGISTER __m512i
#define INTRINSIC(name) _mm512_##name
#define FORMS bc__offer_loops_avx512

#include "heuristic/offers.inc"

#endif
