/* The top of some cones as an AIG of its own, with free inputs where they were cut off. What holds
 * in the part holds in the whole, and values that are rare in the whole are not rare in it. */
#ifndef METHODS_ALGEBRA_PART_H
#define METHODS_ALGEBRA_PART_H

#include "methods/algebra/meter.h"
#include "methods/method.h"

typedef struct {
    Aig aig;
    Lit *inward;  /* by node of the whole that the part has: its literal in the part */
    Lit *outward; /* and back */
} Part;

/* Cuts at each node whose depth is `depth` or more, and leaves room for `spare` gates. */
Part part_above(Arena *arena, const Aig *whole, LitVec roots, const uint8_t *depths, uint32_t depth,
                size_t spare);
/* Has the sweep decide pairs of an AIG, which it rewires, with up to half of what the meter has
 * left. */
InnerCheck part_decide(Arena *arena, Aig *aig, PairVec pairs, Turn *turn, Meter *meter);

#endif
