/* The designs of a comparison as one machine: on shared inputs, each with its own latches. */
#ifndef CHECK_PRODUCT_H
#define CHECK_PRODUCT_H

#include "check/comparison.h"
#include "induction/start.h"

#define NO_INPUT UINT32_MAX

typedef struct {
    /* Its sources are the machine's: the designs' inputs, then those that stand for an x, which
     * neither design has, and then the latches. */
    Comparison comparison;
    uint32_t own_inputs; /* that a design has */
    Latches latches;     /* each at its own choice, so far */
    /* By latch: the input that it loads when its next state is x. It is NO_INPUT if no x can get
     * there, and for a latch of the first design that loads what its namesake does instead. */
    uint32_t *fillers;
    Machine machine; /* with a target for each root */
} Product;

/* The comparison's latches must be hints, and its designs lowered. */
Product product_new(const Comparison *comparison, Arena *arena);
/* Says which design the latch belongs to, and gives its port there. */
int product_latch(const Product *product, uint32_t latch, Port *port);
void product_describe_latch(const Product *product, uint32_t latch, Report *report, PortList *list);

#endif
