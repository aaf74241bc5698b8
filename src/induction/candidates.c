#include "induction/candidates.h"

#include "aig/simplify.h"

enum {
    OPS_FOR_A_SPLIT = 10000, /* what the solvers would spend on it */
    FIRST_PATIENCE = 16
};

static void compile(Candidates *candidates)
{
    Classes *classes = &candidates->classes;
    classes_compact(classes, NULL, NULL);
    candidates->signatures = arena_resize(candidates->engine.arena, candidates->signatures,
                                          classes->count, sizeof(uint64_t));
    LitVec members = {classes->members, classes->count, 0};
    runner_compile(&candidates->runner, members, candidates->row_of ? members : (LitVec){0});
    for (uint32_t i = 0; candidates->row_of && i < members.size; i++)
        candidates->row_of[lit_node(members.at[i])] = runner_watched(&candidates->runner, i);
    candidates->compiled_pairs = classes->pairs;
}

void candidates_init(Candidates *candidates, Engine engine, const Machine *machine, Scope scope)
{
    Arena *arena = engine.arena;
    const Aig *aig = &machine->aig;
    *candidates = (Candidates){engine,
                               machine,
                               scope,
                               runner_new(arena, machine, engine.settings->seed),
                               .phases = machine_phases(machine, arena),
                               .proxy = proxy_new(arena, aig->size)};
    uint32_t *labels = ARENA_RAW(arena, uint32_t, aig->size);
    for (Node node = 0; node < aig->size; node++)
        labels[node] = scope == AMONG_ALL_NODES || node == 0 || machine_is_latch(machine, node);
    classes_init(&candidates->classes, arena, aig->size, labels, candidates->phases);
    compile(candidates);
    watch_phase(engine.watch, "simulating");
    runner_draw_choices(&candidates->runner);
    runner_start(&candidates->runner);
    candidates_run_on(candidates, FIRST_PATIENCE);
    candidates_publish(candidates);
}

void candidates_keep_rows(Candidates *candidates)
{
    candidates->row_of = ARENA_RAW(candidates->engine.arena, RowLit, candidates->machine->aig.size);
    compile(candidates);
}

void candidates_refocus(Candidates *candidates)
{
    if ((uint64_t)candidates->classes.pairs * 4 < (uint64_t)candidates->compiled_pairs * 3)
        compile(candidates);
}

uint32_t candidates_refine(Candidates *candidates)
{
    uint32_t pairs = candidates->classes.pairs;
    runner_evaluate(&candidates->runner, candidates->signatures);
    runner_advance(&candidates->runner);
    classes_refine(&candidates->classes, candidates->signatures);
    candidates->engine.tally->patterns += ROW_BITS;
    candidates->engine.tally->split += pairs - candidates->classes.pairs;
    candidates->ops += candidates_cycle_cost(candidates);
    return pairs - candidates->classes.pairs;
}

void candidates_run_on(Candidates *candidates, uint32_t patience)
{
    for (uint32_t idle = 0; idle < patience && candidates->classes.pairs > 0 &&
                            !watch_poll(candidates->engine.watch);) {
        candidates_refocus(candidates);
        runner_draw_inputs(&candidates->runner);
        uint64_t splits = candidates_refine(candidates);
        idle = splits * OPS_FOR_A_SPLIT > candidates_cycle_cost(candidates) ? 0 : idle + 1;
    }
}

void candidates_drop(Candidates *candidates, const U32Vec *nodes)
{
    for (uint32_t i = 0; i < nodes->size; i++)
        classes_retire(&candidates->classes, nodes->at[i]);
    candidates->engine.tally->undecided += nodes->size;
    compile(candidates); /* a retired member must not linger: it may yet differ from its class */
}

void candidates_publish(Candidates *candidates)
{
    const bool *phases = candidates->phases;
    candidates->changed.size = 0;
    for (Node node = 0, size = candidates->machine->aig.size; node < size; node++) {
        Node leader = MIN(candidates->classes.leader[node], node);
        if (leader == lit_node(candidates->proxy[node]))
            continue;
        candidates->proxy[node] = lit_of(leader) | (phases[leader] != phases[node]);
        VEC_PUSH(candidates->engine.arena, &candidates->changed, node);
    }
}

uint64_t candidates_cycle_cost(const Candidates *candidates)
{
    const Machine *machine = candidates->machine;
    return candidates->runner.program.op_count +
           2 * ((uint64_t)candidates->classes.count + machine->inputs + machine->latches) + 500;
}
