#include "methods/algebra/vanish.h"

enum {
    MOST_PROPAGATED = 200,
    MOST_IMPLYING = 6, /* longer products are not searched for implied literals */
    MOST_READERS = 24  /* an operand's many readers lead away from any conflict */
};

Vanisher vanisher_new(Arena *arena, const Equation *equation, Meter *meter, bool absorbs,
                      uint64_t seed)
{
    PairVec exclusions = equation->exclusions;
    Aig aig = aig_copy(arena, &equation->aig, exclusions.size);
    bool *holds = ARENA_NEW(arena, bool, 2 * ((size_t)aig.size + exclusions.size));
    for (uint32_t i = 0; i < exclusions.size; i++)
        holds[lit_not(aig_and(&aig, exclusions.at[i].a, exclusions.at[i].b))] = true;
    return (Vanisher){aig,    readers_new(arena, &aig),
                      meter,  signatures_new(arena, &aig, NULL, seed),
                      holds,  {ARENA_RAW(arena, Lit, aig.size), 0, aig.size},
                      absorbs};
}

/* Like the next two, returns false on a conflict. */
static bool assume(Vanisher *vanisher, Lit lit)
{
    if (vanisher->holds[lit_not(lit)])
        return false;
    if (!vanisher->holds[lit]) {
        vanisher->holds[lit] = true;
        vanisher->trail.at[vanisher->trail.size++] = lit;
    }
    return true;
}

static bool propagate_gate(Vanisher *vanisher, Node node)
{
    const bool *holds = vanisher->holds;
    Gate gate = vanisher->aig.gates[node];
    Lit out = lit_of(node);
    vanisher->meter->ticks++;
    if (holds[out])
        return assume(vanisher, gate.a) && assume(vanisher, gate.b);
    if (holds[lit_not(gate.a)] || holds[lit_not(gate.b)])
        return assume(vanisher, lit_not(out));
    if (holds[gate.a] && holds[gate.b])
        return assume(vanisher, out);
    if (holds[lit_not(out)] && (holds[gate.a] || holds[gate.b]))
        return assume(vanisher, lit_not(holds[gate.a] ? gate.b : gate.a));
    return true;
}

static bool propagate_node(Vanisher *vanisher, Node node)
{
    if (aig_is_gate(&vanisher->aig, node) && !propagate_gate(vanisher, node))
        return false;
    uint32_t count = readers_count(&vanisher->readers, node);
    for (uint32_t i = 0; i < count && count <= MOST_READERS; i++)
        if (!propagate_gate(vanisher, readers_of(&vanisher->readers, node)[i]))
            return false;
    return true;
}

/* With the literal at `inverted` inverted, if there is one. */
static bool conflicts(Vanisher *vanisher, const Lit *lits, uint32_t count, uint32_t inverted)
{
    LitVec *trail = &vanisher->trail;
    bool consistent = true;
    for (uint32_t i = 0; i < count && consistent; i++)
        consistent = assume(vanisher, lits[i] ^ (i == inverted));
    for (uint32_t i = 0; i < MIN(trail->size, MOST_PROPAGATED) && consistent; i++)
        consistent = propagate_node(vanisher, lit_node(trail->at[i]));
    while (trail->size > 0)
        vanisher->holds[VEC_POP(trail)] = false;
    return !consistent;
}

uint32_t vanisher_classify(Vanisher *vanisher, const Lit *lits, uint32_t count)
{
    /* The patterns in which all the literals are true, and those in which all but one are. */
    Signature all = signature_of(&vanisher->signatures, LIT_TRUE), nearly = {0};
    for (uint32_t i = 0; i < count; i++) {
        Signature lit = signature_of(&vanisher->signatures, lits[i]);
        nearly = signature_mux(lit, nearly, all);
        all = signature_and(all, lit);
    }
    if (signature_is_zero(all) && conflicts(vanisher, lits, count, count))
        return PRODUCT_VANISHES;
    for (uint32_t i = 0; i < count && vanisher->absorbs && count > 1 && count <= MOST_IMPLYING; i++)
        if (signature_is_zero(
                signature_and(nearly, signature_of(&vanisher->signatures, lit_not(lits[i])))) &&
            conflicts(vanisher, lits, count, i))
            return i;
    return PRODUCT_STAYS;
}
