#include "support/support.h"

enum { SPARE_GATES = 400 };

/* Mostly a recent one, so that circuits grow deep. */
static Lit random_lit(const Aig *aig, Random *random)
{
    uint32_t reach = random_below(random, 3) ? MIN(aig->size - 1, 12) : aig->size - 1;
    if (reach == 0 || random_below(random, 60) == 0)
        return random_below(random, 2);
    return lit_of(aig->size - 1 - random_below(random, reach)) | random_below(random, 2);
}

static Lit add_or(Aig *aig, Lit a, Lit b)
{
    return lit_not(aig_and(aig, lit_not(a), lit_not(b)));
}

static Lit add_mux(Aig *aig, Lit select, Lit high, Lit low)
{
    Lit when_high = aig_and(aig, select, high);
    return add_or(aig, when_high, aig_and(aig, lit_not(select), low));
}

Lit random_minterm(Aig *aig, Random *random, uint64_t pattern)
{
    Lit parts[64] = {LIT_TRUE};
    uint32_t count = aig->first_gate - 1;
    for (uint32_t i = 0; i < count; i++)
        parts[i] = lit_of(i + 1) | !(pattern >> i & 1);
    for (; count > 1; count--) {
        Lit *part = &parts[random_below(random, count - 1)];
        *part = aig_and(aig, *part, parts[count - 1]);
    }
    return parts[0];
}

static void add_random_piece(Aig *aig, Random *random)
{
    Lit a = random_lit(aig, random), b = random_lit(aig, random), c = random_lit(aig, random);
    switch (random_below(random, 16)) {
    case 0: /* associativity */
        aig_and(aig, aig_and(aig, a, b), c);
        aig_and(aig, a, aig_and(aig, b, c));
        break;
    case 1: /* a sum bit in two ways */
        aig_xor(aig, aig_xor(aig, a, b), c);
        add_mux(aig, a, aig_xor(aig, lit_not(b), c), lit_not(add_mux(aig, b, c, lit_not(c))));
        break;
    case 2:
    case 3:
        add_mux(aig, a, b, c);
        break;
    case 4:
    case 5:
    case 6:
        aig_xor(aig, a, b);
        break;
    case 7: /* all but equal to a */
        aig_xor(aig, a, random_minterm(aig, random, random_next(random)));
        break;
    default:
        aig_and(aig, a, b);
    }
}

Circuit random_circuit(Arena *arena, Random *random, uint32_t inputs, uint32_t gates)
{
    Circuit circuit = {.aig = aig_new(arena, inputs, gates + SPARE_GATES)};
    Aig *aig = &circuit.aig;
    while (aig->size - aig->first_gate < gates)
        add_random_piece(aig, random);
    for (uint32_t count = 1 + random_below(random, 6); count > 0; count--)
        VEC_PUSH(arena, &circuit.outputs, random_lit(aig, random));
    return circuit;
}

void load_circuit(CirMgr *mgr, const Circuit *circuit)
{
    const Aig *aig = &circuit->aig;
    fraig_clear(mgr);
    for (Node node = 1; node < aig->size; node++) {
        FraigLit lit = 0;
        Gate gate = aig->gates[node];
        assert_ok(aig_is_gate(aig, node) ? fraig_add_and(mgr, gate.a, gate.b, &lit)
                                         : fraig_add_input(mgr, NULL, &lit));
        assert_int_equal(lit, lit_of(node));
    }
    for (uint32_t i = 0; i < circuit->outputs.size; i++)
        assert_ok(fraig_add_output(mgr, NULL, circuit->outputs.at[i]));
}

Circuit circuit_of(Arena *arena, CirMgr *mgr)
{
    FraigList dfs;
    assert_ok(fraig_list(mgr, FRAIG_LIST_DFS, &dfs));
    Circuit circuit = {.aig = aig_new(arena, fraig_count(mgr, FRAIG_PI), dfs.count)};
    Lit *copy = ARENA_NEW(arena, Lit, fraig_port(mgr, FRAIG_PO, 0));
    for (uint32_t i = 0; i < dfs.count; i++) {
        FraigGate gate;
        assert_true(fraig_gate(mgr, lit_node(dfs.lits[i]), &gate));
        if (gate.kind == FRAIG_PI)
            copy[gate.id] = lit_of(gate.position + 1);
        else if (gate.kind == FRAIG_AIG)
            copy[gate.id] =
                aig_and(&circuit.aig, lit_map(copy, gate.fanins[0]), lit_map(copy, gate.fanins[1]));
        else if (gate.kind == FRAIG_PO)
            VEC_PUSH(arena, &circuit.outputs, lit_map(copy, gate.fanins[0]));
    }
    fraig_release(&dfs);
    return circuit;
}
