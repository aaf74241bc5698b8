/* The inner loops of simulation, once for each vector width. All kernels give the same bits. */
#ifndef SIM_KERNEL_H
#define SIM_KERNEL_H

#include "sim/program.h"

#define NO_WITNESS UINT64_MAX

typedef enum {
    FILL_UNIFORM,
    /* Mostly 0, mostly 1, or in long runs across neighbouring inputs: such patterns reach the
     * wide ANDs and long carries that uniform ones miss. */
    FILL_SKEWED
} Fill;

typedef struct {
    const char *name;
    bool (*is_supported)(void);
    /* Gives the program's inputs random rows. */
    void (*randomize)(const Program *program, Row *rows, uint64_t seed, Fill fill);
    /* Runs the program and hashes each probe's row. Rows that differ get the same signature
     * under at most one seed in 2^32. */
    void (*sign)(const Program *program, Row *rows, uint64_t seed, uint64_t *signatures);
    /* Runs the program. A probe that is 1 somewhere and still has NO_WITNESS gets `base` plus
     * the first such column. */
    void (*screen)(const Program *program, Row *rows, uint64_t base, uint64_t *witnesses);
} Kernel;

extern const Kernel KERNEL_PORTABLE;
#ifdef __x86_64__
extern const Kernel KERNEL_AVX2, KERNEL_AVX512;
#endif

/* Enumerates the kernels of this build, widest first; NULL past the last. */
const Kernel *kernel_at(size_t index);
/* The widest that this processor runs, or the one that FRAIG_KERNEL names. */
const Kernel *kernel_choose(Trap *trap);

#endif
