/* Decides batches of pairs on several seats. Answers do not depend on the timing of threads. */
#ifndef SWEEP_BATCH_H
#define SWEEP_BATCH_H

#include "methods/minisat.h"
#include "methods/window.h"
#include "sim/cubes.h"
#include "solver/solver.h"
#include "util/pool.h"

typedef struct {
    Pair pair;
    Budget budget;
    Answer answer;
    MethodId method;
    uint32_t seat;
    Cube cube, learnt; /* in its seat's arrays */
} Query;

typedef struct {
    Solver *solver;
    Window *window;
    Sat *sat;
    LitVec lits;
    U32Vec learnt;
    uint64_t unpolled; /* steps */
    char apart[64];    /* from the next seat's cache line */
} Worker;

typedef struct {
    Arena *arena;
    Pool *pool;
    const Aig *aig;
    Watch *watch;
    const Kernel *kernel;
    bool minisat_only;
    Lemmas lemmas;
    Worker *workers;
    VEC(Query) queries;
    uint64_t steps; /* of all batches so far */
} Batch;

void batch_init(Batch *batch, Arena *arena, Pool *pool, const Aig *aig, const Lit *proxy,
                Watch *watch, bool minisat_only);
void batch_ask(Batch *batch, Pair pair, Budget budget);
/* Answers all queries. They stay, with their cubes, until the batch adjourns. */
void batch_decide(Batch *batch);
/* Keeps what was learnt, in terms of the merges made meanwhile, and drops the queries. */
void batch_close(Batch *batch);
/* Lets MiniSat start afresh, on the circuit as it is wired now. */
void batch_forget(Batch *batch);

/* A view, not an array to grow. */
static inline LitVec batch_cube(const Batch *batch, const Query *query)
{
    return (LitVec){batch->workers[query->seat].lits.at + query->cube.start, query->cube.size, 0};
}

#endif
