/* Fork and join. A job is split among numbered workers, and any thread may take any worker. State
 * belongs to workers, so results never depend on which thread ran what, or on how many started. */
#ifndef UTIL_POOL_H
#define UTIL_POOL_H

#include "util/arena.h"
#include "util/watch.h"

typedef struct Pool Pool;

/* `arena` belongs to the worker and lasts as long as the pool. Only tasks may allocate from it. */
typedef void Task(void *context, uint32_t worker, Arena *arena);

/* How many processors this process may use. */
uint32_t pool_available_threads(void);

/* It has a worker for each thread, but two for one. So a second thread does not change the search,
 * whose luck would outweigh what the thread saves, and only shares its work. Threads start once
 * the jobs show that they would pay, and end when the arena frees the pool. */
Pool *pool_new(Arena *arena, Watch *watch, uint32_t threads);
uint32_t pool_workers(const Pool *pool);
/* Runs the task on workers 0 to `workers` - 1, and then fails if any of them did. */
void pool_run(Pool *pool, uint32_t workers, Task *task, void *context);

#endif
