/* What an x in the first design means over cycles, for registers that synthesis has dropped or
 * re-encoded. Each rule only gives that design a freedom that Verilog's x gives it too. */
#ifndef CHECK_UNKNOWNS_H
#define CHECK_UNKNOWNS_H

#include "check/product.h"
#include "induction/scenario.h"

/* Gives the product its machine, with voids, flags and partners. Its initial values must be set. */
void unknowns_resolve(Engine engine, Product *product, const Reset *reset);
/* Once the product's starts are known. */
void unknowns_remark(const Product *product, Report *report);

#endif
