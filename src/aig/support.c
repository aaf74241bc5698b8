#include "aig/support.h"

#include <string.h>

enum { UNKNOWN, TOO_WIDE, EMPTY };

Supports supports_new(Arena *arena, const Aig *aig, uint32_t most)
{
    assert(most <= WIDEST_SUPPORT);
    Supports supports = {arena, aig, most, ARENA_NEW(arena, uint32_t, aig->size)};
    for (int i = UNKNOWN; i <= EMPTY; i++)
        VEC_PUSH(arena, &supports.pool, 0);
    supports.set_of[0] = EMPTY;
    return supports;
}

static bool unite(const Supports *supports, uint32_t first, uint32_t second, Support *both)
{
    if (first == TOO_WIDE || second == TOO_WIDE)
        return false;
    const uint32_t *x = supports->pool.at + first + 1, *x_end = x + x[-1];
    const uint32_t *y = supports->pool.at + second + 1, *y_end = y + y[-1];
    uint32_t size = 0;
    for (; (x < x_end || y < y_end) && size < supports->most; size++) {
        Node p = x < x_end ? *x : UINT32_MAX, q = y < y_end ? *y : UINT32_MAX;
        both->inputs[size] = MIN(p, q);
        x += p <= q;
        y += q <= p;
    }
    both->size = size;
    return x == x_end && y == y_end;
}

static uint32_t store(Supports *supports, const Node *inputs, uint32_t size)
{
    U32Vec *pool = &supports->pool;
    VEC_RESERVE(supports->arena, pool, size + 1);
    uint32_t set = pool->size;
    pool->at[set] = size;
    memcpy(pool->at + set + 1, inputs, size * sizeof *inputs);
    pool->size += size + 1;
    return set;
}

/* Most gates have the same inputs as one of their fanins, and share its set. */
static uint32_t union_of(Supports *supports, uint32_t first, uint32_t second)
{
    Support both;
    if (first == second)
        return first;
    if (!unite(supports, first, second, &both))
        return TOO_WIDE;
    if (both.size == supports->pool.at[first])
        return first;
    return both.size == supports->pool.at[second] ? second
                                                  : store(supports, both.inputs, both.size);
}

static uint32_t find_set(Supports *supports, Node root)
{
    uint32_t *set_of = supports->set_of;
    U32Vec *stack = &supports->stack;
    if (set_of[root] == UNKNOWN)
        VEC_PUSH(supports->arena, stack, root);
    while (stack->size > 0) {
        Node node = VEC_LAST(stack);
        Node a = lit_node(supports->aig->gates[node].a), b = lit_node(supports->aig->gates[node].b);
        if (!aig_is_gate(supports->aig, node))
            set_of[VEC_POP(stack)] = store(supports, &node, 1);
        else if (set_of[a] == TOO_WIDE || set_of[b] == TOO_WIDE)
            set_of[VEC_POP(stack)] = TOO_WIDE;
        else if (set_of[a] == UNKNOWN || set_of[b] == UNKNOWN)
            VEC_PUSH(supports->arena, stack, set_of[b] == UNKNOWN ? b : a);
        else
            set_of[VEC_POP(stack)] = union_of(supports, set_of[a], set_of[b]);
    }
    return set_of[root];
}

bool supports_of_pair(Supports *supports, Pair pair, Support *support)
{
    uint32_t first = find_set(supports, lit_node(pair.b));
    return first != TOO_WIDE &&
           unite(supports, first, find_set(supports, lit_node(pair.a)), support);
}

bool support_covers(const Support *wider, const Support *support)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < wider->size && found < support->size; i++)
        found += wider->inputs[i] == support->inputs[found];
    return found == support->size;
}
