/* Turns the solvers' counter-examples into runs of the machine, and splits the classes by those. A
 * state that the hypothesis leads to satisfies all that can be proven, and so do those after it:
 * so the runs go on for as long as they pay. */
#ifndef INDUCTION_REFUTE_H
#define INDUCTION_REFUTE_H

#include "induction/candidates.h"
#include "induction/frames.h"
#include "sim/cubes.h"

enum { MOST_CUBES = ROW_BITS };

/* How the claims are assumed, in the frames before the last. */
typedef enum {
    /* Each node has the value of its leader, whatever its fanins say. Any state will then do for a
     * counter-example, which is several times as quick. For latches alone it loses nothing. */
    BY_PROXY,
    /* Its fanins must say so too. This finds the largest set of claims that induction can prove. */
    IN_FULL
} Hypothesis;

/* An assumption that the counter-example of this number breaks. */
typedef struct {
    uint32_t cube;
    Assumption assumption;
} Breach;

typedef struct {
    Candidates *candidates;
    Hypothesis hypothesis;
    /* States in which whatever can be proven holds. They fill in what a cube leaves open. */
    Rows background;
    Cubes cubes;          /* over the inputs of the frames */
    VEC(Breach) breaches; /* of the last cubes, earliest assumption first */
} Refuter;

/* The runner must be in reachable states. */
Refuter refuter_new(Candidates *candidates, Hypothesis hypothesis);
void refuter_add(Refuter *refuter, LitVec cube);
/* Runs the cubes, which are about this frame, and drops them. `claims` are the nodes whose claims
 * do not follow from earlier ones. */
void refuter_run(Refuter *refuter, const Frames *frames, uint32_t frame, const U32Vec *claims);

#endif
