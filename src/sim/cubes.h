/* Partial patterns, and their packing into the columns of a block. */
#ifndef SIM_CUBES_H
#define SIM_CUBES_H

#include "sim/program.h"
#include "util/random.h"

/* The input literals that must be true, as a range of some pool. */
typedef struct {
    uint32_t start, size;
} Cube;

typedef struct {
    LitVec lits;
    VEC(Cube) list;
} Cubes;

void cubes_add(Cubes *cubes, Arena *arena, const Lit *lits, uint32_t size);
/* Writes the cube into every column, and flips literal `first` + c, counted around, in column c. */
void cube_fill_neighbours(Row *rows, const LitVec *cube, uint32_t first);

typedef struct {
    uint32_t *claim_of; /* by input: its row of `claimed`, or 0 */
    Rows claimed;       /* the columns in which a cube has fixed the input */
    U32Vec inputs;      /* those with a claim */
    U32Vec flips;       /* pairs of an input and a column */
} Packer;

/* Writes cubes over the random rows of the inputs. Compatible cubes share a column. Where there
 * is room a cube gets several, and in some of those one of its literals is flipped. Each cube
 * that found a place is emptied; the first always does. */
void packer_fill(Packer *packer, Arena *arena, const Aig *aig, Row *rows, const Lit *lits,
                 Cube *cubes, uint32_t count, Random *random);

#endif
