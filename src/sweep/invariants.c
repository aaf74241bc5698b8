#include "sweep/invariants.h"

static uint64_t *simulate_fixed_patterns(const Prover *prover)
{
    uint64_t *words = ARENA_RAW(prover->arena, uint64_t, prover->aig->size);
    for (Node input = 1; input < prover->aig->first_gate; input++)
        words[input] = mix64(input);
    aig_simulate(prover->aig, words);
    return words;
}

void invariants_init(Prover *prover)
{
    if (prover->settings->is_strict)
        prover->first_words = simulate_fixed_patterns(prover);
}

void invariants_assert(const Prover *prover)
{
    if (!prover->settings->is_strict)
        return;
    const Aig *aig = prover->aig;
    const Node *leader = prover->classes.leader;
    uint64_t *words = simulate_fixed_patterns(prover);
    uint32_t followers = 0;
    for (Node node = 0; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        Lit proxy = prover->proxy[node];
        assert(!aig_is_gate(aig, node) || (gate.a <= gate.b && lit_node(gate.b) < node));
        assert(words[node] == prover->first_words[node]);
        assert(proxy == lit_of(node) || (lit_node(proxy) < node && leader[node] == NO_CLASS));
        assert(lit_word(words, proxy) == words[node]);
        assert(leader[node] == NO_CLASS ||
               (leader[node] <= node && leader[leader[node]] == leader[node]));
        followers += classes_is_follower(&prover->classes, node);
    }
    assert(followers == prover->classes.pairs);
    arena_free(words);
}

void invariants_assert_refutes(const Prover *prover, Pair pair, LitVec cube)
{
    if (!prover->settings->is_strict)
        return;
    uint64_t *words = ARENA_RAW(prover->arena, uint64_t, prover->aig->size);
    for (Node input = 1; input < prover->aig->first_gate; input++)
        words[input] = mix64(input) << 2 | 1;
    for (uint32_t i = 0; i < cube.size; i++)
        words[lit_node(cube.at[i])] = lit_sign(cube.at[i]) ? 0 : UINT64_MAX;
    aig_simulate(prover->aig, words);
    assert(lit_word(words, pair.a) == ~lit_word(words, pair.b));
    arena_free(words);
}
