#include "solver/links.h"

#include <string.h>

enum { CHUNK = 2048, LARGEST_IN_A_CHUNK = CHUNK / 8 };

void links_reset(LinkPool *pool, Arena *parent)
{
    arena_free(pool->arena);
    *pool = (LinkPool){0};
    pool->arena = arena_child(parent);
}

static void give_back(LinkPool *pool, void *room, uint32_t capacity)
{
    Spare **first = &pool->spares[__builtin_ctz(capacity)], *spare = room;
    spare->next = *first;
    *first = spare;
}

void links_add_chunk(LinkPool *pool)
{
    for (uint32_t part; pool->left > 0; pool->left -= part, pool->next += part) {
        part = pool->left & -pool->left;
        give_back(pool, pool->next, part);
    }
    pool->next = ARENA_RAW(pool->arena, Link, CHUNK);
    pool->left = CHUNK;
}

static void *take(LinkPool *pool, uint32_t capacity)
{
    Spare **first = &pool->spares[__builtin_ctz(capacity)], *spare = *first;
    if (spare) {
        *first = spare->next;
        return spare;
    }
    if (capacity > LARGEST_IN_A_CHUNK)
        return ARENA_RAW(pool->arena, Link, capacity);
    if (pool->left < capacity)
        links_add_chunk(pool);
    pool->left -= capacity;
    pool->next += capacity;
    return pool->next - capacity;
}

void links_grow(LinkPool *pool, LinkList *list)
{
    if (list->capacity > UINT32_MAX / 2)
        trap_spring(pool->arena->trap, FRAIG_NO_MEMORY);
    Link *links = memcpy(take(pool, 2 * list->capacity), list->at, list->size * sizeof(Link));
    if (list->capacity > LARGEST_IN_A_CHUNK)
        arena_free(list->at);
    else
        give_back(pool, list->at, list->capacity);
    *list = (LinkList){links, list->size, 2 * list->capacity};
}
