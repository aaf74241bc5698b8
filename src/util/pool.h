/* Fork and join. A job is split among numbered seats, and any thread may take any seat. State
 * belongs to seats, so results never depend on which thread ran what, or on how many started. */
#ifndef UTIL_POOL_H
#define UTIL_POOL_H

#include "util/arena.h"
#include "util/watch.h"

typedef struct Pool Pool;

/* `arena` belongs to the seat and lasts as long as the pool. Only tasks may allocate from it. */
typedef void Task(void *context, uint32_t seat, Arena *arena);

/* How many processors this process may use. */
uint32_t pool_available_threads(void);

/* Threads start when a job first needs them, and end when the arena frees the pool. */
Pool *pool_new(Arena *arena, Watch *watch, uint32_t seats);
uint32_t pool_seats(const Pool *pool);
/* Runs the task on seats 0 to `seats` - 1, and then fails if any of them did. */
void pool_run(Pool *pool, uint32_t seats, Task *task, void *context);

#endif
