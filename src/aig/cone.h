/* The part of an AIG that some pairs depend on. The cost follows the cone, not the AIG. */
#ifndef AIG_CONE_H
#define AIG_CONE_H

#include "aig/aig.h"
#include "aig/node_map.h"

typedef struct {
    Arena *arena;
    const Aig *aig;
    U32Vec inputs; /* ascending */
    U32Vec gates, stack;
    double patterns;  /* two to the power of the inputs */
    Lit *copy;        /* by node: 0 outside the cone */
    uint32_t *shapes; /* by node, once a cone has been extracted */
} Cone;

Cone cone_new(Arena *arena, const Aig *aig);
/* Replaces the cone by that of the pairs. Gives up once its gates times its patterns are more than
 * `most_work`. */
bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, double most_work);

/* Each of these copies the collected cone into an AIG of its own, whose inputs are `inputs`. */

/* Copies the pairs too. The order of gates and inputs follows from the wiring, so cones that are
 * built alike give equal copies; `inputs` is rearranged to suit. */
Aig cone_extract(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Pair *copies);
/* Gives for each pair a literal, in ascending order, that is true where the pair differs. */
Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences);

/* For sizing cones up, in little memory. */
typedef struct {
    Arena *arena;
    const Aig *aig;
    NodeMap is_counted;
    U32Vec counted;
} ConeGauge;

ConeGauge cone_gauge_new(Arena *arena, const Aig *aig);
/* Counts the gates of the pair's cone, and stops once they are more than the most. */
uint32_t cone_gauge_count(ConeGauge *gauge, Pair pair, uint64_t most);
/* The same for the inputs that the pairs have between them. */
uint32_t cone_gauge_inputs(ConeGauge *gauge, PairVec pairs, uint32_t most);

#endif
