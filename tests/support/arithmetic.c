#include "support/arithmetic.h"

static void add_product(Circuit *circuit, Node a, Node b, uint32_t width)
{
    Aig *aig = &circuit->aig;
    Lit *product = circuit->outputs.at + circuit->outputs.size;
    circuit->outputs.size += 2 * width;
    for (uint32_t row = 0; row < width; row++) {
        Lit *sum = product + row, carry = LIT_FALSE;
        for (uint32_t i = 0; i < width; i++) {
            Lit term = aig_and(aig, lit_of(a + i), lit_of(b + row)),
                half = aig_xor(aig, sum[i], term);
            Lit both = aig_and(aig, sum[i], term), carried = aig_and(aig, half, carry);
            sum[i] = aig_xor(aig, half, carry);
            carry = lit_not(aig_and(aig, lit_not(both), lit_not(carried)));
        }
        sum[width] = carry;
    }
}

Circuit commuted_products(Arena *arena, uint32_t width)
{
    Circuit circuit = {.aig = aig_new(arena, 2 * width, (size_t)20 * width * width),
                       .outputs = {ARENA_NEW(arena, Lit, (size_t)4 * width), 0, 4 * width}};
    add_product(&circuit, 1, 1 + width, width);
    add_product(&circuit, 1 + width, 1, width);
    return circuit;
}

Pair product_pair(const Circuit *products, uint32_t bit)
{
    return (Pair){products->outputs.at[products->outputs.size / 2 + bit],
                  products->outputs.at[bit]};
}
