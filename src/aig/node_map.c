#include "aig/node_map.h"

#include <string.h>

NodeMap node_map_new(Arena *arena, uint32_t nodes)
{
    uint32_t count = nodes / NODES_IN_A_PAGE + 1;
    NodeMap map = {arena, ARENA_RAW(arena, uint32_t *, count),
                   ARENA_NEW(arena, uint32_t, NODES_IN_A_PAGE)};
    for (uint32_t i = 0; i < count; i++)
        map.pages[i] = map.zeros;
    return map;
}

void node_map_add_page(NodeMap *map, Node node)
{
    if (map->spares.size == 0) {
        VEC_RESERVE(map->arena, &map->spares, (size_t)map->used.size + 1);
        map->spares.at[0] = ARENA_NEW(map->arena, uint32_t, NODES_IN_A_PAGE);
        map->spares.size = 1;
    }
    VEC_PUSH(map->arena, &map->used, node / NODES_IN_A_PAGE);
    map->pages[node / NODES_IN_A_PAGE] = VEC_POP(&map->spares);
}

void node_map_clear(NodeMap *map)
{
    while (map->used.size > 0) {
        uint32_t **page = &map->pages[VEC_POP(&map->used)];
        map->spares.at[map->spares.size++] = memset(*page, 0, NODES_IN_A_PAGE * sizeof **page);
        *page = map->zeros;
    }
}
