/* The circuit solver's many short lists. They lie in chunks that never move, and the room that a
 * list outgrows goes to the next one of that size. */
#ifndef SOLVER_LINKS_H
#define SOLVER_LINKS_H

#include "aig/lit.h"

/* In the list of a literal whose truth shortens a clause. For a short clause, x and y are the
 * other literals, padded with false. For a long one, x is a literal that may satisfy it. */
typedef struct {
    Lit x, y;
} Link;

typedef struct {
    Link *at;
    uint32_t size, capacity; /* the second is a power of two */
} LinkList;

enum { FIRST_LINKS = 4 };

/* What the room of an outgrown list holds. */
typedef struct Spare {
    struct Spare *next;
} Spare;

typedef struct {
    Arena *arena; /* of the chunks alone */
    Link *next;   /* in the newest chunk */
    uint32_t left;
    Spare *spares[32]; /* by the logarithm of their capacity */
} LinkPool;

/* Frees all lists. The pool may be all zero. */
void links_reset(LinkPool *pool, Arena *parent);
void links_add_chunk(LinkPool *pool);
/* Moves a full list to twice the room. */
void links_grow(LinkPool *pool, LinkList *list);

/* Lists that are made one after the other lie side by side. */
static inline LinkList links_new_list(LinkPool *pool)
{
    if (pool->left == 0)
        links_add_chunk(pool);
    pool->left -= FIRST_LINKS;
    pool->next += FIRST_LINKS;
    return (LinkList){pool->next - FIRST_LINKS, 0, FIRST_LINKS};
}

#endif
