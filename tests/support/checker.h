/* A short, slow and strict checker of DRAT proofs, which shares nothing with their writer. */
#ifndef TESTS_CHECKER_H
#define TESTS_CHECKER_H

#include "util/arena.h"

typedef enum {
    PROOF_VALID,
    PROOF_UNFOUNDED,    /* a clause does not follow by unit propagation */
    PROOF_BAD_DELETION, /* of a clause that is not there */
    PROOF_UNFINISHED    /* it has no empty clause */
} ProofStatus;

ProofStatus check_proof(Arena *arena, const char *cnf, const char *proof);

#endif
