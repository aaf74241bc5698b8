/* Refines candidate classes by simulation, one block of patterns on each worker at a time. The
 * work follows the live candidates: as they dwindle, the program is compiled again. */
#ifndef SIM_SIMULATOR_H
#define SIM_SIMULATOR_H

#include "sim/classes.h"
#include "sim/cubes.h"
#include "sim/kernel.h"
#include "util/pool.h"

enum { MOST_BLOCKS = 8 };

typedef struct {
    Rows rows;
    Packer packer;
    uint64_t seed;
} Bench;

typedef struct {
    Arena *arena;
    Pool *pool;
    const Kernel *kernel;
    const Aig *aig; /* its gates may be rewired between rounds, if their functions stay */
    Classes *classes;
    Program program;
    Random random;
    bool is_compiled;        /* for the members as they are */
    uint32_t compiled_pairs; /* how many there were when the program was compiled */
    uint32_t compiled_retired;
    uint32_t rounds_since_compile;
    uint32_t blocks; /* in the last round */
    Bench benches[MOST_BLOCKS];
} Simulator;

void simulator_init(Simulator *simulator, Arena *arena, Pool *pool, const Aig *aig,
                    Classes *classes, uint64_t seed);
/* Compacts the classes, as classes_compact() does, and has the next round compile for what is left.
 */
void simulator_focus(Simulator *simulator, const bool *keep);
/* One round of random patterns. */
void simulator_random(Simulator *simulator, Fill fill);
/* One round that holds as many of the cubes as fit, at least one. They leave the list. */
void simulator_cubes(Simulator *simulator, Cubes *cubes);
/* One round in which each pattern is the cube with one literal flipped: the next ones in turn. */
void simulator_neighbours(Simulator *simulator, const LitVec *cube, uint32_t *next_flip);
/* Finds for each pair a pattern of the last round under which it differs, as a value for each
 * input node, in `arena`. Pairs share patterns where they can. `patterns` starts as all NULL. */
void simulator_witnesses(const Simulator *simulator, Arena *arena, const Pair *pairs,
                         uint32_t count, const bool **patterns);

#endif
