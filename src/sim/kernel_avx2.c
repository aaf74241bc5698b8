#include "sim/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_WORDS 4
#define TARGET __attribute__((target("avx2")))
#include "sim/kernel_body.h"
#include "sim/kernel_cells.h"

static inline TARGET Vector multiply_halves(Vector vector)
{
    return (Vector)_mm256_mul_epu32((__m256i)vector, (__m256i)(vector >> 32));
}

static inline TARGET uint64_t add_words(Vector vector)
{
    vector += (Vector)_mm256_permute4x64_epi64((__m256i)vector, _MM_SHUFFLE(1, 0, 3, 2));
    return vector[0] + vector[1];
}

static inline TARGET bool is_zero(Vector vector)
{
    return _mm256_testz_si256((__m256i)vector, (__m256i)vector);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2");
}

const Kernel KERNEL_AVX2 = {"avx2", is_supported, randomize, sign, run_ops, run_cells};
#endif
