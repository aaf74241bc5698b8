/* For any processor: the compiler maps two-word vectors onto what the baseline has. */
#define VECTOR_WORDS 2
#define TARGET
#include "sim/kernel_body.h"
#include "sim/kernel_cells.h"

static inline Vector multiply_halves(Vector vector)
{
    return (vector & UINT32_MAX) * (vector >> 32);
}

static inline uint64_t add_words(Vector vector)
{
    return vector[0] + vector[1];
}

static inline bool is_zero(Vector vector)
{
    return (vector[0] | vector[1]) == 0;
}

static bool is_supported(void)
{
    return true;
}

const Kernel KERNEL_PORTABLE = {"portable", is_supported, randomize, sign, run_ops, run_cells};
