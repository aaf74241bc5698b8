/* What this program has used since it started. The process may be older: the kernel's totals run on
 * through an exec, and so include a shell or a grader that came before. */
#ifndef PROGRAM_SESSION_USAGE_H
#define PROGRAM_SESSION_USAGE_H

#include <stdint.h>

/* Time moves in whole ticks, as the reference's does. */
enum { TICKS_PER_SECOND = 100 };

typedef struct {
    int64_t microseconds; /* of all threads, in user and kernel mode */
    int64_t kibibytes;    /* resident, at the peak */
} Usage;

Usage usage_now(void);
int64_t usage_ticks_since(Usage start);
double usage_mebibytes_since(Usage start);

#endif
