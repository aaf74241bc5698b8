#include "sim/simulator.h"

enum {
    PARALLEL_OPS = 8000,   /* a smaller block is over before another thread could be of help */
    BYTES_FOR_A_NODE = 12, /* that a further block may take, */
    FEW_BYTES = 1 << 20,   /* or this many */
    OPS_FOR_A_MERGE = 8    /* with fewer, compiling anew is likely to pay */
};

typedef struct {
    Simulator *simulator;
    Fill fill;
    Cubes *cubes;         /* to pack into the random patterns, or NULL */
    const LitVec *centre; /* a cube to surround with its neighbours instead, or NULL */
    uint32_t first_flip;
    uint64_t *signatures[MOST_BLOCKS]; /* by block and member */
} Round;

void simulator_init(Simulator *simulator, Arena *arena, Pool *pool, const Aig *aig,
                    Classes *classes, uint64_t seed)
{
    *simulator = (Simulator){.arena = arena,
                             .pool = pool,
                             .kernel = kernel_choose(arena->trap),
                             .aig = aig,
                             .classes = classes,
                             .random = {seed}};
}

static void note_fresh_program(Simulator *simulator)
{
    simulator->compiled_pairs = simulator->classes->pairs;
    simulator->rounds_since_compile = 0;
}

static void compile(Simulator *simulator)
{
    const Classes *classes = simulator->classes;
    program_compile(&simulator->program, simulator->arena, simulator->aig,
                    (ProgramGoals){.probes = classes->members, .probe_count = classes->count});
    simulator->compiled_retired = classes->retired;
    simulator->is_compiled = true;
    note_fresh_program(simulator);
}

/* Only compiling anew drops the gates that merges have cut off. */
void simulator_focus(Simulator *simulator, const bool *keep)
{
    Classes *classes = simulator->classes;
    uint64_t merges = classes->retired - simulator->compiled_retired;
    if (!simulator->is_compiled || merges * OPS_FOR_A_MERGE > simulator->program.op_count) {
        classes_compact(classes, keep, NULL);
        simulator->is_compiled = false;
        return;
    }
    bool *stays = ARENA_RAW(simulator->arena, bool, classes->count);
    classes_compact(classes, keep, stays);
    program_trim(&simulator->program, simulator->arena, stays);
    arena_free(stays);
    note_fresh_program(simulator);
}

/* A new program costs about a round, so it waits until it has a fair chance to pay. */
static void refresh_program(Simulator *simulator)
{
    uint64_t pairs = simulator->classes->pairs, before = simulator->compiled_pairs;
    uint32_t rounds = simulator->rounds_since_compile;
    if (simulator->is_compiled && (pairs * 3 < before || (rounds >= 2 && pairs * 2 < before) ||
                                   (rounds >= 8 && pairs * 5 < before * 4)))
        simulator_focus(simulator, NULL);
    if (!simulator->is_compiled)
        compile(simulator);
    simulator->rounds_since_compile++;
}

static void simulate_block(void *context, uint32_t worker, Arena *arena)
{
    const Round *round = context;
    Simulator *simulator = round->simulator;
    const Program *program = &simulator->program;
    Bench *bench = &simulator->benches[worker];
    rows_reserve(&bench->rows, arena, program->row_count);

    Random random = {bench->seed};
    simulator->kernel->randomize(program, bench->rows.at, random_next(&random), round->fill);
    if (round->cubes) {
        uint64_t count = round->cubes->list.size;
        uint32_t first = (uint32_t)(count * worker / simulator->blocks);
        uint32_t end = (uint32_t)(count * (worker + 1) / simulator->blocks);
        packer_fill(&bench->packer, arena, simulator->aig, bench->rows.at, round->cubes->lits.at,
                    round->cubes->list.at + first, end - first, &random);
    }
    if (round->centre)
        cube_fill_neighbours(bench->rows.at, round->centre, round->first_flip + worker * ROW_BITS);
    simulator->kernel->sign(program, bench->rows.at, random_next(&random),
                            round->signatures[worker]);
}

/* Not in the first round, whose one block splits most of what two would, nor at a high price in
 * memory. */
static bool may_add_blocks(const Simulator *simulator)
{
    const Program *program = &simulator->program;
    uint64_t bytes =
        program->row_count * sizeof(Row) + simulator->classes->count * sizeof(uint64_t);
    return simulator->blocks > 0 && program->op_count >= PARALLEL_OPS &&
           bytes <= MAX((uint64_t)BYTES_FOR_A_NODE * simulator->aig->size, FEW_BYTES);
}

static void run_round(Round round, uint32_t most_blocks)
{
    Simulator *simulator = round.simulator;
    refresh_program(simulator);
    uint32_t blocks = MIN(pool_workers(simulator->pool), MIN(most_blocks, MOST_BLOCKS));
    simulator->blocks = may_add_blocks(simulator) ? blocks : 1;
    for (uint32_t i = 0; i < simulator->blocks; i++) {
        simulator->benches[i].seed = random_next(&simulator->random);
        round.signatures[i] = ARENA_RAW(simulator->arena, uint64_t, simulator->classes->count);
    }
    pool_run(simulator->pool, simulator->blocks, simulate_block, &round);

    uint64_t *sum = round.signatures[0];
    for (uint32_t i = 1; i < simulator->blocks; i++)
        for (uint32_t member = 0, count = simulator->classes->count; member < count; member++)
            sum[member] += round.signatures[i][member];
    classes_refine(simulator->classes, sum);
    for (uint32_t i = 0; i < simulator->blocks; i++)
        arena_free(round.signatures[i]);
}

void simulator_random(Simulator *simulator, Fill fill)
{
    run_round((Round){simulator, .fill = fill}, MOST_BLOCKS);
}

void simulator_cubes(Simulator *simulator, Cubes *cubes)
{
    enum { CUBES_FOR_A_BLOCK = 32 };
    run_round((Round){simulator, FILL_UNIFORM, .cubes = cubes},
              1 + cubes->list.size / CUBES_FOR_A_BLOCK);
    uint32_t left = 0;
    for (uint32_t i = 0; i < cubes->list.size; i++)
        if (cubes->list.at[i].size > 0)
            cubes->list.at[left++] = cubes->list.at[i];
    cubes->list.size = left;
    if (left == 0)
        cubes->lits.size = 0;
}

void simulator_neighbours(Simulator *simulator, const LitVec *cube, uint32_t *next_flip)
{
    run_round((Round){simulator, FILL_UNIFORM, .centre = cube, .first_flip = *next_flip},
              MOST_BLOCKS);
    *next_flip = (*next_flip + simulator->blocks * ROW_BITS) % cube->size;
}

static const bool *pattern_in_column(const Aig *aig, Arena *arena, const uint64_t *words,
                                     int column)
{
    bool *pattern = ARENA_NEW(arena, bool, aig->first_gate);
    for (Node input = 1; input < aig->first_gate; input++)
        pattern[input] = words[input] >> column & 1;
    return pattern;
}

void simulator_witnesses(const Simulator *simulator, Arena *arena, const Pair *pairs,
                         uint32_t count, const bool **patterns)
{
    const U32Vec *inputs = &simulator->program.inputs;
    uint64_t *words = ARENA_NEW(simulator->arena, uint64_t, simulator->aig->size);
    for (uint32_t word = 0, left = count; word < simulator->blocks * ROW_WORDS && left > 0;
         word++) {
        const Row *rows = simulator->benches[word / ROW_WORDS].rows.at;
        for (uint32_t i = 0; i < inputs->size; i++)
            words[inputs->at[i]] = rows[inputs->at[i]].word[word % ROW_WORDS];
        aig_simulate(simulator->aig, words);
        const bool *in_column[64] = {NULL};
        uint64_t taken = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint64_t differences = lit_word(words, pairs[i].a) ^ lit_word(words, pairs[i].b);
            if (patterns[i] || differences == 0)
                continue;
            int column = __builtin_ctzll(differences & taken ? differences & taken : differences);
            if (!in_column[column])
                in_column[column] = pattern_in_column(simulator->aig, arena, words, column);
            taken |= (uint64_t)1 << column;
            patterns[i] = in_column[column];
            left--;
        }
    }
    arena_free(words);
}
