/* Which side of some pairs each node feeds. */
#ifndef METHODS_ALGEBRA_SIDES_H
#define METHODS_ALGEBRA_SIDES_H

#include "aig/aig.h"

typedef enum { LEFT = 1, RIGHT = 2, BOTH_SIDES = LEFT | RIGHT } Sides;

/* By node: LEFT in the cones of the pairs' `a`, and RIGHT in those of their `b`. The cones end at
 * the nodes that `stops` marks, unless it is NULL. */
uint8_t *sides_of(Arena *arena, const Aig *aig, const Pair *pairs, uint32_t count,
                  const bool *stops);

#endif
