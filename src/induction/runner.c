#include "induction/runner.h"

#include <string.h>

enum { FIRST_STRETCH = 8 }; /* cycles for which the same inputs are held; then it doubles */

Runner runner_new(Arena *arena, const Machine *machine, uint64_t seed)
{
    Runner runner = {arena, machine, kernel_choose(arena->trap), {seed}};
    uint32_t most = MAX(MAX(machine->inputs, machine->latches), machine_choices(machine));
    for (uint32_t number = 1; number <= most; number++)
        VEC_PUSH(arena, &runner.numbers, number);
    program_compile(&runner.start_program, arena, &machine->start,
                    (ProgramGoals){.outputs = machine->initial, .output_count = machine->latches});
    rows_reserve(&runner.start_rows, arena, runner.start_program.row_count);
    rows_reserve(&runner.state, arena, machine->latches + 1);
    rows_reserve(&runner.drawn, arena, most + 1);
    rows_reserve(&runner.held, arena, machine->inputs + 1);
    memset(runner.state.at, 0, (machine->latches + 1) * sizeof(Row));
    return runner;
}

static void make_room(Runner *runner, const Program *program)
{
    uint32_t inputs = runner->machine->inputs;
    if (program->row_count <= runner->rows.count)
        return;
    rows_reserve(&runner->rows, runner->arena, program->row_count);
    memcpy(runner->rows.at + 1, runner_draw(runner, inputs) + 1, inputs * sizeof(Row));
    runner_load(runner);
}

void runner_compile(Runner *runner, LitVec probes, LitVec watched)
{
    const Machine *machine = runner->machine;
    Lit *outputs = ARENA_RAW(runner->arena, Lit, (size_t)machine->latches + watched.size);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        outputs[latch] = machine->next[latch];
    for (uint32_t i = 0; i < watched.size; i++)
        outputs[machine->latches + i] = watched.at[i];
    program_compile(
        &runner->program, runner->arena, &machine->aig,
        (ProgramGoals){probes.at, probes.size, outputs, machine->latches + watched.size});
    arena_free(outputs);
    make_room(runner, &runner->program);
}

void runner_compile_proxy(Runner *runner, const Lit *proxy)
{
    const Machine *machine = runner->machine;
    ProgramGoals goals = {
        .outputs = machine->next, .output_count = machine->latches, .proxy = proxy};
    program_compile(&runner->proxy_program, runner->arena, &machine->aig, goals);
    make_room(runner, &runner->proxy_program);
}

static void randomize(Runner *runner, Row *rows, uint32_t count, Fill fill)
{
    Program inputs_alone = {.inputs = {runner->numbers.at, count, 0}};
    runner->kernel->randomize(&inputs_alone, rows, random_next(&runner->random), fill);
}

const Row *runner_draw(Runner *runner, uint32_t count)
{
    randomize(runner, runner->drawn.at, count, FILL_UNIFORM);
    return runner->drawn.at;
}

void runner_draw_choices(Runner *runner)
{
    randomize(runner, runner->start_rows.at, machine_choices(runner->machine), FILL_UNIFORM);
}

static void run_without_probes(const Runner *runner, const Program *program, Row *rows)
{
    Program ops_alone = {program->ops, .stages = {&(Stage){program->op_count, 0}, 1, 1}};
    runner->kernel->sign(&ops_alone, rows, 0, NULL);
}

static void take_state(Runner *runner, const Program *program, const Row *rows)
{
    for (uint32_t latch = 0; latch < runner->machine->latches; latch++)
        row_copy(&runner->state.at[latch + 1], rows, program->outputs[latch]);
    runner_load(runner);
}

void runner_start(Runner *runner)
{
    run_without_probes(runner, &runner->start_program, runner->start_rows.at);
    take_state(runner, &runner->start_program, runner->start_rows.at);
    runner->cycle = 0;
}

/* From word to word, none, a quarter, half and three quarters of the inputs. */
static void choose_held(Runner *runner)
{
    uint32_t inputs = runner->machine->inputs;
    const Row *drawn = runner_draw(runner, inputs);
    for (Node input = 1; input <= inputs; input++) {
        const uint64_t *bits = drawn[input].word;
        runner->held.at[input] = (Row){{0, 0, bits[0] & bits[1], bits[2], bits[3], bits[4],
                                        bits[5] | bits[0], bits[6] | bits[7]}};
    }
}

void runner_draw_inputs(Runner *runner)
{
    uint32_t inputs = runner->machine->inputs, cycle = runner->cycle;
    if (cycle == 0 || (cycle >= FIRST_STRETCH && (cycle & (cycle - 1)) == 0)) {
        choose_held(runner);
        randomize(runner, runner->rows.at, inputs, FILL_UNIFORM);
        return;
    }
    randomize(runner, runner->drawn.at, inputs, cycle % 4 == 3 ? FILL_SKEWED : FILL_UNIFORM);
    for (Node input = 1; input <= inputs; input++) {
        Row row = runner->drawn.at[input];
        row_blend(&row, &runner->rows.at[input], &runner->held.at[input]);
        runner->rows.at[input] = row;
    }
}

void runner_evaluate(Runner *runner, uint64_t *signatures)
{
    if (signatures)
        runner->kernel->sign(&runner->program, runner->rows.at, random_next(&runner->random),
                             signatures);
    else
        run_without_probes(runner, &runner->program, runner->rows.at);
}

void runner_advance(Runner *runner)
{
    take_state(runner, &runner->program, runner->rows.at);
    runner->cycle++;
}

void runner_advance_by_proxy(Runner *runner)
{
    run_without_probes(runner, &runner->proxy_program, runner->rows.at);
    take_state(runner, &runner->proxy_program, runner->rows.at);
    runner->cycle++;
}

void runner_load(Runner *runner)
{
    const Machine *machine = runner->machine;
    memcpy(runner->rows.at + machine_latch(machine, 0), runner->state.at + 1,
           machine->latches * sizeof(Row));
}
