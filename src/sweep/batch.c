#include "sweep/batch.h"

enum { STEPS_BEFORE_THREADS = 20000 };

typedef struct {
    Batch *batch;
    uint32_t workers;
    atomic_uint taken;
} Job;

void batch_init(Batch *batch, Arena *arena, Pool *pool, Subject subject, const Lit *proxy)
{
    *batch = (Batch){arena, pool, subject, .lemmas = lemmas_new(arena, proxy, subject.aig->size),
                     .workers = ARENA_NEW(arena, Worker, pool_workers(pool))};
    batch->subject.lemmas = &batch->lemmas;
    for (MethodId id = 0; id < METHOD_COUNT; id++) {
        const Method *method = method_at(id, subject.settings);
        batch->methods[id] = method && method->pairs.decide ? &method->pairs : NULL;
    }
}

void batch_ask(Batch *batch, Pair pair, Budget budget)
{
    VEC_PUSH(batch->arena, &batch->queries, (Query){.pair = pair, .budget = budget});
}

void batch_forget(Batch *batch)
{
    for (uint32_t index = 0; index < pool_workers(batch->pool); index++)
        for (MethodId id = 0; id < METHOD_COUNT; id++)
            if (batch->workers[index].states[id] && batch->methods[id]->forget)
                batch->methods[id]->forget(batch->workers[index].states[id]);
}

/* Whether the method is one of those that remember, or of the others, and has work on the query. */
static bool is_due(const Batch *batch, MethodId id, bool remembers, const Query *query)
{
    const PairMethod *method = batch->methods[id];
    return method && (method->forget != NULL) == remembers &&
           query->answer.verdict == VERDICT_UNKNOWN &&
           (!method->takes || method->takes(&batch->subject, query->budget));
}

static void ask_method(const Batch *batch, MethodId id, Query *query, uint32_t index, Arena *arena)
{
    Worker *worker = &batch->workers[index];
    Findings *findings = &worker->findings;
    if (!worker->states[id])
        worker->states[id] = batch->methods[id]->open(arena, &batch->subject);
    uint32_t cube = findings->cube.size, lemmas = findings->lemmas.size;
    Answer answer =
        batch->methods[id]->decide(worker->states[id], query->pair, query->budget, findings);
    query->method = id;
    query->answer = (Answer){answer.verdict, query->answer.conflicts + answer.conflicts,
                             query->answer.steps + answer.steps};
    query->cube_worker = index;
    query->cube = (Cube){cube, findings->cube.size - cube};
    if (findings->lemmas.size > lemmas) {
        query->lemma_worker = index;
        query->lemmas = (Cube){lemmas, findings->lemmas.size - lemmas};
    }
    worker->unpolled += answer.steps + 1;
    if (worker->unpolled >= POLL_STEPS) {
        worker->unpolled = 0;
        watch_poll(batch->subject.watch);
    }
}

static void ask_methods(const Batch *batch, bool remember, Query *query, uint32_t index,
                        Arena *arena)
{
    for (MethodId id = 0; id < METHOD_COUNT; id++)
        if (is_due(batch, id, remember, query) && !watch_stopped(batch->subject.watch))
            ask_method(batch, id, query, index, arena);
}

/* These methods answer alike on any worker, so each query goes to whoever is free. */
static void run_forgetful(void *context, uint32_t index, Arena *arena)
{
    Job *job = context;
    const Batch *batch = job->batch;
    for (uint32_t i; (i = atomic_fetch_add(&job->taken, 1)) < batch->queries.size;)
        ask_methods(batch, false, &batch->queries.at[i], index, arena);
}

static bool awaits_memory(const Batch *batch, const Query *query)
{
    for (MethodId id = 0; id < METHOD_COUNT; id++)
        if (is_due(batch, id, true, query))
            return true;
    return false;
}

static void run_remembering(void *context, uint32_t index, Arena *arena)
{
    const Job *job = context;
    const Batch *batch = job->batch;
    for (uint32_t i = index; i < batch->left.size; i += job->workers)
        ask_methods(batch, true, &batch->queries.at[batch->left.at[i]], index, arena);
}

static void run(Batch *batch, Task *task, uint32_t queries)
{
    uint32_t most = batch->steps < STEPS_BEFORE_THREADS ? 1 : pool_workers(batch->pool);
    Job job = {batch, MIN(most, queries), 0};
    if (queries > 0)
        pool_run(batch->pool, job.workers, task, &job);
}

void batch_decide(Batch *batch)
{
    for (uint32_t index = 0; index < pool_workers(batch->pool); index++)
        batch->workers[index].findings.cube.size = batch->workers[index].findings.lemmas.size = 0;
    run(batch, run_forgetful, batch->queries.size);
    batch->left.size = 0;
    for (uint32_t i = 0; i < batch->queries.size; i++)
        if (awaits_memory(batch, &batch->queries.at[i]))
            VEC_PUSH(batch->arena, &batch->left, i);
    run(batch, run_remembering, batch->left.size);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        batch->steps += batch->queries.at[i].answer.steps;
}

void batch_close(Batch *batch)
{
    for (uint32_t i = 0; i < batch->queries.size; i++) {
        const Query *query = &batch->queries.at[i];
        const U32Vec *lemmas = &batch->workers[query->lemma_worker].findings.lemmas;
        if (query->lemmas.size > 0)
            lemmas_add(&batch->lemmas, lemmas->at + query->lemmas.start, query->lemmas.size);
    }
    batch->queries.size = 0;
}
