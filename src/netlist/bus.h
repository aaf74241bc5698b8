/* Gathers names such as a[0] and a[1] into buses. */
#ifndef NETLIST_BUS_H
#define NETLIST_BUS_H

#include "util/vec.h"

typedef struct {
    const char *name; /* NULL if it has none */
    uint32_t group;   /* only bits of one group form a bus */
} BusBit;

typedef VEC(FraigBus) BusVec;

/* Each bit is in one bus, and the buses are in the order of their first bits. Bits whose indices
 * have a gap or a repeat stay single. The highest index is the left one; but with `is_ordered`,
 * as in a Verilog design, the left bit is whichever comes last. */
BusVec buses_gather(Arena *arena, const BusBit *bits, uint32_t count, bool is_ordered);

/* The length of the name before its last "[index]"; 0 if it does not end in one. */
size_t bus_split(const char *name, size_t length, int32_t *index);

#endif
