#include "program/cli/process.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

void process_tune_heap(void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { HEAP = 256 << 20, OWN_MAPPING = 32 << 20, FIRST_BLOCK = 1 << 20, USUAL_PAD = 128 << 10 };
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY)
        return; /* a reserve would count against the limit */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP);

    /* One allocation with a large pad makes the heap, of which only what is used takes memory. */
    char *start = sbrk(0);
    mallopt(M_TOP_PAD, HEAP);
    void *volatile block = malloc(FIRST_BLOCK);
    free(block);
    mallopt(M_TOP_PAD, USUAL_PAD);
    char *end = sbrk(0);
    start += -(uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    if (end > start)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
#endif
}

void process_allow_open_files(size_t count)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= count)
        return;
    limit.rlim_cur = limit.rlim_max < count ? limit.rlim_max : count;
    setrlimit(RLIMIT_NOFILE, &limit);
}
