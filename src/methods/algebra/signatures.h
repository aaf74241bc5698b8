/* What each node of an AIG gives under a few patterns, and the way back from such values to the
 * nodes. Signatures only ever propose. */
#ifndef METHODS_ALGEBRA_SIGNATURES_H
#define METHODS_ALGEBRA_SIGNATURES_H

#include "aig/aig.h"
#include "util/table.h"

enum {
    SIGNATURE_WORDS = 4,
    SIGNATURE_BITS = 64 * SIGNATURE_WORDS,
    FAINT = SIGNATURE_BITS / 16 /* what shows in fewer patterns is easily mistaken */
};

typedef struct {
    uint64_t words[SIGNATURE_WORDS];
} Signature;

typedef struct {
    Signature *of; /* by node, and a spare one that holds the key of a search */
    uint32_t nodes, learnt;
    Table table;
    Node *next_alike; /* by node: another with the same or the inverse signature; 0 ends the list */
} Signatures;

/* The gates that `is_free` marks, unless it is NULL, get random values as the inputs do. */
Signatures signatures_new(Arena *arena, const Aig *aig, const bool *is_free, uint64_t seed);
/* Takes patterns, each a value for every input node, in place of random ones. Outdates the index.
 */
void signatures_learn(Signatures *signatures, const Aig *aig, const bool *const *patterns,
                      uint32_t count);
/* Lets signatures_find() find the constant, and the nodes whose marks meet the mask. */
void signatures_index(Signatures *signatures, Arena *arena, const uint8_t *marks, uint8_t mask);
/* The earliest literal with this signature, or LIT_NONE. Its node starts a list in `next_alike`. */
Lit signatures_find(Signatures *signatures, Signature wanted);

static inline Signature signature_xor(Signature a, Signature b)
{
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        a.words[i] ^= b.words[i];
    return a;
}

static inline Signature signature_and(Signature a, Signature b)
{
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        a.words[i] &= b.words[i];
    return a;
}

static inline Signature signature_signed(Signature a, uint32_t sign)
{
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        a.words[i] ^= -(uint64_t)sign;
    return a;
}

static inline Signature signature_mux(Signature select, Signature high, Signature low)
{
    return signature_xor(low, signature_and(select, signature_xor(high, low)));
}

static inline uint32_t signature_ones(Signature signature)
{
    uint32_t count = 0;
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        count += (uint32_t)__builtin_popcountll(signature.words[i]);
    return count;
}

/* The value under the first pattern. */
static inline uint32_t signature_phase(Signature a)
{
    return a.words[0] & 1;
}

static inline bool signature_is_zero(Signature a)
{
    uint64_t any = 0;
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        any |= a.words[i];
    return any == 0;
}

static inline bool signature_is_constant(Signature a)
{
    return signature_is_zero(signature_signed(a, signature_phase(a)));
}

static inline Signature signature_of(const Signatures *signatures, Lit lit)
{
    return signature_signed(signatures->of[lit_node(lit)], lit_sign(lit));
}

/* The literal of `node` that looks like `model`, given that one of the two does. */
static inline Lit signatures_align(const Signatures *signatures, Node node, Lit model)
{
    return lit_of(node) | (signature_phase(signatures->of[node]) ^
                           signature_phase(signature_of(signatures, model)));
}

#endif
