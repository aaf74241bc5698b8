/* Runs a machine on the vector kernels: each column of a row is a run of its own. A cycle is
 * runner_draw_inputs(), any changes to the rows, runner_evaluate() and runner_advance(). */
#ifndef INDUCTION_RUNNER_H
#define INDUCTION_RUNNER_H

#include "induction/machine.h"
#include "sim/kernel.h"
#include "util/random.h"

typedef struct {
    Arena *arena;
    const Machine *machine;
    const Kernel *kernel;
    Random random;
    Program program, start_program, proxy_program;
    Rows rows;       /* input or latch n has row n */
    Rows start_rows; /* choice c has row c + 1 */
    Rows state;      /* latch l has row l + 1 */
    Rows drawn;      /* fresh random bits */
    Rows held;       /* by input node: the columns in which it keeps its value */
    U32Vec numbers;  /* 1, 2, 3 and so on */
    uint32_t cycle;
} Runner;

/* It must be compiled before it can run. */
Runner runner_new(Arena *arena, const Machine *machine, uint64_t seed);
/* The probes, ascending, get signatures. The watched literals stay in their rows. */
void runner_compile(Runner *runner, LitVec probes, LitVec watched);
/* Gives rows 1 to `count` of `drawn` random bits. */
const Row *runner_draw(Runner *runner, uint32_t count);
void runner_draw_choices(Runner *runner);
/* Enters the first state that the choices make. */
void runner_start(Runner *runner);
/* Some inputs keep their values in some columns, or no run would get far from a reset. */
void runner_draw_inputs(Runner *runner);
/* `signatures` gets one for each probe, unless it is NULL. */
void runner_evaluate(Runner *runner, uint64_t *signatures);
void runner_advance(Runner *runner);
/* Reads each node through its proxy from now on, in runner_advance_by_proxy(). */
void runner_compile_proxy(Runner *runner, const Lit *proxy);
/* Evaluates the cycle as if each node had the value of its proxy, and advances. */
void runner_advance_by_proxy(Runner *runner);
/* Puts `state` back into the latches' rows. */
void runner_load(Runner *runner);

static inline RowLit runner_watched(const Runner *runner, uint32_t index)
{
    return runner->program.outputs[runner->machine->latches + index];
}

static inline void row_copy(Row *to, const Row *rows, RowLit lit)
{
    Row row = rows[lit >> 1];
    for (uint32_t word = 0; word < ROW_WORDS; word++)
        row.word[word] ^= -(uint64_t)(lit & 1);
    *to = row;
}

/* Takes `from` in the columns of the mask. */
static inline void row_blend(Row *to, const Row *from, const Row *mask)
{
    Row row = *to;
    for (uint32_t word = 0; word < ROW_WORDS; word++)
        row.word[word] ^= (row.word[word] ^ from->word[word]) & mask->word[word];
    *to = row;
}

static inline bool row_bit(const Row *row, uint32_t column)
{
    return row->word[column / 64] >> column % 64 & 1;
}

#endif
