#include "induction/refute.h"

#include <string.h>

enum {
    MOST_BREACHES = 32, /* that are noted for one cube */
    PATIENCE_FROM_START = 2,
    PATIENCE_FROM_ANY_STATE = 1
};

/* The columns are divided into lanes, which the cubes take in turn. A lane's first column is the
 * cube on its background and nothing else; the others explore around it. */
typedef struct {
    uint32_t count, width;
} Lanes;

static Lanes lanes_for(uint32_t cubes)
{
    assert(cubes <= MOST_CUBES);
    Lanes lanes = {ROW_WORDS, 64};
    for (; lanes.count < cubes; lanes.count *= 2)
        lanes.width /= 2;
    return lanes;
}

static Row later_halves(Lanes lanes)
{
    uint64_t word = 0;
    for (uint32_t column = 0; column < 64; column++)
        word |= (uint64_t)(2 * (column % lanes.width) >= lanes.width) << column;
    return (Row){{word, word, word, word, word, word, word, word}};
}

static void save_background(Refuter *refuter)
{
    const Runner *runner = &refuter->candidates->runner;
    memcpy(refuter->background.at, runner->state.at, (runner->machine->latches + 1) * sizeof(Row));
}

Refuter refuter_new(Candidates *candidates, Hypothesis hypothesis)
{
    Refuter refuter = {candidates, hypothesis};
    if (hypothesis == IN_FULL)
        candidates_keep_rows(candidates);
    rows_reserve(&refuter.background, candidates->engine.arena, candidates->machine->latches + 1);
    save_background(&refuter);
    return refuter;
}

void refuter_add(Refuter *refuter, LitVec cube)
{
    Arena *arena = refuter->candidates->engine.arena;
    if (cube.size == 0) /* any pattern will do, but it needs its lane */
        VEC_PUSH(arena, &refuter->cubes.list, (Cube){0, 0});
    cubes_add(&refuter->cubes, arena, cube.at, cube.size);
}

/* Writes what the cubes say of `count` inputs of the frames, from node `first` on, into `rows`.
 * Odd columns have one literal flipped. */
static void write_cubes(const Refuter *refuter, Node first, uint32_t count, Row *rows)
{
    const Cubes *cubes = &refuter->cubes;
    Random *random = &refuter->candidates->runner.random;
    Lanes lanes = lanes_for(cubes->list.size);
    for (uint32_t lane = 0; lane < lanes.count; lane++) {
        Cube cube = cubes->list.at[lane % cubes->list.size];
        const Lit *lits = cubes->lits.at + cube.start;
        uint32_t word = lane * lanes.width / 64, shift = lane * lanes.width % 64;
        uint64_t mask = UINT64_MAX >> (64 - lanes.width) << shift;
        for (uint32_t i = 0; i < cube.size; i++) {
            uint32_t row = lit_node(lits[i]) - first;
            if (row < count)
                rows[row].word[word] =
                    (rows[row].word[word] | mask) ^ (mask & -(uint64_t)lit_sign(lits[i]));
        }
        for (uint32_t column = 1; column < lanes.width && cube.size > 0; column += 2) {
            uint32_t row = lit_node(lits[random_below(random, cube.size)]) - first;
            if (row < count)
                rows[row].word[word] ^= (uint64_t)1 << (shift + column);
        }
    }
}

static void write_inputs(const Refuter *refuter, const Frames *frames, uint32_t frame)
{
    Runner *runner = &refuter->candidates->runner;
    runner_draw_inputs(runner);
    write_cubes(refuter, frames_first_input(frames, frame), runner->machine->inputs,
                runner->rows.at + 1);
}

static void run_from_start(Refuter *refuter, const Frames *frames, uint32_t last)
{
    Runner *runner = &refuter->candidates->runner;
    runner_draw_choices(runner);
    write_cubes(refuter, 1, frames->seeds, runner->start_rows.at + 1);
    runner_start(runner);
    for (uint32_t frame = 0; frame <= last; frame++) {
        write_inputs(refuter, frames, frame);
        candidates_refine(refuter->candidates);
    }
}

/* Keeps each word with a probability from 1/32 to 1/256. */
static void thin_out(Row *row, Random *random)
{
    uint64_t bytes = random_next(random);
    for (uint32_t word = 0; word < ROW_WORDS; word++, bytes >>= 8)
        row->word[word] &= -(uint64_t)((bytes & 0xff) < 8U >> word % 4);
}

/* The cubes' states. In the later half of each lane the background has random bits: throughout, or
 * in a few latches where more would break some assumption. */
static void enter_states(Refuter *refuter, const Frames *frames)
{
    const Candidates *candidates = refuter->candidates;
    const Machine *machine = candidates->machine;
    Runner *runner = &refuter->candidates->runner;
    Row *rows = runner->rows.at, *latches = rows + machine_latch(machine, 0);
    Lanes lanes = lanes_for(refuter->cubes.list.size);
    Row scrambled = later_halves(lanes);
    const Row *drawn = runner_draw(runner, machine->latches);
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        latches[latch] = refuter->background.at[latch + 1];
        Row mask = scrambled;
        if (refuter->hypothesis == IN_FULL)
            thin_out(&mask, &runner->random);
        row_blend(&latches[latch], &drawn[latch + 1], &mask);
    }
    write_cubes(refuter, 1, machine->latches, latches);
    write_inputs(refuter, frames, 0);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        row_copy(&latches[latch], rows, candidates->proxy[machine_latch(machine, latch)]);
}

/* Adds the columns in which a claim fails to `broken`, and notes the first few breaches of each
 * cube. `room` says how many more it may have. */
static void find_breaches(Refuter *refuter, uint32_t frame, const U32Vec *claims, Row *broken,
                          uint8_t *room)
{
    const Candidates *candidates = refuter->candidates;
    const Row *rows = candidates->runner.rows.at;
    Lanes lanes = lanes_for(refuter->cubes.list.size);
    Row noted = {{0}};
    for (uint32_t cube = 0; cube < refuter->cubes.list.size; cube++)
        noted.word[cube * lanes.width / 64] |= (uint64_t)(room[cube] > 0)
                                               << cube * lanes.width % 64;
    for (uint32_t i = 0; i < claims->size; i++) {
        Node node = claims->at[i];
        RowLit own = candidates->row_of[node];
        RowLit led = candidates->row_of[lit_node(candidates->proxy[node])];
        Row differs;
        uint64_t news = 0;
        for (uint32_t word = 0; word < ROW_WORDS; word++) {
            differs.word[word] = rows_word(rows, own, word) ^ rows_word(rows, led, word);
            broken->word[word] |= differs.word[word];
            news |= differs.word[word] & noted.word[word];
        }
        for (uint32_t word = 0; news && word < ROW_WORDS; word++) {
            for (uint64_t bits = differs.word[word] & noted.word[word]; bits; bits &= bits - 1) {
                uint32_t cube = (64 * word + (uint32_t)__builtin_ctzll(bits)) / lanes.width;
                VEC_PUSH(candidates->engine.arena, &refuter->breaches,
                         (Breach){cube, {frame, node}});
                if (--room[cube] == 0)
                    noted.word[word] ^= bits & -bits;
            }
        }
    }
}

/* These two leave the runner in the last frame, with its inputs. */
static void assume_by_proxy(Refuter *refuter, const Frames *frames)
{
    Candidates *candidates = refuter->candidates;
    Runner *runner = &candidates->runner;
    bool has_gates = candidates->scope == AMONG_ALL_NODES;
    if (has_gates)
        runner_compile_proxy(runner, candidates->proxy);
    enter_states(refuter, frames);
    for (uint32_t frame = 1; frame < frames->count; frame++) {
        if (has_gates) {
            runner_advance_by_proxy(runner);
        } else {
            runner_evaluate(runner, NULL);
            runner_advance(runner);
        }
        write_inputs(refuter, frames, frame);
    }
}

/* A column that breaks an assumption goes back to its background. */
static void assume_in_full(Refuter *refuter, const Frames *frames, const U32Vec *claims)
{
    Runner *runner = &refuter->candidates->runner;
    Row broken = {{0}};
    uint8_t room[MOST_CUBES];
    memset(room, MOST_BREACHES, sizeof room);
    enter_states(refuter, frames);
    for (uint32_t frame = 1; frame < frames->count; frame++) {
        runner_evaluate(runner, NULL);
        find_breaches(refuter, frame - 1, claims, &broken, room);
        runner_advance(runner);
        write_inputs(refuter, frames, frame);
    }
    for (uint32_t latch = 1; latch <= runner->machine->latches; latch++)
        row_blend(&runner->state.at[latch], &refuter->background.at[latch], &broken);
    runner_load(runner);
}

void refuter_run(Refuter *refuter, const Frames *frames, uint32_t frame, const U32Vec *claims)
{
    Candidates *candidates = refuter->candidates;
    refuter->breaches.size = 0;
    candidates_refocus(candidates);
    if (frames->origin == FROM_START) {
        run_from_start(refuter, frames, frame);
        candidates_run_on(candidates, PATIENCE_FROM_START);
    } else {
        if (refuter->hypothesis == IN_FULL)
            assume_in_full(refuter, frames, claims);
        else
            assume_by_proxy(refuter, frames);
        candidates->ops += frames->count * candidates_cycle_cost(candidates);
        if (candidates_refine(candidates) > 0)
            candidates_run_on(candidates, PATIENCE_FROM_ANY_STATE);
    }
    save_background(refuter);
    refuter->cubes.list.size = refuter->cubes.lits.size = 0;
}
