/* Ownership. An arena owns blocks of memory, each with an optional destructor, and releases them
 * newest first. Allocation never returns NULL: it springs the arena's trap. */
#ifndef UTIL_ARENA_H
#define UTIL_ARENA_H

#include "util/trap.h"

#include <stddef.h>

typedef void Destructor(void *memory);

typedef struct Block {
    _Alignas(max_align_t) struct Block *newer;
    struct Block *older;
    Destructor *destroy;
} Block;

typedef struct {
    Block ring; /* the sentinel; an arena must not move */
    Trap *trap;
} Arena;

#define ARENA_NEW(arena, Type, count) ((Type *)arena_zeroed(arena, count, sizeof(Type)))
#define ARENA_RAW(arena, Type, count) ((Type *)arena_resize(arena, NULL, count, sizeof(Type)))

void arena_init(Arena *arena, Trap *trap);
void arena_release(Arena *arena);
/* An arena that is itself a block of its parent. */
Arena *arena_child(Arena *parent);

void *arena_zeroed(Arena *arena, size_t count, size_t size);
/* Like realloc: `memory` may be NULL, and new bytes are not initialised. */
void *arena_resize(Arena *arena, void *memory, size_t count, size_t size);
char *arena_string(Arena *arena, const char *text);
/* A zeroed block whose destructor runs when it is freed. */
void *arena_object(Arena *arena, size_t size, Destructor *destroy);
/* Frees one block early. Accepts NULL. */
void arena_free(void *memory);
/* Moves a block from its owner to this arena. Accepts NULL. */
void arena_adopt(Arena *arena, void *memory);

#endif
