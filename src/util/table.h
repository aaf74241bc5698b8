/* An open-addressing hash table with linear probing. It stores 32-bit handles; the caller keeps
 * the keys and says when two are the same, so a collision costs time and nothing else. */
#ifndef UTIL_TABLE_H
#define UTIL_TABLE_H

#include "util/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t tag; /* the hash's high half, made odd; 0 marks a free slot */
    uint32_t handle;
} TableSlot;

typedef struct {
    Arena *arena;
    TableSlot *slots;
    uint32_t capacity, count;
} Table;

typedef bool SameKey(const void *keys, uint32_t a, uint32_t b);

void table_init(Table *table, Arena *arena, uint32_t expected);
void table_free(Table *table);
void table_grow(Table *table);

static inline uint32_t table_home(const Table *table, uint64_t hash)
{
    return (uint32_t)((hash >> 32 | 1) * table->capacity >> 32);
}

/* Returns the stored handle whose key is the same as `handle`'s, after storing `handle` if there
 * is none. Always inlined, so that `same` is too. */
static inline __attribute__((always_inline)) uint32_t
table_intern(Table *table, uint64_t hash, uint32_t handle, SameKey *same, const void *keys)
{
    if (table->count >= table->capacity - table->capacity / 4)
        table_grow(table);
    uint32_t tag = (uint32_t)(hash >> 32) | 1;
    for (uint32_t i = table_home(table, hash);; i = i + 1 == table->capacity ? 0 : i + 1) {
        TableSlot *slot = &table->slots[i];
        if (slot->tag == 0) {
            *slot = (TableSlot){tag, handle};
            table->count++;
            return handle;
        }
        if (slot->tag == tag && same(keys, slot->handle, handle))
            return slot->handle;
    }
}

/* The same, but stores nothing: returns `handle` itself if no key is the same as its own. */
static inline __attribute__((always_inline)) uint32_t
table_find(const Table *table, uint64_t hash, uint32_t handle, SameKey *same, const void *keys)
{
    uint32_t tag = (uint32_t)(hash >> 32) | 1;
    for (uint32_t i = table_home(table, hash); table->slots[i].tag != 0;
         i = i + 1 == table->capacity ? 0 : i + 1)
        if (table->slots[i].tag == tag && same(keys, table->slots[i].handle, handle))
            return table->slots[i].handle;
    return handle;
}

#endif
