/* Decides batches of pairs on several workers, with each method in turn until one answers. Methods
 * remember their queries, so those are dealt out by rule, and no answer depends on timing. */
#ifndef SWEEP_BATCH_H
#define SWEEP_BATCH_H

#include "methods/method.h"
#include "util/pool.h"

typedef struct {
    Pair pair;
    Budget budget;
    Answer answer;   /* with the work of all methods that tried */
    MethodId method; /* the last of those */
    uint32_t worker;
    Cube cube, lemmas; /* in its worker's findings */
} Query;

typedef struct {
    void *states[METHOD_COUNT]; /* NULL until first needed */
    Findings findings;
    uint64_t unpolled; /* steps */
    char apart[64];    /* from the next worker's cache line */
} Worker;

typedef struct {
    Arena *arena;
    Pool *pool;
    Subject subject;
    const PairMethod *methods[METHOD_COUNT]; /* NULL for those that take no queries */
    Lemmas lemmas;
    Worker *workers;
    VEC(Query) queries;
    uint64_t steps; /* of all batches so far */
    bool is_solo;   /* the first worker gets all queries */
} Batch;

/* Supplies the subject's lemmas itself. The batch must not move afterwards. */
void batch_init(Batch *batch, Arena *arena, Pool *pool, Subject subject, const Lit *proxy);
void batch_ask(Batch *batch, Pair pair, Budget budget);
/* Answers all queries. They stay, with their cubes, until the batch is closed. */
void batch_decide(Batch *batch);
/* Keeps what was learnt, in terms of the merges made meanwhile, and drops the queries. */
void batch_close(Batch *batch);
/* Lets the methods that remember start afresh, on the circuit as it is wired now. */
void batch_forget(Batch *batch);

/* A view, not an array to grow. */
static inline LitVec batch_cube(const Batch *batch, const Query *query)
{
    const Findings *findings = &batch->workers[query->worker].findings;
    return (LitVec){findings->cube.at + query->cube.start, query->cube.size, 0};
}

#endif
