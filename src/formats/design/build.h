/* From a design to a netlist. */
#ifndef FORMATS_DESIGN_BUILD_H
#define FORMATS_DESIGN_BUILD_H

#include "formats/design/module.h"

/* Links and flattens the top module, and keeps the gates that its outputs and registers read.
 * Fails, with the name and the place, on all that cannot be modelled. */
Netlist *design_build(Design *design, Module *top, Arena *arena);

#endif
