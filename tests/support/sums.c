#include "support/sums.h"

typedef struct {
    Arena *arena;
    Aig *aig;
    Random *random;
    uint32_t width;
    LitVec *columns; /* and one more, for what overflows */
} Sum;

Aig sum_inputs(Arena *arena, SumShape shape, uint32_t addends)
{
    size_t bits = (size_t)shape.factor_bits * shape.factor_bits + addends + 8 * (size_t)shape.width;
    return aig_new(arena, 2 * shape.factor_bits + addends, 100 * bits);
}

static Lit either(Aig *aig, Lit a, Lit b)
{
    return lit_not(aig_and(aig, lit_not(a), lit_not(b)));
}

static void place(Sum *sum, uint32_t weight, Lit bit)
{
    VEC_PUSH(sum->arena, &sum->columns[MIN(weight, sum->width)], bit);
}

static Lit take(Sum *sum, uint32_t weight)
{
    LitVec *column = &sum->columns[weight];
    if (column->size == 0)
        return LIT_FALSE;
    Lit *chosen = &column->at[random_below(sum->random, column->size)], bit = *chosen;
    *chosen = VEC_POP(column);
    return bit;
}

/* A half adder if that leaves two bits, else a full one. */
static void add_some(Sum *sum, uint32_t weight)
{
    Aig *aig = sum->aig;
    Lit x = take(sum, weight), y = take(sum, weight);
    Lit z = sum->columns[weight].size > 1 ? take(sum, weight) : LIT_FALSE;
    Lit half = aig_xor(aig, x, y), both = aig_and(aig, x, y);
    Lit passes = random_below(sum->random, 2) ? half : either(aig, x, y);
    place(sum, weight, aig_xor(aig, half, z));
    place(sum, weight + 1, either(aig, both, aig_and(aig, passes, z)));
}

/* Sklansky's prefix adder, or one whose carries ripple. */
static Lit *add_two_rows(Sum *sum, bool ripples)
{
    Aig *aig = sum->aig;
    uint32_t width = sum->width;
    Lit *bits = ARENA_RAW(sum->arena, Lit, 3 * (size_t)width);
    Lit *carries = bits + width, *passes = carries + width;
    for (uint32_t i = 0; i < width; i++) {
        Lit x = take(sum, i), y = take(sum, i);
        bits[i] = passes[i] = aig_xor(aig, x, y);
        carries[i] = aig_and(aig, x, y);
        if (ripples && i > 0)
            carries[i] = either(aig, carries[i], aig_and(aig, passes[i], carries[i - 1]));
    }
    for (uint32_t span = 1; span < width && !ripples; span *= 2) {
        for (uint32_t i = span; i < width; i = (i + 1) | span) {
            uint32_t below = i / span * span - 1;
            carries[i] = either(aig, carries[i], aig_and(aig, passes[i], carries[below]));
            passes[i] = aig_and(aig, passes[i], passes[below]);
        }
    }
    for (uint32_t i = 1; i < width; i++)
        bits[i] = aig_xor(aig, bits[i], carries[i - 1]);
    return bits;
}

Lit *random_sum(Arena *arena, Aig *aig, Random *random, SumShape shape)
{
    Sum sum = {arena, aig, random, shape.width, ARENA_NEW(arena, LitVec, (size_t)shape.width + 1)};
    uint32_t factor = shape.factor_bits;
    for (uint32_t i = 0; i < factor; i++)
        for (uint32_t k = 0; k < factor; k++)
            place(&sum, i + k, aig_and(aig, lit_of(1 + i), lit_of(1 + factor + k)));
    for (Node input = 1 + 2 * factor; input < aig->first_gate; input++)
        place(&sum, input % shape.width, lit_of(input));
    for (uint32_t weight = 0; weight < shape.width; weight++)
        while (sum.columns[weight].size > 2)
            add_some(&sum, weight);
    return add_two_rows(&sum, random_below(random, 3) == 0);
}
