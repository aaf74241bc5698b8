/* The inner loops of simulation, once for each vector width. All kernels give the same bits. */
#ifndef SIM_KERNEL_H
#define SIM_KERNEL_H

#include "sim/program.h"

/* A wide row is several Rows end to end, under the patterns of up to this many inputs. */
enum { WIDE_INPUTS = 13 };

/* A cell computes one wide row from three. Its code is half its truth table, which is even. Or it
 * checks that the first two are the same, or opposite, and `out` is the caller's to use. */
enum { CELL_SAME = 128, CELL_OPPOSITE };

typedef struct {
    uint32_t in[3], out; /* the indices of their first Rows */
    uint8_t code;
} Cell;

typedef enum {
    FILL_UNIFORM,
    /* Mostly 0, mostly 1, or in long runs across neighbouring inputs: such patterns reach the
     * wide ANDs and long carries that uniform ones miss. */
    FILL_SKEWED,
    /* Each pattern has its own share of ones, in steps of 1/32: such patterns reach the high bits
     * of counters and sums. */
    FILL_BIASED,
    /* Like the skewed ones, with an eighth of their exceptions: such patterns reach far along the
     * chains of priority logic. */
    FILL_SPARSE
} Fill;

typedef struct {
    const char *name;
    bool (*is_supported)(void);
    /* Gives the program's inputs random rows. */
    void (*randomize)(const Program *program, Row *rows, uint64_t seed, Fill fill);
    /* Runs the program and hashes each probe's row. Rows that differ get the same signature
     * under at most one seed in 2^32. */
    void (*sign)(const Program *program, Row *rows, uint64_t seed, uint64_t *signatures);
    /* Runs ops, which OPS_AHEAD more must follow. */
    void (*run_ops)(const Op *op, const Op *end, Row *rows);
    /* Runs cells on wide rows of `lines` Rows, and returns the first check that fails, or `end`. */
    const Cell *(*run_cells)(const Cell *cell, const Cell *end, Row *rows, uint32_t lines);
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
