#include "prove/jury.h"

#include <stdlib.h>
#define TUNE(n, d)                                 \
    ({                                             \
        static long v = -1;                        \
        if (v < 0)                                 \
            v = getenv(n) ? atol(getenv(n)) : (d); \
        v;                                         \
    })

enum {
    CIRCUIT_BUDGET = 1000, /* beyond it, MiniSat's memory of earlier queries wins */
    STEPS_BEFORE_THREADS = 20000
};

typedef struct {
    Jury *jury;
    uint32_t seats;
    atomic_uint taken;
} Sitting;

void jury_init(Jury *jury, Arena *arena, Pool *pool, const Aig *aig, Watch *watch,
               bool minisat_only)
{
    *jury = (Jury){arena, pool,         aig,
                   watch, minisat_only, .jurors = ARENA_NEW(arena, Juror, pool_seats(pool))};
}

void jury_ask(Jury *jury, Pair pair, uint32_t budget)
{
    bool is_easy = budget <= TUNE("CB", CIRCUIT_BUDGET) && !jury->minisat_only;
    Query query = {
        .pair = pair, .budget = budget, .judge = is_easy ? JUDGE_CIRCUIT : JUDGE_MINISAT};
    VEC_PUSH(jury->arena, &jury->queries, query);
}

void jury_forget(Jury *jury)
{
    for (uint32_t seat = 0; seat < pool_seats(jury->pool); seat++)
        if (jury->jurors[seat].sat)
            sat_judge_forget(jury->jurors[seat].sat);
}

static void answer(const Jury *jury, Query *query, uint32_t seat, Arena *arena)
{
    Juror *juror = &jury->jurors[seat];
    uint32_t start = juror->lits.size;
    if (query->judge == JUDGE_CIRCUIT) {
        if (!juror->justifier)
            juror->justifier = justifier_new(arena, jury->aig, jury->watch);
        query->answer = justify_pair(juror->justifier, query->pair, query->budget, &juror->lits);
    } else {
        if (!juror->sat)
            juror->sat = sat_judge_new(arena, jury->aig, jury->watch);
        query->answer = sat_pair(juror->sat, query->pair, query->budget, &juror->lits);
    }
    query->seat = seat;
    query->cube = (Cube){start, juror->lits.size - start};
}

/* MiniSat remembers its queries, so each seat has a fixed share of those. The circuit solver does
 * not, so its queries go to whoever is free. */
static void sit(void *context, uint32_t seat, Arena *arena)
{
    Sitting *sitting = context;
    const Jury *jury = sitting->jury;
    Query *queries = jury->queries.at;
    uint32_t count = jury->queries.size;
    jury->jurors[seat].lits.size = 0;
    for (uint32_t i = seat; i < count; i += sitting->seats)
        if (queries[i].judge == JUDGE_MINISAT && !watch_stopped(jury->watch))
            answer(jury, &queries[i], seat, arena);
    for (uint32_t i; (i = atomic_fetch_add(&sitting->taken, 1)) < count;)
        if (queries[i].judge == JUDGE_CIRCUIT && !watch_stopped(jury->watch))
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
