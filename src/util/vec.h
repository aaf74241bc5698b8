/* Growable arrays whose storage belongs to an arena. All zero is the empty array. */
#ifndef UTIL_VEC_H
#define UTIL_VEC_H

#include "util/arena.h"

#include <stdint.h>

#define VEC(Type)                \
    struct {                     \
        Type *at;                \
        uint32_t size, capacity; \
    }

typedef VEC(uint32_t) U32Vec;
typedef VEC(uint8_t) ByteVec;
typedef VEC(char) CharVec;

/* Makes room for `extra` more elements. */
#define VEC_RESERVE(arena, vec, extra)                                                     \
    ((size_t)(vec)->size + (extra) > (vec)->capacity                                       \
         ? (void)((vec)->at = vec_grow(arena, (vec)->at, &(vec)->capacity,                 \
                                       (size_t)(vec)->size + (extra), sizeof(*(vec)->at))) \
         : (void)0)
#define VEC_PUSH(arena, vec, ...) \
    (VEC_RESERVE(arena, vec, 1), (void)((vec)->at[(vec)->size++] = (__VA_ARGS__)))
#define VEC_POP(vec) ((vec)->at[--(vec)->size])
#define VEC_LAST(vec) ((vec)->at[(vec)->size - 1])

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

void *vec_grow(Arena *arena, void *memory, uint32_t *capacity, size_t needed, size_t size);
void vec_append_text(Arena *arena, CharVec *text, const char *bytes, size_t length);
/* Leaves a NUL after the text, outside its size. */
void vec_format(Arena *arena, CharVec *text, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Sorts ascending. */
void sort_u32(uint32_t *values, size_t count);
/* The first index of a sorted array whose value is not below `value`. */
uint32_t lower_bound_u32(const uint32_t *values, uint32_t count, uint32_t value);

#endif
