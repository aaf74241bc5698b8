/* Covers gates with few look-up tables. In a circuit that was once mapped to such tables, that
 * finds them again. */
#ifndef METHODS_ALGEBRA_LUTS_H
#define METHODS_ALGEBRA_LUTS_H

#include "aig/aig.h"
#include "methods/algebra/meter.h"

enum { LUT_INPUTS = 6 };

typedef struct {
    Node leaves[LUT_INPUTS];
    uint64_t truth;
    uint8_t leaf_count; /* 0 unless the node is a table's root */
} Lut;

/* By node. Only the marked gates are covered, and tables may overlap. No gate in the roots' cones
 * may read the constant. */
Lut *luts_cover(Arena *arena, const Aig *aig, const bool *is_covered, LitVec roots, Meter *meter);

static inline uint64_t lut_input_truth(uint32_t input)
{
    return ~(UINT64_MAX / (((uint64_t)1 << (1U << input)) + 1));
}

#endif
