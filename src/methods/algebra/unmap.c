#include "methods/algebra/unmap.h"

#include "methods/algebra/decompose.h"
#include "methods/algebra/readers.h"
#include "methods/algebra/repeats.h"

#include <string.h>

enum { GATES_FOR_A_XOR = 7, ROUNDS = 3, BUSY = 8 };

uint8_t sides_that_look_mapped(const Equation *equation)
{
    uint32_t gates[BOTH_SIDES + 1] = {0}, xors[BOTH_SIDES + 1] = {0};
    for (Node node = equation->aig.first_gate, inputs[2]; node < equation->aig.size; node++) {
        gates[equation->sides[node]]++;
        xors[equation->sides[node]] += match_xor(&equation->aig, node, inputs);
    }
    uint8_t sides = 0;
    for (Sides side = LEFT; side <= RIGHT; side++)
        sides |= gates[side] > GATES_FOR_A_XOR * (uint64_t)xors[side] ? (uint8_t)side : 0;
    return sides;
}

/* The first evidence: the partial products that are not hidden, known by their busy operands. */
static void note_products(Decomposer *decomposer, const Aig *aig, const bool *is_covered,
                          const Readers *readers)
{
    VEC_PUSH(decomposer->arena, &decomposer->carries, (Signature){0});
    for (Node node = aig->first_gate; node < aig->size; node++)
        if (!is_covered[node] && readers_count(readers, lit_node(aig->gates[node].a)) >= BUSY &&
            readers_count(readers, lit_node(aig->gates[node].b)) >= BUSY)
            VEC_PUSH(decomposer->arena, &decomposer->carries, decomposer->signatures->of[node]);
}

/* Returns the new AIG, and replaces the roots by their copies. */
static Aig rebuild(Arena *arena, const Aig *aig, const bool *is_covered, LitVec roots, Meter *meter,
                   uint64_t seed)
{
    const Lut *luts = luts_cover(arena, aig, is_covered, roots, meter);
    Readers readers = readers_new(arena, aig);
    Signatures signatures = signatures_new(arena, aig, NULL, seed), evidence;
    Decomposer decomposer = {
        .meter = meter, .signatures = &signatures, .evidence = &evidence, .arena = arena};
    note_products(&decomposer, aig, is_covered, &readers);
    uint32_t products = decomposer.carries.size;
    for (uint32_t round = 1;; round++) {
        uint32_t count = decomposer.carries.size;
        evidence = (Signatures){ARENA_RAW(arena, Signature, (size_t)count + 1), count};
        memcpy(evidence.of, decomposer.carries.at, count * sizeof(Signature));
        signatures_index(&evidence, arena, NULL, 0);
        Copier copier = copier_new(arena, aig, NULL, aig->size);
        decomposer.copier = &copier;
        decomposer.carries.size = products;
        for (Node node = aig->first_gate; node < aig->size; node++)
            if (luts[node].leaf_count > 0)
                copier.copies[node] = decompose(&decomposer, &luts[node]);
        if (round == ROUNDS || meter_ran_out(meter)) {
            for (uint32_t i = 0; i < roots.size; i++)
                roots.at[i] = copier_copy(&copier, roots.at[i]);
            return copier_finish(&copier);
        }
        arena_free(copier_finish(&copier).gates);
    }
}

void unmap(Arena *arena, Equation *equation, uint8_t sides, const Turn *turn, Meter *meter)
{
    Arena *scratch = arena_child(arena);
    const Aig *aig = &equation->aig;
    bool *is_covered = ARENA_NEW(scratch, bool, aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++)
        is_covered[node] = equation->sides[node] != BOTH_SIDES && (equation->sides[node] & sides);
    LitVec roots = {0};
    for (uint32_t i = 0; i < equation->width; i++) {
        VEC_PUSH(scratch, &roots, equation->bits[i].a);
        VEC_PUSH(scratch, &roots, equation->bits[i].b);
    }
    Aig rebuilt = rebuild(scratch, aig, is_covered, roots, meter, turn->settings->seed);
    arena_free(equation->aig.gates);
    equation->aig = rebuilt;
    equation->rebuilt = sides;
    for (uint32_t i = 0; i < equation->width; i++)
        equation->bits[i] = (Pair){roots.at[2 * (size_t)i], roots.at[2 * (size_t)i + 1]};
    equation_rebuild(arena, equation, NULL);
    arena_free(scratch);
    repeats_merge(arena, equation, sides, turn, meter);
}
