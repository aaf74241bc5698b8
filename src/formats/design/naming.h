/* The names of a flat design's registers. Which of them survive synthesis depends on the flow, so
 * all are kept: one as the name, and the others as aliases. */
#ifndef FORMATS_DESIGN_NAMING_H
#define FORMATS_DESIGN_NAMING_H

#include "formats/design/flat.h"

typedef struct {
    Spot spot;
    uint32_t next; /* of the same register; 0 after the last */
    bool is_inverted, is_made_up;
} Alias;

typedef struct {
    const Flat *flat;
    VEC(Alias) aliases;
    uint32_t *firsts, *lasts; /* by register */
    CharVec text;
} Naming;

Naming naming_new(const Flat *flat);
/* Whether the register is a cell that stores the inverse of what the designer named. `own` is its
 * output within its module. */
bool naming_is_inverted(const Naming *naming, uint32_t index, Spot own);
/* What the register starts with. A cell has that from the net that it drives. */
FraigReset naming_start(const Naming *naming, uint32_t index, Spot own);
void naming_name_latch(Naming *naming, uint32_t index, Spot own, Netlist *net, uint32_t latch);
void naming_name_port(Naming *naming, Spot spot, Netlist *net, Port port);

#endif
