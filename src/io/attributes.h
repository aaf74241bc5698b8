/* What a file passes on to the one that replaces it: owner, mode, ACL and extended attributes. */
#ifndef IO_ATTRIBUTES_H
#define IO_ATTRIBUTES_H

#include "util/arena.h"

#include <sys/stat.h>

typedef enum {
    ATTRIBUTES_KEPT,     /* as far as this user may set them */
    ATTRIBUTES_ACL_LOST, /* it could not be set, or would now speak of another owner or group */
    ATTRIBUTES_FAILED    /* errno says why */
} Inheritance;

/* `old` describes the file at `path`. No group gains access that it did not have. */
Inheritance attributes_pass_on(Arena *arena, const char *path, const struct stat *old, int heir);

#endif
