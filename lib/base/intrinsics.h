/* The x86 intrinsics, native or emulated. */
#ifndef BC_BASE_INTRINSICS_H
#define BC_BASE_INTRINSICS_H

#include "base/cpu.h"

#if defined(BC_SIMDE)
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
/* SIMDe 0.7 gives this alias the wrong parameters. */
#undef _mm512_madd_epi16
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#elif HAVE_VECTOR_FORMS
#include <immintrin.h>
#endif

#endif
