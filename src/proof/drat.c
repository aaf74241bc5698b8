#include "proof/drat.h"

#include "solver/lemmas.h"

/* Longer clauses are as they were learnt, and have nothing to leave out. */
enum { LONGEST_UNTIDY = LONGEST_LEMMA };

/* Returns the new size, or UINT32_MAX for a clause that is always true. */
static uint32_t tidy(const Lit *lits, uint32_t size, Lit kept[LONGEST_UNTIDY])
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < size; i++) {
        uint32_t same = 0;
        while (same < count && lit_node(kept[same]) != lit_node(lits[i]))
            same++;
        if (lits[i] == LIT_TRUE || (same < count && kept[same] != lits[i]))
            return UINT32_MAX;
        if (lits[i] != LIT_FALSE && same == count)
            kept[count++] = lits[i];
    }
    return count;
}

void drat_clause(Sink *sink, ProofStep step, const Lit *lits, uint32_t size)
{
    Lit kept[LONGEST_UNTIDY];
    if (size <= LONGEST_UNTIDY) {
        size = tidy(lits, size, kept);
        lits = kept;
    }
    if (size == UINT32_MAX || (step == STEP_DELETE && size < 2))
        return;
    if (step == STEP_DELETE)
        sink_bytes(sink, "d ", 2);
    for (uint32_t i = 0; i < size; i++) {
        if (lit_sign(lits[i]))
            sink_char(sink, '-');
        sink_number(sink, lit_node(lits[i]) + 1, ' ');
    }
    sink_number(sink, 0, '\n');
}

void drat_delete_gate(Sink *sink, Node out, Gate gate)
{
    Lit lit = lit_of(out);
    drat_clause(sink, STEP_DELETE, (Lit[]){lit_not(lit), gate.a}, 2);
    drat_clause(sink, STEP_DELETE, (Lit[]){lit_not(lit), gate.b}, 2);
    drat_clause(sink, STEP_DELETE, (Lit[]){lit, lit_not(gate.a), lit_not(gate.b)}, 3);
}

void drat_equivalence(Sink *sink, ProofStep step, Lit a, Lit b)
{
    drat_clause(sink, step, (Lit[]){lit_not(a), b}, 2);
    drat_clause(sink, step, (Lit[]){a, lit_not(b)}, 2);
}
