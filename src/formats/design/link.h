/* Binds each instance's connections to the ports of its module. */
#ifndef FORMATS_DESIGN_LINK_H
#define FORMATS_DESIGN_LINK_H

#include "formats/design/module.h"

/* The list holds every module that its members use. */
void link_modules(Design *design, Module *const *modules, uint32_t count);

#endif
