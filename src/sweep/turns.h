/* Gives the methods that work on a check's open targets their shares of the work. */
#ifndef SWEEP_TURNS_H
#define SWEEP_TURNS_H

#include "sweep/prover.h"

typedef struct {
    const TargetMethod *method; /* NULL if it takes no turns */
    Arena *arena;
    void *self;
    uint64_t spent;
} Account;

typedef struct {
    Prover *prover;
    Aig original;
    Node second_side;
    void (*check)(Turn *turn, const InnerCheck *check);
    Account accounts[METHOD_COUNT];
} Turns;

/* Call it before any gate is rewired. The caller fills in the rest. */
Turns turns_new(Arena *arena, const Aig *aig, const Settings *settings);
/* Lets each method catch up with the work of the sweep, or with `fewest_steps` if that is more,
 * and accepts what it finds. */
void turns_take(Turns *turns, uint64_t fewest_steps);

#endif
