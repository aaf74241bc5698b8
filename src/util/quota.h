/* The CPU quota that a container, systemd or a batch scheduler sets through control groups. */
#ifndef UTIL_QUOTA_H
#define UTIL_QUOTA_H

#include <stdint.h>

#define NO_QUOTA UINT32_MAX

/* The smallest quota on this process's group and those above it, in processors rounded up.
 * `root` goes before the paths of /proc and /sys: "" for the real ones. */
uint32_t quota_processors(const char *root);

#endif
