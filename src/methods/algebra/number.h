/* Integers modulo 2^(64·limbs), lowest limb first. A word of n bits sits at the top, so that
 * arithmetic modulo 2^n needs no masks. */
#ifndef METHODS_ALGEBRA_NUMBER_H
#define METHODS_ALGEBRA_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Limb;

static inline bool number_is_zero(const Limb *number, uint32_t limbs)
{
    Limb any = 0;
    for (uint32_t i = 0; i < limbs; i++)
        any |= number[i];
    return any == 0;
}

/* sum += factor · number */
static inline void number_add(Limb *sum, const Limb *number, int32_t factor, uint32_t limbs)
{
    /* -x = ~x + 1. The product is taken in halves, so that nothing needs 128 bits. */
    Limb invert = factor < 0 ? UINT64_MAX : 0, size = ((Limb)factor ^ invert) - invert;
    Limb carry = size & invert;
    for (uint32_t i = 0; i < limbs; i++) {
        Limb limb = number[i] ^ invert;
        Limb low = (limb & UINT32_MAX) * size + (sum[i] & UINT32_MAX) + carry;
        Limb high = (limb >> 32) * size + (sum[i] >> 32) + (low >> 32);
        sum[i] = high << 32 | (low & UINT32_MAX);
        carry = high >> 32;
    }
}

#endif
