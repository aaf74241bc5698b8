#include "check/rails.h"

#include "netlist/walk.h"

enum { GATES_FOR_A_GATE = 4 };

size_t rails_most_gates(const Netlist *net)
{
    return (size_t)net->and_count * (net->unknowns.size > 0 ? GATES_FOR_A_GATE : 1);
}

Lit rails_and(Aig *aig, Lit a, Lit b)
{
    Lit trivial = gate_trivial(gate_sorted(a, b));
    return trivial != LIT_NONE ? trivial : aig_and(aig, a, b);
}

bool rails_match_mux(const Netlist *net, Node node, Mux *mux)
{
    Gate top = netlist_fanins(net, node);
    if (!lit_sign(top.a & top.b) || net->kinds[lit_node(top.a)] != FRAIG_AIG ||
        net->kinds[lit_node(top.b)] != FRAIG_AIG)
        return false;
    /* Our readers put the select first. */
    Gate p = netlist_fanins(net, lit_node(top.a)), q = netlist_fanins(net, lit_node(top.b));
    *mux = (Mux){p.a, p.b, q.b};
    return p.a == lit_not(q.a);
}

static Rails copy_gate(const Netlist *net, Aig *aig, const RailMap *map, Node node)
{
    Gate fanins = netlist_fanins(net, node);
    Rails a = rails_of(map, fanins.a), b = rails_of(map, fanins.b);
    Lit one = rails_and(aig, a.one, b.one);
    if (rails_are_plain(a) && rails_are_plain(b))
        return (Rails){one, lit_not(one)};
    Lit zero = rails_or(aig, a.zero, b.zero);
    Mux mux;
    if (rails_match_mux(net, node, &mux) && !rails_are_plain(rails_of(map, mux.select)) &&
        mux.high != lit_not(mux.low))
        zero = rails_or(aig, zero,
                        rails_and(aig, rails_of(map, mux.high).one, rails_of(map, mux.low).one));
    return (Rails){one, zero};
}

RailMap rails_copy(Netlist *net, Arena *arena, Aig *aig, Lit *copy, const Lit *is_x)
{
    RailMap map = {copy, NULL};
    if (net->unknowns.size == 0) {
        image_copy_gates(net, arena, ORDER_ANY, aig, copy);
        return map;
    }
    map.zeros = ARENA_RAW(arena, Lit, net->size);
    for (Node node = 0; node < net->size; node++) {
        Lit is_known = is_x ? lit_not(is_x[node]) : LIT_TRUE;
        map.zeros[node] = rails_and(aig, lit_not(copy[node]), is_known);
        map.ones[node] = rails_and(aig, copy[node], is_known);
    }
    const U32Vec *nodes = netlist_order(net, arena, ORDER_ANY);
    for (uint32_t i = 0; i < nodes->size; i++) {
        Node node = nodes->at[i];
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        Rails rails = netlist_is_unknown(net, node) ? (Rails){LIT_FALSE, LIT_FALSE}
                                                    : copy_gate(net, aig, &map, node);
        map.ones[node] = rails.one;
        map.zeros[node] = rails.zero;
    }
    return map;
}
