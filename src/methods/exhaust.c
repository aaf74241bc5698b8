#include "methods/exhaust.h"

#include "aig/cone.h"

#include <string.h>

enum {
    MOST_INPUTS = 40,
    LIKELY_GROUP = 16, /* pairs that may come to share the cost of one cone */
    MISSES = 16,       /* allowances to spend on cones that turn out too large */
    POLL_OPS = 1 << 20,
    FIRST_STAGE_OPS = 1 << 22,
    PARALLEL_OPS = 1 << 19
};

typedef struct {
    Exhauster *exhauster;
    Program program;
    uint32_t inputs, probes, workers;
    uint64_t blocks;
    uint64_t first, end; /* of the stage that is running */
    uint64_t *witnesses; /* for each worker, for each probe */
} Run;

static bool collect(Cone *cone, const Pair *pairs, uint32_t count, double ops)
{
    return cone_collect(cone, pairs, count, ops * ROW_BITS) && cone->inputs.size <= MOST_INPUTS;
}

/* Each worker takes every n-th turn. An odd factor maps turns onto blocks one to one, and spreads
 * the early ones over all patterns. */
static void run_worker(void *context, uint32_t worker, Arena *arena)
{
    const Run *run = context;
    const Exhauster *exhauster = run->exhauster;
    uint64_t *witnesses = run->witnesses + (size_t)worker * run->probes;
    Rows rows = {0};
    rows_reserve(&rows, arena, run->program.row_count);
    rows_enumerate_columns(rows.at, run->inputs);
    uint64_t ops = 0;
    for (uint64_t turn = run->first + worker; turn < run->end; turn += run->workers) {
        uint64_t block = turn * 0x9e3779b9U & (run->blocks - 1);
        rows_enumerate_block(rows.at, run->inputs, block);
        exhauster->kernel->screen(&run->program, rows.at, block * ROW_BITS, witnesses);
        ops += run->program.op_count;
        if (ops < POLL_OPS)
            continue;
        ops = 0;
        if (watch_poll(exhauster->watch))
            break;
    }
    arena_free(rows.memory);
}

static uint64_t witness_of(const Run *run, uint32_t probe)
{
    uint64_t witness = NO_WITNESS;
    for (size_t worker = 0; worker < run->workers; worker++)
        witness = MIN(witness, run->witnesses[worker * run->probes + probe]);
    return witness;
}

/* A difference gives the classes new pairs, which would need a run of their own. So a long run ends
 * after the first of its growing stages that finds one. */
static void run_stages(Run *run)
{
    bool has_differed = false;
    while (run->end < run->blocks && !has_differed && !watch_stopped(run->exhauster->watch)) {
        run->first = run->end;
        run->end =
            MIN(MAX(4 * run->end, FIRST_STAGE_OPS / (run->program.op_count + 1) + 1), run->blocks);
        pool_run(run->exhauster->pool, run->workers, run_worker, run);
        for (uint32_t i = 0; i < run->probes; i++)
            has_differed |= witness_of(run, i) != NO_WITNESS;
    }
}

static void add_witness(Exhauster *exhauster, const U32Vec *inputs, uint64_t pattern)
{
    Lit lits[MOST_INPUTS];
    for (uint32_t i = 0; i < inputs->size; i++)
        lits[i] = lit_of(inputs->at[i]) | !(pattern >> i & 1);
    cubes_add(exhauster->cubes, exhauster->arena, lits, inputs->size);
}

static void exhaust_cone(Exhauster *exhauster, Arena *scratch, Cone *cone, const Pair *pairs,
                         uint32_t count, Verdict *verdicts)
{
    Lit *differences = ARENA_RAW(scratch, Lit, count);
    Aig miter = cone_miter(cone, scratch, pairs, count, differences);
    Run run = {.exhauster = exhauster, .inputs = cone->inputs.size, .probes = count, .workers = 1};
    program_compile(&run.program, scratch, &miter,
                    (ProgramGoals){.probes = differences, .probe_count = count});
    run.blocks = (uint64_t)1 << (MAX(run.inputs, COLUMN_INPUTS) - COLUMN_INPUTS);
    if (run.blocks * miter.size >= PARALLEL_OPS)
        run.workers = (uint32_t)MIN(pool_workers(exhauster->pool), run.blocks);
    run.witnesses = ARENA_RAW(scratch, uint64_t, (size_t)run.workers * count);
    memset(run.witnesses, 0xff, (size_t)run.workers * count * sizeof(uint64_t));
    run_stages(&run);
    if (watch_stopped(exhauster->watch))
        return; /* some patterns may not have been tried */

    exhauster->patterns += run.end * ROW_BITS;
    exhauster->ops += run.end * run.program.op_count;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t witness = witness_of(&run, i);
        if (witness != NO_WITNESS) {
            verdicts[i] = VERDICT_DIFFERENT;
            add_witness(exhauster, &cone->inputs, witness);
        } else if (run.end == run.blocks) {
            verdicts[i] = VERDICT_EQUAL;
        }
    }
}

static bool try_cone(Exhauster *exhauster, Cone *cone, const Pair *pairs, uint32_t count,
                     double allowance, Verdict *verdicts)
{
    if (!collect(cone, pairs, count, allowance * count))
        return false;
    Arena *scratch = arena_child(exhauster->arena);
    exhaust_cone(exhauster, scratch, cone, pairs, count, verdicts);
    arena_free(scratch);
    return true;
}

bool exhaust_together(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                      Verdict *verdicts)
{
    Arena *scratch = arena_child(exhauster->arena);
    Cone cone = cone_new(scratch, exhauster->aig);
    bool settled = try_cone(exhauster, &cone, pairs, count, allowance, verdicts);
    arena_free(scratch);
    return settled;
}

/* Pairs whose inputs are all among those of the first. */
typedef struct {
    Node inputs[MOST_INPUTS];
    uint32_t input_count;
    U32Vec members;
} Group;

typedef VEC(Group) GroupVec;

static bool covers(const Group *group, const U32Vec *inputs)
{
    for (uint32_t i = 0; i < inputs->size; i++) {
        uint32_t at = lower_bound_u32(group->inputs, group->input_count, inputs->at[i]);
        if (at == group->input_count || group->inputs[at] != inputs->at[i])
            return false;
    }
    return true;
}

static Group *group_for(GroupVec *groups, Arena *arena, const U32Vec *inputs)
{
    enum { LOOK_BACK = 64 };
    for (uint32_t i = groups->size; i-- > 0 && groups->size - i <= LOOK_BACK;)
        if (covers(&groups->at[i], inputs))
            return &groups->at[i];
    VEC_PUSH(arena, groups, (Group){.input_count = inputs->size});
    for (uint32_t i = 0; i < inputs->size; i++)
        VEC_LAST(groups).inputs[i] = inputs->at[i];
    return &VEC_LAST(groups);
}

void exhaust_in_groups(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                       Verdict *verdicts)
{
    Arena *scratch = arena_child(exhauster->arena);
    Cone cone = cone_new(scratch, exhauster->aig);
    GroupVec groups = {0};
    /* Later pairs tend to have more inputs, and so make the better founders. */
    double patience = MISSES * allowance;
    for (uint32_t i = count; i-- > 0 && patience > 0 && !watch_poll(exhauster->watch);) {
        if (!collect(&cone, &pairs[i], 1, allowance * MIN(count, LIKELY_GROUP))) {
            patience -= cone.gates.size * (double)OPS_FOR_A_STEP;
            continue;
        }
        patience += allowance;
        Group *group = group_for(&groups, scratch, &cone.inputs);
        VEC_PUSH(scratch, &group->members, i);
    }
    Pair *chosen = ARENA_RAW(scratch, Pair, count);
    Verdict *found = ARENA_RAW(scratch, Verdict, count);
    for (uint32_t g = 0; g < groups.size && !watch_poll(exhauster->watch); g++) {
        const U32Vec *members = &groups.at[g].members;
        for (uint32_t i = 0; i < members->size; i++) {
            chosen[i] = pairs[members->at[i]];
            found[i] = VERDICT_UNKNOWN;
        }
        try_cone(exhauster, &cone, chosen, members->size, allowance, found);
        for (uint32_t i = 0; i < members->size; i++)
            verdicts[members->at[i]] = found[i];
    }
    arena_free(scratch);
}
