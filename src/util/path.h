/* Telling when two paths lead to one file, so that an output does not destroy an input. */
#ifndef UTIL_PATH_H
#define UTIL_PATH_H

#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static inline bool file_is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Like stat(), with "-" standing for the descriptor. */
static inline bool path_look_up(const char *path, int descriptor, struct stat *file)
{
    return (strcmp(path, "-") == 0 ? fstat(descriptor, file) : stat(path, file)) == 0;
}

static inline bool path_would_overwrite(const char *input, const char *output)
{
    struct stat in, out;
    return path_look_up(input, STDIN_FILENO, &in) && path_look_up(output, STDOUT_FILENO, &out) &&
           S_ISREG(in.st_mode) && file_is_same(&in, &out);
}

/* Whether what is written there would mingle with standard output, as with "/dev/stdout". */
static inline bool path_is_standard_output(const char *path)
{
    struct stat file, stream;
    return strcmp(path, "-") == 0 ||
           (stat(path, &file) == 0 && fstat(STDOUT_FILENO, &stream) == 0 &&
            file_is_same(&file, &stream) && !S_ISCHR(file.st_mode));
}

#endif
