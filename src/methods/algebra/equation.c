#include "methods/algebra/equation.h"

#include "methods/algebra/copier.h"

#include <string.h>

enum { GATES_FOR_A_COLUMN = 36, MOST_ROUNDS = 4 };

/* Marks the nodes that have an equal in the other word's cone. */
static bool *merged_across(Arena *arena, const Aig *aig, const Lit *proxy, const uint8_t *sides)
{
    uint8_t *class_sides = ARENA_NEW(arena, uint8_t, aig->size);
    class_sides[0] = BOTH_SIDES;
    for (Node node = 0; node < aig->size; node++)
        class_sides[lit_node(proxy[node])] |= sides[node];
    bool *merged = ARENA_NEW(arena, bool, aig->size);
    for (Node node = 0; node < aig->size; node++)
        merged[node] = sides[node] && class_sides[lit_node(proxy[node])] == BOTH_SIDES;
    return merged;
}

/* A merged gate above one that is rewritten is no operand. It is, say, a low bit of the product,
 * whose terms must cancel those of the carry beside it. Returns whether it found any. */
static bool unmark_inner_gates(Arena *arena, const Aig *aig, const uint8_t *reached,
                               bool *is_operand)
{
    bool *is_inner = ARENA_NEW(arena, bool, aig->size), changed = false;
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        is_inner[node] = (reached[node] && !is_operand[node]) || is_inner[lit_node(gate.a)] ||
                         is_inner[lit_node(gate.b)];
        changed |= is_inner[node] && is_operand[node] && reached[node];
        is_operand[node] &= !is_inner[node];
    }
    arena_free(is_inner);
    return changed;
}

/* Leads each operand to the earliest that equals it. */
static Lit *operand_detours(Arena *arena, const Aig *aig, const Lit *proxy, const bool *is_operand)
{
    size_t bytes = aig->size * sizeof(Lit);
    Lit *detours = memset(ARENA_RAW(arena, Lit, aig->size), 0xff, bytes);
    Lit *earliest = memset(ARENA_RAW(arena, Lit, aig->size), 0xff, bytes); /* by proxy */
    for (Node node = 0; node < aig->size; node++) {
        Lit *first = &earliest[lit_node(proxy[node])];
        if (aig_is_gate(aig, node) && !is_operand[node])
            continue;
        if (*first == LIT_NONE)
            *first = lit_of(node) ^ lit_sign(proxy[node]);
        else
            detours[node] = *first ^ lit_sign(proxy[node]);
    }
    return detours;
}

static void copy_words(Arena *arena, Equation *equation, const Aig *source, const Lit *detours,
                       size_t gates)
{
    Copier copier = copier_new(arena, source, detours,
                               2 * gates + (size_t)GATES_FOR_A_COLUMN * equation->width);
    for (Sides side = LEFT; side <= RIGHT; side++)
        for (uint32_t i = 0; i < equation->width; i++)
            *equation_bit(equation, side, i) =
                copier_copy(&copier, *equation_bit(equation, side, i));
    equation->aig = copier_finish(&copier);
    equation->sides = sides_of(arena, &equation->aig, equation->bits, equation->width, NULL);
}

Equation equation_extract(Arena *arena, const Aig *aig, const Lit *proxy, PairVec word)
{
    const Pair *bits = word.at;
    uint32_t width = word.size;
    Arena *scratch = arena_child(arena);
    const uint8_t *sides = sides_of(scratch, aig, bits, width, NULL);
    bool *is_operand = merged_across(scratch, aig, proxy, sides);
    for (int round = 0; round < MOST_ROUNDS; round++)
        if (!unmark_inner_gates(scratch, aig, sides_of(scratch, aig, bits, width, is_operand),
                                is_operand))
            break;
    size_t gates = 0;
    for (Node node = aig->first_gate; node < aig->size; node++)
        gates += sides[node] != 0;
    Equation equation = {.bits = memcpy(ARENA_RAW(arena, Pair, width), bits, width * sizeof *bits),
                         .width = width};
    copy_words(arena, &equation, aig, operand_detours(scratch, aig, proxy, is_operand), gates);
    arena_free(scratch);
    return equation;
}

Equation equation_copy(Arena *arena, const Equation *equation)
{
    Equation copy = {.bits = ARENA_RAW(arena, Pair, equation->width), .width = equation->width};
    memcpy(copy.bits, equation->bits, copy.width * sizeof(Pair));
    copy_words(arena, &copy, &equation->aig, NULL, equation->aig.size - equation->aig.first_gate);
    return copy;
}

void equation_rebuild(Arena *arena, Equation *equation, const Lit *detours)
{
    Aig old = equation->aig;
    equation->exclusions.size = 0;
    arena_free(equation->sides);
    copy_words(arena, equation, &old, detours, old.size - old.first_gate);
    arena_free(old.gates);
}

uint32_t *levels_of(Arena *arena, const Aig *aig)
{
    uint32_t *levels = ARENA_NEW(arena, uint32_t, aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++)
        levels[node] =
            1 + MAX(levels[lit_node(aig->gates[node].a)], levels[lit_node(aig->gates[node].b)]);
    return levels;
}
