/* Netlists made from others. In both, latches become PIs and all roots become POs. */
#ifndef NETLIST_DERIVE_H
#define NETLIST_DERIVE_H

#include "netlist/netlist.h"

/* The cone of one gate, with its IDs, and one output that is named after it. */
Netlist *derive_cone(const Netlist *net, Arena *arena, Node top);

#define NO_PARTNER UINT32_MAX

typedef struct {
    Lit values[2];
    const char *name; /* may be NULL */
} MiterOutput;

typedef struct {
    Netlist *nets[2];
    U32Vec partners; /* for each source of the second, that of the first, or NO_PARTNER */
    VEC(MiterOutput) outputs;
} MiterPlan;

/* Its outputs are 1 where their two values differ. The IDs are those of the course's miter. */
Netlist *derive_miter(const MiterPlan *plan, Arena *arena);

#endif
