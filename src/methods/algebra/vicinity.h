/* The nodes just below a gate, each with its truth table over one cut. What the tables show holds
 * in the whole AIG. */
#ifndef METHODS_ALGEBRA_VICINITY_H
#define METHODS_ALGEBRA_VICINITY_H

#include "aig/aig.h"

enum {
    VICINITY_LEAVES = 10,
    VICINITY_WORDS = 1 + (1 << VICINITY_LEAVES) / 64,
    VICINITY_NODES = 96
};

/* The first word has random patterns, which end most comparisons. The others have all patterns. */
typedef struct {
    uint64_t words[VICINITY_WORDS];
} Truth;

typedef struct {
    const Aig *aig;
    uint8_t *places;            /* by node: one more than its place, or 0 */
    Node nodes[VICINITY_NODES]; /* ascending up to the root, and then those that were added */
    Truth truths[VICINITY_NODES];
    uint32_t size;
} Vicinity;

/* For an AIG that may grow to `capacity` nodes. */
Vicinity *vicinity_new(Arena *arena, const Aig *aig, size_t capacity);
/* Moves to another gate, which becomes the last node. */
void vicinity_visit(Vicinity *vicinity, Node root);
/* Adds a node whose table the caller knows. Returns false if there is no room. */
bool vicinity_add(Vicinity *vicinity, Node node, const Truth *truth);

static inline bool vicinity_has(const Vicinity *vicinity, Lit lit)
{
    return vicinity->places[lit_node(lit)] != 0;
}

static inline uint64_t vicinity_word(const Vicinity *vicinity, Lit lit, uint32_t word)
{
    return vicinity->truths[vicinity->places[lit_node(lit)] - 1].words[word] ^
           -(uint64_t)lit_sign(lit);
}

#endif
