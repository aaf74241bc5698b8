#include "sweep/batch.h"

enum {
    /* The circuit solver keeps only short lemmas. A pair that needs more conflicts than this is
     * better served by MiniSat, which keeps all it learns. */
    CIRCUIT_CONFLICTS = 100000,
    STEPS_BEFORE_THREADS = 20000
};

typedef struct {
    Batch *batch;
    uint32_t seats;
    atomic_uint taken;
} Job;

void batch_init(Batch *batch, Arena *arena, Pool *pool, const Aig *aig, const Lit *proxy,
                Watch *watch, bool minisat_only)
{
    *batch = (Batch){arena,
                     pool,
                     aig,
                     watch,
                     kernel_choose(arena->trap),
                     minisat_only,
                     lemmas_new(arena, proxy, aig->size),
                     .workers = ARENA_NEW(arena, Worker, pool_seats(pool))};
}

void batch_ask(Batch *batch, Pair pair, Budget budget)
{
    VEC_PUSH(batch->arena, &batch->queries, (Query){.pair = pair, .budget = budget});
}

void batch_forget(Batch *batch)
{
    for (uint32_t seat = 0; seat < pool_seats(batch->pool); seat++)
        if (batch->workers[seat].sat)
            sat_forget(batch->workers[seat].sat);
}

static bool needs_minisat(const Batch *batch, const Query *query)
{
    return batch->minisat_only || query->budget.conflicts > CIRCUIT_CONFLICTS;
}

/* A larger budget buys a larger window. */
static WindowSize window_within(Budget budget)
{
    if (budget.conflicts <= FIRST_CONFLICTS)
        return (WindowSize){.gates = 200, .leaves = 11};
    return (WindowSize){MOST_WINDOW_GATES,
                        budget.conflicts <= FIRST_CONFLICTS * BUDGET_GROWTH ? 16 : 18};
}

/* Asks the cheapest method first. */
static void decide_on_circuit(const Batch *batch, Worker *worker, Query *query, Arena *arena)
{
    if (!worker->window)
        worker->window = window_new(arena, batch->aig, batch->kernel);
    query->method = METHOD_WINDOW;
    query->answer = window_pair(worker->window, query->pair, window_within(query->budget));
    if (query->answer.verdict != VERDICT_UNKNOWN)
        return;
    if (!worker->solver)
        worker->solver = solver_new(arena, batch->aig, &batch->lemmas, batch->watch);
    uint64_t steps = query->answer.steps;
    query->method = METHOD_CIRCUIT_SOLVER;
    query->answer =
        solver_pair(worker->solver, query->pair, query->budget, &worker->lits, &worker->learnt);
    query->answer.steps += steps;
}

static void decide_on_clauses(const Batch *batch, Worker *worker, Query *query, Arena *arena)
{
    if (!worker->sat)
        worker->sat = sat_new(arena, batch->aig, batch->watch);
    query->method = METHOD_MINISAT;
    query->answer = sat_pair(worker->sat, query->pair, query->budget.conflicts, &worker->lits);
}

static void answer(const Batch *batch, Query *query, uint32_t seat, Arena *arena)
{
    if (watch_stopped(batch->watch))
        return;
    Worker *worker = &batch->workers[seat];
    uint32_t lits = worker->lits.size, learnt = worker->learnt.size;
    (needs_minisat(batch, query) ? decide_on_clauses : decide_on_circuit)(batch, worker, query,
                                                                          arena);
    query->seat = seat;
    query->cube = (Cube){lits, worker->lits.size - lits};
    query->learnt = (Cube){learnt, worker->learnt.size - learnt};
    worker->unpolled += query->answer.steps + 1;
    if (worker->unpolled >= POLL_STEPS) {
        worker->unpolled = 0;
        watch_poll(batch->watch);
    }
}

/* MiniSat remembers its queries, so each seat has a fixed share of those. The other methods do not,
 * so their queries go to whoever is free. */
static void work(void *context, uint32_t seat, Arena *arena)
{
    Job *job = context;
    const Batch *batch = job->batch;
    Query *queries = batch->queries.at;
    uint32_t count = batch->queries.size;
    batch->workers[seat].lits.size = batch->workers[seat].learnt.size = 0;
    for (uint32_t i = seat; i < count; i += job->seats)
        if (needs_minisat(batch, &queries[i]))
            answer(batch, &queries[i], seat, arena);
    for (uint32_t i; (i = atomic_fetch_add(&job->taken, 1)) < count;)
        if (!needs_minisat(batch, &queries[i]))
            answer(batch, &queries[i], seat, arena);
}

void batch_decide(Batch *batch)
{
    uint32_t seats = MIN(pool_seats(batch->pool), batch->queries.size);
    Job job = {batch, batch->steps < STEPS_BEFORE_THREADS ? 1 : MAX(seats, 1), 0};
    pool_run(batch->pool, job.seats, work, &job);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        batch->steps += batch->queries.at[i].answer.steps;
}

void batch_close(Batch *batch)
{
    for (const Query *query = batch->queries.at; batch->queries.size > 0;
         query++, batch->queries.size--)
        if (query->learnt.size > 0)
            lemmas_add(&batch->lemmas, batch->workers[query->seat].learnt.at + query->learnt.start,
                       query->learnt.size);
}
