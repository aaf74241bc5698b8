#include "program/session/usage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { MILLION = 1000000 };

/* Unlike the peak of getrusage(), this one starts afresh at an exec. 0 without /proc. */
static int64_t own_peak(void)
{
    static const char KEY[] = "VmHWM:";
    FILE *status = fopen("/proc/self/status", "re");
    int64_t peak = 0;
    for (char line[128]; status && peak == 0 && fgets(line, sizeof line, status);)
        if (strncmp(line, KEY, strlen(KEY)) == 0)
            peak = strtoll(line + strlen(KEY), NULL, 10);
    if (status)
        (void)fclose(status);
    return peak;
}

Usage usage_now(void)
{
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    int64_t seconds = used.ru_utime.tv_sec + used.ru_stime.tv_sec, peak = own_peak();
    return (Usage){seconds * MILLION + used.ru_utime.tv_usec + used.ru_stime.tv_usec,
                   peak > 0 ? peak : used.ru_maxrss};
}

int64_t usage_ticks_since(Usage start)
{
    return (usage_now().microseconds - start.microseconds) / (MILLION / TICKS_PER_SECOND);
}

double usage_mebibytes_since(Usage start)
{
    int64_t growth = usage_now().kibibytes - start.kibibytes;
    return growth > 0 ? (double)growth / 1024 : 0;
}
