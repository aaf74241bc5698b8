#include "sweep/targets.h"

void targets_try_zeros(Prover *prover)
{
    for (uint32_t i = 0; i < prover->target_count && !prover->difference; i++)
        if (lit_value(prover->phases, prover->targets[i].a) !=
            lit_value(prover->phases, prover->targets[i].b))
            prover->difference = ARENA_NEW(prover->arena, bool, prover->aig->first_gate);
}

void targets_drop_proven(Prover *prover)
{
    uint32_t open = 0;
    for (uint32_t i = 0; i < prover->target_count; i++) {
        Pair pair = prover_resolve_pair(prover, prover->targets[i]);
        if (pair.a != pair.b)
            prover->targets[open++] = (Pair){MAX(pair.a, pair.b), MIN(pair.a, pair.b)};
    }
    prover->target_count = open;
}

bool targets_focus(Prover *prover)
{
    targets_drop_proven(prover);
    if (prover->target_count == 0 || prover->difference)
        return false;
    Aig *aig = prover->aig;
    for (Gate *gate = aig->gates + aig->first_gate; gate < aig->gates + aig->size; gate++)
        prover_rewire(prover, gate);
    if (prover_must_stop(prover))
        return false;
    bool *needed = aig_cones_of(aig, prover->arena, prover->targets, prover->target_count);
    needed[0] = true;
    simulator_focus(&prover->simulator, needed);
    arena_free(needed);
    return true;
}

void targets_ask(Prover *prover, Budget budget)
{
    Batch *batch = &prover->batch;
    targets_drop_proven(prover);
    for (uint32_t i = 0; i < prover->target_count && !prover_must_stop(prover); i++) {
        Node later = lit_node(prover->targets[i].a), earlier = lit_node(prover->targets[i].b);
        if (!prover_is_candidate(prover, later) || prover->classes.leader[later] != earlier)
            batch_ask(batch, prover->targets[i], budget);
    }
    batch_decide(batch);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        prover_accept(prover, &batch->queries.at[i]);
    batch_close(batch);
    prover_simulate_cubes(prover);
}
