/* An AIG that only grows, in which each gate is simplified and hashed as it is added. What is
 * proven about a node therefore stays true, and building the same thing leads to it again. */
#ifndef INDUCTION_LOGIC_H
#define INDUCTION_LOGIC_H

#include "aig/aig.h"
#include "aig/strash.h"

typedef struct {
    Aig aig;
    uint32_t capacity; /* in nodes; the gates never move */
    Strash strash;
} Logic;

Logic logic_new(Arena *arena, uint64_t inputs, uint64_t most_gates);
/* Frees all but the AIG. */
Aig logic_finish(Logic *logic);
Lit logic_mux(Logic *logic, Lit select, Lit high, Lit low);
/* Adds the gates of `aig`. `copy` has the literal for each of its inputs, and gets the others. */
void logic_copy(Logic *logic, const Aig *aig, Lit *copy);

/* For how many more gates. */
static inline uint32_t logic_room(const Logic *logic)
{
    return logic->capacity - logic->aig.size;
}

static inline Lit logic_and(Logic *logic, Lit a, Lit b)
{
    Gate gate = gate_sorted(a, b);
    Lit trivial = gate_trivial(gate);
    if (trivial != LIT_NONE)
        return trivial;
    Node node = logic->aig.size;
    assert(logic_room(logic) > 0);
    logic->aig.gates[node] = gate;
    Node twin = strash_intern(&logic->strash, node);
    logic->aig.size += twin == node;
    return lit_of(twin);
}

static inline Lit logic_or(Logic *logic, Lit a, Lit b)
{
    return lit_not(logic_and(logic, lit_not(a), lit_not(b)));
}

static inline Lit logic_xor(Logic *logic, Lit a, Lit b)
{
    return logic_mux(logic, a, lit_not(b), b);
}

#endif
