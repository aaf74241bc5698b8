/* A number for each node, most of them 0. Its memory follows the nodes in use, not the circuit, so
 * each worker can afford several. */
#ifndef AIG_NODE_MAP_H
#define AIG_NODE_MAP_H

#include "aig/lit.h"

enum { NODES_IN_A_PAGE = 256 };

typedef struct {
    Arena *arena;
    uint32_t **pages; /* those that are not in use are all `zeros` */
    uint32_t *zeros;
    U32Vec used;            /* indices of pages */
    VEC(uint32_t *) spares; /* all zero; it has room for the pages in use too */
} NodeMap;

NodeMap node_map_new(Arena *arena, uint32_t nodes);
void node_map_add_page(NodeMap *map, Node node);
/* Makes each number 0, and keeps the pages for use anywhere in the map. It does not allocate. */
void node_map_clear(NodeMap *map);

static inline uint32_t node_map_get(const NodeMap *map, Node node)
{
    return map->pages[node / NODES_IN_A_PAGE][node % NODES_IN_A_PAGE];
}

/* As lit_map(), for a map of literals. */
static inline Lit node_map_lit(const NodeMap *map, Lit lit)
{
    return node_map_get(map, lit_node(lit)) ^ lit_sign(lit);
}

/* Allocates only for a node that has not been set since the map was cleared. */
static inline void node_map_set(NodeMap *map, Node node, uint32_t value)
{
    if (map->pages[node / NODES_IN_A_PAGE] == map->zeros)
        node_map_add_page(map, node);
    map->pages[node / NODES_IN_A_PAGE][node % NODES_IN_A_PAGE] = value;
}

#endif
