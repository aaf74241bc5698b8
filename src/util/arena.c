#include "util/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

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

/* A block this large has a mapping of its own, and faulting it in page by page would cost more
 * than the work on it. */
static Block *on_huge_pages(Block *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    enum { OWN_MAPPING = 32 << 20 };
    if (block && bytes >= OWN_MAPPING) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - offset, offset + bytes, MADV_HUGEPAGE);
    }
#endif
    return block;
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
    size_t bytes = block_size(arena, count, size);
    return admit(arena, on_huge_pages(calloc(1, bytes), bytes));
}

void *arena_resize(Arena *arena, void *memory, size_t count, size_t size)
{
    size_t bytes = block_size(arena, count, size);
    if (!memory)
        return admit(arena, on_huge_pages(malloc(bytes), bytes));
    Block *block = on_huge_pages(realloc(block_of(memory), bytes), bytes);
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
