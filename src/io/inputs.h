/* The files that a circuit was read from. An output that replaces one of them needs more care,
 * because there is no other copy. */
#ifndef IO_INPUTS_H
#define IO_INPUTS_H

#include "util/path.h"
#include "util/vec.h"

typedef VEC(struct stat) Inputs;

/* Adds the file at the path, or behind "-", if it is a regular one. */
static inline void inputs_add(Inputs *inputs, Arena *arena, const char *path)
{
    struct stat file;
    if (path_look_up(path, STDIN_FILENO, &file) && S_ISREG(file.st_mode))
        VEC_PUSH(arena, inputs, file);
}

static inline void inputs_append(Inputs *inputs, Arena *arena, const Inputs *more)
{
    for (uint32_t i = 0; i < more->size; i++)
        VEC_PUSH(arena, inputs, more->at[i]);
}

/* The file's entry, or NULL. `inputs` may be NULL. */
static inline struct stat *inputs_find(const Inputs *inputs, const struct stat *file)
{
    for (uint32_t i = 0; inputs && i < inputs->size; i++)
        if (file_is_same(&inputs->at[i], file))
            return &inputs->at[i];
    return NULL;
}

#endif
