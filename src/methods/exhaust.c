#include "methods/exhaust.h"

#include "sim/enumeration.h"

#include <string.h>

enum {
    BEST_SAVING = 64,        /* by three-input cells and by skipping what has not changed */
    OPS_TO_PLAN = 64,        /* for each gate */
    OPS_WORTH_A_MEMORY = 32, /* for each gate */
    LIKELY_SAVING = 2,       /* without a plan to show it */
    PLANS_FOR_A_JOB = 8,
    EARLY_PART = 6, /* of the runs */
    POLL_OPS = 1 << 20,
    FIRST_STAGE_OPS = 1 << 22,
    PARALLEL_OPS = 1 << 16
};

typedef struct {
    Exhauster *exhauster;
    Enumeration enumeration;
    uint32_t workers;
    uint64_t first, end; /* the runs of the stage that is under way */
    uint64_t *witnesses; /* for each worker, for each pair */
} Job;

/* Each worker takes every n-th run. */
static void run_worker(void *context, uint32_t worker, Arena *arena)
{
    const Job *job = context;
    const Enumeration *enumeration = &job->enumeration;
    uint64_t *witnesses = job->witnesses + (size_t)worker * enumeration->pair_count;
    Rows rows = {0};
    enumeration_prepare(enumeration, &rows, arena);
    double ops = 0;
    for (uint64_t run = job->first + worker; run < job->end; run += job->workers) {
        enumeration_run(enumeration, job->exhauster->kernel, rows.at, run, witnesses);
        ops += enumeration_ops_for_a_run(&job->enumeration);
        if (ops < POLL_OPS)
            continue;
        ops = 0;
        if (watch_poll(job->exhauster->watch))
            break;
    }
    arena_free(rows.memory);
}

static uint64_t witness_of(const Job *job, uint32_t pair)
{
    uint64_t witness = NO_WITNESS;
    for (size_t worker = 0; worker < job->workers; worker++)
        witness = MIN(witness, job->witnesses[worker * job->enumeration.pair_count + pair]);
    return witness;
}

/* A difference gives the classes new pairs, which would need a job of their own. So a long job ends
 * after the first of its growing stages that finds one, unless it has come too far to start again.
 */
static void run_stages(Job *job)
{
    uint64_t runs = job->enumeration.runs;
    uint64_t fewest =
        (uint64_t)(FIRST_STAGE_OPS / enumeration_ops_for_a_run(&job->enumeration)) + job->workers;
    bool has_differed = false;
    while (job->end < runs && (!has_differed || job->end > runs / EARLY_PART) &&
           !watch_stopped(job->exhauster->watch)) {
        job->first = job->end;
        job->end = MIN(MAX(4 * job->end, fewest), runs);
        pool_run(job->exhauster->pool, job->workers, run_worker, job);
        for (uint32_t i = 0; i < job->enumeration.pair_count; i++)
            has_differed |= witness_of(job, i) != NO_WITNESS;
    }
}

static void add_witness(Exhauster *exhauster, const U32Vec *inputs, uint64_t pattern)
{
    Lit lits[MOST_ENUMERATED];
    for (uint32_t i = 0; i < inputs->size; i++)
        lits[i] = lit_of(inputs->at[i]) | !(pattern >> i & 1);
    cubes_add(exhauster->cubes, exhauster->arena, lits, inputs->size);
}

static void run_job(Job *job, Verdict *verdicts)
{
    Exhauster *exhauster = job->exhauster;
    Enumeration *enumeration = &job->enumeration;
    if (enumeration->ops >= PARALLEL_OPS)
        job->workers = (uint32_t)MIN(pool_workers(exhauster->pool), enumeration->runs);
    size_t witnesses = (size_t)job->workers * enumeration->pair_count;
    job->witnesses = ARENA_RAW(enumeration->arena, uint64_t, witnesses);
    memset(job->witnesses, 0xff, witnesses * sizeof(uint64_t));
    run_stages(job);
    if (watch_stopped(exhauster->watch))
        return; /* some patterns may not have been tried */

    exhauster->patterns += ((uint64_t)1 << enumeration->inputs) / enumeration->runs * job->end;
    exhauster->ops += (uint64_t)(enumeration_ops_for_a_run(&job->enumeration) * (double)job->end);
    for (uint32_t i = 0; i < enumeration->pair_count; i++) {
        uint64_t witness = witness_of(job, i);
        if (witness != NO_WITNESS) {
            verdicts[i] = VERDICT_DIFFERENT;
            add_witness(exhauster, &exhauster->cone.inputs, witness);
        } else if (job->end == enumeration->runs) {
            verdicts[i] = VERDICT_EQUAL;
        }
    }
}

static uint64_t hash_extract(const Extract *extract)
{
    uint64_t hash = extract->count;
    for (const Gate *gate = extract->aig.gates; gate < extract->aig.gates + extract->aig.size;
         gate++)
        hash = 31 * hash + gate->a + ((uint64_t)gate->b << 32);
    return mix64(hash);
}

static bool same_extract(const void *keys, uint32_t first, uint32_t second)
{
    const Extract *x = (const Extract *)keys + first, *y = (const Extract *)keys + second;
    return x->aig.first_gate == y->aig.first_gate && x->aig.size == y->aig.size &&
           x->count == y->count &&
           memcmp(x->aig.gates, y->aig.gates, x->aig.size * sizeof(Gate)) == 0 &&
           memcmp(x->pairs, y->pairs, x->count * sizeof(Pair)) == 0;
}

/* Settles the last of `proven`, which is only there to be looked up. Returns whether it is worth
 * keeping. */
static bool settle(Exhauster *exhauster, double most_ops, Verdict *verdicts, bool *was_affordable)
{
    uint32_t last = exhauster->proven.size - 1;
    const Extract *extract = &exhauster->proven.at[last];
    uint64_t hash = hash_extract(extract);
    if (table_find(&exhauster->proven_by_hash, hash, last, same_extract, exhauster->proven.at) !=
        last) {
        for (uint32_t i = 0; i < extract->count; i++)
            verdicts[i] = VERDICT_EQUAL;
        *was_affordable = true;
        return false;
    }
    Job job = {exhauster, {arena_child(exhauster->scratch)}, .workers = 1};
    enumeration_plan(&job.enumeration, &extract->aig, extract->pairs, extract->count);
    most_ops = MIN(most_ops, exhauster->most_ops - (double)exhauster->ops);
    *was_affordable = job.enumeration.ops <= most_ops;
    if (*was_affordable) {
        enumeration_compile(&job.enumeration);
        run_job(&job, verdicts);
    }
    double ops = job.enumeration.ops;
    arena_free(job.enumeration.arena);
    bool is_kept = ops > (double)extract->aig.size * OPS_WORTH_A_MEMORY;
    for (uint32_t i = 0; i < extract->count; i++)
        is_kept &= verdicts[i] == VERDICT_EQUAL;
    if (is_kept)
        table_intern(&exhauster->proven_by_hash, hash, last, same_extract, exhauster->proven.at);
    return is_kept;
}

static void confirm(const Exhauster *exhauster, const Pair *pairs, uint32_t count,
                    Verdict *verdicts)
{
    PairVec equal = {0};
    for (uint32_t i = 0; i < count; i++)
        if (verdicts[i] == VERDICT_EQUAL)
            VEC_PUSH(exhauster->scratch, &equal, pairs[i]);
    if (equal.size > 0 && !exhauster->confirm(exhauster->context, equal.at, equal.size))
        for (uint32_t i = 0; i < count; i++)
            verdicts[i] = verdicts[i] == VERDICT_EQUAL ? VERDICT_UNKNOWN : verdicts[i];
    arena_free(equal.at);
}

/* Only a plan tells how much is saved. Where much must be, the plan has to be cheap. */
static bool is_worth_planning(const Cone *cone, double most_ops)
{
    double gates = cone->gates.size, plain_ops = cone->patterns * gates / ROW_BITS;
    return plain_ops <= most_ops * LIKELY_SAVING ||
           gates * OPS_TO_PLAN * PLANS_FOR_A_JOB <= most_ops;
}

bool exhaust_together(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                      Verdict *verdicts)
{
    Cone *cone = &exhauster->cone;
    double most_ops = MIN(allowance * count, exhauster->most_ops);
    ConeLimits most = {MAX(most_ops * ROW_BITS * BEST_SAVING, 1), .inputs = MOST_ENUMERATED};
    if (!cone_collect(cone, pairs, count, most) || !is_worth_planning(cone, most_ops))
        return false;
    Arena *scratch = exhauster->scratch;
    Extract extract = {.pairs = ARENA_RAW(scratch, Pair, count), .count = count};
    extract.aig = cone_extract(cone, scratch, pairs, count, extract.pairs);
    VEC_PUSH(scratch, &exhauster->proven, extract);
    bool was_affordable = false;
    if (!settle(exhauster, most_ops, verdicts, &was_affordable)) {
        exhauster->proven.size--;
        arena_free(extract.aig.gates);
        arena_free(extract.pairs);
    }
    exhauster->ops += (uint64_t)extract.aig.size * OPS_TO_PLAN;
    if (exhauster->confirm)
        confirm(exhauster, pairs, count, verdicts);
    return was_affordable;
}

void exhaust_open(Exhauster *exhauster)
{
    exhauster->scratch = arena_child(exhauster->arena);
    exhauster->cone = cone_new(exhauster->scratch, exhauster->aig);
    table_init(&exhauster->proven_by_hash, exhauster->scratch, 0);
}

void exhaust_close(Exhauster *exhauster)
{
    arena_free(exhauster->scratch);
}
