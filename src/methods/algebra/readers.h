/* The gates that read each node of an AIG. */
#ifndef METHODS_ALGEBRA_READERS_H
#define METHODS_ALGEBRA_READERS_H

#include "aig/aig.h"

typedef struct {
    uint32_t *starts; /* by node, and one more */
    Node *gates;
} Readers;

Readers readers_new(Arena *arena, const Aig *aig);

static inline uint32_t readers_count(const Readers *readers, Node node)
{
    return readers->starts[node + 1] - readers->starts[node];
}

static inline const Node *readers_of(const Readers *readers, Node node)
{
    return readers->gates + readers->starts[node];
}

#endif
