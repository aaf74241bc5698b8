#include "sweep/turns.h"

#include "sweep/targets.h"

#include <string.h>

Turns turns_new(Arena *arena, const Aig *aig, const Settings *settings)
{
    Turns turns = {.original = *aig};
    turns.original.gates = ARENA_RAW(arena, Gate, aig->size);
    memcpy(turns.original.gates, aig->gates, aig->size * sizeof(Gate));
    for (MethodId id = 0; id < METHOD_COUNT; id++) {
        const Method *method = method_at(id, settings);
        if (method && method->targets.take_turn)
            turns.accounts[id] = (Account){&method->targets, arena_child(arena)};
    }
    return turns;
}

static void accept_findings(Prover *prover, MethodId id, const Turn *turn)
{
    const Node *leader = prover->classes.leader;
    tally_add(prover->tally, &turn->tally);
    for (uint32_t i = 0; i < turn->proven.size; i++) {
        /* Gates that have left their classes feed no open target. */
        Pair pair = prover_resolve_pair(prover, turn->proven.at[i]);
        if (leader[lit_node(pair.a)] != NO_CLASS && leader[lit_node(pair.b)] != NO_CLASS)
            prover_merge(prover, pair, id);
    }
    const Cubes *cubes = &turn->cubes;
    for (uint32_t i = 0; i < cubes->list.size; i++)
        cubes_add(&prover->cubes, prover->arena, cubes->lits.at + cubes->list.at[i].start,
                  cubes->list.at[i].size);
    prover->tally->apart[id] += cubes->list.size;
    prover_simulate_cubes(prover);
    arena_free(turn->proven.at);
    arena_free(cubes->lits.at);
    arena_free(cubes->list.at);
}

static void give_turn(Turns *turns, MethodId id, uint64_t share)
{
    Prover *prover = turns->prover;
    Account *account = &turns->accounts[id];
    const Goals *goals = prover->goals;
    bool *is_open = ARENA_NEW(prover->arena, bool, goals->pairs.size);
    for (uint32_t i = 0; i < goals->open.size; i++)
        is_open[goals->open.at[i]] = true;
    prover_flatten_proxy(prover);
    Turn turn = {.arena = account->arena,
                 .watch = prover->watch,
                 .settings = prover->settings,
                 .kernel = prover->simulator.kernel,
                 .original = &turns->original,
                 .second_side = turns->second_side,
                 .targets = goals->pairs.at,
                 .is_open = is_open,
                 .target_count = goals->pairs.size,
                 .proxy = prover->proxy,
                 .leaders = prover->classes.leader,
                 .check = turns->check,
                 .share = share};
    account->method->take_turn(&account->self, &turn);
    arena_free(is_open);
    account->spent += turn.spent;
    prover->turn_steps += turn.spent;
    accept_findings(prover, id, &turn);
}

void turns_take(Turns *turns, uint64_t fewest_steps)
{
    Prover *prover = turns->prover;
    uint64_t swept = MAX(prover_steps(prover) - prover->turn_steps, fewest_steps);
    batch_forget(&prover->batch); /* as the next pass would; the turns can use the memory */
    for (MethodId id = 0; id < METHOD_COUNT; id++) {
        const Account *account = &turns->accounts[id];
        uint64_t due = account->method ? swept >> account->method->halvings : 0;
        targets_drop_proven(prover);
        if (account->spent < due && !prover_must_stop(prover))
            give_turn(turns, id, due - account->spent);
    }
}
