#include "aig/simplify.h"

#include "aig/strash.h"

Lit *proxy_new(Arena *arena, uint32_t nodes)
{
    Lit *proxy = ARENA_RAW(arena, Lit, nodes);
    for (Node node = 0; node < nodes; node++)
        proxy[node] = lit_of(node);
    return proxy;
}

Lit *aig_simplify(Aig *aig, Arena *arena, Rules rules)
{
    Lit *proxy = proxy_new(arena, aig->size);
    Strash strash;
    strash_init(&strash, arena, aig->gates, aig->size, rules & RULE_TWINS ? aig->size / 4 : 0);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate *gate = &aig->gates[node];
        *gate = gate_sorted(lit_map(proxy, gate->a), lit_map(proxy, gate->b));
        Lit trivial = rules & RULE_TRIVIAL ? gate_trivial(*gate) : LIT_NONE;
        if (trivial != LIT_NONE)
            proxy[node] = trivial;
        else if (rules & RULE_TWINS)
            proxy[node] = lit_of(strash_intern(&strash, node));
    }
    strash_free(&strash);
    return proxy;
}
