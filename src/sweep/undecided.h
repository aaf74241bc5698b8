/* Gates that a budget could not tell from their leader. Two such gates of one class are often easy
 * to compare with each other, when they are built on much the same gates. */
#ifndef SWEEP_UNDECIDED_H
#define SWEEP_UNDECIDED_H

#include "aig/aig.h"

enum { SKETCH_WORDS = 4 };

typedef struct {
    Node node, leader;
    uint32_t previous;             /* with the same leader: its index plus one, or 0 */
    uint64_t sketch[SKETCH_WORDS]; /* a hashed set of the nodes nearest below */
} OpenGate;

typedef struct {
    Arena *arena;
    const Aig *aig;
    const Node *leaders; /* as they are now */
    VEC(OpenGate) list;
    uint32_t *latest; /* by leader: its last open gate's index plus one; NULL until there is one */
} Undecided;

void undecided_add(Undecided *undecided, Node node);
/* The earlier undecided gate of this one's class that is most like it; 0 if none is much alike. */
Node undecided_rival(const Undecided *undecided, Node node);
/* Appends the gates that have had a new leader since they were noted, and drops them. */
void undecided_take_outdated(Undecided *undecided, U32Vec *nodes);

#endif
