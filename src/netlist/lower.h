/* Registers as AIGER has them: one clock edge is implied, and set and clear are logic. */
#ifndef NETLIST_LOWER_H
#define NETLIST_LOWER_H

#include "netlist/netlist.h"

typedef struct {
    /* With the same ports and no controls. It is the given one if that has none. Otherwise it
     * borrows from that one, and is only to be read. */
    Netlist *net;
    Lit clock; /* the input whose rise was stated as the clock, or LIT_NONE */
} Lowered;

/* Fails, naming a register, on a second clock or edge, a gated clock, a level-sensitive latch, or
 * a set or clear that feeds itself. The message starts with `refusal`. */
Lowered netlist_lower(Netlist *net, Arena *arena, const char *refusal);

#endif
