/* A state machine, as plain as it can be: one clock, and no names. */
#ifndef INDUCTION_MACHINE_H
#define INDUCTION_MACHINE_H

#include "aig/aig.h"

typedef struct {
    Aig aig; /* its input nodes are the machine's inputs, and then its latches */
    uint32_t inputs, latches;
    Lit *next; /* by latch */
    /* The first state is a function of free choices, which are the inputs of `start`. That covers
     * constants, any value, the same value as another latch, and the state after a reset. */
    Aig start;
    Lit *initial;     /* by latch: a literal of `start` */
    uint32_t *origin; /* by latch: the number that its maker knows it by; ascending */
    PairVec targets;  /* to be equal in every cycle */
    /* Is only carried along, until scenario_machine(). From then on, a cycle in which it is false
     * changes no latch and shows no difference. */
    Lit constraint;
} Machine;

/* Replaces each node by its proxy, if that is not NULL, hashes the gates, and drops the gates and
 * latches that no open target can see. A target whose sides have met becomes 0 and 0. */
Machine machine_merged(const Machine *machine, Arena *arena, const Lit *proxy);
/* The origins 0 to `latches` - 1. */
uint32_t *machine_numbering(Arena *arena, uint32_t latches);
/* The latch with this origin, or else the number of latches. */
uint32_t machine_find_latch(const Machine *machine, uint32_t origin);
/* A copy of its AIG, with room for more gates. */
Aig machine_gates_with_room(const Machine *machine, Arena *arena, size_t room);
uint32_t machine_open_targets(const Machine *machine);
/* The value of each node in the first cycle, when all choices and inputs are 0. */
bool *machine_phases(const Machine *machine, Arena *arena);

static inline uint32_t machine_choices(const Machine *machine)
{
    return machine->start.first_gate - 1;
}

static inline Node machine_latch(const Machine *machine, uint32_t latch)
{
    return 1 + machine->inputs + latch;
}

static inline bool machine_is_latch(const Machine *machine, Node node)
{
    return node > machine->inputs && node < machine->aig.first_gate;
}

/* The number of the latch that this node is. */
static inline uint32_t machine_latch_at(const Machine *machine, Node node)
{
    assert(machine_is_latch(machine, node));
    return node - 1 - machine->inputs;
}

#endif
