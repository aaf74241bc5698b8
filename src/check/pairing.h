/* Decides which ports of two designs belong together. */
#ifndef CHECK_PAIRING_H
#define CHECK_PAIRING_H

#include "check/report.h"

/* The position of a port that a design lacks. */
#define NO_PORT UINT32_MAX

typedef struct {
    Port of[2];
} PortPair;
typedef VEC(PortPair) PortPairVec;

typedef struct {
    FraigMatch match;
    bool only_common; /* a port without a partner is no error */
    /* For reasoning over cycles: latches pair up by names alone, may stay single, and need not
     * start alike. Their next states are not among the roots. */
    bool latches_are_hints;
    Lit clocks[2]; /* from netlist_lower(), or LIT_NONE */
} PairingRules;

typedef struct {
    FraigMatch match; /* by order if that is what it came to, unless all ports have names */
    /* All of the first design's, in its order; then those that only the second has. */
    PortPairVec sources;
    PortPairVec roots; /* those to compare, in the first design's order */
    bool has_guessed_latches, has_single_latches;
} Pairing;

/* Fails, saying what differs, unless each port has a partner or needs none. What was guessed or
 * left out goes into the report's remarks. */
Pairing pair_ports(const Netlist *const nets[2], PairingRules rules, Report *report, Arena *arena);

#endif
