/* Runs another program to its end. There is no shell, so each argument stays what it is. */
#ifndef IO_CHILD_H
#define IO_CHILD_H

#include "util/arena.h"
#include "util/watch.h"

typedef struct {
    const char *const *arguments; /* closed by NULL; the first is looked for along PATH */
    const char *directory;        /* NULL for ours */
    const char *input;            /* all of its standard input; may be NULL if the size is 0 */
    size_t input_size;
    /* Gets standard output piece by piece, and may spring the trap. NULL drops it. */
    void (*take_output)(void *context, const char *bytes, size_t count);
    void *context;
} ChildRequest;

enum {
    CHILD_NOT_INSTALLED = -1,
    CHILD_STATUS_LOST = -2, /* it ran, but the library's host ignores SIGCHLD or reaps children */
    CHILD_SIGNALLED = 128   /* plus the signal that ended it */
};

typedef struct {
    int status; /* its exit status, or one of the above */
    char
        *errors; /* in the arena: its standard error, at most the last 64 KiB, trimmed at the end */
} ChildResult;

/* Fails if the program is there but cannot start, and when the watch is cancelled. After a failure
 * the arena's release kills it. */
ChildResult child_run(Arena *arena, Watch *watch, const ChildRequest *request);

#endif
