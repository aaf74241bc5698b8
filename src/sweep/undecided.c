#include "sweep/undecided.h"

#include "util/random.h"

#include <string.h>

enum { SKETCH_NODES = 40, MOST_COMPARED = 2048 };

/* Returns false if the node, or one with the same hash, is there already. */
static bool add_to_sketch(Doubt *doubt, Node node)
{
    uint64_t hash = mix64(node), *word = &doubt->sketch[hash / 64 % SKETCH_WORDS], before = *word;
    *word |= (uint64_t)1 << hash % 64;
    return *word != before;
}

static void draw_sketch(const Aig *aig, Doubt *doubt)
{
    Node queue[SKETCH_NODES + 1] = {doubt->node};
    for (uint32_t next = 0, size = 1; next < size && size < SKETCH_NODES; next++) {
        Node fanins[] = {lit_node(aig->gates[queue[next]].b), lit_node(aig->gates[queue[next]].a)};
        for (int i = 0; i < 2 && aig_is_gate(aig, queue[next]); i++)
            if (add_to_sketch(doubt, fanins[i]))
                queue[size++] = fanins[i];
    }
}

static int likeness(const Doubt *a, const Doubt *b)
{
    int shared = 0;
    for (int i = 0; i < SKETCH_WORDS; i++)
        shared += __builtin_popcountll(a->sketch[i] & b->sketch[i]);
    return shared;
}

Node doubts_add(Doubts *doubts, Node node)
{
    if (!doubts->latest)
        doubts->latest = ARENA_NEW(doubts->arena, uint32_t, doubts->aig->size);
    Node leader = doubts->leaders[node], rival = 0;
    Doubt doubt = {node, leader, .previous = doubts->latest[leader]};
    draw_sketch(doubts->aig, &doubt);
    int best = SKETCH_NODES / 2;
    for (uint32_t index = doubt.previous, count = 0; index > 0 && count < MOST_COMPARED; count++) {
        const Doubt *other = &doubts->list.at[index - 1];
        int shared = likeness(&doubt, other);
        if (shared > best && other->node < node && doubts->leaders[other->node] == leader) {
            best = shared;
            rival = other->node;
        }
        index = other->previous;
    }
    VEC_PUSH(doubts->arena, &doubts->list, doubt);
    doubts->latest[leader] = doubts->list.size;
    return rival;
}

void doubts_take_outdated(Doubts *doubts, U32Vec *nodes)
{
    for (uint32_t i = 0; i < doubts->list.size; i++) {
        Doubt *doubt = &doubts->list.at[i];
        if (doubt->node == 0 || doubts->leaders[doubt->node] == doubt->leader)
            continue;
        VEC_PUSH(doubts->arena, nodes, doubt->node);
        doubt->node = 0;
        memset(doubt->sketch, 0, sizeof doubt->sketch); /* like no other gate */
    }
}
