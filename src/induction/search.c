#include "induction/search.h"

#include "induction/frames.h"
#include "induction/runner.h"
#include "induction/settle.h"

enum {
    FEWEST_CYCLES = 16,
    MOST_CYCLES = 1 << 16, /* of a trace */
    MOST_SLOTS = 1 << 24   /* cycles times nodes, in an unrolling */
};

/* ---- At random ---- */

typedef struct {
    uint32_t cycles; /* up to the difference; 0 for none */
    uint32_t column;
} Hit;

static Hit find_difference(const Runner *runner, uint32_t targets)
{
    const Row *rows = runner->rows.at;
    for (uint32_t i = 0; i < targets; i++) {
        RowLit a = runner_watched(runner, 2 * i), b = runner_watched(runner, 2 * i + 1);
        for (uint32_t word = 0; word < ROW_WORDS; word++) {
            uint64_t differs = rows_word(rows, a, word) ^ rows_word(rows, b, word);
            if (differs)
                return (Hit){runner->cycle + 1, 64 * word + (uint32_t)__builtin_ctzll(differs)};
        }
    }
    return (Hit){0, 0};
}

/* Takes the first `count` inputs from a column. Those that the program does not read stay 0. */
static void record(bool *values, uint32_t count, const Program *program, const Row *rows,
                   uint32_t column)
{
    for (uint32_t i = 0; i < program->inputs.size && program->inputs.at[i] <= count; i++)
        values[program->inputs.at[i] - 1] = row_bit(&rows[program->inputs.at[i]], column);
}

/* Runs up to the first difference. Given a trace, writes the plan's column into it. */
static Hit run(const Search *search, const Machine *machine, Hit plan, Trace *trace)
{
    Engine engine = search->engine;
    Arena *arena = arena_child(engine.arena);
    LitVec sides = {0};
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        Pair target = machine->targets.at[i];
        if (target.a != target.b) {
            VEC_PUSH(arena, &sides, target.a);
            VEC_PUSH(arena, &sides, target.b);
        }
    }
    Runner runner = runner_new(arena, machine, mix64(engine.settings->seed + search->runs));
    runner_compile(&runner, (LitVec){0}, sides);
    runner_draw_choices(&runner);
    if (trace)
        record(trace->choices, machine_choices(machine), &runner.start_program,
               runner.start_rows.at, plan.column);
    runner_start(&runner);
    Hit hit = {0, 0};
    while (hit.cycles == 0 && runner.cycle < plan.cycles && (trace || !watch_poll(engine.watch))) {
        runner_draw_inputs(&runner);
        if (trace)
            record(trace_inputs(trace, runner.cycle), machine->inputs, &runner.program,
                   runner.rows.at, plan.column);
        runner_evaluate(&runner, NULL);
        hit = find_difference(&runner, sides.size / 2);
        runner_advance(&runner);
        engine.tally->patterns += ROW_BITS;
    }
    arena_free(arena);
    return hit;
}

bool search_at_random(Search *search, const Machine *machine, uint64_t steps)
{
    uint64_t cycles =
        steps / (machine->aig.size / OPS_FOR_A_STEP + machine->aig.first_gate / 4 + 10);
    watch_phase(search->engine.watch, "simulating");
    search->runs++;
    Hit hit = run(search, machine, (Hit){(uint32_t)MIN(MAX(cycles, FEWEST_CYCLES), MOST_CYCLES), 0},
                  NULL);
    if (hit.cycles == 0)
        return false;
    Trace trace = trace_new(machine, search->engine.arena, hit.cycles);
    run(search, machine, hit, &trace);
    trace_trim(&trace, machine, search->engine.arena);
    search->trace = trace;
    return true;
}

/* ---- By unrolling ---- */

static void keep_trace(Search *search, const Frames *frames, const Cubes *cubes)
{
    const Machine *machine = frames->machine;
    Trace trace = trace_new(machine, search->engine.arena, frames->count);
    for (uint32_t i = 0; i < cubes->list.at[0].size; i++) {
        Lit lit = cubes->lits.at[i];
        uint32_t index = lit_node(lit) - 1;
        *(index < frames->seeds ? &trace.choices[index] : &trace.inputs[index - frames->seeds]) =
            !lit_sign(lit);
    }
    trace_trim(&trace, machine, search->engine.arena);
    search->trace = trace;
}

/* Decides the cycles from those that are cleared up to `cycles`, and takes its work from `*steps`.
 * Returns false if it could not. */
static bool unroll(Search *search, const Machine *machine, uint32_t cycles, uint64_t *steps)
{
    Engine engine = search->engine;
    engine.arena = arena_child(engine.arena);
    Frames frames = frames_new(engine.arena, machine, NULL, FROM_START, cycles, 0);
    PairVec pairs = {0};
    U32Vec cycle_of = {0};
    for (uint32_t cycle = search->cleared; cycle < cycles; cycle++) {
        for (uint32_t i = 0; i < machine->targets.size; i++) {
            Lit a = frames_lit(&frames, cycle, machine->targets.at[i].a);
            Lit b = frames_lit(&frames, cycle, machine->targets.at[i].b);
            if (a != b) {
                VEC_PUSH(engine.arena, &pairs, (Pair){a, b});
                VEC_PUSH(engine.arena, &cycle_of, cycle);
            }
        }
    }
    Settlement settlement =
        settle(engine, (Dispute){&frames.logic.aig, pairs.at, pairs.size, .most_steps = *steps});
    *steps -= MIN(*steps, settlement.steps + (uint64_t)cycles * machine->aig.size / 4);
    uint32_t proven = 0;
    while (proven < pairs.size && settlement.verdicts[proven] == VERDICT_EQUAL)
        proven++;
    search->cleared = proven < pairs.size ? cycle_of.at[proven] : cycles;
    bool differs = settlement.cubes.list.size > 0;
    if (differs)
        keep_trace(search, &frames, &settlement.cubes);
    arena_free(engine.arena);
    return differs || search->cleared == cycles;
}

bool search_by_unrolling(Search *search, const Machine *machine, uint64_t steps)
{
    uint32_t most_cycles = MIN(MAX(MOST_SLOTS / machine->aig.size, 1), MOST_CYCLES);
    while (steps > 0 && !watch_poll(search->engine.watch)) {
        uint32_t cycles = MIN(MAX(2 * search->cleared, 1), most_cycles);
        if (search->trace.cycles > 0)
            cycles = MIN(cycles, (search->cleared + search->trace.cycles) / 2);
        watch_phase(search->engine.watch, "unrolling");
        if (cycles <= search->cleared || !unroll(search, machine, cycles, &steps))
            break;
    }
    return search->trace.cycles > 0;
}
