#include "methods/algebra/levers.h"

#include "methods/algebra/equation.h"

enum {
    FIRST_WINDOW = 32,
    WINDOW_GROWTH = 4,
    LAST_WINDOW = 512,
    XOR_DISTANCE = 4 /* what lies under the bit's own XORs is mostly of its own column */
};

static Signature *overlay_at(const Overlay *overlay, Node node)
{
    return overlay->places[node] ? &overlay->values.at[overlay->places[node] - 1] : NULL;
}

static void overlay_add(Arena *arena, Overlay *overlay, Node node, Signature value)
{
    VEC_PUSH(arena, &overlay->nodes, node);
    VEC_PUSH(arena, &overlay->values, value);
    overlay->places[node] = overlay->nodes.size;
}

static void overlay_clear(Overlay *overlay)
{
    while (overlay->nodes.size > 0)
        overlay->places[VEC_POP(&overlay->nodes)] = 0;
    overlay->values.size = 0;
}

Levers levers_new(Arena *arena, const Aig *aig, const uint8_t *sides, Signatures *signatures,
                  Meter *meter)
{
    return (Levers){arena,
                    aig,
                    sides,
                    signatures,
                    meter,
                    {ARENA_NEW(arena, uint32_t, aig->size)},
                    {ARENA_NEW(arena, uint32_t, aig->size)}};
}

/* ---- Flipping ---- */

static Signature after_flip(const Levers *levers, Lit lit)
{
    const Signature *value = overlay_at(&levers->flipped, lit_node(lit));
    return signature_signed(value ? *value : levers->signatures->of[lit_node(lit)], lit_sign(lit));
}

/* The patterns in which the node has changed. */
static Signature change_of(const Levers *levers, Node node)
{
    return signature_xor(after_flip(levers, lit_of(node)), levers->signatures->of[node]);
}

static void start_flip(Levers *levers, Node lever)
{
    overlay_clear(&levers->flipped);
    overlay_add(levers->arena, &levers->flipped, lever,
                signature_signed(levers->signatures->of[lever], 1));
}

static inline void follow_flip(Levers *levers, Node node)
{
    Gate gate = levers->aig->gates[node];
    const uint32_t *places = levers->flipped.places;
    if (!(places[lit_node(gate.a)] | places[lit_node(gate.b)]))
        return;
    /* A half adder's carry is often a gate of its XOR too, and is flipped only as a carry. */
    Node lever = levers->flipped.nodes.at[0], inputs[2];
    if ((lit_node(gate.a) == lever || lit_node(gate.b) == lever) &&
        match_xor(levers->aig, node, inputs))
        return;
    Signature value = signature_and(after_flip(levers, gate.a), after_flip(levers, gate.b));
    if (!signature_is_zero(signature_xor(value, levers->signatures->of[node])))
        overlay_add(levers->arena, &levers->flipped, node, value);
    levers->meter->ticks += 4;
}

static void flip_up_to(Levers *levers, Node lever, Node last)
{
    start_flip(levers, lever);
    for (Node node = MAX(lever + 1, levers->aig->first_gate); node <= last; node++)
        follow_flip(levers, node);
    levers->meter->ticks += (last - lever) / 3;
}

/* ---- The window: the gates near a bit through which it can be flipped ---- */

static void see(Levers *levers, Node node, Signature patterns, uint32_t distance)
{
    Signature *known = overlay_at(&levers->seen, node);
    if (known) {
        *known = signature_mux(*known, *known, patterns);
    } else if (!signature_is_zero(patterns)) {
        overlay_add(levers->arena, &levers->seen, node, patterns);
        distance += signature_ones(patterns) < FAINT;
        queue_push(levers->arena, &levers->queue, (Ranked){distance, node});
    }
}

static void widen_window(Levers *levers, uint32_t size)
{
    const Aig *aig = levers->aig;
    while (levers->window.size < size && levers->queue.size > 0) {
        Ranked next = queue_pop(&levers->queue);
        VEC_PUSH(levers->arena, &levers->window, next.node);
        levers->meter->ticks += 40;
        if (!aig_is_gate(aig, next.node))
            continue;
        Signature patterns = *overlay_at(&levers->seen, next.node);
        Gate gate = aig->gates[next.node];
        Mux mux;
        bool is_own_xor = signature_is_constant(patterns) && aig_match_mux(aig, next.node, &mux) &&
                          mux.high == lit_not(mux.low);
        uint32_t distance = next.rank + (is_own_xor ? XOR_DISTANCE : 1);
        see(levers, lit_node(gate.a),
            signature_and(patterns, signature_of(levers->signatures, gate.b)), distance);
        see(levers, lit_node(gate.b),
            signature_and(patterns, signature_of(levers->signatures, gate.a)), distance);
    }
    levers->sorted.size = 0;
    for (uint32_t i = 0; i < levers->window.size; i++)
        if (aig_is_gate(aig, levers->window.at[i]))
            VEC_PUSH(levers->arena, &levers->sorted, levers->window.at[i]);
    sort_u32(levers->sorted.at, levers->sorted.size);
}

/* ---- The search ---- */

/* Whether the last flip carries through `bit` as in a sum: where the bit equals the one below it.
 * `unlike` is all of the bit's changes if exactly one of the two nodes is its bit's inverse, and
 * else none. A carry that a fast adder takes to the next column alone fails this. */
static bool carries_through(const Levers *levers, Node below, Node bit, Node above,
                            Signature *unlike)
{
    const Signature *of = levers->signatures->of;
    Signature carries = change_of(levers, bit),
              stops = signature_xor(carries, change_of(levers, above));
    *unlike = signature_and(carries, signature_xor(signature_xor(of[below], of[bit]), stops));
    return signature_is_zero(*unlike) || signature_is_zero(signature_xor(*unlike, carries));
}

/* A bit may look like the one below it, as a sign does, but so may the gates that it is made of. */
static bool may_be_below(const Levers *levers, Node node, Node bit)
{
    const Signature *of = levers->signatures->of;
    return (levers->sides[node] & levers->sides[bit]) &&
           !(overlay_at(&levers->seen, node) &&
             signature_is_constant(signature_xor(of[node], of[bit])));
}

/* The latest node of the list that the lever always flips. The window may have left out paths. */
static Node confirm(Levers *levers, Node bit, Node above, Node lever, Node first)
{
    const Node *next = levers->signatures->next_alike;
    Signature expected = change_of(levers, bit);
    Node last = 0, found = 0;
    for (Node node = first; node != 0; node = next[node])
        last = may_be_below(levers, node, bit) ? MAX(last, node) : last;
    if (last <= lever)
        return 0;
    flip_up_to(levers, lever, MAX(last, MAX(bit, above)));
    if (!signature_is_zero(signature_xor(expected, change_of(levers, bit))))
        return 0;
    for (Node node = first; node != 0; node = next[node])
        if (may_be_below(levers, node, bit) &&
            signature_is_zero(signature_signed(change_of(levers, node), 1)))
            found = MAX(found, node);
    Signature unlike;
    return found != 0 && (above == 0 || carries_through(levers, found, bit, above, &unlike)) ? found
                                                                                             : 0;
}

static Node try_lever(Levers *levers, Node bit, Node above, Node lever)
{
    U32Vec gates = levers->sorted;
    uint32_t first = lower_bound_u32(gates.at, gates.size, lever + 1);
    start_flip(levers, lever);
    for (uint32_t i = first; i < gates.size; i++)
        follow_flip(levers, gates.at[i]);
    levers->meter->ticks += 10 + (gates.size - first) / 2;
    Signature change = change_of(levers, bit);
    if (signature_is_constant(change))
        return 0;
    Lit below =
        signatures_find(levers->signatures, signature_xor(change, levers->signatures->of[lever]));
    return below == LIT_NONE || lit_node(below) == 0
               ? 0
               : confirm(levers, bit, above, lever, lit_node(below));
}

/* `above` is 0 if the bit above is not known. */
static Below search(Levers *levers, Node bit, Node above)
{
    overlay_clear(&levers->seen);
    levers->queue.size = levers->window.size = 0;
    see(levers, bit, signature_of(levers->signatures, LIT_TRUE), 0);
    for (uint32_t size = FIRST_WINDOW; size <= LAST_WINDOW && levers->queue.size > 0;
         size *= WINDOW_GROWTH) {
        widen_window(levers, size);
        bool is_last = size == LAST_WINDOW || levers->queue.size == 0;
        for (uint32_t i = 1; i < levers->window.size; i++) {
            Node lever = levers->window.at[i];
            uint32_t seen = signature_ones(*overlay_at(&levers->seen, lever));
            if ((seen < FAINT && !is_last) || seen == SIGNATURE_BITS)
                continue;
            Node below = try_lever(levers, bit, above, lever);
            if (below != 0)
                return (Below){below, lever, seen >= FAINT};
        }
    }
    return (Below){0};
}

Below levers_find_below(Levers *levers, Node bit)
{
    return search(levers, bit, 0);
}

uint32_t levers_find_above(Levers *levers, Node bit, Below below, U32Vec candidates)
{
    Node last = bit;
    for (uint32_t i = 0; i < candidates.size; i++)
        last = MAX(last, candidates.at[i]);
    flip_up_to(levers, below.lever, last);
    levers->meter->ticks += candidates.size;
    for (uint32_t i = 0; i < candidates.size; i++) {
        Signature change = change_of(levers, candidates.at[i]), unlike;
        if (signature_ones(change) >= FAINT / 2 &&
            signature_is_zero(signature_and(change, signature_signed(change_of(levers, bit), 1))) &&
            carries_through(levers, below.bit, bit, candidates.at[i], &unlike))
            return i;
    }
    return candidates.size;
}

bool levers_signs_differ(Levers *levers, Node bit, Below below, Node above)
{
    flip_up_to(levers, below.lever, MAX(bit, above));
    Signature unlike;
    if (!carries_through(levers, below.bit, bit, above, &unlike)) {
        Below better = search(levers, bit, above);
        below = better.bit == below.bit ? better : below;
        flip_up_to(levers, below.lever, MAX(bit, above));
        carries_through(levers, below.bit, bit, above, &unlike);
    }
    return 2 * signature_ones(unlike) > signature_ones(change_of(levers, bit));
}
