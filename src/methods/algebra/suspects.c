#include "methods/algebra/suspects.h"

#include "methods/algebra/equation.h"

enum {
    MOST_BETWEEN = 6,   /* gates, from a node down to the pairs that it follows from */
    EASY_HEIGHT = 4,    /* above merged gates, within which the sweep needs no help */
    FEW_SUSPECTS = 150, /* with more, and more than one in so many gates, the sides are alike */
    GATES_FOR_A_SUSPECT = 24
};

/* Whether the node is a small function of nodes that the other side has too. Then the sweep will
 * merge it once they are merged. */
static bool follows_from_partners(const Likeness *likeness, Node node)
{
    const Aig *aig = likeness->aig;
    const Signature *of = likeness->signatures.of;
    Node stack[MOST_BETWEEN + 2] = {lit_node(aig->gates[node].a), lit_node(aig->gates[node].b)};
    for (uint32_t size = 2, gates = 0; size > 0;) {
        Node next = stack[--size];
        if (!aig_is_gate(aig, next) || likeness->sides[next] == BOTH_SIDES ||
            (likeness->partners[next] != 0 &&
             !signature_is_constant(signature_xor(of[next], of[node]))))
            continue;
        if (gates++ == MOST_BETWEEN)
            return false;
        stack[size++] = lit_node(aig->gates[next].a);
        stack[size++] = lit_node(aig->gates[next].b);
    }
    return true;
}

/* Marks the gates of the open cones that the sweep has not merged, and will not merge with ease. */
static bool *mark_hard_gates(const Likeness *likeness, Arena *arena, const Lit *proxy, PairVec open)
{
    const Aig *aig = likeness->aig;
    bool *is_merged = ARENA_NEW(arena, bool, aig->size),
         *is_hard = ARENA_NEW(arena, bool, aig->size);
    uint8_t *heights = ARENA_NEW(arena, uint8_t, aig->size); /* above what is merged */
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        is_merged[node] = likeness->sides[node] == BOTH_SIDES ||
                          lit_node(proxy[node]) == lit_node(proxy[likeness->partners[node]]);
        if (!is_merged[node])
            heights[node] = (uint8_t)(MIN(MAX(heights[lit_node(gate.a)], heights[lit_node(gate.b)]),
                                          EASY_HEIGHT) +
                                      1);
    }
    const uint8_t *is_open = sides_of(arena, aig, open.at, open.size, is_merged);
    for (Node node = aig->first_gate; node < aig->size; node++)
        is_hard[node] = is_open[node] && heights[node] > EASY_HEIGHT;
    return is_hard;
}

static bool is_faint(const Likeness *likeness, Node node)
{
    uint32_t ones = signature_ones(likeness->signatures.of[node]);
    return MIN(ones, SIGNATURE_BITS - ones) < FAINT;
}

static uint32_t count_on_smaller_side(const Likeness *likeness, const bool *marks)
{
    uint32_t counts[BOTH_SIDES + 1] = {0};
    for (Node node = 0; node < likeness->aig->size; node++)
        counts[likeness->sides[node]] += marks[node];
    return MIN(counts[LEFT], counts[RIGHT]);
}

/* A gate that only an XOR reads looks like that sum's carry, and is but a part of it. */
static void unmark_halves_of_xors(const Aig *aig, Arena *arena, bool *marks)
{
    bool *is_read = ARENA_NEW(arena, bool, aig->size);
    for (Node node = aig->size, inputs[2]; node-- > aig->first_gate;) {
        bool is_marked = marks[node];
        marks[node] &= is_read[node];
        if (is_marked && !match_xor(aig, node, inputs))
            is_read[lit_node(aig->gates[node].a)] = is_read[lit_node(aig->gates[node].b)] = true;
    }
}

PairVec suspects_find(const Likeness *likeness, Arena *arena, const Lit *proxy, const Node *leaders,
                      PairVec open, uint64_t patience)
{
    const Aig *aig = likeness->aig;
    const Node *partners = likeness->partners;
    bool *is_hard = mark_hard_gates(likeness, arena, proxy, open);
    bool *is_listed = ARENA_NEW(arena, bool, aig->size);
    PairVec first = {0}, later = {0};
    Mux mux;
    for (uint32_t i = 0; i < open.size; i++) {
        Node a = lit_node(open.at[i].a), b = lit_node(open.at[i].b);
        if (!is_hard[a] && !is_hard[b])
            continue;
        bool follows = follows_from_partners(likeness, a) && follows_from_partners(likeness, b);
        if (!follows || !aig_match_mux(aig, b, &mux) || mux.high == lit_not(mux.low))
            VEC_PUSH(arena, follows ? &later : &first, likeness_pair(likeness, a, b));
        is_listed[b] = true;
    }
    uint64_t hard_gates = count_on_smaller_side(likeness, is_hard);
    unmark_halves_of_xors(aig, arena, is_hard);
    for (Node node = aig->size, inputs[2]; node-- > aig->first_gate;) {
        Node partner = partners[node], leader = leaders[lit_node(proxy[node])];
        if (!is_hard[node] || is_listed[node] || likeness->sides[node] != RIGHT || partner == 0 ||
            partners[partner] != node || leader == 0 || leaders[lit_node(proxy[partner])] != leader)
            continue;
        bool follows =
            follows_from_partners(likeness, node) || follows_from_partners(likeness, partner);
        if (!follows || match_xor(aig, node, inputs))
            VEC_PUSH(arena, follows || is_faint(likeness, node) ? &later : &first,
                     likeness_pair(likeness, partner, node));
    }
    /* With so many points in common, the sweep has the better chance. */
    if (first.size > FEW_SUSPECTS && first.size > hard_gates / GATES_FOR_A_SUSPECT &&
        patience < TICKS_FOR_A_BIT * (uint64_t)first.size)
        return (PairVec){0};
    for (uint32_t i = 0; i < later.size; i++)
        VEC_PUSH(arena, &first, later.at[i]);
    return first;
}
