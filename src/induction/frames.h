/* Some cycles of a machine, laid side by side as combinational logic. A cone is built when it is
 * first asked for, and in it each node is read through its proxy. */
#ifndef INDUCTION_FRAMES_H
#define INDUCTION_FRAMES_H

#include "induction/logic.h"
#include "induction/machine.h"

typedef enum { FROM_START, FROM_ANY_STATE } Origin;

/* The claim of a node, to equal its proxy, in one of the frames that assume it. */
typedef struct {
    uint32_t frame;
    Node node;
} Assumption;

/* The logic's inputs are the choices, or else the latches of frame 0, and then the machine's inputs
 * frame after frame. */
typedef struct {
    Arena *arena;
    const Machine *machine;
    const Lit *proxy; /* by node of the machine, never to a node that has a proxy itself */
    Origin origin;
    uint32_t count;
    uint32_t seeds; /* how many inputs the first state has */
    Logic logic;
    Lit *first_state; /* by latch */
    Lit *built;       /* by frame and node; LIT_NONE where there is nothing yet */
    U32Vec stack;
} Frames;

/* `proxy` may be NULL. The logic has room to build all frames once, and `spare` gates more. */
Frames frames_new(Arena *arena, const Machine *machine, const Lit *proxy, Origin origin,
                  uint32_t count, uint64_t spare);
/* Only for frames that have forgotten nothing, and so have room. */
Lit frames_lit(Frames *frames, uint32_t frame, Lit lit);
/* Builds all that the node's claim rests on. Returns false if the logic has filled up first. */
bool frames_prepare_claim(Frames *frames, uint32_t frame, Node node);
/* Whether all that is built. */
bool frames_has_claim(const Frames *frames, uint32_t frame, Node node);
/* What the node's own fanins or next state make of it, and what its proxy does. It must have been
 * prepared, and takes one gate at most. */
Pair frames_claim(Frames *frames, uint32_t frame, Node node);
/* Forgets what was built on these nodes, whose proxies have changed. */
void frames_forget(Frames *frames, const U32Vec *nodes);

/* The node of the logic for the first input of a frame. */
static inline Node frames_first_input(const Frames *frames, uint32_t frame)
{
    return 1 + frames->seeds + frame * frames->machine->inputs;
}

#endif
