#include "sim/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_WORDS 8
#define TARGET __attribute__((target("avx512f")))
#include "sim/kernel_body.h"
/* The instruction takes the highest bit of its index from its first operand. */
#define TERNARY(table, a, b, c) \
    (Vector) _mm512_ternarylogic_epi64((__m512i)(c), (__m512i)(b), (__m512i)(a), table)
#include "sim/kernel_cells.h"

static inline TARGET Vector multiply_halves(Vector vector)
{
    return (Vector)_mm512_mul_epu32((__m512i)vector, (__m512i)(vector >> 32));
}

/* Not _mm512_reduce_add_epi64(), whose signed additions may overflow. */
static inline TARGET uint64_t add_words(Vector vector)
{
    __m512i whole = (__m512i)vector;
    __m256i half =
        _mm256_add_epi64(_mm512_castsi512_si256(whole), _mm512_extracti64x4_epi64(whole, 1));
    __m128i quarter =
        _mm_add_epi64(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    return (uint64_t)_mm_cvtsi128_si64(quarter) + (uint64_t)_mm_extract_epi64(quarter, 1);
}

static inline TARGET bool is_zero(Vector vector)
{
    return _mm512_test_epi64_mask((__m512i)vector, (__m512i)vector) == 0;
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512f");
}

const Kernel KERNEL_AVX512 = {"avx512", is_supported, randomize, sign, run_ops, run_cells};
#endif
