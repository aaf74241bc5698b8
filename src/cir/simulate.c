/* CIRSIMulate: patterns from a file or at random refine the FEC groups, and may be logged. */
#include "cir/manager.h"
#include "formats/patterns.h"
#include "netlist/walk.h"
#include "sim/kernel.h"
#include "util/path.h"
#include "util/random.h"

#include <string.h>
#include <unistd.h>

enum {
    /* Random patterns go on while a block splits one pair for this many gates that it evaluates. */
    GATES_FOR_A_SPLIT = 2000,
    PATIENCE = 2
};

typedef struct {
    CirMgr *mgr;
    Arena *arena;
    const Kernel *kernel;
    Random random;
    Image image;
    uint32_t sources;
    LitVec logged; /* the roots, if there is a log */
    PatternLog log;
    Classes classes; /* without members until the first block */
    Program program;
    uint32_t compiled_pairs;
    Rows inputs; /* the block's patterns, from row 1 */
    Rows rows;
    uint64_t *signatures;
    uint64_t *last_batch; /* by source */
    uint64_t count;
} Run;

/* Later simulations keep the signs that the first pattern gave. */
static void start_classes(Run *run)
{
    const Aig *aig = &run->image.aig;
    const Groups *groups = &run->mgr->groups;
    bool *phases = ARENA_NEW(run->arena, bool, aig->size);
    for (Node input = 1; input <= run->sources; input++)
        phases[input] = run->inputs.at[input].word[0] & 1;
    aig_simulate_one(aig, phases);
    for (Node node = aig->first_gate; groups->first && node < aig->size; node++)
        phases[node] = lit_sign(groups->first[run->image.origin[node]]);
    classes_init(&run->classes, run->arena, aig->size,
                 groups_labels(groups, &run->image, run->arena), phases);
    run->signatures = ARENA_RAW(run->arena, uint64_t, run->classes.count);
    arena_free(phases);
}

static void compile(Run *run)
{
    classes_compact(&run->classes, NULL, NULL);
    ProgramGoals goals = {run->classes.members, run->classes.count, run->logged.at,
                          run->logged.size};
    program_compile(&run->program, run->arena, &run->image.aig, goals);
    run->compiled_pairs = run->classes.pairs;
    rows_reserve(&run->rows, run->arena, run->program.row_count);
    memset(run->rows.at, 0, run->image.aig.first_gate * sizeof(Row)); /* undefined gates are 0 */
}

/* Words past the block's last batch repeat the first, which tells nothing new. */
static void simulate_block(Run *run, uint32_t count)
{
    uint32_t batches = (count + BATCH - 1) / BATCH;
    for (uint32_t source = 0; source < run->sources; source++) {
        Row *row = &run->inputs.at[source + 1];
        run->last_batch[source] = row->word[batches - 1];
        for (uint32_t word = batches; word < ROW_WORDS; word++)
            row->word[word] = row->word[0];
    }
    if (run->count == 0)
        start_classes(run);
    if (run->count == 0 || run->classes.pairs < run->compiled_pairs / 2)
        compile(run);
    memcpy(run->rows.at + 1, run->inputs.at + 1, run->sources * sizeof(Row));
    run->kernel->sign(&run->program, run->rows.at, random_next(&run->random), run->signatures);
    classes_refine(&run->classes, run->signatures);
    if (run->log.sink)
        log_block(&run->log, run->rows.at, run->program.outputs, count);
    run->count += count;
    watch_check(&run->mgr->watch, run->arena->trap);
}

static void simulate_file(Run *run, PatternReader *reader)
{
    for (uint32_t count = ROW_BITS; count == ROW_BITS;) {
        count = 0;
        for (uint32_t word = 0; word < ROW_WORDS && count == word * BATCH; word++)
            count += patterns_read_batch(reader, run->inputs.at + 1, word);
        if (count > 0)
            simulate_block(run, count);
    }
}

static void simulate_random(Run *run)
{
    Program all_sources = {0};
    for (Node input = 1; input <= run->sources; input++)
        VEC_PUSH(run->arena, &all_sources.inputs, input);
    /* Seeded by the simulations so far too, or a second call would learn nothing. */
    Random random = {mix64(run->mgr->settings.seed) + run->mgr->random_runs};
    for (uint32_t idle = 0, block = 0; idle < PATIENCE; block++) {
        uint64_t before = block == 0 ? UINT32_MAX : run->classes.pairs;
        run->kernel->randomize(&all_sources, run->inputs.at, random_next(&random),
                               block % 2 ? FILL_SKEWED : FILL_UNIFORM);
        simulate_block(run, ROW_BITS);
        bool paid = (before - run->classes.pairs) * GATES_FOR_A_SPLIT > run->program.op_count;
        idle = run->classes.pairs == 0 ? PATIENCE : paid ? 0 : idle + 1;
    }
}

/* Every source has a value, but only those gates that a root reaches. */
static uint64_t *last_values(const Run *run)
{
    Netlist *net = run->mgr->net;
    uint64_t *values = ARENA_NEW(run->arena, uint64_t, net->size);
    for (uint32_t source = 0; source < run->sources; source++)
        values[run->image.origin[source + 1]] = run->last_batch[source];
    netlist_evaluate(net, run->arena, values);
    return values;
}

static void commit(Run *run)
{
    CirMgr *mgr = run->mgr;
    classes_compact(&run->classes, NULL, NULL);
    Groups groups = groups_from_classes(&run->classes, &run->image, mgr->net->size, run->arena);
    uint64_t *values = last_values(run);
    if (run->log.sink)
        sink_commit(run->log.sink);
    groups_free(&mgr->groups);
    manager_forget_values(mgr);
    mgr->groups = groups;
    mgr->values = values;
    arena_adopt(&mgr->lasting, groups.first);
    arena_adopt(&mgr->lasting, groups.next);
    arena_adopt(&mgr->lasting, values);
}

static void open_log(Run *run, const char *path)
{
    run->logged = netlist_roots(run->mgr->net, run->arena);
    for (uint32_t i = 0; i < run->logged.size; i++)
        run->logged.at[i] = lit_map(run->image.copy, run->logged.at[i]);
    run->log = log_open(run->arena, &run->mgr->watch, path, run->sources, run->logged.size);
}

static void simulate(CirMgr *mgr, const char *patterns, const char *log, uint64_t *count)
{
    Arena *arena = &mgr->scratch;
    watch_phase(&mgr->watch, "simulating");
    if (patterns && log && path_would_overwrite(patterns, log))
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST,
                  "the log \"%s\" would overwrite its own pattern file", log);
    manager_note_unknowns(mgr, mgr->net);
    Run run = {mgr,
               arena,
               kernel_choose(&mgr->trap),
               {mgr->settings.seed},
               image_of(mgr->net, arena, ORDER_DFS, SOURCES_ALL),
               .sources = netlist_source_count(mgr->net)};
    PatternReader reader =
        patterns ? patterns_open(arena, &mgr->watch, patterns, run.sources) : (PatternReader){0};
    rows_reserve(&run.inputs, arena, run.sources + 1);
    run.last_batch = ARENA_RAW(arena, uint64_t, run.sources);
    if (log)
        open_log(&run, log);
    if (patterns)
        simulate_file(&run, &reader);
    else
        simulate_random(&run);

    /* The reference leaves an empty log when the first batch is bad. So do we, but not at the
     * cost of an old one. */
    if (run.count > 0)
        commit(&run);
    else if (log && (!reader.error || access(log, F_OK) != 0))
        sink_commit(run.log.sink);
    mgr->random_runs += !patterns;
    *count = run.count;
    if (reader.error)
        trap_fail(&mgr->trap, FRAIG_BAD_PATTERN, "%s", reader.error);
}

FraigStatus fraig_simulate(CirMgr *mgr, const char *patterns, const char *log, uint64_t *count)
{
    *count = 0;
    RETURN_GUARDED(mgr, simulate(mgr, patterns, log, count));
}
