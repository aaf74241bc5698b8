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
    Judge judge;
    uint32_t seat;
    Cube cube, learnt; /* in its seat's arrays */
} Query;

typedef struct {
    Justifier *justifier;
    Window *window;
    SatJudge *sat;
    LitVec lits;
    U32Vec learnt;
    uint64_t unpolled; /* steps */
    char apart[64];    /* from the next seat's cache line */
} Juror;

typedef struct {
    Arena *arena;
    Pool *pool;
    const Aig *aig;
    Watch *watch;
    const Kernel *kernel;
    bool minisat_only;
    Lemmas lemmas;
    Juror *jurors;
    VEC(Query) queries;
    uint64_t steps; /* of all batches so far */
} Jury;

void jury_init(Jury *jury, Arena *arena, Pool *pool, const Aig *aig, const Lit *proxy, Watch *watch,
               bool minisat_only);
void jury_ask(Jury *jury, Pair pair, Budget budget);
/* Answers all queries. They stay, with their cubes, until the jury adjourns. */
void jury_decide(Jury *jury);
/* Keeps what was learnt, in terms of the merges made meanwhile, and drops the queries. */
void jury_adjourn(Jury *jury);
/* Lets MiniSat start afresh, on the circuit as it is wired now. */
void jury_forget(Jury *jury);

/* A view, not an array to grow. */
static inline LitVec jury_cube(const Jury *jury, const Query *query)
{
    return (LitVec){jury->jurors[query->seat].lits.at + query->cube.start, query->cube.size, 0};
}

#endif
