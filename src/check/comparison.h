/* What a check compares: two designs, their shared sources, and pairs of roots. */
#ifndef CHECK_COMPARISON_H
#define CHECK_COMPARISON_H

#include "check/pairing.h"

typedef enum { PIN_VALUE, PIN_CLOCK, PIN_ENABLE, PIN_SET, PIN_CLEAR } Pin;

typedef struct {
    Port port; /* in the first design; for a register's pins, its next state */
    Pin pin;
    Lit values[2];
    /* In the first design: while either is 1 the value has no effect, and is not compared. They
     * are a register's controls, which are roots themselves. */
    Lit overrides[2];
} Root;

typedef struct {
    Netlist *nets[2]; /* the second is NULL for a miter, whose roots must be 0 */
    Pairing pairing;
    VEC(Root) roots;
    /* By source, or NULL: a literal over the joint AIG's inputs, where that source is x. It counts
     * only in a design that has an x. */
    const Lit *is_x;
} Comparison;

/* Clocks, sets and clears are roots where both designs state them, unless latches are only hints.
 * Otherwise both are lowered. */
Comparison comparison_of_two(Netlist *first, Netlist *second, PairingRules rules, Report *report,
                             Arena *arena);
/* Its constraints are among the roots, though nothing asks that they be 0. */
Comparison comparison_of_miter(Netlist *miter, Report *report, Arena *arena);

void comparison_describe_root(const Comparison *comparison, uint32_t root, Report *report,
                              PortList *list);
void comparison_describe_source(const Comparison *comparison, uint32_t source, Report *report,
                                PortList *list);
PortList comparison_constraints(const Comparison *comparison, Report *report);
void comparison_remark_unequal_constraints(Report *report);
/* Fills in the report's roots, and the sources that some design has. */
void comparison_describe(const Comparison *comparison, Report *report);

#endif
