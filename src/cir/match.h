/* Pairs up the ports of two circuits, by name or by position. */
#ifndef CIR_MATCH_H
#define CIR_MATCH_H

#include "netlist/netlist.h"

typedef struct {
    FraigMatch match; /* the one that was used */
    /* For each source and each root of a, the index of its partner among those of b. */
    uint32_t *sources, *roots;
} Matching;

/* Fails, saying what differs, unless each port has a partner with the same reset value. */
Matching match_ports(const Netlist *a, const Netlist *b, FraigMatch wanted, Arena *arena);

#endif
