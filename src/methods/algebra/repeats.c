#include "methods/algebra/repeats.h"

#include "aig/simplify.h"
#include "methods/algebra/signatures.h"
#include "methods/window.h"

enum { MOST_RIVALS = 8 };

void repeats_merge(Arena *arena, Equation *equation, uint8_t sides, const Turn *turn, Meter *meter)
{
    Arena *scratch = arena_child(arena);
    Aig *aig = &equation->aig;
    Signatures signatures = signatures_new(scratch, aig, NULL, turn->settings->seed);
    signatures_index(&signatures, scratch, NULL, 0);
    Window *window = window_new(scratch, aig, turn->kernel);
    Lit *proxy = proxy_new(scratch, aig->size);
    Node *earlier = ARENA_NEW(scratch, Node, aig->size),
         *latest = ARENA_NEW(scratch, Node, aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        aig->gates[node] =
            gate_sorted(lit_map(proxy, aig->gates[node].a), lit_map(proxy, aig->gates[node].b));
        uint8_t side = equation->sides[node];
        if (!(side & sides))
            continue;
        Node *list = &latest[lit_node(signatures_find(&signatures, signatures.of[node]))],
             rival = *list;
        for (int tries = 0; tries < MOST_RIVALS && rival != 0 && side != BOTH_SIDES;
             tries++, rival = earlier[rival]) {
            Pair pair = {lit_of(node), signatures_align(&signatures, rival, lit_of(node))};
            Answer answer = equation->sides[rival] & side
                                ? window_pair(window, pair, (WindowSize){.gates = 48, .leaves = 10})
                                : (Answer){0};
            meter->ticks += answer.steps * TICKS_FOR_A_STEP;
            if (answer.verdict == VERDICT_EQUAL) {
                proxy[node] = pair.b;
                break;
            }
        }
        if (proxy[node] == lit_of(node)) {
            earlier[node] = *list;
            *list = node;
        }
    }
    for (uint32_t i = 0; i < equation->width; i++)
        equation->bits[i] =
            (Pair){lit_map(proxy, equation->bits[i].a), lit_map(proxy, equation->bits[i].b)};
    meter->ticks += 30 * (uint64_t)aig->size;
    equation_rebuild(arena, equation, NULL);
    arena_free(scratch);
}
