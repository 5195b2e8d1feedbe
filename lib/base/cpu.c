#include "base/cpu.h"

enum cpu bc__cpu_widest(void)
{
#if defined(BC_SIMDE)
    return CPU_AVX512;
#elif HAVE_VECTOR_FORMS
    /* The compiler's check covers the operating system's support for the registers too. */
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("popcnt")) {
        return CPU_SCALAR;
    }
    const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    return wide ? CPU_AVX512 : CPU_AVX2;
#else
    return CPU_SCALAR;
#endif
}
