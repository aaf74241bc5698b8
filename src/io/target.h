/* Where output goes, and how it takes the place of what was there. Until the commit a regular file
 * stays as it was; if the arena frees the target first, nothing is left behind. */
#ifndef IO_TARGET_H
#define IO_TARGET_H

#include "io/inputs.h"
#include "util/watch.h"

typedef struct Target Target;

/* `inputs` may be NULL. When one of them is replaced, its entry moves on to the new file. */
Target *target_open(Arena *arena, Watch *watch, const char *path, Inputs *inputs);
/* Fails as opening would, and touches nothing. */
void target_try(Arena *arena, Watch *watch, const char *path, Inputs *inputs);
void target_write(const Target *target, const char *bytes, size_t count);
void target_commit(Target *target);

#endif
