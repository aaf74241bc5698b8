#include "sweep/goals.h"

typedef struct {
    Arena *arena;
    const Aig *aig;
    Goals goals;
    uint32_t *met_by; /* by literal: the last target that it is a part of, plus one */
    LitVec stack;
} Splitter;

static void add_goal(Splitter *splitter, uint32_t target, Pair pair)
{
    Goals *goals = &splitter->goals;
    VEC_PUSH(splitter->arena, &goals->open, goals->pairs.size);
    VEC_PUSH(splitter->arena, &goals->pairs, pair);
    VEC_PUSH(splitter->arena, &goals->targets, target);
}

/* A literal that an earlier target has opened stays whole, so that the work is linear. */
static void split(Splitter *splitter, uint32_t target, Lit never_true)
{
    const Aig *aig = splitter->aig;
    if (!splitter->met_by)
        splitter->met_by = ARENA_NEW(splitter->arena, uint32_t, lit_of(aig->size));
    VEC_PUSH(splitter->arena, &splitter->stack, never_true);
    while (splitter->stack.size > 0) {
        Lit lit = VEC_POP(&splitter->stack);
        uint32_t met_by = splitter->met_by[lit];
        splitter->met_by[lit] = target + 1;
        Mux mux;
        if (met_by == target + 1)
            continue;
        if (aig_match_mux(aig, lit_node(lit), &mux) && mux.high == lit_not(mux.low)) {
            add_goal(splitter, target, (Pair){mux.select ^ lit_sign(lit), mux.low});
        } else if (met_by == 0 && lit_sign(lit) && aig_is_gate(aig, lit_node(lit))) {
            VEC_PUSH(splitter->arena, &splitter->stack, lit_not(aig->gates[lit_node(lit)].b));
            VEC_PUSH(splitter->arena, &splitter->stack, lit_not(aig->gates[lit_node(lit)].a));
        } else {
            add_goal(splitter, target, (Pair){lit, LIT_FALSE});
        }
    }
}

Goals goals_of(Arena *arena, const Aig *aig, const Pair *targets, uint32_t count)
{
    Splitter splitter = {arena, aig};
    for (uint32_t i = 0; i < count; i++) {
        Gate sides = gate_sorted(targets[i].a, targets[i].b);
        if (lit_node(sides.a) == 0 && aig_is_gate(aig, lit_node(sides.b)))
            split(&splitter, i, sides.b ^ lit_sign(sides.a));
        else
            add_goal(&splitter, i, targets[i]);
    }
    arena_free(splitter.met_by);
    arena_free(splitter.stack.at);
    return splitter.goals;
}
