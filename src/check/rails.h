/* A netlist in three-valued logic, as gates of an AIG. Each node has two rails: one is true where
 * the node is known to be 1, the other where it is known to be 0. As in Verilog, a multiplexer with
 * an unknown select is known where its two inputs agree. */
#ifndef CHECK_RAILS_H
#define CHECK_RAILS_H

#include "netlist/image.h"

typedef struct {
    Lit one, zero;
} Rails;

/* By node of the netlist. Without any x, `zeros` is NULL and `ones` is a plain copy. */
typedef struct {
    Lit *ones, *zeros;
} RailMap;

/* How many gates rails_copy() may add. */
size_t rails_most_gates(const Netlist *net);
/* `copy` has the literals of the sources, and becomes the map's `ones`. `is_x`, unless NULL, says
 * where they are x instead; each such literal takes two gates more. */
RailMap rails_copy(Netlist *net, Arena *arena, Aig *aig, Lit *copy, const Lit *is_x);
/* Appends a gate unless it is trivial. */
Lit rails_and(Aig *aig, Lit a, Lit b);
/* Whether the gate is !(s·high) · !(!s·low). The literals are the netlist's. */
bool rails_match_mux(const Netlist *net, Node node, Mux *mux);

static inline Lit rails_or(Aig *aig, Lit a, Lit b)
{
    return lit_not(rails_and(aig, lit_not(a), lit_not(b)));
}

static inline Rails rails_of(const RailMap *map, Lit lit)
{
    Lit one = map->ones[lit_node(lit)];
    Lit zero = map->zeros ? map->zeros[lit_node(lit)] : lit_not(one);
    return lit_sign(lit) ? (Rails){zero, one} : (Rails){one, zero};
}

/* Whether no x reaches it. */
static inline bool rails_are_plain(Rails rails)
{
    return rails.one == lit_not(rails.zero);
}

#endif
