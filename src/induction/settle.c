#include "induction/settle.h"

/* Copies the cones of the pairs, and gives for each input of the copy the original. */
static Aig copy_cones(Dispute dispute, Arena *arena, Pair *pairs, U32Vec *inputs)
{
    const Aig *aig = dispute.aig;
    const bool *marks = aig_cones_of(aig, arena, dispute.pairs, dispute.count);
    Lit *copy = ARENA_RAW(arena, Lit, aig->size);
    uint32_t gates = 0;
    copy[0] = LIT_FALSE;
    for (Node node = 1; node < aig->size; node++) {
        if (aig_is_gate(aig, node)) {
            gates += marks[node];
        } else if (marks[node]) {
            VEC_PUSH(arena, inputs, node);
            copy[node] = lit_of(inputs->size);
        }
    }
    Aig cones = aig_new(arena, inputs->size, gates);
    for (Node node = aig->first_gate; node < aig->size; node++)
        if (marks[node])
            copy[node] = aig_and(&cones, lit_map(copy, aig->gates[node].a),
                                 lit_map(copy, aig->gates[node].b));
    for (uint32_t i = 0; i < dispute.count; i++)
        pairs[i] = (Pair){lit_map(copy, dispute.pairs[i].a), lit_map(copy, dispute.pairs[i].b)};
    return cones;
}

static void add_pattern(Cubes *cubes, Arena *arena, const U32Vec *inputs, const bool *pattern)
{
    VEC_PUSH(arena, &cubes->list, (Cube){cubes->lits.size, inputs->size});
    for (uint32_t i = 0; i < inputs->size; i++)
        VEC_PUSH(arena, &cubes->lits, lit_of(inputs->at[i]) | !pattern[i + 1]);
}

Settlement settle(Engine engine, Dispute dispute)
{
    Settlement settlement = {ARENA_NEW(engine.arena, Verdict, dispute.count)};
    if (dispute.count == 0)
        return settlement;
    Arena *arena = arena_child(engine.arena);
    Pair *pairs = ARENA_RAW(arena, Pair, dispute.count);
    U32Vec inputs = {0};
    Aig cones = copy_cones(dispute, arena, pairs, &inputs);
    Check check = {&cones,
                   .targets = pairs,
                   .count = dispute.count,
                   .decides_all = dispute.decides_all,
                   .effort = dispute.effort,
                   .most_steps = dispute.most_steps};
    Tally tally;
    const bool **patterns =
        engine_decide((Engine){arena, engine.watch, engine.settings, &tally}, &check);
    tally.undecided = 0;
    tally_add(engine.tally, &tally);

    VEC(const bool *) seen = {0};
    for (uint32_t i = 0; i < dispute.count; i++) {
        if (!patterns[i]) {
            settlement.verdicts[i] = pairs[i].a == pairs[i].b ? VERDICT_EQUAL : VERDICT_UNKNOWN;
            continue;
        }
        settlement.verdicts[i] = VERDICT_DIFFERENT;
        uint32_t at = seen.size;
        while (at > 0 && seen.at[at - 1] != patterns[i])
            at--;
        if (at == 0) {
            VEC_PUSH(arena, &seen, patterns[i]);
            add_pattern(&settlement.cubes, engine.arena, &inputs, patterns[i]);
        }
    }
    settlement.steps = check.steps;
    arena_free(arena);
    return settlement;
}
