#include "util/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static Block *block_of(void *memory)
{
    return (Block *)memory - 1; // NOLINT(clang-analyzer-unix.Malloc): freed blocks are off the ring
}

static void attach(Arena *arena, Block *block)
{
    block->newer = &arena->ring;
    block->older = arena->ring.older;
    block->older->newer = block;
    arena->ring.older = block;
}

static void detach(const Block *block)
{
    block->newer->older = block->older;
    block->older->newer = block->newer;
}

static size_t block_size(const Arena *arena, size_t count, size_t size)
{
    if (size != 0 && count > (PTRDIFF_MAX - sizeof(Block)) / size)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    return sizeof(Block) + count * size;
}

static void *admit(Arena *arena, Block *block)
{
    if (!block)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    block->destroy = NULL;
    attach(arena, block);
    return block + 1;
}

void arena_init(Arena *arena, Trap *trap)
{
    *arena = (Arena){.ring = {.newer = &arena->ring, .older = &arena->ring}, .trap = trap};
}

void arena_release(Arena *arena)
{
    while (arena->ring.older != &arena->ring)
        arena_free(arena->ring.older + 1);
}

static void release_child(void *child)
{
    arena_release(child);
}

Arena *arena_child(Arena *parent)
{
    Arena *child = arena_object(parent, sizeof *child, release_child);
    arena_init(child, parent->trap);
    return child;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size)
{
    return admit(arena, calloc(1, block_size(arena, count, size)));
}

void *arena_resize(Arena *arena, void *memory, size_t count, size_t size)
{
    size_t bytes = block_size(arena, count, size);
    if (!memory)
        return admit(arena, malloc(bytes));
    Block *block = realloc(block_of(memory), bytes);
    if (!block)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    block->newer->older = block;
    block->older->newer = block;
    return block + 1;
}

char *arena_string(Arena *arena, const char *text)
{
    size_t size = strlen(text) + 1;
    return memcpy(ARENA_RAW(arena, char, size), text, size);
}

void *arena_object(Arena *arena, size_t size, Destructor *destroy)
{
    void *memory = arena_zeroed(arena, 1, size);
    block_of(memory)->destroy = destroy;
    return memory;
}

void arena_free(void *memory)
{
    if (!memory)
        return;
    Block *block = block_of(memory);
    detach(block);
    if (block->destroy)
        block->destroy(memory);
    free(block);
}

void arena_adopt(Arena *arena, void *memory)
{
    if (!memory)
        return;
    detach(block_of(memory));
    attach(arena, block_of(memory));
}
