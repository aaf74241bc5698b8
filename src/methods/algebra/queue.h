/* A binary heap of nodes. The lowest rank comes first, and of equal ranks the latest node. */
#ifndef METHODS_ALGEBRA_QUEUE_H
#define METHODS_ALGEBRA_QUEUE_H

#include "aig/lit.h"

typedef VEC(uint64_t) Queue;

typedef struct {
    uint32_t rank;
    Node node;
} Ranked;

static inline void queue_push(Arena *arena, Queue *queue, Ranked entry)
{
    uint64_t key = (uint64_t)entry.rank << 32 | ~entry.node;
    VEC_RESERVE(arena, queue, 1);
    uint32_t i = queue->size++;
    for (; i > 0 && queue->at[(i - 1) / 2] > key; i = (i - 1) / 2)
        queue->at[i] = queue->at[(i - 1) / 2];
    queue->at[i] = key;
}

static inline Ranked queue_first(const Queue *queue)
{
    return (Ranked){(uint32_t)(queue->at[0] >> 32), ~(uint32_t)queue->at[0]};
}

static inline Ranked queue_pop(Queue *queue)
{
    Ranked first = queue_first(queue);
    uint64_t last = VEC_POP(queue);
    uint32_t i = 0;
    for (uint32_t child; (child = 2 * i + 1) < queue->size; i = child) {
        child += child + 1 < queue->size && queue->at[child + 1] < queue->at[child];
        if (queue->at[child] >= last)
            break;
        queue->at[i] = queue->at[child];
    }
    queue->at[i] = last;
    return first;
}

#endif
