/* Brute force, written apart from the simulator that it judges. */
#include "support/support.h"

static uint64_t word_at(const Tables *tables, Lit lit, size_t word)
{
    uint64_t bits = tables->bits[lit / 2 * tables->words + word];
    return lit % 2 ? ~bits : bits;
}

Tables tables_of(Arena *arena, const Aig *aig)
{
    uint32_t inputs = aig->first_gate - 1;
    Tables tables = {.words = inputs > 6 ? (size_t)1 << (inputs - 6) : 1};
    tables.bits = ARENA_NEW(arena, uint64_t, aig->size * tables.words);
    for (uint32_t input = 0; input < inputs; input++) {
        uint64_t *table = tables.bits + (input + 1) * tables.words, low = 0;
        for (uint64_t pattern = 0; pattern < 64; pattern++)
            low |= (pattern >> input & 1) << pattern;
        for (size_t word = 0; word < tables.words; word++)
            table[word] = (64 * word >> input & 1) ? UINT64_MAX : low;
    }
    for (Node node = aig->first_gate; node < aig->size; node++)
        for (size_t word = 0; word < tables.words; word++)
            tables.bits[node * tables.words + word] = word_at(&tables, aig->gates[node].a, word) &
                                                      word_at(&tables, aig->gates[node].b, word);
    return tables;
}

static bool equal_across(const Tables *x, Lit a, const Tables *y, Lit b)
{
    for (size_t word = 0; word < x->words; word++)
        if (word_at(x, a, word) != word_at(y, b, word))
            return false;
    return true;
}

bool tables_equal(const Tables *tables, Lit a, Lit b)
{
    return equal_across(tables, a, tables, b);
}

bool tables_differ_under(const Tables *tables, Pair pair, const Lit *cube, uint32_t size)
{
    uint64_t possible = 0;
    for (size_t word = 0; word < tables->words; word++) {
        uint64_t inside = UINT64_MAX;
        for (uint32_t i = 0; i < size && inside; i++)
            inside &= word_at(tables, cube[i], word);
        if (inside & ~(word_at(tables, pair.a, word) ^ word_at(tables, pair.b, word)))
            return false;
        possible |= inside;
    }
    return possible != 0;
}

Lit tables_earliest(const Tables *tables, const Aig *aig, Node node, bool with_inputs)
{
    Lit lit = LIT_FALSE;
    while (!tables_equal(tables, lit, lit_of(node)))
        lit = lit == LIT_TRUE && !with_inputs ? lit_of(aig->first_gate) : lit + 1;
    return lit;
}

bool same_outputs(Arena *arena, const Circuit *a, const Circuit *b)
{
    Tables x = tables_of(arena, &a->aig), y = tables_of(arena, &b->aig);
    bool is_same = x.words == y.words && a->outputs.size == b->outputs.size;
    for (uint32_t i = 0; is_same && i < a->outputs.size; i++)
        is_same = equal_across(&x, a->outputs.at[i], &y, b->outputs.at[i]);
    arena_free(x.bits);
    arena_free(y.bits);
    return is_same;
}
