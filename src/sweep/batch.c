#include "sweep/batch.h"

enum { STEPS_BEFORE_THREADS = 20000 };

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
    arena_free(batch->homes);
    batch->homes = NULL;
    for (uint32_t index = 0; index < pool_workers(batch->pool); index++)
        for (MethodId id = 0; id < METHOD_COUNT; id++)
            if (batch->workers[index].states[id] && batch->methods[id]->forget)
                batch->methods[id]->forget(batch->workers[index].states[id]);
}

static void answer_query(const Batch *batch, Query *query, Arena *arena)
{
    Worker *worker = &batch->workers[query->worker];
    Findings *findings = &worker->findings;
    uint32_t cube = findings->cube.size, lemmas = findings->lemmas.size;
    Answer *sum = &query->answer;
    for (MethodId id = 0; id < METHOD_COUNT && sum->verdict == VERDICT_UNKNOWN; id++) {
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
    const Batch *batch = context;
    Findings *findings = &batch->workers[index].findings;
    findings->cube.size = findings->lemmas.size = 0;
    for (uint32_t i = 0; i < batch->queries.size && !watch_stopped(batch->subject.watch); i++)
        if (batch->queries.at[i].worker == index)
            answer_query(batch, &batch->queries.at[i], arena);
}

/* The worker that knows the nearest gate below this one, plus one; 0 if none does. */
static uint32_t nearest_home(const Batch *batch, Node node)
{
    enum { NEAR = 24 };
    const Aig *aig = batch->subject.aig;
    Node queue[NEAR + 1] = {node};
    for (uint32_t next = 0, size = 1; next < size; next++) {
        if (batch->homes[queue[next]] != 0)
            return batch->homes[queue[next]];
        if (size < NEAR && aig_is_gate(aig, queue[next])) {
            queue[size++] = lit_node(aig->gates[queue[next]].b);
            queue[size++] = lit_node(aig->gates[queue[next]].a);
        }
    }
    return 0;
}

static uint64_t weight(const Query *query)
{
    return (uint64_t)query->budget.conflicts + 1;
}

/* A query goes to the worker that has learnt most about its gates, unless that one has its fill
 * and it is no retry.
 * Returns how many workers are needed. */
static uint32_t deal(Batch *batch, uint32_t workers)
{
    const Aig *aig = batch->subject.aig;
    if (!batch->homes)
        batch->homes = ARENA_NEW(batch->arena, uint16_t, aig->size);
    uint64_t fill = 0;
    for (uint32_t i = 0; i < batch->queries.size; i++)
        fill += weight(&batch->queries.at[i]);
    fill /= workers;
    for (uint32_t index = 0; index < workers; index++)
        batch->workers[index].load = 0;
    uint32_t needed = 1, spare = 0;
    for (Query *query = batch->queries.at; query < batch->queries.at + batch->queries.size;
         query++) {
        Node later = lit_node(MAX(query->pair.a, query->pair.b));
        uint32_t home = nearest_home(batch, later);
        while (spare + 1 < workers && batch->workers[spare].load >= fill)
            spare++;
        bool stays = home > 0 && (batch->workers[home - 1].load < fill || batch->homes[later] != 0);
        query->worker = stays ? home - 1 : spare;
        batch->workers[query->worker].load += weight(query);
        needed = MAX(needed, query->worker + 1);
    }
    for (Query *query = batch->queries.at; query < batch->queries.at + batch->queries.size;
         query++) {
        Node sides[] = {lit_node(query->pair.a), lit_node(query->pair.b)};
        for (int i = 0; i < 2; i++)
            if (aig_is_gate(aig, sides[i]))
                batch->homes[sides[i]] = (uint16_t)(query->worker + 1);
    }
    return needed;
}

void batch_decide(Batch *batch)
{
    uint32_t workers = batch->steps < STEPS_BEFORE_THREADS ? 1 : pool_workers(batch->pool);
    batch->subject.steps = batch->steps / workers;
    pool_run(batch->pool, workers > 1 ? deal(batch, workers) : 1, run_worker, batch);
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
