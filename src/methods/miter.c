/* MiniSat on the open targets themselves. Where the inner pairs are hard and the outputs are not,
 * this wins, and it is never told to forget: each turn goes on from where the last one stopped,
 * with the sweep's new merges. */
#include "aig/simplify.h"
#include "methods/method.h"
#include "solver/sat.h"

enum { STEPS_TO_LOAD = 20 /* a gate */ };

typedef struct {
    Aig aig;    /* the original, rewired to the merges so far */
    Lit *proxy; /* as MiniSat knows it */
    Sat *sat;
    LitVec cube;
} Miter;

static Miter *miter_new(const Turn *turn)
{
    const Aig *original = turn->original;
    Miter *miter = ARENA_NEW(turn->arena, Miter, 1);
    miter->aig =
        aig_new(turn->arena, original->first_gate - 1, original->size - original->first_gate);
    miter->aig.size = original->size;
    miter->proxy = proxy_new(turn->arena, original->size);
    miter->sat = sat_new(turn->arena, &miter->aig, turn->watch);
    return miter;
}

static Pair merged_target(const Turn *turn, uint32_t index)
{
    Pair pair = turn->targets[index];
    return (Pair){lit_map(turn->proxy, pair.a), lit_map(turn->proxy, pair.b)};
}

/* Returns how many nodes the open targets depend on now. */
static uint32_t rewire(Miter *miter, const Turn *turn)
{
    Aig *aig = &miter->aig;
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = turn->original->gates[node];
        aig->gates[node] = gate_sorted(lit_map(turn->proxy, gate.a), lit_map(turn->proxy, gate.b));
    }
    PairVec open = {0};
    for (uint32_t i = 0; i < turn->target_count; i++)
        if (turn->is_open[i])
            VEC_PUSH(turn->arena, &open, merged_target(turn, i));
    bool *needed = aig_cones_of(aig, turn->arena, open.at, open.size);
    uint32_t count = 0;
    for (Node node = 0; node < aig->size; node++)
        count += needed[node];
    arena_free(needed);
    arena_free(open.at);
    return count;
}

static void take_up_merges(Miter *miter, const Turn *turn)
{
    for (Node node = miter->aig.first_gate; node < miter->aig.size; node++) {
        if (miter->proxy[node] != turn->proxy[node])
            sat_note_equal(miter->sat, (Pair){lit_of(node), turn->proxy[node]});
        miter->proxy[node] = turn->proxy[node];
    }
}

static void take_turn(void **self, Turn *turn)
{
    uint64_t share = turn->share, spent = 0;
    if (share < turn->original->size)
        return;
    Miter *miter = *self = *self ? *self : miter_new(turn);
    uint32_t needed = rewire(miter, turn);
    if (share < (uint64_t)needed * STEPS_TO_LOAD)
        return;
    if (sat_size(miter->sat) > needed + needed / 4)
        sat_forget(miter->sat);
    take_up_merges(miter, turn);
    for (uint32_t i = 0; i < turn->target_count && spent < share; i++) {
        Pair pair = merged_target(turn, i);
        if (!turn->is_open[i] || pair.a == pair.b)
            continue;
        miter->cube.size = 0;
        Answer answer =
            sat_pair(miter->sat, pair, (Budget){NO_CONFLICT_LIMIT, share - spent}, &miter->cube);
        spent += answer.steps;
        turn->tally.conflicts += answer.conflicts;
        if (answer.verdict == VERDICT_EQUAL) {
            VEC_PUSH(turn->arena, &turn->proven, pair);
            continue;
        }
        cubes_add(&turn->cubes, turn->arena, miter->cube.at, miter->cube.size);
        break;
    }
    turn->spent = spent;
}

/* The sweep is the better bet on most circuits. */
const Method method_miter = {.targets = {take_turn, .halvings = 3}};
