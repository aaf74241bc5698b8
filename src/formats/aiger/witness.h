/* A counter-example in the format of AIGER 1.9, which aigsim and Yosys's sim read. */
#ifndef FORMATS_AIGER_WITNESS_H
#define FORMATS_AIGER_WITNESS_H

#include "io/sink.h"
#include "netlist/netlist.h"

/* Where a circuit's sources are in a pattern that has `width` digits for each cycle. */
typedef struct {
    const Netlist *net;
    uint32_t width;
    const uint32_t *inputs; /* by PI */
    uint32_t first_latch;   /* the others follow it */
    Port root;              /* that fails */
} Witness;

/* The format can name only bad states. Any other root is numbered after those, in the order of the
 * file: so an output keeps its number if there are none. */
void witness_write(Sink *sink, const Witness *witness, const char *pattern, uint32_t cycles);

#endif
