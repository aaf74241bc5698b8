/* Drawings of a netlist in Graphviz's DOT language. */
#ifndef FORMATS_DOT_H
#define FORMATS_DOT_H

#include "netlist/netlist.h"

/* A picture with more gates than this cannot be read. */
enum { MOST_DRAWN = 300 };

/* Draws the gates within `levels` of the one with this ID, or of all roots for FRAIG_NO_GATE.
 * That takes in the unreachable gates too, dimmed, if they fit.
 * `groups`, if not NULL, gives the members of each FEC group the same node, and others LIT_NONE. */
CharVec dot_draw(Netlist *net, Arena *arena, uint32_t id, uint32_t levels, const Lit *groups);

#endif
