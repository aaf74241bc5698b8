/* Disjoint sets of the numbers below some count. Each goes by its smallest member. */
#ifndef UTIL_SETS_H
#define UTIL_SETS_H

#include "util/vec.h"

/* Each number is alone. */
static inline uint32_t *sets_new(Arena *arena, uint32_t count)
{
    uint32_t *sets = ARENA_RAW(arena, uint32_t, count);
    for (uint32_t member = 0; member < count; member++)
        sets[member] = member;
    return sets;
}

static inline uint32_t sets_first(uint32_t *sets, uint32_t member)
{
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

static inline void sets_join(uint32_t *sets, uint32_t a, uint32_t b)
{
    a = sets_first(sets, a);
    b = sets_first(sets, b);
    sets[MAX(a, b)] = MIN(a, b);
}

#endif
