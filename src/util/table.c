#include "util/table.h"

void table_init(Table *table, Arena *arena, uint32_t expected)
{
    uint64_t capacity = 2 * (uint64_t)expected + 16;
    if (capacity > UINT32_MAX)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    *table = (Table){arena, ARENA_NEW(arena, TableSlot, capacity), (uint32_t)capacity, 0};
}

void table_free(Table *table)
{
    arena_free(table->slots);
    *table = (Table){0};
}

void table_grow(Table *table)
{
    Table larger;
    table_init(&larger, table->arena, table->capacity);
    for (uint32_t old = 0; old < table->capacity; old++) {
        TableSlot slot = table->slots[old];
        if (slot.tag == 0)
            continue;
        uint32_t i = table_home(&larger, (uint64_t)slot.tag << 32);
        while (larger.slots[i].tag != 0)
            i = i + 1 == larger.capacity ? 0 : i + 1;
        larger.slots[i] = slot;
    }
    larger.count = table->count;
    table_free(table);
    *table = larger;
}
