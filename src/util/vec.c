#include "util/vec.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *vec_grow(Arena *arena, void *memory, uint32_t *capacity, size_t needed, size_t size)
{
    if (needed > UINT32_MAX)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    size_t doubled = MIN(2 * (size_t)*capacity + 16, UINT32_MAX);
    size_t count = MAX(needed, doubled);
    memory = arena_resize(arena, memory, count, size);
    *capacity = (uint32_t)count;
    return memory;
}

void vec_append_text(Arena *arena, CharVec *text, const char *bytes, size_t length)
{
    if (length == 0)
        return;
    VEC_RESERVE(arena, text, length);
    memcpy(text->at + text->size, bytes, length);
    text->size += (uint32_t)length;
}

void vec_format(Arena *arena, CharVec *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    VEC_RESERVE(arena, text, length + 1);
    va_start(arguments, format);
    text->size += (uint32_t)vsnprintf(text->at + text->size, length + 1, format, arguments);
    va_end(arguments);
}

static int compare_u32(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void sort_u32(uint32_t *values, size_t count)
{
    if (count > 1)
        qsort(values, count, sizeof *values, compare_u32);
}

uint32_t lower_bound_u32(const uint32_t *values, uint32_t count, uint32_t value)
{
    uint32_t low = 0, high = count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
