/* A circuit compiled for simulation. It keeps only the cones that matter, and reuses a gate's row
 * once its last fanout has been evaluated, so that the rows in use stay in cache. */
#ifndef SIM_PROGRAM_H
#define SIM_PROGRAM_H

#include "aig/aig.h"

enum { COLUMN_INPUTS = 9, ROW_BITS = 1 << COLUMN_INPUTS, ROW_WORDS = ROW_BITS / 64 };

/* One signal under a block of 512 patterns. */
typedef struct {
    _Alignas(64) uint64_t word[ROW_WORDS];
} Row;

/* Twice the index of a row, plus one if inverted. Row 0 is all zero, and input n has row n. */
typedef uint32_t RowLit;

typedef struct {
    RowLit out, a, b;
} Op;

/* Kernels prefetch the rows of the op this far ahead, so as many follow the last, unused. */
enum { OPS_AHEAD = 16 };

/* A run of ops, and the probes that are read after it. Ends are exclusive. */
typedef struct {
    uint32_t op_end, probe_end;
} Stage;

typedef struct {
    Op *ops;
    RowLit *probes;
    RowLit *outputs;
    VEC(Stage) stages;
    U32Vec inputs; /* those that are read, ascending */
    uint32_t op_count, output_count, row_count;
    Op *ops_end; /* it stays, and `ops` moves */
} Program;

typedef struct {
    const Lit *probes; /* handed to the kernel as they are computed; ascending */
    uint32_t probe_count;
    const Lit *outputs; /* left in their rows when the program ends */
    uint32_t output_count;
    const Lit
        *proxy; /* by node: the earlier literal that gates and outputs read instead; or NULL */
} ProgramGoals;

typedef struct {
    Row *at;
    uint32_t count;
    void *memory;
} Rows;

/* Replaces the program, which starts as all zero. */
void program_compile(Program *program, Arena *arena, const Aig *aig, ProgramGoals goals);
/* Drops the probes that `stays` leaves unmarked, and all that only they need. This is several times
 * as quick as compiling, but does not see how the gates have been rewired. */
void program_trim(Program *program, Arena *arena, const bool *stays);
/* Makes sure of `count` rows. Their content is lost, except that row 0 is all zero. */
void rows_reserve(Rows *rows, Arena *arena, uint32_t count);

static inline uint64_t rows_word(const Row *rows, RowLit lit, uint32_t word)
{
    return rows[lit >> 1].word[word] ^ -(uint64_t)(lit & 1);
}

#endif
