/* The part of an AIG that some pairs depend on. The cost follows the cone, not the AIG. */
#ifndef AIG_CONE_H
#define AIG_CONE_H

#include "aig/aig.h"
#include "aig/node_map.h"

typedef struct {
    Arena *arena;
    const Aig *aig;
    U32Vec inputs, gates, stack;
    double patterns;  /* two to the power of the inputs */
    NodeMap copy;     /* a literal, or LIT_NONE; 0 outside the cone */
    uint32_t *shapes; /* by node, once a cone has been extracted */
} Cone;

/* Each is the most that a cone may have; 0 for no limit. */
typedef struct {
    double work; /* its gates times its patterns */
    uint64_t gates;
    uint32_t inputs;
} ConeLimits;

Cone cone_new(Arena *arena, const Aig *aig);
/* Replaces the cone by that of the pairs. Gives up, and returns false, once it is over a limit. */
bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, ConeLimits most);

/* Each of these copies the collected cone into an AIG of its own, whose inputs are `inputs`. */

/* Copies the pairs too. The order of gates and inputs follows from the wiring, so cones that are
 * built alike give equal copies; `inputs` is rearranged to suit. */
Aig cone_extract(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Pair *copies);
/* Gives for each pair a literal, in ascending order, that is true where the pair differs. `inputs`
 * is sorted. */
Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences);

#endif
