/* The designs of a comparison in one AIG, on shared inputs: source i is input node i + 1. */
#ifndef CHECK_JOINT_H
#define CHECK_JOINT_H

#include "check/comparison.h"
#include "check/rails.h"

typedef struct {
    const Comparison *comparison;
    Aig aig; /* has room for each root's target */
    Node second_side;
    RailMap maps[2];
} Joint;

/* The AIG has room for `spare` gates more. */
Joint joint_new(const Comparison *comparison, size_t spare, Arena *arena);
/* True where all of the first design's constraints among the roots hold. */
Lit joint_constraints(Joint *joint);
/* Two literals that differ exactly where `assumed` holds and the root fails: it is known in the
 * first design, and the second gives another value or an x. A miter's root fails unless it is 0. */
Pair joint_target(Joint *joint, const Root *root, Lit assumed);
/* True where the first design's root is x and has an effect. */
Lit joint_freedom(Joint *joint, const Root *root);

#endif
