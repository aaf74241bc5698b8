#include "sweep/batch.h"

enum {
    /* The circuit solver keeps only short lemmas. A pair that needs more conflicts than this is
     * better served by MiniSat, which keeps all it learns. */
    CIRCUIT_CONFLICTS = 100000,
    STEPS_BEFORE_THREADS = 20000
};

typedef struct {
    Jury *jury;
    uint32_t seats;
    atomic_uint taken;
} Sitting;

void jury_init(Jury *jury, Arena *arena, Pool *pool, const Aig *aig, const Lit *proxy, Watch *watch,
               bool minisat_only)
{
    *jury = (Jury){arena,
                   pool,
                   aig,
                   watch,
                   kernel_choose(arena->trap),
                   minisat_only,
                   lemmas_new(arena, proxy, aig->size),
                   .jurors = ARENA_NEW(arena, Juror, pool_seats(pool))};
}

void jury_ask(Jury *jury, Pair pair, Budget budget)
{
    VEC_PUSH(jury->arena, &jury->queries, (Query){.pair = pair, .budget = budget});
}

void jury_forget(Jury *jury)
{
    for (uint32_t seat = 0; seat < pool_seats(jury->pool); seat++)
        if (jury->jurors[seat].sat)
            sat_judge_forget(jury->jurors[seat].sat);
}

static bool needs_minisat(const Jury *jury, const Query *query)
{
    return jury->minisat_only || query->budget.conflicts > CIRCUIT_CONFLICTS;
}

/* A larger budget buys a larger window. */
static WindowSize window_within(Budget budget)
{
    if (budget.conflicts <= FIRST_CONFLICTS)
        return (WindowSize){.gates = 200, .leaves = 11};
    return (WindowSize){MOST_WINDOW_GATES,
                        budget.conflicts <= FIRST_CONFLICTS * BUDGET_GROWTH ? 16 : 18};
}

/* Asks the cheapest judge first. */
static void judge_on_circuit(const Jury *jury, Juror *juror, Query *query, Arena *arena)
{
    if (!juror->window)
        juror->window = window_new(arena, jury->aig, jury->kernel);
    query->judge = JUDGE_WINDOW;
    query->answer = window_pair(juror->window, query->pair, window_within(query->budget));
    if (query->answer.verdict != VERDICT_UNKNOWN)
        return;
    if (!juror->justifier)
        juror->justifier = justifier_new(arena, jury->aig, &jury->lemmas, jury->watch);
    uint64_t steps = query->answer.steps;
    query->judge = JUDGE_CIRCUIT;
    query->answer =
        justify_pair(juror->justifier, query->pair, query->budget, &juror->lits, &juror->learnt);
    query->answer.steps += steps;
}

static void judge_on_clauses(const Jury *jury, Juror *juror, Query *query, Arena *arena)
{
    if (!juror->sat)
        juror->sat = sat_judge_new(arena, jury->aig, jury->watch);
    query->judge = JUDGE_MINISAT;
    query->answer = sat_pair(juror->sat, query->pair, query->budget.conflicts, &juror->lits);
}

static void answer(const Jury *jury, Query *query, uint32_t seat, Arena *arena)
{
    if (watch_stopped(jury->watch))
        return;
    Juror *juror = &jury->jurors[seat];
    uint32_t lits = juror->lits.size, learnt = juror->learnt.size;
    (needs_minisat(jury, query) ? judge_on_clauses : judge_on_circuit)(jury, juror, query, arena);
    query->seat = seat;
    query->cube = (Cube){lits, juror->lits.size - lits};
    query->learnt = (Cube){learnt, juror->learnt.size - learnt};
    juror->unpolled += query->answer.steps + 1;
    if (juror->unpolled >= POLL_STEPS) {
        juror->unpolled = 0;
        watch_poll(jury->watch);
    }
}

/* MiniSat remembers its queries, so each seat has a fixed share of those. The other judges do not,
 * so their queries go to whoever is free. */
static void sit(void *context, uint32_t seat, Arena *arena)
{
    Sitting *sitting = context;
    const Jury *jury = sitting->jury;
    Query *queries = jury->queries.at;
    uint32_t count = jury->queries.size;
    jury->jurors[seat].lits.size = jury->jurors[seat].learnt.size = 0;
    for (uint32_t i = seat; i < count; i += sitting->seats)
        if (needs_minisat(jury, &queries[i]))
            answer(jury, &queries[i], seat, arena);
    for (uint32_t i; (i = atomic_fetch_add(&sitting->taken, 1)) < count;)
        if (!needs_minisat(jury, &queries[i]))
            answer(jury, &queries[i], seat, arena);
}

void jury_decide(Jury *jury)
{
    uint32_t seats = MIN(pool_seats(jury->pool), jury->queries.size);
    Sitting sitting = {jury, jury->steps < STEPS_BEFORE_THREADS ? 1 : MAX(seats, 1), 0};
    pool_run(jury->pool, sitting.seats, sit, &sitting);
    for (uint32_t i = 0; i < jury->queries.size; i++)
        jury->steps += jury->queries.at[i].answer.steps;
}

void jury_adjourn(Jury *jury)
{
    for (const Query *query = jury->queries.at; jury->queries.size > 0;
         query++, jury->queries.size--)
        if (query->learnt.size > 0)
            lemmas_add(&jury->lemmas, jury->jurors[query->seat].learnt.at + query->learnt.start,
                       query->learnt.size);
}
