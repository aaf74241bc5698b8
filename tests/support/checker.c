#include "support/checker.h"

#include "util/vec.h"

#include <stdlib.h>
#include <string.h>

/* Literals are twice the variable, plus one if negative, in ascending order. */
typedef struct {
    U32Vec lits;
    bool is_deleted;
} Clause;

typedef struct {
    Arena *arena;
    VEC(Clause) clauses;
    U32Vec *holders; /* by literal: the clauses that have it */
    bool *is_true;   /* by literal */
    U32Vec trail;
} Checker;

static Clause read_clause(Checker *checker, const char **at)
{
    Clause clause = {.is_deleted = **at == 'd'};
    char *end = NULL;
    for (long lit = strtol(*at + clause.is_deleted, &end, 10); lit != 0;
         lit = strtol(end, &end, 10))
        VEC_PUSH(checker->arena, &clause.lits, (uint32_t)(2 * labs(lit) + (lit < 0)));
    sort_u32(clause.lits.at, clause.lits.size);
    *at = end + strspn(end, "\n");
    return clause;
}

static void add(Checker *checker, Clause clause)
{
    for (uint32_t i = 0; i < clause.lits.size; i++)
        VEC_PUSH(checker->arena, &checker->holders[clause.lits.at[i]], checker->clauses.size);
    if (clause.lits.size == 1)
        VEC_PUSH(checker->arena, &checker->holders[0], checker->clauses.size);
    VEC_PUSH(checker->arena, &checker->clauses, clause);
}

static bool erase(Checker *checker, Clause clause)
{
    const U32Vec *holders = &checker->holders[clause.lits.size > 0 ? clause.lits.at[0] : 1];
    for (uint32_t i = 0; checker->clauses.at && i < holders->size; i++) {
        Clause *other = &checker->clauses.at[holders->at[i]];
        if (!other->is_deleted && other->lits.size == clause.lits.size &&
            memcmp(other->lits.at, clause.lits.at, clause.lits.size * sizeof(uint32_t)) == 0)
            return other->is_deleted = true;
    }
    return false;
}

static void assign(Checker *checker, uint32_t lit)
{
    checker->is_true[lit] = true;
    VEC_PUSH(checker->arena, &checker->trail, lit);
}

/* Assigns the clause's last open literal, if it has come to that. Returns whether it is false. */
static bool conflicts(Checker *checker, const Clause *clause)
{
    uint32_t open = 0, count = 0;
    for (uint32_t i = 0; i < clause->lits.size; i++) {
        if (!checker->is_true[clause->lits.at[i] ^ 1]) {
            open = clause->lits.at[i];
            count++;
        }
    }
    if (count == 1 && !clause->is_deleted && !checker->is_true[open])
        assign(checker, open);
    return count == 0 && !clause->is_deleted;
}

static bool follows(Checker *checker, Clause clause)
{
    while (checker->trail.size > 0)
        checker->is_true[VEC_POP(&checker->trail)] = false;
    assign(checker, 1); /* the units are listed under literal 0 */
    for (uint32_t i = 0; i < clause.lits.size; i++)
        assign(checker, clause.lits.at[i] ^ 1);
    for (uint32_t next = 0; next < checker->trail.size; next++) {
        const U32Vec *holders = &checker->holders[checker->trail.at[next] ^ 1];
        for (uint32_t i = 0; i < holders->size; i++)
            if (conflicts(checker, &checker->clauses.at[holders->at[i]]))
                return true;
    }
    return false;
}

ProofStatus check_proof(Arena *arena, const char *cnf, const char *proof)
{
    const char *at = strstr(cnf, "p cnf ") + strlen("p cnf ");
    size_t lits = 2 * strtoul(at, NULL, 10) + 2;
    Checker checker = {arena, .holders = ARENA_NEW(arena, U32Vec, lits),
                       .is_true = ARENA_NEW(arena, bool, lits)};
    for (at = strchr(at, '\n') + 1; *at;)
        add(&checker, read_clause(&checker, &at));
    for (at = proof; *at;) {
        Clause clause = read_clause(&checker, &at);
        if (clause.is_deleted ? !erase(&checker, clause) : !follows(&checker, clause))
            return clause.is_deleted ? PROOF_BAD_DELETION : PROOF_UNFOUNDED;
        if (clause.lits.size == 0)
            return PROOF_VALID;
        if (!clause.is_deleted)
            add(&checker, clause);
    }
    return PROOF_UNFINISHED;
}
