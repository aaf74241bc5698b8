#include "solver/lemmas.h"

#include "aig/simplify.h"

#include <string.h>

enum { MOST_WORDS = 1 << 23, HEADER_WORDS = sizeof(Lemma) / sizeof(uint32_t) };

Lemmas lemmas_new(Arena *arena, const Lit *proxy, uint32_t nodes)
{
    Lemmas lemmas = {arena, proxy, .newest = node_map_new(arena, nodes)};
    VEC_PUSH(arena, &lemmas.pool, 0);
    return lemmas;
}

/* Rewrites the clause by the merges so far and sorts it. Returns 0 if that makes it trivial. */
static uint32_t normalize(const Lemmas *lemmas, const Lit *lits, uint32_t size, Lit *sorted)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < size; i++) {
        Lit lit = lemmas->proxy ? proxy_resolve(lemmas->proxy, lits[i]) : lits[i];
        uint32_t at = 0;
        while (at < count && lit_node(sorted[at]) > lit_node(lit))
            at++;
        if (lit == LIT_TRUE || (at < count && sorted[at] == lit_not(lit)))
            return 0;
        if (lit == LIT_FALSE || (at < count && sorted[at] == lit))
            continue;
        for (uint32_t j = count++; j > at; j--)
            sorted[j] = sorted[j - 1];
        sorted[at] = lit;
    }
    return count;
}

void lemmas_add(Lemmas *lemmas, const uint32_t *clauses, uint32_t words)
{
    U32Vec *pool = &lemmas->pool;
    if (pool->size > MOST_WORDS) {
        node_map_clear(&lemmas->newest);
        pool->size = 1;
    }
    for (uint32_t at = 0; at < words; at += 1 + clauses[at]) {
        VEC_RESERVE(lemmas->arena, pool, HEADER_WORDS + clauses[at]);
        Lemma *lemma = (Lemma *)&pool->at[pool->size];
        lemma->size = normalize(lemmas, &clauses[at + 1], clauses[at], lemma->lits);
        if (lemma->size == 0)
            continue;
        lemma->older = node_map_get(&lemmas->newest, lit_node(lemma->lits[0]));
        node_map_set(&lemmas->newest, lit_node(lemma->lits[0]), pool->size);
        pool->size += HEADER_WORDS + lemma->size;
    }
}
