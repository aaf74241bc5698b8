#include "sweep/undecided.h"

#include "util/random.h"

#include <string.h>

enum { SKETCH_NODES = 40, MOST_COMPARED = 2048 };

/* Returns false if the node, or one with the same hash, is there already. */
static bool add_to_sketch(OpenGate *open, Node node)
{
    uint64_t hash = mix64(node), *word = &open->sketch[hash / 64 % SKETCH_WORDS], before = *word;
    *word |= (uint64_t)1 << hash % 64;
    return *word != before;
}

static void draw_sketch(const Aig *aig, OpenGate *open)
{
    Node queue[SKETCH_NODES + 1] = {open->node};
    for (uint32_t next = 0, size = 1; next < size && size < SKETCH_NODES; next++) {
        Node fanins[] = {lit_node(aig->gates[queue[next]].b), lit_node(aig->gates[queue[next]].a)};
        for (int i = 0; i < 2 && aig_is_gate(aig, queue[next]); i++)
            if (add_to_sketch(open, fanins[i]))
                queue[size++] = fanins[i];
    }
}

static int likeness(const OpenGate *a, const OpenGate *b)
{
    int shared = 0;
    for (int i = 0; i < SKETCH_WORDS; i++)
        shared += __builtin_popcountll(a->sketch[i] & b->sketch[i]);
    return shared;
}

Node undecided_rival(const Undecided *undecided, Node node)
{
    Node leader = undecided->leaders[node], rival = 0;
    uint32_t index = undecided->latest ? undecided->latest[leader] : 0;
    if (index == 0)
        return 0;
    OpenGate open = {node};
    draw_sketch(undecided->aig, &open);
    int best = SKETCH_NODES / 2;
    for (uint32_t count = 0; index > 0 && count < MOST_COMPARED; count++) {
        const OpenGate *other = &undecided->list.at[index - 1];
        int shared = likeness(&open, other);
        if (shared > best && other->node < node && undecided->leaders[other->node] == leader) {
            best = shared;
            rival = other->node;
        }
        index = other->previous;
    }
    return rival;
}

void undecided_add(Undecided *undecided, Node node)
{
    if (!undecided->latest)
        undecided->latest = ARENA_NEW(undecided->arena, uint32_t, undecided->aig->size);
    Node leader = undecided->leaders[node];
    OpenGate open = {node, leader, .previous = undecided->latest[leader]};
    draw_sketch(undecided->aig, &open);
    VEC_PUSH(undecided->arena, &undecided->list, open);
    undecided->latest[leader] = undecided->list.size;
}

void undecided_take_outdated(Undecided *undecided, U32Vec *nodes)
{
    for (uint32_t i = 0; i < undecided->list.size; i++) {
        OpenGate *open = &undecided->list.at[i];
        if (open->node == 0 || undecided->leaders[open->node] == open->leader)
            continue;
        VEC_PUSH(undecided->arena, nodes, open->node);
        open->node = 0;
        memset(open->sketch, 0, sizeof open->sketch); /* like no other gate */
    }
}
