/* Where a check over cycles starts: initial values, what is assumed in their place, and the reset.
 * Every assumption gets a remark in the report. */
#ifndef CHECK_OUTSET_H
#define CHECK_OUTSET_H

#include "check/product.h"
#include "check/wishes.h"
#include "induction/scenario.h"

/* Fails on a hold that is malformed, or that names no input. */
Reset outset_reset(const Product *product, const Wishes *wishes, Report *report, Arena *arena);
/* Sets the product's initial values, makes its machine, and returns that from the assumed start.
 * `nets` are the designs before they were lowered. */
Machine outset_machine(Engine engine, Product *product, Netlist *const nets[2], const Reset *reset,
                       const Wishes *wishes, Report *report);

#endif
