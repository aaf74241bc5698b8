/* What a check over cycles leaves undecided, as a circuit for a model checker. */
#ifndef CHECK_REMAINDER_H
#define CHECK_REMAINDER_H

#include "check/product.h"

/* It has an output for each open target, which is 1 where that differs, and each of its latches
 * starts at 0. Its first inputs are the machine's; the others choose the first state. */
Netlist *remainder_netlist(const Product *product, const Machine *rest, Arena *arena);

#endif
