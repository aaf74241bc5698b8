/* Traversals of the netlist. None recurses. */
#ifndef NETLIST_WALK_H
#define NETLIST_WALK_H

#include "netlist/netlist.h"

typedef enum { MARK_NEW, MARK_OPEN, MARK_DONE } Mark;

typedef struct {
    const Netlist *net;
    Arena *arena;
    uint8_t *marks;
    U32Vec stack;
    U32Vec order; /* the nodes reached so far, in post-order, first fanin first */
} Walk;

Walk walk_new(const Netlist *net, Arena *arena);
/* Adds the node's cone to the order. Returns a gate on a cycle if it meets one, else NO_NODE. */
Node walk_from(Walk *walk, Node start);

/* The nodes that the roots reach. The list lasts until netlist_changed(). Whatever may fail is
 * done in `scratch`, so the netlist may belong to another manager. */
const U32Vec *netlist_order(Netlist *net, Arena *scratch, Order order);
void netlist_changed(Netlist *net);
/* The first undefined gate that a root reaches, or NO_NODE. */
Node netlist_undefined(Netlist *net, Arena *scratch);
/* The number of gates on the longest path to a root. */
uint32_t netlist_levels(Netlist *net, Arena *scratch);
/* Fills in the words of the gates that roots reach, from those of the other nodes. */
void netlist_evaluate(Netlist *net, Arena *scratch, uint64_t *words);
/* Sets the mark of each node that has a fanout. */
void netlist_mark_used(const Netlist *net, bool *used);
/* For each latch, whether an output or a property can depend on it, in any number of cycles. */
bool *netlist_observed_latches(const Netlist *net, Arena *arena);

#endif
