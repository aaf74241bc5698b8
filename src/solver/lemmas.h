/* Short clauses that the circuit solver learnt, kept for later queries. Each holds for the circuit
 * whatever the query, and hangs on its latest node, to be loaded along with that gate. Proofs along
 * a carry chain or up an adder tree become easy once they can start from the one before. */
#ifndef SOLVER_LEMMAS_H
#define SOLVER_LEMMAS_H

#include "aig/node_map.h"

enum { LONGEST_LEMMA = 8 };

typedef struct {
    uint32_t older; /* on the same node; 0 for none */
    uint32_t size;
    Lit lits[]; /* the latest first */
} Lemma;

typedef struct {
    Arena *arena;
    const Lit *proxy; /* NULL if no gate is ever merged */
    NodeMap newest;   /* an offset into the pool, or 0 */
    U32Vec pool;
} Lemmas;

Lemmas lemmas_new(Arena *arena, const Lit *proxy, uint32_t nodes);
/* Adds clauses that are laid end to end, each as its size and then its literals. */
void lemmas_add(Lemmas *lemmas, const uint32_t *clauses, uint32_t words);

static inline const Lemma *lemmas_at(const Lemmas *lemmas, uint32_t offset)
{
    return offset ? (const Lemma *)&lemmas->pool.at[offset] : NULL;
}

#endif
