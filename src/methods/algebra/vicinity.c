#include "methods/algebra/vicinity.h"

#include "methods/algebra/luts.h"
#include "util/random.h"

enum { MOST_GATES = 60 };

/* A cut that grows downwards. Its leaves are in the order in which they were met. */
typedef struct {
    Node leaves[VICINITY_LEAVES];
    uint32_t size;
} Frontier;

Vicinity *vicinity_new(Arena *arena, const Aig *aig, size_t capacity)
{
    Vicinity *vicinity = ARENA_NEW(arena, Vicinity, 1);
    vicinity->aig = aig;
    vicinity->places = ARENA_NEW(arena, uint8_t, capacity);
    return vicinity;
}

static Truth *append(Vicinity *vicinity, Node node)
{
    vicinity->nodes[vicinity->size++] = node;
    vicinity->places[node] = (uint8_t)vicinity->size;
    return &vicinity->truths[vicinity->size - 1];
}

static void meet(Vicinity *vicinity, Frontier *frontier, Lit lit)
{
    if (vicinity_has(vicinity, lit))
        return;
    append(vicinity, lit_node(lit));
    frontier->leaves[frontier->size++] = lit_node(lit);
}

/* Passes through the first of the leaves that add the fewest others. */
static bool grow(Vicinity *vicinity, Frontier *frontier)
{
    const Aig *aig = vicinity->aig;
    uint32_t best = 0, least = VICINITY_LEAVES + 1;
    for (uint32_t i = 0; i < frontier->size; i++) {
        Gate gate = aig->gates[frontier->leaves[i]];
        uint32_t size = frontier->size + 1 - vicinity_has(vicinity, gate.a) -
                        (uint32_t)vicinity_has(vicinity, gate.b);
        if (aig_is_gate(aig, frontier->leaves[i]) && size < least) {
            least = size;
            best = i;
        }
    }
    if (least > VICINITY_LEAVES)
        return false;
    Gate gate = aig->gates[frontier->leaves[best]];
    for (frontier->size--; best < frontier->size; best++)
        frontier->leaves[best] = frontier->leaves[best + 1];
    meet(vicinity, frontier, gate.a);
    meet(vicinity, frontier, gate.b);
    return true;
}

static Truth leaf_truth(uint32_t leaf)
{
    Truth truth = {{mix64(leaf + 1)}};
    for (uint32_t k = 0; k + 1 < VICINITY_WORDS; k++)
        truth.words[k + 1] =
            leaf < LUT_INPUTS ? lut_input_truth(leaf) : -(uint64_t)(k >> (leaf - LUT_INPUTS) & 1);
    return truth;
}

void vicinity_visit(Vicinity *vicinity, Node root)
{
    while (vicinity->size > 0)
        vicinity->places[vicinity->nodes[--vicinity->size]] = 0;
    Frontier frontier = {.size = 0};
    meet(vicinity, &frontier, lit_of(root));
    while (vicinity->size - frontier.size < MOST_GATES && grow(vicinity, &frontier))
        continue;
    sort_u32(vicinity->nodes, vicinity->size);
    for (uint32_t i = 0; i < vicinity->size; i++)
        vicinity->places[vicinity->nodes[i]] = (uint8_t)(i + 1);
    bool is_leaf[VICINITY_NODES] = {0};
    for (uint32_t i = 0; i < frontier.size; i++) {
        uint32_t place = vicinity->places[frontier.leaves[i]] - 1U;
        is_leaf[place] = true;
        vicinity->truths[place] = leaf_truth(i);
    }
    for (uint32_t i = 0; i < vicinity->size; i++) {
        if (is_leaf[i])
            continue;
        Gate gate = vicinity->aig->gates[vicinity->nodes[i]];
        Truth truth;
        for (uint32_t k = 0; k < VICINITY_WORDS; k++)
            truth.words[k] =
                vicinity_word(vicinity, gate.a, k) & vicinity_word(vicinity, gate.b, k);
        vicinity->truths[i] = truth;
    }
}

bool vicinity_add(Vicinity *vicinity, Node node, const Truth *truth)
{
    if (vicinity->size == VICINITY_NODES)
        return false;
    *append(vicinity, node) = *truth;
    return true;
}
