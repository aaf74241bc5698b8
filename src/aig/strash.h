/* Structural hashing: finds the gate that already has the same two fanins. */
#ifndef AIG_STRASH_H
#define AIG_STRASH_H

#include "aig/lit.h"
#include "util/random.h"
#include "util/table.h"

typedef struct {
    const Gate *gates; /* by node, each sorted */
    /* Most gates are the first to have their later fanin, and are found here, next to where the
     * traversal already is. Only the others cost a cache miss in the table. */
    Node *first_user;
    Table table;
} Strash;

static inline void strash_init(Strash *strash, Arena *arena, const Gate *gates, uint32_t nodes,
                               uint32_t expected)
{
    strash->gates = gates;
    strash->first_user = ARENA_NEW(arena, Node, nodes);
    table_init(&strash->table, arena, expected);
}

static inline void strash_free(Strash *strash)
{
    arena_free(strash->first_user);
    table_free(&strash->table);
}

static inline bool strash_same(const void *keys, uint32_t x, uint32_t y)
{
    const Gate *gates = keys;
    return gate_equal(gates[x], gates[y]);
}

/* Returns the first node entered with this node's fanins, which may be the node itself. */
static inline Node strash_intern(Strash *strash, Node node)
{
    Gate gate = strash->gates[node];
    Node *first = &strash->first_user[lit_node(gate.b)];
    if (*first == 0)
        return *first = node;
    if (gate_equal(strash->gates[*first], gate))
        return *first;
    uint64_t hash = mix64((uint64_t)gate.a << 32 | gate.b);
    return table_intern(&strash->table, hash, node, strash_same, strash->gates);
}

#endif
