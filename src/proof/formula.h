/* A miter as plain gates, and as the CNF that says that some output of it is 1. */
#ifndef PROOF_FORMULA_H
#define PROOF_FORMULA_H

#include "aig/aig.h"

/* Node n is variable n + 1, because DIMACS has no variable 0. */
typedef struct {
    Aig aig; /* no gate has a constant fanin, or one node for both */
    Node second_side;
    LitVec failures; /* by root: true where it differs */
} Formula;

#endif
