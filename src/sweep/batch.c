#include "sweep/batch.h"

enum { STEPS_BEFORE_THREADS = 20000, STEPS_FOR_A_QUERY = 200, WEIGHT_WORTH_SHARING = 100 };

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

/* The methods from `first` to before `end`, on the queries that are still open. */
typedef struct {
    Batch *batch;
    MethodId first, end;
} Leg;

static bool is_open(const Query *query)
{
    return query->answer.verdict == VERDICT_UNKNOWN;
}

static void answer_query(const Leg *leg, Query *query, Arena *arena)
{
    const Batch *batch = leg->batch;
    Worker *worker = &batch->workers[query->worker];
    Findings *findings = &worker->findings;
    uint32_t cube = findings->cube.size, lemmas = findings->lemmas.size;
    Answer *sum = &query->answer;
    for (MethodId id = leg->first; id < leg->end && is_open(query); id++) {
        const PairMethod *method = batch->methods[id];
        if (!method || (method->takes && !method->takes(&batch->subject, query->budget)))
            continue;
        if (!worker->states[id])
            worker->states[id] = method->open(arena, &batch->subject);
        Answer answer = method->decide(worker->states[id], query->pair, query->budget, findings);
        *sum =
            (Answer){answer.verdict, sum->conflicts + answer.conflicts, sum->steps + answer.steps};
        query->method = id;
    }
    query->cube = (Cube){cube, findings->cube.size - cube};
    query->lemmas = (Cube){lemmas, findings->lemmas.size - lemmas};
    worker->unpolled += sum->steps + 1;
    if (worker->unpolled >= POLL_STEPS) {
        worker->unpolled = 0;
        watch_poll(batch->subject.watch);
    }
}

static void run_worker(void *context, uint32_t index, Arena *arena)
{
    const Leg *leg = context;
    const Batch *batch = leg->batch;
    for (uint32_t i = 0; i < batch->queries.size && !watch_stopped(batch->subject.watch); i++)
        if (batch->queries.at[i].worker == index && is_open(&batch->queries.at[i]))
            answer_query(leg, &batch->queries.at[i], arena);
}

static uint64_t weight(const Query *query)
{
    return is_open(query) ? (uint64_t)query->budget.conflicts + 1 : 0;
}

/* Neighbouring queries have most to learn from each other, so each worker gets a run of them, and
 * a batch of a few, as along a chain of proofs, stays with the first. Returns how many are needed.
 */
static uint32_t deal(Batch *batch, uint32_t workers)
{
    uint64_t total = 0, dealt = 0;
    for (uint32_t i = 0; i < batch->queries.size; i++)
        total += weight(&batch->queries.at[i]);
    if (total < WEIGHT_WORTH_SHARING)
        workers = 1;
    uint32_t worker = 0;
    for (uint32_t i = 0; i < batch->queries.size; i++) {
        Query *query = &batch->queries.at[i];
        if (!is_open(query))
            continue;
        worker += dealt > 0 && (2 * dealt + weight(query)) * workers > 2 * total * (worker + 1);
        query->worker = worker;
        dealt += weight(query);
    }
    return worker + 1;
}

/* Windows settle most queries in next to no time. What they leave is dealt again, since it tends to
 * lie together. */
void batch_decide(Batch *batch)
{
    uint64_t foreseen = batch->steps + (uint64_t)batch->queries.size * STEPS_FOR_A_QUERY;
    uint32_t workers =
        batch->is_solo || foreseen < STEPS_BEFORE_THREADS ? 1 : pool_workers(batch->pool);
    batch->subject.steps = batch->steps / workers;
    for (uint32_t i = 0; i < workers; i++)
        batch->workers[i].findings.cube.size = batch->workers[i].findings.lemmas.size = 0;
    Leg legs[] = {{batch, 0, METHOD_WINDOW + 1}, {batch, METHOD_WINDOW + 1, METHOD_COUNT}};
    for (size_t i = 0; i < LENGTH(legs); i++)
        pool_run(batch->pool, deal(batch, workers), run_worker, &legs[i]);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        batch->steps += batch->queries.at[i].answer.steps;
}

void batch_close(Batch *batch)
{
    for (uint32_t i = 0; i < batch->queries.size; i++) {
        const Query *query = &batch->queries.at[i];
        const U32Vec *lemmas = &batch->workers[query->worker].findings.lemmas;
        if (query->lemmas.size > 0)
            lemmas_add(&batch->lemmas, lemmas->at + query->lemmas.start, query->lemmas.size);
    }
    batch->queries.size = 0;
}
