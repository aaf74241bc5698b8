/* Merging by structure alone. */
#ifndef AIG_SIMPLIFY_H
#define AIG_SIMPLIFY_H

#include "aig/aig.h"

typedef enum {
    RULE_TRIVIAL = 1, /* a constant, repeated or contradictory fanin */
    RULE_TWINS = 2,   /* the same fanins as an earlier gate */
    RULE_BOTH = RULE_TRIVIAL | RULE_TWINS
} Rules;

/* A proxy maps each node to the earlier literal that replaces it, or to itself. */
Lit *proxy_new(Arena *arena, uint32_t nodes);
/* Visits the gates in order, rewiring each through a new proxy, and returns that proxy. */
Lit *aig_simplify(Aig *aig, Arena *arena, Rules rules);

/* Follows a proxy in which a replacement may have been replaced in turn. */
static inline Lit proxy_resolve(const Lit *proxy, Lit lit)
{
    for (Lit next; (next = lit_map(proxy, lit)) != lit;)
        lit = next;
    return lit;
}

#endif
