/* Netlists made from others. In both, latches become PIs and all roots become POs. */
#ifndef NETLIST_DERIVE_H
#define NETLIST_DERIVE_H

#include "netlist/netlist.h"

/* The cone of one gate, with its IDs, and one output that is named after it. */
Netlist *derive_cone(const Netlist *net, Arena *arena, Node top);
/* The course's miter, whose outputs are 1 where those of a and b differ. */
Netlist *derive_miter(Netlist *a, Netlist *b, Arena *arena);

#endif
