/* Runs the netlists themselves through a trace, in three-valued logic, so that a reported
 * difference rests on nothing that the prover did. */
#ifndef CHECK_RERUN_H
#define CHECK_RERUN_H

#include "check/product.h"
#include "induction/trace.h"

/* Adds a difference to the report: those of the open roots that differ in the trace's last cycle.
 * It closes them, and fails if there are none. With `is_assuming`, every cycle must keep the
 * constraints. The report's sources are those that the designs have. */
void rerun_trace(const Product *product, const Trace *trace, bool is_assuming, bool *is_open,
                 Report *report, Arena *arena);

#endif
