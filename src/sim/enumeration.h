/* Compares pairs of a small AIG under every pattern of its inputs, bit for bit.
 *
 * The inputs that reach the most gates vary across the columns of a wide row. The others count
 * through a Gray code, one turn for each value, and those that reach the fewest gates change most
 * often. Cells are sorted so that a turn runs only those that depend on the input that changed, or
 * on a faster one. */
#ifndef SIM_ENUMERATION_H
#define SIM_ENUMERATION_H

#include "aig/cover.h"
#include "sim/kernel.h"

enum { MOST_ENUMERATED = 48 /* inputs */ };

#define NO_WITNESS UINT64_MAX

/* What an enumeration keeps by node. */
typedef struct {
    uint32_t row, uses;
    uint8_t pace;     /* the place in the Gray code of its fastest input; `counted` for none */
    bool is_inverted; /* in its row */
    bool is_kept;     /* a cell of a faster pace reads it */
} Signal;

/* Starts as all zero but for the arena, and may be planned again and again. */
typedef struct {
    Arena *arena;
    const Aig *aig;
    const Pair *pairs;
    uint32_t pair_count;
    Node order[MOST_ENUMERATED]; /* the counted inputs, fastest first, and then the columns */
    uint32_t inputs, counted;
    uint32_t lines;                       /* Rows in a wide row */
    uint32_t starts[MOST_ENUMERATED + 1]; /* by pace: its first cell */
    bool is_covered;                      /* with three-input cells; else each gate is one */
    VEC(Cell) cells;
    VEC(Signal) signals;
    uint32_t row_count;
    uint32_t run_bits; /* a run is so many of the fastest inputs; it starts with all cells */
    uint64_t runs;
    double ops; /* on Rows, for all runs: estimated by the plan, and exact once compiled */
    U32Vec scratch;
    VEC(Cut) cuts;
} Enumeration;

/* Orders the inputs, which tells the cost. The AIG and the pairs must last until it is compiled. */
void enumeration_plan(Enumeration *self, const Aig *aig, const Pair *pairs, uint32_t count);
void enumeration_compile(Enumeration *self);

/* Readies rows for runs. */
void enumeration_prepare(const Enumeration *self, Rows *rows, Arena *arena);
/* Makes one of the runs; early ones are spread over all patterns. A pair that differs and still has
 * NO_WITNESS gets such a pattern, in which input i + 1 has bit i. Returns whether any did. */
bool enumeration_run(const Enumeration *self, const Kernel *kernel, Row *rows, uint64_t run,
                     uint64_t *witnesses);

static inline double enumeration_ops_for_a_run(const Enumeration *self)
{
    return self->ops / (double)self->runs;
}

/* One bit of 64 numbers in a row, from 64 times `word` on. */
static inline uint64_t enumeration_word(uint32_t bit, uint64_t word)
{
    static const uint64_t IN_A_WORD[] = {0xaaaaaaaaaaaaaaaaU, 0xccccccccccccccccU,
                                         0xf0f0f0f0f0f0f0f0U, 0xff00ff00ff00ff00U,
                                         0xffff0000ffff0000U, 0xffffffff00000000U};
    return bit < LENGTH(IN_A_WORD) ? IN_A_WORD[bit] : -(64 * word >> bit & 1);
}

#endif
