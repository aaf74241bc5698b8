#include "methods/algebra/likeness.h"

#include "methods/algebra/sides.h"

static Node *partners_of(const Likeness *likeness, Arena *arena)
{
    const Node *next = likeness->signatures.next_alike;
    Node *partners = ARENA_NEW(arena, Node, likeness->aig->size);
    bool *is_listed = ARENA_NEW(arena, bool, likeness->aig->size);
    for (Node first = 0; first < likeness->aig->size; first++) {
        if (next[first] == 0 || is_listed[first])
            continue;
        Node latest[BOTH_SIDES + 1] = {0};
        for (Node node = next[first]; node != 0; node = next[node]) {
            is_listed[node] = true;
            latest[likeness->sides[node]] = MAX(latest[likeness->sides[node]], node);
        }
        if (first == 0)
            continue;
        latest[likeness->sides[first]] = MAX(latest[likeness->sides[first]], first);
        for (Node node = first; node != 0; node = next[node])
            partners[node] = latest[likeness->sides[node] ^ BOTH_SIDES];
    }
    arena_free(is_listed);
    return partners;
}

Likeness *likeness_new(Arena *arena, const Aig *aig, PairVec targets, uint64_t seed)
{
    Likeness *likeness = ARENA_NEW(arena, Likeness, 1);
    *likeness = (Likeness){aig, signatures_new(arena, aig, NULL, seed),
                           sides_of(arena, aig, targets.at, targets.size, NULL)};
    signatures_index(&likeness->signatures, arena, likeness->sides, BOTH_SIDES);
    likeness->partners = partners_of(likeness, arena);
    for (uint32_t i = 0; i < targets.size; i++) {
        likeness->partners[lit_node(targets.at[i].a)] = lit_node(targets.at[i].b);
        likeness->partners[lit_node(targets.at[i].b)] = lit_node(targets.at[i].a);
    }
    return likeness;
}
