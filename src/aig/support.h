/* The inputs that gates depend on, as long as they are few. Each gate is worked out once, when it
 * is first needed. */
#ifndef AIG_SUPPORT_H
#define AIG_SUPPORT_H

#include "aig/aig.h"

enum { WIDEST_SUPPORT = 64 };

typedef struct {
    Node inputs[WIDEST_SUPPORT]; /* ascending */
    uint32_t size;
} Support;

typedef struct {
    Arena *arena;
    const Aig *aig;
    uint32_t most;    /* inputs */
    uint32_t *set_of; /* by node: an offset into the pool; 0 until it is known */
    U32Vec pool;      /* sets, each as its size and then its inputs */
    U32Vec stack;
} Supports;

Supports supports_new(Arena *arena, const Aig *aig, uint32_t most);
/* False if the pair has more inputs than the most. */
bool supports_of_pair(Supports *supports, Pair pair, Support *support);
bool support_covers(const Support *wider, const Support *support);

#endif
