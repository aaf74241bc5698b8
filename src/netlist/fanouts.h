/* Fanout lists, built when a report asks for them. They start in ascending order, and each merge
 * appends the removed gate's list to the survivor's. */
#ifndef NETLIST_FANOUTS_H
#define NETLIST_FANOUTS_H

#include "netlist/netlist.h"

typedef struct Fanouts Fanouts;

/* One block of the arena. It holds until the netlist changes. */
Fanouts *fanouts_new(const Netlist *net, Arena *arena);
/* Appends, over IDs, one literal for each edge that leaves the node. */
void fanouts_list(const Fanouts *fanouts, const Netlist *net, Node node, Arena *arena,
                  LitVec *list);

#endif
