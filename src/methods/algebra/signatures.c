#include "methods/algebra/signatures.h"

#include "util/random.h"

/* Long carries and top bits need inputs that are nearly all 1 or all 0. So in a skewed word, each
 * quarter of the patterns is more lopsided than the one before. */
static uint64_t mostly_zeros(Random *random)
{
    static const uint64_t THINNED[] = {~0ULL,       ~0ULL,       ~0ULL << 16,
                                       ~0ULL << 32, ~0ULL << 48, ~0ULL << 48};
    uint64_t word = ~0ULL;
    for (size_t i = 0; i < LENGTH(THINNED); i++)
        word &= random_next(random) | ~THINNED[i];
    return word;
}

static Signature gate_signature(const Signatures *signatures, Gate gate)
{
    return signature_and(signature_of(signatures, gate.a), signature_of(signatures, gate.b));
}

static Signature random_signature(Random *random)
{
    Signature signature;
    for (int i = 0; i < SIGNATURE_WORDS - 2; i++)
        signature.words[i] = random_next(random);
    signature.words[SIGNATURE_WORDS - 2] = mostly_zeros(random);
    signature.words[SIGNATURE_WORDS - 1] = ~mostly_zeros(random);
    return signature;
}

Signatures signatures_new(Arena *arena, const Aig *aig, const bool *is_free, uint64_t seed)
{
    Signatures signatures = {ARENA_RAW(arena, Signature, (size_t)aig->size + 1), aig->size};
    Random random = {seed};
    signatures.of[0] = (Signature){0};
    for (Node node = 1; node < aig->size; node++)
        signatures.of[node] = aig_is_gate(aig, node) && !(is_free && is_free[node])
                                  ? gate_signature(&signatures, aig->gates[node])
                                  : random_signature(&random);
    return signatures;
}

void signatures_learn(Signatures *signatures, const Aig *aig, const bool *const *patterns,
                      uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint64_t bit = 1ULL << signatures->learnt++ % 64;
        for (Node input = 1; input < aig->first_gate; input++) {
            uint64_t *word = &signatures->of[input].words[1];
            *word = patterns[i][input] ? *word | bit : *word & ~bit;
        }
    }
    for (Node node = aig->first_gate; node < signatures->nodes; node++)
        signatures->of[node] = gate_signature(signatures, aig->gates[node]);
}

static uint64_t hash_of(Signature signature)
{
    signature = signature_signed(signature, signature_phase(signature));
    uint64_t hash = 0;
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15U + signature.words[i];
    return mix64(hash);
}

static bool alike(const void *keys, uint32_t a, uint32_t b)
{
    const Signature *of = keys;
    return signature_is_constant(signature_xor(of[a], of[b]));
}

void signatures_index(Signatures *signatures, Arena *arena, const uint8_t *marks, uint8_t mask)
{
    uint32_t count = 0;
    for (Node node = 0; node < signatures->nodes; node++)
        count += !marks || (marks[node] & mask);
    table_free(&signatures->table);
    arena_free(signatures->next_alike);
    table_init(&signatures->table, arena, count);
    Node *next = signatures->next_alike = ARENA_NEW(arena, Node, signatures->nodes);
    for (Node node = 0; node < signatures->nodes; node++) {
        if (marks && !(marks[node] & mask) && node != 0)
            continue;
        Node first = table_intern(&signatures->table, hash_of(signatures->of[node]), node, alike,
                                  signatures->of);
        if (first != node) {
            next[node] = next[first];
            next[first] = node;
        }
    }
}

Lit signatures_find(Signatures *signatures, Signature wanted)
{
    Node spare = signatures->nodes;
    signatures->of[spare] = wanted;
    Node found = table_find(&signatures->table, hash_of(wanted), spare, alike, signatures->of);
    return found == spare ? LIT_NONE : signatures_align(signatures, found, lit_of(spare));
}
