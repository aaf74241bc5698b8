/* Where the latches of two designs start if they have no initial value. Left wholly free, no design
 * would equal itself; so they start as synthesis may assume, and each assumption is recorded. */
#ifndef INDUCTION_START_H
#define INDUCTION_START_H

#include "induction/machine.h"
#include "sweep/engine.h"

#define NO_NAMESAKE UINT32_MAX

typedef enum {
    START_UNSEEN, /* no target depends on it */
    START_GIVEN,
    START_ANY,
    START_AS_NAMESAKE,
    START_AS_TWIN,  /* equal to others with which it then stays equal */
    START_AS_LOADED /* at the only value that it ever loads */
} Start;

/* All by origin, which runs over the first design's latches and then the second's. */
typedef struct {
    uint32_t count, second;   /* the first of the second design */
    const uint32_t *namesake; /* in the other design */
    /* A constant, or the latch's own choice, which is input origin + 1 of the machine's start. It
     * is replaced by what is assumed. */
    Lit *initial;
    Start *starts; /* out; all START_UNSEEN before */
} Latches;

/* Returns the machine with its assumed start, and with the merges that were proven on the way. If
 * the watch stops this, the start may be wider than the rules allow. */
Machine start_assume(Engine engine, const Machine *machine, Latches latches);
/* The same with no assumption at all. */
Machine start_anywhere(const Machine *machine, Latches latches, Arena *arena);

#endif
