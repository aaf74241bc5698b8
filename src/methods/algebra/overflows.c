#include "methods/algebra/overflows.h"

#include "methods/algebra/readers.h"
#include "methods/algebra/signatures.h"

/* Whether nothing but this XOR combines its two inputs. */
static bool drops_carry(const Aig *aig, const Readers *readers, Node sum, const Node inputs[2])
{
    Gate top = aig->gates[sum];
    if (readers_count(readers, lit_node(top.a)) > 1 || readers_count(readers, lit_node(top.b)) > 1)
        return false;
    int rarer = readers_count(readers, inputs[1]) < readers_count(readers, inputs[0]);
    uint32_t common = 0;
    for (uint32_t i = 0; i < readers_count(readers, inputs[rarer]); i++) {
        Gate gate = aig->gates[readers_of(readers, inputs[rarer])[i]];
        common += lit_node(gate.a) == inputs[!rarer] || lit_node(gate.b) == inputs[!rarer];
    }
    return common == 2;
}

/* The carries, each as the two literals whose product it is. */
static PairVec propose(Arena *arena, const Equation *equation, uint64_t seed)
{
    const Aig *aig = &equation->aig;
    Readers readers = readers_new(arena, aig);
    Signatures signatures = signatures_new(arena, aig, NULL, seed);
    /* What the top column drops is a multiple of the modulus. */
    bool *is_top = ARENA_NEW(arena, bool, aig->size);
    Pair top = equation->bits[equation->width - 1];
    is_top[lit_node(top.a)] = is_top[lit_node(top.b)] = true;
    PairVec carries = {0};
    for (Node node = aig->size, inputs[2]; node-- > aig->first_gate;) {
        if (equation->sides[node] == BOTH_SIDES || !match_xor(aig, node, inputs))
            continue;
        if (is_top[node]) {
            is_top[inputs[0]] = is_top[inputs[1]] = true;
            continue;
        }
        for (uint32_t signs = 0; signs < 4; signs++) {
            Pair carry = {lit_of(inputs[0]) | (signs & 1), lit_of(inputs[1]) | signs >> 1};
            if (signature_is_zero(signature_and(signature_of(&signatures, carry.a),
                                                signature_of(&signatures, carry.b))) &&
                drops_carry(aig, &readers, node, inputs))
                VEC_PUSH(arena, &carries, carry);
        }
    }
    return carries;
}

void overflows_rule_out(Arena *arena, Equation *equation, Turn *turn, Meter *meter)
{
    Arena *scratch = arena_child(arena);
    PairVec carries = propose(scratch, equation, turn->settings->seed), claims = {0};
    meter->ticks += 10 * (uint64_t)equation->aig.size;
    if (carries.size > 0) {
        Aig aig = aig_copy(scratch, &equation->aig, carries.size);
        for (uint32_t i = 0; i < carries.size; i++)
            VEC_PUSH(scratch, &claims,
                     (Pair){aig_and(&aig, carries.at[i].a, carries.at[i].b), LIT_FALSE});
        const Verdict *verdicts = part_decide(scratch, &aig, claims, turn, meter).verdicts;
        for (uint32_t i = 0; i < carries.size; i++)
            if (verdicts[i] == VERDICT_EQUAL)
                VEC_PUSH(arena, &equation->exclusions, carries.at[i]);
    }
    arena_free(scratch);
}
