/* Cuts an equation's AIG into cells: small cones, of which only the root is read from outside. */
#ifndef METHODS_ALGEBRA_CELLS_H
#define METHODS_ALGEBRA_CELLS_H

#include "methods/algebra/equation.h"
#include "methods/algebra/polynomial.h"

typedef struct {
    Node leaves[MOST_LEAVES]; /* ascending */
    uint16_t truth;           /* bit m is the root's value when leaf i has bit i of m */
    uint8_t leaf_count;       /* 0 unless the node is a root */
} Cell;

/* By node. */
Cell *cells_of(Arena *arena, const Equation *equation);
/* The root's literal as a polynomial over those of the leaves, as `polynomial` uses them. */
Expansion cell_expansion(const Cell *cell, Node root, const Polynomial *polynomial);

#endif
