/* The part of an AIG that some pairs depend on. The cost follows the cone, not the AIG. */
#ifndef AIG_CONE_H
#define AIG_CONE_H

#include "aig/aig.h"

typedef struct {
    Arena *arena;
    const Aig *aig;
    U32Vec inputs; /* ascending */
    U32Vec gates, stack;
    double patterns; /* two to the power of the inputs */
    Lit *copy;       /* by node: 0 outside the cone */
} Cone;

Cone cone_new(Arena *arena, const Aig *aig);
/* Replaces the cone by that of the pairs. Gives up once its gates times its patterns are more than
 * `most_work`. */
bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, double most_work);
/* Copies the cone into an AIG of its own, and gives for each of its pairs a literal, in ascending
 * order, that is true where the pair differs. */
Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences);

#endif
