/* The designs of a comparison as one machine: on shared inputs, each with its own latches. */
#ifndef CHECK_PRODUCT_H
#define CHECK_PRODUCT_H

#include "check/comparison.h"
#include "check/rails.h"
#include "induction/decoders.h"
#include "induction/start.h"

/* What a latch loads when its next state is x. The first design may take any value there, so it
 * takes the one that is likeliest to match. The second, or a miter, has to be right for all. */
typedef struct {
    enum { FILL_NEVER, FILL_FROM_INPUT, FILL_LIKE_PARTNER, FILL_BY_KEEPING } how;
    uint32_t source; /* the input, or the latch of the second design */
    bool is_inverted;
} Filler;

/* What is known of a latch that a design has. */
typedef struct {
    Rails next; /* in the machine's AIG */
    Filler filler;
    bool is_void;  /* it loads nothing but x, and so is x itself */
    uint32_t flag; /* a latch that says that it has loaded an x, and is x now; 0 for none */
} OwnLatch;

typedef struct {
    /* Its sources are the machine's: the designs' inputs, inputs for fillers, the designs' latches,
     * and flags. */
    Comparison comparison;
    const PortPairVec *paired; /* the sources as they were */
    uint32_t own_inputs, own_latches;
    OwnLatch *own;
    Latches latches;
    WordVec words;   /* the latches by their buses */
    Machine machine; /* with a target for each root; it shares the latches' initial values */
} Product;

/* The comparison's latches must be hints, and its designs lowered. It must last. Each latch is at
 * its own choice, and there is no machine yet. */
Product product_new(const Comparison *comparison, Arena *arena);
/* Makes the machine anew, for the voids and flags as they are now. A filler is the namesake. */
void product_assemble(Product *product, Arena *arena);
/* Changes the filler of a latch of the first design, at most once after an assembly. */
void product_refill(Product *product, uint32_t latch, Filler filler);
/* Says which design the latch belongs to, and gives its port there. */
int product_latch(const Product *product, uint32_t latch, Port *port);
void product_describe_latch(const Product *product, uint32_t latch, Report *report, PortList *list);

#endif
